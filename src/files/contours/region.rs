//! What a closed contour encloses, and how two of them lie.

use super::curve::{TOUCH, around, cut_at, meetings, nearest, point_on};
use super::effort::{Effort, box_tree};
use crate::exact::BoxTree;
use crate::files::sketch::Stroke;
use crate::geom::{Edge, Point, Rect};

pub(super) struct Region {
    pub(super) contour: Stroke,
    pub(super) bounds: Rect,
    pub(super) area: f64,
    index: BoxTree,
}

/// How much of a contour's length is inside a region, outside it, and along its edge.
#[derive(Clone, Copy, Default)]
pub(super) struct Shares {
    pub(super) inside: f64,
    pub(super) outside: f64,
    pub(super) along: f64,
    /// A point that the two contours share.
    pub(super) shared_point: Option<Point>,
}

/// Whether a contour is more than a line that was drawn there and back.
pub(super) fn has_area(contour: &Stroke, tolerance: f64) -> bool {
    let length = contour.length();
    2.0 * contour.ring().signed_area().abs() > length * (tolerance / 2.0).min(length / 200.0).max(20.0 * TOUCH)
}

impl Region {
    pub(super) fn new(contour: Stroke) -> Self {
        let index = box_tree(contour.edges.iter().map(|edge| edge.bounds()));
        Self { bounds: contour.bounds(), area: contour.ring().signed_area().abs(), index, contour }
    }

    pub(super) fn is_circle(&self) -> bool {
        matches!(self.contour.edges[..], [a, b] if a.bulge == 1.0 && b.bulge == 1.0)
    }

    pub(super) fn is_rectangle(&self) -> bool {
        self.area > 0.99 * self.bounds.area()
    }

    fn edges_in(&self, window: Rect, effort: &Effort) -> impl Iterator<Item = Edge> + '_ {
        effort.find(&self.index, window).into_iter().map(|k| self.contour.edges[k])
    }

    /// Whether the point is within `distance` of the contour.
    pub(super) fn is_near(&self, point: Point, distance: f64, effort: &Effort) -> bool {
        self.edges_in(around(point, distance), effort).any(|edge| nearest(edge, point).1 <= distance)
    }

    /// By the crossings of a ray to the right. An arc counts as its chord and the segment beyond it.
    pub(super) fn contains(&self, p: Point, effort: &Effort) -> bool {
        let flips = |edge: &Edge| {
            let (a, b) = (edge.from, edge.to);
            // A point on the chord is taken to be a little higher, and even less further right.
            let side = (b - a).cross(p - a);
            let is_left = if side != 0.0 {
                side > 0.0
            } else if a.y != b.y {
                b.y < a.y
            } else {
                b.x > a.x
            };
            let in_segment =
                edge.arc().is_some_and(|arc| is_left != (edge.bulge > 0.0) && p.distance(arc.centre) < arc.radius);
            ((a.y > p.y) != (b.y > p.y) && is_left == (b.y > a.y)) != in_segment
        };
        self.bounds.contains(p)
            && self.edges_in(Rect::new(p.x, p.y, f64::INFINITY, p.y), effort).filter(flips).count() % 2 == 1
    }

    pub(super) fn shares_of(&self, other: &Self, effort: &Effort) -> Shares {
        let (mut shares, mut last_side) = (Shares::default(), None);
        for &edge in &other.contour.edges {
            let near = self.edges_in(edge.bounds().grown(TOUCH), effort);
            let cuts: Vec<Point> = near.flat_map(|own| meetings(own, edge)).collect();
            shares.shared_point = shares.shared_point.or(cuts.first().copied());
            for piece in cut_at(edge, &cuts) {
                // The side can change only where the contours meet. Two points tell a tangent from a shared edge.
                if last_side.is_none() || !cuts.is_empty() {
                    let clear = [0.5, 0.2]
                        .map(|share| point_on(piece, share))
                        .into_iter()
                        .find(|&p| !self.is_near(p, TOUCH, effort));
                    last_side = clear.map(|point| self.contains(point, effort));
                }
                match last_side {
                    Some(true) => shares.inside += piece.length(),
                    Some(false) => shares.outside += piece.length(),
                    None => shares.along += piece.length(),
                }
            }
        }
        shares
    }

    /// Whether each contour keeps within `distance` of the other.
    pub(super) fn is_twin(&self, other: &Self, distance: f64, effort: &Effort) -> bool {
        let follows = |a: &Self, b: &Self| {
            let mut points =
                a.contour.edges.iter().flat_map(|&edge| [0.0, 0.25, 0.5, 0.75].map(|share| point_on(edge, share)));
            points.all(|point| b.is_near(point, distance, effort))
        };
        let corners_apart = self.bounds.min.distance(other.bounds.min).max(self.bounds.max.distance(other.bounds.max));
        corners_apart <= 1.5 * distance && follows(self, other) && follows(other, self)
    }
}
