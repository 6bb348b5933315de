//! An edge that belongs to no contour yet.

use crate::files::sketch::{Pen, Stroke};
use crate::geom::{Edge, Point};

#[derive(Clone, Copy, Debug)]
pub(super) struct Segment {
    pub(super) edge: Edge,
    pub(super) pen: Pen,
    /// How many times it was drawn; 0 for one that we added across a gap.
    pub(super) copies: u32,
    /// Whether it was drawn by itself, and not as one edge of a path.
    pub(super) is_alone: bool,
}

impl Segment {
    pub(super) fn all_of(stroke: &Stroke) -> impl Iterator<Item = Self> + '_ {
        stroke.edges.iter().map(|&edge| Self { edge, pen: stroke.pen, copies: 1, is_alone: stroke.edges.len() == 1 })
    }

    /// A straight one across a gap.
    pub(super) fn bridge(from: Point, to: Point) -> Self {
        Self { edge: Edge { from, to, bulge: 0.0 }, pen: Pen::default(), copies: 0, is_alone: true }
    }
}
