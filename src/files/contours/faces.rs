//! Parts that are drawn as the faces that are seen from above, as OpenCutList draws them unless it merges holes.

use super::effort::Effort;
use super::joining::{cut_at_ends, welded};
use super::segment::Segment;
use crate::files::depths::{Level, level_of};
use crate::files::layers::Roles;
use crate::files::sketch::{Element, Purpose, SketchLayer, Stroke};

/// Millimetres. The edges of two faces are written with the same digits.
const ROUNDING: f64 = 1e-4;

/// Replaces the top faces by the edges of the material. A top face has a gap wherever there is a pocket, so an edge
/// that it shares with a pocket's floor is no cut, and a floor's other edges are.
pub(super) fn with_floors(strokes: Vec<Stroke>, layers: &[SketchLayer], roles: &Roles, effort: &Effort) -> Vec<Stroke> {
    if layers.iter().all(|layer| layer.depth.is_none()) {
        return strokes;
    }
    let levels: Vec<_> = layers.iter().map(|layer| level_of(&layer.name).filter(|_| layer.entities > 0)).collect();
    let depth_of = |it: &Stroke| levels[it.pen.layer].filter(|it| it.0 == Level::Face).map(|it| it.1);
    let is_floor = |it: &&Stroke| depth_of(it) > Some(0.0) && it.purpose == Purpose::Unknown && !roles.is_given(it.pen);
    let is_top = |it: &Stroke| depth_of(it) == Some(0.0) && it.purpose == Purpose::Unknown;
    let is_merged = levels.iter().flatten().any(|it| it.0 == Level::Through);
    let has_floors = !is_merged && strokes.iter().any(|it| is_floor(&it));
    let Some(pen) = strokes.iter().find(|it| has_floors && is_top(it)).map(|it| it.pen) else { return strokes };
    let (tops, mut others): (Vec<_>, Vec<_>) = strokes.into_iter().partition(is_top);
    let segments = tops.iter().chain(others.iter().filter(is_floor)).flat_map(Segment::all_of);
    let segments = welded(segments.map(|it| Segment { pen, ..it }).collect(), ROUNDING, ROUNDING, effort);
    let unshared = cut_at_ends(segments, ROUNDING, effort).into_iter().filter(|it| it.copies % 2 == 1);
    let line =
        |it: Segment| Stroke { edges: vec![it.edge], pen, purpose: Purpose::Unknown, element: Element::default() };
    others.extend(unshared.map(line));
    others
}
