//! How a row's part may be turned: by its angles, its grain, or a plain yes or no.

use super::cells::Cells;
use super::sizes::Side;
use super::table::Table;
use super::title::Meaning;
use super::words::{NO, YES, is_among, normalized};
use crate::files::list_column::ListColumn::{self, CanRotate, Grain, Height, Length, Width};
use crate::files::refusal::{Outcome, quoted};
use crate::files::warnings::Warnings;
use crate::model::{RotationWindow, Rotations};

const ALONG: &str = "lengthwise lengthways long along längs laengs longitudinal вдоль 顺纹 顺";
const ACROSS: &str = "widthwise widthways across cross crosswise short quer travers transversal поперек 横纹";

/// What the letter H means in a list's column of grains.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum LetterH {
    Horizontal,
    Height,
    /// The list has a column of heights, and no V or W beside the H tells.
    Either,
}

impl LetterH {
    pub(super) fn of(table: &Table) -> Self {
        let uses = |letter| table.cells_of(Grain).any(|cell| normalized(cell) == letter);
        match table.header.sides()[..] {
            [_, Height] | [Width, Height, _] if uses("v") => Self::Horizontal,
            [_, Height] | [Width, Height, _] if uses("w") || uses("l") => Self::Height,
            [_, Height] | [Width, Height, _] => Self::Either,
            _ => Self::Horizontal,
        }
    }
}

/// Whether the grain runs along X, if the word names a direction. `sides` are X and Y; a drawing has none.
fn is_along_x(word: &str, sides: Option<[Side; 2]>, letter: LetterH) -> Option<bool> {
    let is_x = |column| Some(sides?.iter().position(|side| side.column == column)? == 0);
    let along_length = is_x(Length).unwrap_or(sides.is_none_or(|[x, y]| x.length >= y.length));
    let along_width = is_x(Width).unwrap_or(!along_length);
    // CutList Optimizer's panels stand upright, with their length as their height.
    let is_vertical_x = is_x(Height).or(is_x(Length)).unwrap_or(false);
    match word {
        "h" if letter == LetterH::Horizontal => Some(!is_vertical_x),
        _ if is_among(word, "horizontal horiz waagerecht") => Some(!is_vertical_x),
        _ if is_among(word, "v vertical vert senkrecht") => Some(is_vertical_x),
        _ if is_among(word, YES) => Some(true),
        _ if is_among(word, ALONG) => Some(along_length),
        _ if is_among(word, ACROSS) => Some(!along_length),
        _ => match Meaning::of(word.strip_prefix("along").unwrap_or(word))?.column {
            Length => Some(along_length),
            Width => Some(along_width),
            Height => Some(is_vertical_x),
            column => is_x(column),
        },
    }
}

/// The two rotations that lay a grain along X.
fn with_grain(is_along_x: bool) -> Rotations {
    Rotations::List(if is_along_x { vec![0.0, 180.0] } else { vec![90.0, 270.0] })
}

impl Cells<'_> {
    /// Angles count before the grain, and the grain before a yes or no.
    pub(super) fn rotations(
        &self,
        sides: Option<[Side; 2]>,
        letter: LetterH,
        warnings: &mut Warnings,
    ) -> Outcome<Option<Rotations>> {
        let grain = self.grain(sides, letter, warnings);
        let Some(text) = self.value(ListColumn::Rotations) else {
            return Ok(grain.or(self.is_held(warnings).then(|| with_grain(true))));
        };
        if is_among(&text, YES) {
            return Ok(grain.or(Some(Rotations::Any)));
        }
        // CutList Evolution has a letter for each copy, which names the side that its grain follows.
        let by_letter = ["l", "w"].into_iter().find(|&letter| text.split(',').all(|it| it == letter));
        let complaint = "must be \"any\", angles such as \"0 90\", a range such as \"-5 to 5\", or \"step 15\"";
        let found =
            by_letter.and_then(|word| is_along_x(word, sides, letter)).map(with_grain).or_else(|| angles(&text));
        found.map(Some).ok_or_else(|| self.fault(ListColumn::Rotations, complaint))
    }

    fn grain(&self, sides: Option<[Side; 2]>, letter: LetterH, warnings: &mut Warnings) -> Option<Rotations> {
        let word = self.value(Grain).filter(|word| !is_among(word, NO) && !is_among(word, "any free nograin"))?;
        let direction = is_along_x(&word, sides, letter);
        let shown = quoted(self.text(Grain)?);
        if direction.is_none() {
            let advice = "Write yes, no, length or width.";
            warnings
                .say("unknown-value", format!("The grain {shown} is not understood, and was passed over. {advice}"));
        } else if word == "h" && letter == LetterH::Either {
            let advice = "If it means horizontal, write that out.";
            warnings.say("unknown-value", format!("The grain {shown} was taken to run along the height. {advice}"));
        }
        direction.map(with_grain)
    }

    /// Whether the part may not lie across the sheet.
    fn is_held(&self, warnings: &mut Warnings) -> bool {
        let Some(word) = self.value(CanRotate) else { return false };
        let is_held = is_among(&word, NO) || is_among(&word, "norotation never fixed");
        if !(is_held || is_among(&word, YES) || is_among(&word, "allowrotation always any")) {
            let shown = quoted(self.text(CanRotate).unwrap_or_default());
            let advice = "Write no where the material has a grain.";
            warnings
                .say("unknown-value", format!("{shown} does not say whether a part can rotate, so it may. {advice}"));
        }
        is_held
    }
}

fn angles(text: &str) -> Option<Rotations> {
    if is_among(text, "any all free") {
        return Some(Rotations::Any);
    }
    if text == "fixed" || is_among(text, NO) {
        return Some(Rotations::List(vec![0.0]));
    }
    let text = text.replace(['°', '[', ']'], "").replace("deg", "").replace("..", " to ");
    let angle = |text: &str| text.trim().replacen(',', ".", 1).parse().ok().filter(|it: &f64| it.is_finite());
    let (range, step) = text.split_once("step").map_or((&*text, None), |(range, step)| (range, Some(step)));
    if step.is_some() || range.contains("to") {
        let ends = match range.split_once("to") {
            Some((from, to)) => [Some(angle(from)?), Some(angle(to)?)],
            None => range.trim().is_empty().then_some([None; 2])?,
        };
        let step = if let Some(step) = step { Some(angle(step).filter(|&step| step > 0.0)?) } else { None };
        return Some(Rotations::Window(RotationWindow { from: ends[0], to: ends[1], step }));
    }
    let mut angles = Vec::new();
    for word in text.split([' ', ';', '/', '|']).map(|word| word.trim_matches(',')).filter(|word| !word.is_empty()) {
        // "0,90" is two angles, but nobody lists an angle of 5 after 22: that is a decimal comma.
        match word.split_once(',') {
            Some((_, "5" | "25")) => angles.push(angle(word)?),
            _ => angles.extend(word.split(',').map(angle).collect::<Option<Vec<_>>>()?),
        }
    }
    (!angles.is_empty()).then_some(Rotations::List(angles))
}
