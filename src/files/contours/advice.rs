//! Drawings that read without a fault, but probably not as their author meant.

use super::effort::Effort;
use super::shapes::Shape;
use super::tree::Tree;
use crate::files::units::Unit;
use crate::files::warnings::{DrawingWarning, Warnings};

/// Millimetres. Outlines this close are the two sides of one drawn line, not a ring that could be cut.
const HAIRLINE: f64 = 0.3;

/// How far apart a contour and the one around it run, if they are the two sides of one drawn line.
fn hairline_gap(tree: &Tree, k: usize, join: f64, effort: &Effort) -> Option<f64> {
    let (inner, outer) = (&tree.regions[k], &tree.regions[tree.parents[k]?]);
    let gap = (outer.area - inner.area) / inner.contour.length();
    let is_close = gap < HAIRLINE.max(2.0 * join).min(outer.bounds.longer_side() / 25.0);
    (is_close && inner.contour.purpose.word().is_none() && outer.is_twin(inner, 3.0 * gap, effort)).then_some(gap)
}

/// Says whether there were any.
pub(super) fn warn_of_hairlines(tree: &Tree, join: f64, effort: &Effort, warnings: &mut Warnings) -> bool {
    let gaps = (0..tree.regions.len()).filter_map(|k| Some((hairline_gap(tree, k, join, effort)?, k)));
    let Some((gap, k)) = gaps.max_by(|a, b| a.0.total_cmp(&b.0)) else { return false };
    let (at, enough) = (tree.regions[k].contour.ends()[0], (gap * 20.0).ceil() / 10.0);
    let advice = match enough > join {
        true => format!("set the join tolerance to {}", warnings.unit.length(enough)),
        false => "delete one of the two".into(),
    };
    let message = format!(
        "The outline at {} is doubled {} apart, as when a stroke is turned into a path, \
         so it makes a hairline ring. To count it once, {advice}.",
        warnings.place(at),
        warnings.unit.length(gap),
    );
    warnings.add(DrawingWarning { at: Some(at), gap: Some(gap), ..DrawingWarning::new("doubled-outline", message) });
    true
}

/// `source` is the unit that the drawing was read in.
pub(in crate::files) fn warn_of_size(shapes: &[Shape], source: Unit, warnings: &mut Warnings) {
    let boxes = shapes.iter().map(|shape| shape.contours[0].bounds());
    let Some(largest) = boxes.max_by(|a, b| a.longer_side().total_cmp(&b.longer_side())) else { return };
    // A file that claims a larger unit is very often in millimetres, so less is believed of it.
    let most = if source.millimetres > 1.0 { 3_000.0 } else { 13_000.0 };
    if !(3.0..=most).contains(&largest.longer_side()) {
        let (unit, guess) =
            (warnings.unit, if source.name == "mm" && largest.longer_side() < most { "in" } else { "mm" });
        let advice = if guess == source.name { String::new() } else { format!(", perhaps to \"{guess}\"") };
        let message = format!(
            "With \"{}\" as the drawing's unit, the largest part measures {} × {}. \
             If that is wrong, set the source units{advice}.",
            source.spelling(),
            unit.number(largest.width()),
            unit.length(largest.height())
        );
        warnings.say("implausible-size", message);
    }
}
