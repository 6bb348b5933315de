//! Parts that are drawn side by side, with the edge between them drawn once.

use std::collections::BTreeSet;

use super::curve::{around, just_inside, point_on};
use super::effort::Effort;
use super::graph::Graph;
use super::joining::cut_at_ends;
use super::region::has_area;
use super::segment::Segment;
use super::tree::Tree;
use crate::files::sketch::{Pen, Stroke};
use crate::files::warnings::Warnings;
use crate::geom::Point;

/// A face with more than this share of the whole is a part or a border with some lines drawn on it.
const MAX_FACE_SHARE: f64 = 0.8;

/// Edges whose directions differ by less than this sine are one straight line.
const STRAIGHT: f64 = 1e-3;

/// An exploded dimension is this many lines in a row, and may touch its part with both ends.
const DIMENSION_LINES: usize = 3;

pub(super) fn warn_of_shared_edge(at: Point, warnings: &mut Warnings) {
    let message = format!("The outlines at {} share an edge, and were read as separate parts.", warnings.place(at));
    warnings.say_at("overlap", at, message);
}

/// Whether a block of lines is several parts, and not one with lines across it. `faces` are as [`Graph::faces`] gives.
pub(super) fn is_several(graph: &Graph, faces: &[(f64, Vec<usize>)]) -> bool {
    let (whole, boundary) = &faces[0];
    let (outer, inner) = (|| boundary.iter().map(|half| graph.segments[half / 2]), graph.besides(boundary));
    let copies = outer().map(|segment| segment.copies).min().unwrap_or(1);
    if inner.iter().all(|segment| segment.copies > copies) {
        // Each part has drawn its own copy of the edges that it shares.
        return !inner.is_empty();
    }
    // Bend lines are straight, are each drawn by themselves, and run from edge to edge.
    let on_boundary: BTreeSet<usize> = boundary.iter().map(|&half| graph.ends[half]).collect();
    let heading = |half: usize| (graph.edge(half).to - graph.edge(half).from).unit();
    let is_straight_on = |node| matches!(*graph.leaving(node), [a, b] if heading(a).cross(heading(b)).abs() < STRAIGHT);
    let are_bends = inner.iter().all(|segment| segment.is_alone && segment.edge.bulge == 0.0)
        && (0..graph.nodes.len()).all(|node| on_boundary.contains(&node) || is_straight_on(node));
    // Each part may have a pen of its own, but one that draws no outer edge is for something else.
    let outer_pens: BTreeSet<Pen> = outer().map(|segment| segment.pen).collect();
    let are_outlines = inner.iter().all(|segment| outer_pens.contains(&segment.pen));
    (!are_bends || outer_pens.len() > 1)
        && are_outlines
        && faces[1..].iter().all(|(area, _)| *area < MAX_FACE_SHARE * whole.abs())
}

/// The outlines that loose lines make with the edges of parts which they end on. Those lines are taken from `loose`.
pub(super) fn beside(tree: &Tree, loose: &mut Vec<Segment>, reach: f64, effort: &Effort) -> Vec<Stroke> {
    let neighbours = touched_from_outside(tree, &Graph::new(loose.clone()), reach, effort);
    if neighbours.is_empty() {
        return Vec::new();
    }
    // The parts' own edges are told from the loose ones by having no copies.
    let edges = neighbours.iter().flat_map(|&k| Segment::all_of(&tree.regions[k].contour));
    let segments = edges.map(|segment| Segment { copies: 0, ..segment }).chain(loose.iter().copied()).collect();
    let is_in_a_neighbour = |point| {
        let mut near = effort.find(&tree.index, around(point, 0.0)).into_iter();
        near.any(|k| neighbours.contains(&k) && tree.regions[k].contains(point, effort))
    };
    let (mut panels, mut unused) = (Vec::new(), Vec::new());
    for block in Graph::new(cut_at_ends(segments, reach, effort)).blocks().into_iter().map(Graph::new) {
        let (mut used, adjoins) = (Vec::new(), block.segments.iter().any(|segment| segment.copies == 0));
        for (area, face) in block.faces() {
            let panel = block.stroke(&face);
            let is_new = |&half: &usize| {
                let edge = block.edge(half);
                block.segments[half / 2].copies > 0
                    && !tree.is_near(point_on(edge, 0.5), reach, effort)
                    && just_inside(&[edge]).is_some_and(|point| !is_in_a_neighbour(point))
            };
            if area > 0.0 && adjoins && has_area(&panel, 2.0 * reach) && face.iter().any(is_new) {
                panels.push(panel);
                used.extend(face);
            }
        }
        unused.extend(block.besides(&used).into_iter().filter(|segment| segment.copies > 0));
    }
    if !panels.is_empty() {
        *loose = unused;
    }
    panels
}

/// The outlines on which a loose line ends that has their pen, or that looks like an outline itself.
fn touched_from_outside(tree: &Tree, loose: &Graph, reach: f64, effort: &Effort) -> BTreeSet<usize> {
    let mut touched = BTreeSet::new();
    for node in loose.free_ends() {
        let (at, half) = (loose.nodes[node], loose.leaving(node)[0]);
        let is_outline = loose.run_from(node, f64::INFINITY).len() > DIMENSION_LINES;
        let is_touched = |&k: &usize| {
            let region = &tree.regions[k];
            !tree.is_hole(k)
                && (is_outline || region.contour.pen == loose.segments[half / 2].pen)
                && region.is_near(at, reach, effort)
                && !region.contains(point_on(loose.edge(half), 0.5), effort)
        };
        touched.extend(effort.find(&tree.index, around(at, reach)).into_iter().filter(is_touched));
    }
    touched
}
