//! Building the rings of one NFP, by the method that suits its two bodies.

use super::body::Body;
use super::convex::convex_sum;
use super::convolution::Convolution;
use super::heading::Heading;
use super::round::open_round_holes;
use super::trim::outline;
use crate::geom::{Point, contour};

/// The rings of NFP(`fixed`, `moving` turned by `heading`), the outer one first, and the work done in about nanoseconds.
pub(super) fn nfp_rings(fixed: &Body, moving: &Body, heading: Heading) -> (Vec<Vec<Point>>, u64) {
    let axis = -heading.axis();
    let sum = |a: &[Point], b: &[Point]| convex_sum(a, &b.iter().map(|p| p.rotated(axis)).collect::<Vec<_>>());
    let epsilon = fixed.epsilon.max(moving.epsilon);
    let (rings, work) = if fixed.convex && moving.convex {
        (vec![sum(&fixed.polygon.outer, &moving.polygon.outer)], 0)
    } else {
        let convolution = Convolution::new(fixed, moving, heading);
        let pairs = convolution.corner_pairs();
        let (rings, work) = outline(&convolution, epsilon);
        debug_assert!(rings.is_some(), "the rings of an NFP did not close");
        // Should rounding ever break a ring, the hulls' NFP stands in: it forbids more, never less.
        (rings.unwrap_or_else(|| vec![sum(&fixed.hull(), &moving.hull())]), work + 3 * pairs)
    };
    let mut rings: Vec<_> = rings.iter().map(|ring| contour::straightened(ring, 1e-3 * epsilon)).collect();
    open_round_holes(&mut rings, &fixed.circles, &moving.circles, heading.axis(), 16.0 * epsilon);
    let corners: usize = rings.iter().map(Vec::len).sum();
    (rings, work + 800 + 70 * corners as u64)
}
