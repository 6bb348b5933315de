//! The small loops in which a path turns its corners. They are neither holes nor parts.

use super::curve::by_position;
use super::effort::Effort;
use super::graph::Graph;
use super::region::Region;
use super::segment::Segment;
use crate::geom::Rect;

/// Millimetres. Box generators turn corners in loops of the beam's radius, which stay below this.
pub(super) const CORNER_LOOP: f64 = 1.0;

/// A larger loop is no part and no hole either if it has under this share of its contour's area. Plasma and waterjet
/// paths turn corners so.
const LOOP_SHARE: f64 = 0.005;

/// The segments without the tiny loops that leave a line and come back to it at one node.
pub(super) fn without_corner_loops(segments: Vec<Segment>) -> Vec<Segment> {
    let graph = Graph::new(segments);
    let degree_at =
        |point| graph.nodes.binary_search_by(|&node| by_position(node, point)).map_or(0, |it| graph.degree(it));
    let is_corner_loop = |block: &Vec<Segment>| {
        let bounds = block.iter().fold(Rect::EMPTY, |bounds, segment| bounds.union(segment.edge.bounds()));
        block.len() > 1 && bounds.longer_side() <= CORNER_LOOP && {
            let own = Graph::new(block.clone());
            let others = own.nodes.iter().enumerate().map(|(node, &at)| degree_at(at) - own.degree(node));
            others.filter(|&count| count > 0).eq([2])
        }
    };
    graph.blocks().into_iter().filter(|block| !is_corner_loop(block)).flatten().collect()
}

/// Removes the small loops that hang on the largest lobe, and gives the size of the largest of them.
pub(super) fn drop_small_lobes(lobes: &mut Vec<Region>, effort: &Effort) -> f64 {
    lobes.sort_by(|a, b| b.area.total_cmp(&a.area));
    let others = lobes.split_off(lobes.len().min(1));
    let mut largest: f64 = 0.0;
    for lobe in others {
        let (main, size) = (&lobes[0], lobe.bounds.longer_side());
        let is_small = size <= CORNER_LOOP.min(main.bounds.longer_side() / 3.0) || lobe.area < LOOP_SHARE * main.area;
        // A hole that is linked to its outline by a slit does not touch it.
        if is_small && main.shares_of(&lobe, effort).shared_point.is_some() {
            largest = largest.max(size);
        } else {
            lobes.push(lobe);
        }
    }
    largest
}
