//! Where the straight edges of two outlines run side by side, one kerf apart.

use crate::exact::{BoxTree, Frame};
use crate::geom::{Point, Rect, Ring};

/// A stretch of fewer slacks than this is two corners that meet, however short a shared edge may be.
const SHORTEST: f64 = 20.0;

/// The rule for common lines on one kind of plate.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sharing {
    pub(crate) kerf: f64,
    pub(crate) least_length: f64,
    pub(crate) slack: f64,
}

/// The edges of a counter-clockwise outline that are not arcs.
#[derive(Debug)]
pub(super) struct StraightEdges {
    edges: Vec<[Point; 2]>,
    tree: BoxTree,
}

impl StraightEdges {
    pub(super) fn new(outline: &Ring) -> Self {
        let straight = outline.edges().filter(|edge| edge.bulge == 0.0);
        let edges: Vec<_> = straight.map(|edge| [edge.from, edge.to]).collect();
        Self { tree: BoxTree::new(&edges.iter().map(|&ends| Rect::around(ends)).collect::<Vec<_>>()), edges }
    }

    /// The centre lines of what it shares with `other` moved by `frame`; none if they come to too little.
    pub(super) fn shared_with(&self, other: &Self, frame: &Frame, sharing: Sharing) -> Vec<[Point; 2]> {
        let (mut lines, mut near) = (Vec::new(), Vec::new());
        for &[from, to] in &other.edges {
            let theirs = if frame.sense() > 0.0 { [from, to] } else { [to, from] }.map(|end| frame.point(end));
            near.clear();
            self.tree.find(Rect::around(theirs).grown(sharing.kerf + sharing.slack), &mut near);
            lines.extend(near.iter().filter_map(|&own| centre_line(self.edges[own], theirs, sharing)));
        }
        let length: f64 = lines.iter().map(|[from, to]| from.distance(*to)).sum();
        if length < sharing.least_length - sharing.slack { Vec::new() } else { lines }
    }
}

/// The line between two edges that face each other across one kerf. Each has its material on its left.
fn centre_line(own: [Point; 2], theirs: [Point; 2], Sharing { kerf, slack, .. }: Sharing) -> Option<[Point; 2]> {
    let along = (own[1] - own[0]).unit();
    let [last, first] = theirs.map(|end| (end - own[0]).unrotated(along));
    let misses = [first.y + kerf, last.y + kerf, first.y - last.y];
    let (start, end) = (first.x.max(0.0), last.x.min(own[0].distance(own[1])));
    (misses.iter().all(|miss| miss.abs() <= slack) && end - start > SHORTEST * slack)
        .then(|| [start, end].map(|x| own[0] + Point::new(x, -0.5 * kerf).rotated(along)))
}
