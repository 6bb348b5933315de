//! Drawings that read without a fault, but probably not as their author meant.

use super::effort::Effort;
use super::region::Region;
use super::tree::Tree;
use crate::files::sketch::Sketch;
use crate::files::warnings::{DrawingWarning, Warnings};
use crate::geom::Rect;

/// Millimetres. Outlines this close are the two sides of one drawn line, not a ring that could be cut.
const HAIRLINE: f64 = 0.3;

/// Whether the first, which is the largest, has all the others within its box. Parts on a sheet may stray a little.
fn surrounds_all(regions: &[Region]) -> bool {
    let [outer, others @ ..] = regions else { return false };
    let room = outer.bounds.grown(0.01 * outer.bounds.longer_side());
    !others.is_empty() && others.iter().all(|other| room.union(other.bounds) == room)
}

fn is_rectangle(region: &Region) -> bool {
    region.area > 0.99 * region.bounds.area()
}

/// Removes the contour around all others, and the inner line of a double border. `regions` has the largest first.
pub(super) fn remove_frame(regions: &mut Vec<Region>, effort: &Effort) {
    if !surrounds_all(regions) {
        return;
    }
    let frame = regions.remove(0);
    // A plate that nearly fills its sheet looks like a second border, but its holes have no holes of their own.
    let holds_another = |k: usize| {
        let mut smaller = regions[k + 1..].iter().take_while(|_| effort.spend(1));
        smaller.any(|other| regions[k].bounds.union(other.bounds) == regions[k].bounds)
    };
    let is_close = surrounds_all(regions) && is_rectangle(&regions[0]) && regions[0].area > 0.8 * frame.area;
    if is_close && (1..regions.len()).any(holds_another) {
        regions.remove(0);
    }
}

/// A rectangle with holes is a common part, so there must be a further sign that it is a frame.
pub(super) fn warn_of_frame(tree: &Tree, sketch: &Sketch, has_hairlines: bool, warnings: &mut Warnings) {
    if !(surrounds_all(&tree.regions) && is_rectangle(&tree.regions[0])) {
        return;
    }
    let (frame, bounds) = (&tree.regions[0], tree.regions[0].bounds);
    let inner: Vec<&Region> =
        (1..tree.regions.len()).filter(|&k| tree.depths[k] == 1).map(|k| &tree.regions[k]).collect();
    let layer = sketch.layers[frame.contour.pen.layer].name.to_lowercase();
    let proportion = bounds.longer_side() / bounds.width().min(bounds.height());
    let signs = [
        !has_hairlines && tree.depths.iter().any(|&depth| depth > 1),
        inner.len() > 1 && inner.iter().map(|region| region.area).sum::<f64>() > 0.4 * frame.area,
        sketch.page.is_some_and(|page| {
            page.min.distance(bounds.min).max(page.max.distance(bounds.max)) < 1e-4 * page.longer_side()
        }),
        bounds.longer_side() > 250.0 && (proportion - std::f64::consts::SQRT_2).abs() < 0.005,
        inner.iter().all(|region| region.contour.pen.layer != frame.contour.pen.layer)
            && "frame border sheet plate stock material board bed rahmen".split(' ').any(|word| layer.contains(word)),
    ];
    if signs.contains(&true) && frame.contour.purpose.word().is_none() {
        let size = format!("{} × {}", warnings.unit.number(bounds.width()), warnings.unit.length(bounds.height()));
        let message = format!(
            "A rectangle of {size} surrounds everything, so what is in it was read as its holes. \
             If it is a frame or the sheet, set the frame option to \"ignore\", or ignore its layer."
        );
        let layer = Some(sketch.layers[frame.contour.pen.layer].name.clone());
        warnings.add(DrawingWarning { at: Some(bounds.min), layer, ..DrawingWarning::new("frame", message) });
    }
}

/// Says whether there were any.
pub(super) fn warn_of_hairlines(tree: &Tree, join: f64, effort: &Effort, warnings: &mut Warnings) -> bool {
    let gap_of = |(inner, parent): (&Region, &Option<usize>)| {
        let outer = &tree.regions[(*parent)?];
        let gap = (outer.area - inner.area) / inner.contour.length();
        let is_close = gap < HAIRLINE.max(2.0 * join).min(outer.bounds.longer_side() / 25.0);
        (is_close && inner.contour.purpose.word().is_none() && outer.is_twin(inner, 3.0 * gap, effort))
            .then(|| (gap, inner.contour.ends()[0]))
    };
    let Some((gap, at)) = tree.regions.iter().zip(&tree.parents).filter_map(gap_of).max_by(|a, b| a.0.total_cmp(&b.0))
    else {
        return false;
    };
    let (unit, place) = (warnings.unit, warnings.place(at));
    let message = format!(
        "The outline at {place} is doubled {} apart, as when a stroke is turned into a path, \
         so it makes a hairline ring. To count it once, set the join tolerance to {}.",
        unit.length(gap),
        unit.length((gap * 20.0).ceil() / 10.0)
    );
    warnings.add(DrawingWarning { at: Some(at), gap: Some(gap), ..DrawingWarning::new("doubled-outline", message) });
    true
}

/// `largest` is the box of the largest part.
pub(super) fn warn_of_size(largest: Rect, sketch: &Sketch, warnings: &mut Warnings) {
    // A file that claims a larger unit is very often in millimetres, so less is believed of it.
    let most = if sketch.unit.millimetres > 1.0 { 3_000.0 } else { 13_000.0 };
    if !(3.0..=most).contains(&largest.longer_side()) {
        let (unit, guess) =
            (warnings.unit, if sketch.unit.name == "mm" && largest.longer_side() < most { "in" } else { "mm" });
        let advice = if guess == sketch.unit.name { String::new() } else { format!(", perhaps to \"{guess}\"") };
        let message = format!(
            "With \"{}\" as the drawing's unit, the largest part measures {} × {}. \
             If that is wrong, set the source units{advice}.",
            sketch.unit.name,
            unit.number(largest.width()),
            unit.length(largest.height())
        );
        warnings.say("implausible-size", message);
    }
}
