use crate::geom::{Orientation, Point, Rect};

/// One placed copy of a part.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Item {
    /// An index into the order's parts.
    pub part: usize,
    /// Its mirror and rotation.
    pub turn: Orientation,
    /// Where its centre is.
    pub at: Point,
    /// The box around its true outline on the plate.
    pub bounds: Rect,
}

impl Item {
    /// The same copy, moved.
    pub fn moved(self, by: Point) -> Self {
        Self { at: self.at + by, bounds: self.bounds.moved(by), ..self }
    }
}
