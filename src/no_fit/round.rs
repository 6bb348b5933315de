//! Exact fits in round holes, which polygons cannot show: one lies outside its circle and the other inside.

use std::f64::consts::TAU;

use crate::geom::{Edge, Point, Ring, circle, contour};

/// The corners of the polygon that stands for a circle of free positions.
const CORNERS: u32 = 12;

/// The true circles of a body, with the spacing allowed for as in its polygon.
#[derive(Clone, Debug, Default)]
pub(crate) struct Circles {
    /// The centre and the radius of a circle that holds the body, where one is known.
    pub(crate) enclosing: Option<(Point, f64)>,
    /// The centre and the radius of each round hole.
    pub(crate) holes: Vec<(Point, f64)>,
}

impl Circles {
    /// Those of an outline with its holes, whose material is grown by `distance`.
    pub(crate) fn new(outline: Option<&Ring>, holes: &[Ring], distance: f64) -> Self {
        let furthest = |edge: Edge| {
            let arc = edge.arc().filter(|arc| arc.spans(arc.centre) || arc.centre.length() < 1e-9 * arc.radius);
            edge.from.length().max(arc.map_or(0.0, |arc| arc.centre.length() + arc.radius))
        };
        let around =
            |ring: &Ring| circle(ring).unwrap_or_else(|| (Point::ZERO, ring.edges().map(furthest).fold(0.0, f64::max)));
        Self {
            enclosing: outline.map(around).map(|(centre, radius)| (centre, radius + distance)),
            holes: holes.iter().filter_map(circle).map(|(centre, radius)| (centre, radius - distance)).collect(),
        }
    }

    /// The same with x made -x.
    pub(crate) fn mirrored(&self) -> Self {
        let flipped = |&(centre, radius): &(Point, f64)| (Point::new(-centre.x, centre.y), radius);
        Self { enclosing: self.enclosing.as_ref().map(flipped), holes: self.holes.iter().map(flipped).collect() }
    }
}

/// Opens an NFP around each centre where the polygons forbid a position that the circles allow. The moving body is
/// turned to the unit vector `axis`.
pub(super) fn open_round_holes(
    rings: &mut Vec<Vec<Point>>,
    fixed: &Circles,
    moving: &Circles,
    axis: Point,
    slack: f64,
) {
    let seat = |hole: &(Point, f64), plug: (Point, f64)| (hole.0, plug.0, hole.1 - plug.1);
    let in_fixed = fixed.holes.iter().filter_map(|hole| Some(seat(hole, moving.enclosing?)));
    let in_fixed = in_fixed.map(|(hole, plug, play)| (hole - plug.rotated(axis), play));
    let in_moving = moving.holes.iter().filter_map(|hole| Some(seat(hole, fixed.enclosing?)));
    let in_moving = in_moving.map(|(hole, plug, play)| (plug - hole.rotated(axis), play));
    for (centre, play) in in_fixed.chain(in_moving).filter(|&(_, play)| play > -slack) {
        let covered = rings.iter().filter(|ring| contour::contains(ring, centre)).count() % 2 == 1;
        // The new ring must cross no other, so it stays clear of any opening that is there already.
        let edges = rings.iter().flat_map(|ring| contour::edges(ring));
        let clearance = edges.map(|(from, to)| centre.distance_to_segment(from, to)).fold(f64::INFINITY, f64::min);
        let radius = play.min(0.5 * clearance);
        let corner = |k: u32| centre + Point::from_radians(-TAU * f64::from(k) / f64::from(CORNERS)) * radius;
        if covered {
            rings.push(if radius > slack { (0..CORNERS).map(corner).collect() } else { vec![centre] });
        }
    }
}
