//! Whether a drawing is at true size, going by its dimensions and notes.

use super::document::Document;
use super::record::Record;
use super::text;
use crate::files::case::Case;
use crate::files::refusal::quoted;
use crate::files::sketch::Sketch;
use crate::files::units::{Unit, decimal};
use crate::geom::Degrees;

/// A dimension may differ from its line by this share, and by its own rounding, before it disagrees.
const AGREEMENT: f64 = 0.02;

const SCALE_WORDS: [&str; 8] = ["scale", "maßstab", "massstab", "échelle", "echelle", "escala", "scala", "масштаб"];

/// What a dimension says, and what it spans in the drawing's coordinates.
struct Dimension {
    shown: f64,
    /// Half of the last digit that is shown.
    rounding: f64,
    drawn: f64,
}

impl Dimension {
    /// `None` unless it shows one plain length.
    fn new(entity: &Record, document: &Document) -> Option<Self> {
        let span = entity.point(14) - entity.point(13);
        let drawn = match entity.integer(70) & 7 {
            0 => span.dot(Degrees(entity.number(50)).direction()).abs(),
            1 => span.length(),
            3 | 4 => entity.point(10).distance(entity.point(15)),
            _ => return None,
        };
        let (shown, rounding) = match shown_text(entity, document) {
            Some(text) => plain_length(&text)?,
            None => (drawn * document.dimension_factor(entity), 0.0),
        };
        (drawn > 1e-9 && drawn.is_finite() && shown > 0.0).then_some(Self { shown, rounding, drawn })
    }

    fn agrees_at(&self, scale: f64) -> bool {
        (self.shown - self.drawn * scale).abs() <= AGREEMENT * self.shown + self.rounding
    }
}

/// The text that was typed over a dimension, or else the one in the block that draws it.
fn shown_text(entity: &Record, document: &Document) -> Option<String> {
    let line_of = |entity: &Record| text::first_line(entity.bytes(1), &document.decoder);
    let drawn = || document.block(&document.name_in(entity))?.entities.iter().find(|it| it.kind.ends_with("TEXT"));
    line_of(entity).filter(|text| !text.contains("<>")).or_else(|| line_of(drawn()?))
}

/// The number in a text such as "Ø12.5" or "140 ±0.2", and half its last digit.
fn plain_length(text: &str) -> Option<(f64, f64)> {
    let number = text.split(['±', '+']).next()?.trim_start_matches(['Ø', '⌀', '∅', 'R', '(', ' ']);
    let number = number.trim_end_matches([')', ' ', '"', 'm']).replace(',', ".");
    let places = number.split_once('.').map_or(0, |(_, fraction)| fraction.len());
    Some((number.parse().ok().filter(|it: &f64| it.is_finite())?, 0.5 * libm::pow(0.1, places as f64)))
}

/// How many times larger things are than a note such as "SCALE 1:2" draws them.
fn noted_scale(text: &str) -> Option<f64> {
    let text = text.lowercased();
    let rest = SCALE_WORDS.iter().find_map(|word| text.strip_prefix(word))?;
    let (drawn, real) = rest.trim_start_matches([' ', ':', '=']).split_once(':')?;
    let [drawn, real] = [drawn, real].map(|it| it.trim().replace(',', ".").parse::<f64>().ok());
    Some(real? / drawn?).filter(|scale| scale.is_normal() && *scale > 0.0)
}

pub(super) fn warn_of_scale(document: &Document, sketch: &mut Sketch) {
    let unit = sketch.unit;
    let entities = document.model_space().filter(|entity| entity.kind == "DIMENSION");
    let dimensions: Vec<_> = entities.filter_map(|entity| Dimension::new(entity, document)).collect();
    // A drawing in inches may be dimensioned in millimetres, and the other way round.
    let true_scales = [unit, Unit::MM, Unit::INCH].map(|shown_in| unit.millimetres / shown_in.millimetres);
    let mut wrong: Vec<_> =
        dimensions.iter().filter(|it| !true_scales.iter().any(|&scale| it.agrees_at(scale))).collect();
    wrong.sort_by(|a, b| (a.shown / a.drawn).total_cmp(&(b.shown / b.drawn)));
    let remedy = |scale: f64| format!("set the source units to \"{}{}\"", decimal(scale, 4), unit.name);
    let message = if let Some(typical) = wrong.get(wrong.len() / 2) {
        let scale = typical.shown / typical.drawn;
        let finding =
            format!("A dimension says {} where {} is drawn", decimal(typical.shown, 3), decimal(typical.drawn, 3));
        match 2 * wrong.iter().filter(|it| it.agrees_at(scale)).count() > dimensions.len() {
            true => format!("{finding}, so the drawing seems to be at a scale. For true size, {}.", remedy(scale)),
            false => format!("{finding}, so some of the drawing is not to scale. Parts have the size of their lines."),
        }
    } else {
        let notes: Vec<_> =
            sketch.texts.iter().filter_map(|(it, _)| Some((noted_scale(&it.text)?, &it.text))).collect();
        let Some((scale, note)) = notes.iter().find(|it| it.0 != 1.0).filter(|_| dimensions.is_empty()) else { return };
        format!("The drawing has the note {}. If its lines are at that scale, {}.", quoted(note), remedy(*scale))
    };
    sketch.warnings.say("scale", message);
}
