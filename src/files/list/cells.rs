//! The values in a row of a parts list.

use super::columns::{Column, Header};
use super::row::Row;
use super::table::Table;
use crate::files::case::Case;
use crate::files::refusal::{Outcome, invalid, quoted};
use crate::files::units::{Unit, decimal};
use crate::model::{NestError, Quantity, RotationWindow, Rotations};

const YES: &str = "yes y true x ja wahr oui vrai si sí";
const NO: &str = "no n false none nein falsch non faux";

fn is_among(text: &str, words: &str) -> bool {
    words.split(' ').any(|word| word == text)
}

/// In small letters, with full-width forms, typographic minus signs and Excel's leading apostrophe undone.
fn normalized(cell: &str) -> String {
    let plain = |c: char| match c {
        '！'..='～' => char::from_u32(c as u32 - 0xfee0).unwrap_or(c),
        '−' | '–' => '-',
        '″' | '”' => '"',
        _ if c.is_whitespace() => ' ',
        _ => c,
    };
    cell.trim_start_matches('\'').chars().map(plain).collect::<String>().lowercased()
}

/// The number at the start of a cell, and the words after it.
fn split_unit(text: &str) -> (&str, &str) {
    let (number, unit) = text.split_at(text.rfind(|c: char| c.is_ascii_digit()).map_or(0, |last| last + 1));
    (number, unit.trim_matches([' ', '.']))
}

/// The number, if it is well formed with this decimal mark. Other marks must part groups of three digits.
fn parse_with(text: &str, mark: char) -> Option<f64> {
    let (whole, fraction) = text.split_once(mark).unwrap_or((text, ""));
    let groups: Vec<&str> = whole.split([',', '.', ' ', '\'', '’']).collect();
    let first = groups[0].trim_start_matches(['-', '+']);
    let is_grouped =
        (1..=3).contains(&first.len()) && !first.starts_with('0') && groups[1..].iter().all(|it| it.len() == 3);
    let plain = if text.contains(mark) { format!("{}.{fraction}", groups.concat()) } else { groups.concat() };
    plain.parse().ok().filter(|value: &f64| value.is_finite() && (groups.len() == 1 || is_grouped))
}

/// How a list writes its numbers, which decides what 1.250 and 1,250 mean.
#[derive(Clone, Copy)]
pub(super) struct Decimals {
    /// The mark of those numbers that can be read in one way only, if they agree.
    shown: Option<char>,
    /// The mark that goes with the way in which the list was saved.
    usual: char,
}

impl Decimals {
    pub(super) fn of(table: &Table) -> Self {
        let header = &table.header;
        let indices: Vec<usize> = header.sides().iter().filter_map(|&side| Some(header.title(side)?.index)).collect();
        let sizes = || {
            table
                .rows
                .iter()
                .flat_map(|row| indices.iter().filter(|k| !row.numeric.contains(k)).filter_map(|&k| row.cells.get(k)))
        };
        let needs = |mark, other| {
            sizes().map(|it| normalized(it)).any(|it| {
                parse_with(split_unit(&it).0, mark).is_some() && parse_with(split_unit(&it).0, other).is_none()
            })
        };
        let shown = match (needs('.', ','), needs(',', '.')) {
            (true, false) => Some('.'),
            (false, true) => Some(','),
            _ => None,
        };
        Self { shown, usual: table.usual_mark }
    }

    /// The number, or what is wrong with it.
    fn parse(self, text: &str) -> Result<f64, &'static str> {
        if let Some((rest, denominator)) = text.split_once('/') {
            let (whole, numerator) = rest.rsplit_once([' ', '-']).unwrap_or(("0", rest));
            let [whole, numerator, denominator] =
                [whole, numerator, denominator].map(|it| it.trim().parse::<u32>().ok());
            let parts = whole.zip(numerator).zip(denominator.filter(|&it| it > 0));
            return parts.map(|((a, b), c)| f64::from(a) + f64::from(b) / f64::from(c)).ok_or("is not a number");
        }
        match (parse_with(text, '.'), parse_with(text, ',')) {
            (Some(point), Some(comma)) if point != comma => match self
                .shown
                .or(text.contains(self.usual).then_some(self.usual))
            {
                Some(mark) => Ok(if mark == '.' { point } else { comma }),
                None => Err("could be a decimal or a number in the thousands. Write it without a thousands separator"),
            },
            (point, comma) => point.or(comma).ok_or("is not a number"),
        }
    }
}

pub(super) struct Cells<'a> {
    pub(super) header: &'a Header,
    pub(super) row: &'a Row,
    pub(super) decimals: Decimals,
}

