//! The standard's numbered layers.

use crate::files::sketch::Sketch;
use crate::geom::Edge;

pub(super) const BOUNDARY: &str = "1";
pub(super) const MIRROR_LINE: &str = "6";
pub(super) const GRAIN_LINE: &str = "7";
pub(super) const CUTOUTS: &str = "11";
pub(super) const DRILL_HOLES: &str = "13";
pub(super) const NOTCHES: [&str; 5] = ["4", "80", "81", "82", "83"];

/// Turn points and curve points.
pub(super) const POINTS: [&str; 2] = ["2", "3"];

/// Those, and the copies of the curves by which a reader may check its own.
pub(super) const NOT_DRAWN: [&str; 6] = ["2", "3", "84", "85", "86", "87"];

/// Whether AAMA or ASTM has a layer of this name.
pub(super) fn is_standard(layer: &str) -> bool {
    matches!(layer.parse(), Ok(1..=15 | 19 | 26 | 80..=87_u8))
}

pub(super) fn edges_on<'s>(sketch: &'s Sketch, layer: &'s str) -> impl Iterator<Item = Edge> + 's {
    let strokes = sketch.strokes.iter().filter(move |stroke| sketch.layers[stroke.pen.layer].name == layer);
    strokes.flat_map(|stroke| stroke.edges.iter().copied())
}
