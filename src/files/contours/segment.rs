//! An edge that belongs to no contour yet.

use crate::files::sketch::{Pen, Stroke};
use crate::geom::Edge;

#[derive(Clone, Copy, Debug)]
pub(super) struct Segment {
    pub(super) edge: Edge,
    pub(super) pen: Pen,
    /// How many times it was drawn; 0 for one that we added across a gap.
    pub(super) copies: u32,
}

impl Segment {
    pub(super) fn all_of(stroke: &Stroke) -> impl Iterator<Item = Self> + '_ {
        stroke.edges.iter().map(|&edge| Self { edge, pen: stroke.pen, copies: 1 })
    }
}