impl Cells<'_> {
    pub(super) fn text(&self, column: Column) -> Option<&str> {
        let cell = self.row.cells.get(self.header.title(column)?.index)?;
        Some(cell.as_str()).filter(|cell| !cell.is_empty())
    }

    /// The normalised cell, unless it is one of the ways of writing nothing.
    fn value(&self, column: Column) -> Option<String> {
        self.text(column).map(normalized).filter(|text| !is_among(text, "- n/a na null"))
    }

    fn fault(&self, column: Column, complaint: &str) -> NestError {
        let (name, value) = (format!("{column:?}").lowercased(), quoted(self.text(column).unwrap_or_default()));
        invalid(format!("Row {}: the {name} {value} {complaint}.", self.row.number))
    }

    fn parse(&self, column: Column, number: &str) -> Outcome<f64> {
        let is_stored = self.header.title(column).is_some_and(|title| self.row.numeric.contains(&title.index));
        let decimals = if is_stored { Decimals { shown: Some('.'), ..self.decimals } } else { self.decimals };
        decimals.parse(number).map_err(|why| self.fault(column, why))
    }

    fn first(&self) -> String {
        self.row.cells.iter().find(|cell| !cell.is_empty()).map(|cell| normalized(cell)).unwrap_or_default()
    }

    pub(super) fn is_sum(&self) -> bool {
        is_among(self.first().trim_end_matches(':'), "total totals sum summe gesamt subtotal")
    }

    pub(super) fn is_comment(&self) -> bool {
        self.first().starts_with('#')
    }

    /// An unquoted decimal comma moves every later cell one column along. In a workbook, such cells are notes.
    pub(super) fn check_width(&self) -> Outcome<()> {
        if self.row.numeric.is_empty() && self.row.cells.iter().skip(self.header.width).any(|cell| !cell.is_empty()) {
            let advice = "Put quotes around a value that holds the delimiter.";
            return Err(invalid(format!("Row {} has more cells than the header. {advice}", self.row.number)));
        }
        Ok(())
    }

    pub(super) fn number(&self, column: Column) -> Outcome<Option<f64>> {
        self.value(column).map(|text| self.parse(column, &text)).transpose()
    }

    /// In `target`. The unit is the cell's own, or else the titles', or else `source`.
    pub(super) fn length(&self, column: Column, source: Unit, target: Unit) -> Outcome<Option<f64>> {
        let Some(text) = self.value(column) else { return Ok(None) };
        let (number, unit) = split_unit(&text);
        let value = self.parse(column, number)?;
        let unit = match unit {
            "" => self.header.unit_of(column).unwrap_or(source),
            name => Unit::named(name).ok_or_else(|| self.fault(column, "has an unknown unit"))?,
        };
        match value * (unit.millimetres / target.millimetres) {
            length if length > 0.0 && length.is_finite() => Ok(Some(length)),
            _ => Err(self.fault(column, "must be more than 0")),
        }
    }

    pub(super) fn quantity(&self) -> Outcome<Option<Quantity>> {
        let Some(text) = self.value(Column::Quantity) else { return Ok(None) };
        if is_among(&text, "unlimited fill ∞") {
            return Ok(Some(Quantity::Unlimited));
        }
        let (number, word) = split_unit(&text);
        let value = self.parse(Column::Quantity, number)?;
        if value.fract() != 0.0 || !(0.0..=1e9).contains(&value) || !is_among(word, " x × pc pcs stk") {
            return Err(self.fault(Column::Quantity, "must be a whole number from 0, or \"unlimited\""));
        }
        Ok(Some(Quantity::Count(value as u32)))
    }

    pub(super) fn yes_or_no(&self, column: Column) -> Outcome<Option<bool>> {
        match self.value(column) {
            None => Ok(None),
            Some(text) if text == "1" || is_among(&text, YES) => Ok(Some(true)),
            Some(text) if text == "0" || is_among(&text, NO) => Ok(Some(false)),
            Some(_) => Err(self.fault(column, "must be yes or no")),
        }
    }

    /// The rotations that lay the grain along X, or the cell itself if it names no direction.
    pub(super) fn grain(&self) -> Result<Option<Rotations>, &str> {
        match self.value(Column::Grain) {
            Some(text) if is_among(&text, YES) || is_among(&text, "1 l length lengthwise long along längs") => {
                Ok(Some(Rotations::List(vec![0.0, 180.0])))
            }
            Some(text) if is_among(&text, "w width widthwise across cross quer") => {
                Ok(Some(Rotations::List(vec![90.0, 270.0])))
            }
            Some(text) if !is_among(&text, NO) && !is_among(&text, "0 any") => {
                Err(self.text(Column::Grain).unwrap_or_default())
            }
            _ => Ok(None),
        }
    }

    /// The material and its thickness, as far as the row gives them: "Oak ply 18 mm". However a thickness is written,
    /// it is named alike.
    pub(super) fn material(&self, source: Unit, target: Unit) -> Option<String> {
        let given = |column: Column| self.value(column).and(self.text(column));
        let column = self.header.thickness();
        let thickness = match self.length(column, source, target) {
            Ok(Some(length)) => Some(format!("{} {}", decimal(length, 3), target.name)),
            _ => given(column).map(str::to_owned),
        };
        let words = given(Column::Material).into_iter().flat_map(str::split_whitespace).chain(thickness.as_deref());
        Some(words.collect::<Vec<_>>().join(" ")).filter(|name| !name.is_empty())
    }

    pub(super) fn rotations(&self) -> Outcome<Option<Rotations>> {
        let Some(text) = self.value(Column::Rotations) else { return Ok(None) };
        let complaint = "must be \"any\", angles such as \"0 90\", a range such as \"-5 to 5\", or \"step 15\"";
        rotations(&text).map(Some).ok_or_else(|| self.fault(Column::Rotations, complaint))
    }
}

fn rotations(text: &str) -> Option<Rotations> {
    if is_among(text, "any all free") || is_among(text, YES) {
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
