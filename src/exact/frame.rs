use crate::geom::{Point, Pose};

/// A rigid motion, with or without a mirror.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Frame {
    x_axis: Point,
    y_axis: Point,
    origin: Point,
}

impl Frame {
    pub(crate) const IDENTITY: Self =
        Self { x_axis: Point::new(1.0, 0.0), y_axis: Point::new(0.0, 1.0), origin: Point::ZERO };

    pub(crate) fn new(pose: Pose) -> Self {
        let turn = pose.turn.map();
        Self { x_axis: turn(Self::IDENTITY.x_axis), y_axis: turn(Self::IDENTITY.y_axis), origin: pose.at }
    }

    pub(crate) fn point(&self, p: Point) -> Point {
        self.vector(p) + self.origin
    }

    pub(crate) fn vector(&self, v: Point) -> Point {
        self.x_axis * v.x + self.y_axis * v.y
    }

    /// The vector that this frame turns into `v`.
    pub(crate) fn vector_back(&self, v: Point) -> Point {
        Point::new(v.dot(self.x_axis), v.dot(self.y_axis))
    }

    /// -1 with a mirror, else 1.
    pub(crate) fn sense(&self) -> f64 {
        self.x_axis.cross(self.y_axis).signum()
    }

    /// The motion from this frame's own coordinates to those of `other`.
    pub(crate) fn seen_from(&self, other: &Self) -> Self {
        Self {
            x_axis: other.vector_back(self.x_axis),
            y_axis: other.vector_back(self.y_axis),
            origin: other.vector_back(self.origin - other.origin),
        }
    }
}
