use super::Frame;
use super::curve::Curve;
use crate::geom::Point;

/// A rectangle at any angle. It hugs a run of curves however the part is turned.
#[derive(Clone, Copy, Debug)]
pub(super) struct Slab {
    centre: Point,
    /// A unit vector.
    axis: Point,
    /// Half the extent along the axis, and half that across it.
    half: Point,
}

impl Slab {
    /// The smaller of the slabs along the run's chord and along its longest curve.
    pub(super) fn around(curves: &[Curve]) -> Self {
        let longer = |a: Point, b: Point| if b.dot(b) > a.dot(a) { b } else { a };
        let slab = Self::along(curves.iter().map(Curve::chord).fold(Point::ZERO, longer), curves);
        if curves.len() == 1 {
            return slab;
        }
        let other = Self::along(curves[curves.len() - 1].to - curves[0].from, curves);
        if other.half.x * other.half.y < slab.half.x * slab.half.y { other } else { slab }
    }

    fn along(direction: Point, curves: &[Curve]) -> Self {
        let axis = if direction.length() > 0.0 { direction.unit() } else { Point::new(1.0, 0.0) };
        let (origin, sides) = (curves[0].from, [axis, axis.left(), -axis, -axis.left()]);
        let mut reach = [0.0; 4];
        for curve in curves {
            for (reach, side) in reach.iter_mut().zip(sides) {
                let length = (curve.furthest(side) - origin).dot(side);
                *reach = if length > *reach { length } else { *reach };
            }
        }
        let [ahead, left, behind, right] = reach;
        // The padding keeps rounding from leaving a point of a curve outside.
        let padding = 1e-15 * (origin.x.abs() + origin.y.abs()) + 1e-12 * (ahead + left + behind + right);
        let half = Point::new(0.5 * (ahead + behind) + padding, 0.5 * (left + right) + padding);
        Self { centre: origin + axis * (0.5 * (ahead - behind)) + axis.left() * (0.5 * (left - right)), axis, half }
    }

    pub(super) fn moved(&self, frame: &Frame) -> Self {
        Self { centre: frame.point(self.centre), axis: frame.vector(self.axis), half: self.half }
    }

    pub(super) fn size(&self) -> f64 {
        self.half.x + self.half.y
    }

    /// The most that a point of the slab has along a unit direction.
    pub(super) fn reach(&self, direction: Point) -> f64 {
        let spread = self.half.x * self.axis.dot(direction).abs() + self.half.y * self.axis.cross(direction).abs();
        self.centre.dot(direction) + spread
    }

    /// At most the distance to the point, and positive exactly when that is outside.
    pub(super) fn gap_to(&self, point: Point) -> f64 {
        let offset = point - self.centre;
        (self.axis.dot(offset).abs() - self.half.x).max(self.axis.cross(offset).abs() - self.half.y)
    }

    /// Whether a side of one of the two shows them to be more than `gap` apart. A negative gap is an overlap.
    pub(super) fn clears(&self, other: &Self, gap: f64) -> bool {
        let (cos, sin) = (self.axis.dot(other.axis).abs(), self.axis.cross(other.axis).abs());
        let offset = other.centre - self.centre;
        let seen_by = |a: &Self, b: &Self| {
            a.axis.cross(offset).abs() - a.half.y - b.half.x * sin - b.half.y * cos > gap
                || a.axis.dot(offset).abs() - a.half.x - b.half.x * cos - b.half.y * sin > gap
        };
        seen_by(self, other) || seen_by(other, self)
    }
}
