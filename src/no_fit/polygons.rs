//! One-off no-fit and inner-fit polygons, for callers that keep no cache.

use super::body::Body;
use super::heading::Heading;
use super::rings::nfp_rings;
use crate::geom::{Point, Polygon, contour};

/// Fits that miss by less than this share of the larger polygon count as exact.
const EXACT: f64 = 1e-9;

/// Where `moving`'s origin makes it overlap `fixed`: the outer ring, counter-clockwise, and then the holes.
///
/// An exact fit shows as a slit with no width, or as a hole of one or two points.
pub fn no_fit_polygon(fixed: &Polygon, moving: &Polygon) -> Vec<Vec<Point>> {
    let epsilon = EXACT * fixed.bounds().longer_side().max(moving.bounds().longer_side());
    // Working near the origin keeps the precision of polygons that were drawn far from it.
    let centred = |polygon: &Polygon| {
        let centre = polygon.bounds().centre();
        (Body::new(&polygon.mapped(|p| p - centre), epsilon), centre)
    };
    let ((fixed, here), (moving, there)) = (centred(fixed), centred(moving));
    let (mut rings, _) = nfp_rings(&fixed, &moving, Heading::ZERO);
    rings.iter_mut().flatten().for_each(|p| *p += here - there);
    rings
}

/// Where `part`'s origin keeps it inside the counter-clockwise `container`, as counter-clockwise rings.
///
/// An exact fit is a ring of two points, or of one.
pub fn inner_fit_polygon(container: &[Point], part: &Polygon) -> Vec<Vec<Point>> {
    let bounds = contour::bounds(container);
    let hole = container.iter().rev().copied().collect();
    let frame = Polygon { outer: bounds.grown(bounds.longer_side()).corners().to_vec(), holes: vec![hole] };
    let holes = no_fit_polygon(&frame, &Polygon::solid(part.outer.clone())).split_off(1);
    holes.into_iter().map(|ring| ring.into_iter().rev().collect()).collect()
}
