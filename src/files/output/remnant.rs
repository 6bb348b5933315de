//! The cut that frees a plate's remnant.

use crate::geom::{Point, Rect, Ring};
use crate::model::Margins;

/// The sides of the remnant that are not the plate's edge, as paths. A side within the margin counts as the edge, and
/// the cuts that meet it run on to the edge, since a cut that stops short would free nothing.
pub(super) fn freeing_cuts(remnant: Rect, outline: &Ring, margins: Margins) -> Vec<Vec<Point>> {
    let plate = outline.bounds();
    // Results are rounded, and a plate with another outline may have its edge anywhere.
    let (slack, is_rectangle) = (1e-6 * plate.longer_side(), outline.signed_area().abs() > 0.999_999 * plate.area());
    let reaches = |gap: f64, margin: f64| gap <= slack + if is_rectangle { margin } else { 0.0 };
    let is_edge = [
        reaches(remnant.min.y - plate.min.y, margins.bottom),
        reaches(plate.max.x - remnant.max.x, margins.right),
        reaches(plate.max.y - remnant.max.y, margins.top),
        reaches(remnant.min.x - plate.min.x, margins.left),
    ];
    let side = |k: usize| if is_edge[k] { plate } else { remnant };
    let corners = Rect::new(side(3).min.x, side(0).min.y, side(1).max.x, side(2).max.y).corners();
    // Side k leads from corner k to the next. Starting after an edge keeps each cut in one piece.
    let first = is_edge.iter().position(|&it| it).map_or(0, |k| k + 1);
    let sides: Vec<usize> = (first..first + 4).map(|k| k % 4).collect();
    let runs = sides.split(|&k| is_edge[k]).filter(|run| !run.is_empty());
    runs.map(|run| (0..=run.len()).map(|step| corners[(run[0] + step) % 4]).collect()).collect()
}
