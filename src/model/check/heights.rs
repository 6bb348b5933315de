//! Notices rings whose vertices are `[x, y, z]`. Their heights are read as bulges, which bends every edge.

use std::f64::consts::TAU;

use super::ring::check_ring;
use crate::geom::Ring;
use crate::model::read::Fault;

/// The warning's code.
pub(super) const CODE: &str = "xyz-vertices";

/// Follows the path of such a ring in a message.
const COMPLAINT: &str = "looks like a list of [x, y, z], but a vertex's third number is the bulge of an arc. \
                                    If these are heights, leave them out.";

/// A height has at most three decimals. A bulge that a program worked out is a tangent, and has many more.
const HEIGHT_STEP: f64 = 1e-3;

/// Arcs that add up to a full turn within this share of it are taken for a circle with rounded bulges.
const CIRCLE_SLACK: f64 = 0.05;

/// The text of a warning, to follow the shape's name, if one of its rings seems to have heights for bulges. Where they
/// tangle the ring, they are named as the fault.
pub(super) fn check(outline: &Ring, holes: &[Ring]) -> Result<Option<String>, Fault> {
    let Some((index, ring)) = [outline].into_iter().chain(holes).enumerate().find(|(_, ring)| has_heights(ring)) else {
        return Ok(None);
    };
    let path = if index == 0 { "outline".into() } else { format!("holes[{}]", index - 1) };
    check_ring(ring).map_err(|_| Fault::invalid(COMPLAINT).under(&path))?;
    Ok(Some(format!("may be bent out of shape: its {path} {COMPLAINT}")))
}

/// Whether every edge is more than a half circle, or all have one round bulge that does not make a circle.
fn has_heights(ring: &Ring) -> bool {
    let corners = || ring.edges().filter(|edge| edge.from != edge.to);
    let (count, Some(first)) = (corners().count(), corners().next().map(|edge| edge.bulge)) else { return false };
    if count < 3 || first == 0.0 {
        return false;
    }
    let steps = first / HEIGHT_STEP;
    let is_round = steps.abs() >= 1.0 && (steps - steps.round()).abs() < 1e-6;
    let is_circle = (4.0 * libm::atan(first.abs()) * count as f64 / TAU - 1.0).abs() < CIRCLE_SLACK;
    corners().all(|edge| edge.bulge.abs() > 1.0)
        || (is_round && !is_circle && corners().all(|edge| edge.bulge == first))
}
