//! The cut lines that close no contour: where their gaps are, and what they would enclose.

use super::curve::TOUCH;
use super::effort::Effort;
use super::graph::Graph;
use super::joining::{pair_ends, welded};
use super::region::Region;
use super::segment::Segment;
use super::tidy::merge_runs;
use crate::files::sketch::Stroke;
use crate::geom::Point;

/// A run whose ends are closer than this share of its length may be an outline: a rectangle that lacks a side is,
/// two sides of one are not.
const OWN_GAP: f64 = 0.65;

/// The same for the ends of two runs.
const SHARED_GAP: f64 = 0.1;

pub(super) struct Gap {
    pub(super) at: Point,
    pub(super) width: f64,
    /// An index into [`Open::runs`].
    pub(super) run: usize,
    /// False for a line that is nowhere near closing, whose `width` is between its own ends.
    pub(super) is_break: bool,
}

pub(super) struct Open {
    pub(super) runs: Vec<Stroke>,
    /// The likeliest faults first.
    pub(super) gaps: Vec<Gap>,
    /// What the runs enclose once their gaps are bridged.
    pub(super) regions: Vec<Region>,
}

impl Open {
    pub(super) fn new(segments: Vec<Segment>, join: f64, effort: &Effort) -> Self {
        let graph = Graph::new(welded(segments, TOUCH, join, effort));
        let (group, lengths) = graph.groups();
        let length_at = |node: usize| lengths[group[node]];
        let lone_line = |node: usize| {
            let edge = graph.edge(graph.leaving(node)[0]);
            (edge.from.distance(edge.to) > 0.999 * length_at(node)).then(|| (edge.to - edge.from).unit())
        };
        let reach = |a, b| {
            // Parallel slits, as in a living hinge, are not the pieces of one outline.
            if lone_line(a).zip(lone_line(b)).is_some_and(|(a, b)| a.cross(b).abs() < 0.01) {
                0.0
            } else if group[a] == group[b] {
                OWN_GAP * length_at(a)
            } else {
                SHARED_GAP * length_at(a).min(10.0 * length_at(b))
            }
        };
        let bridges = pair_ends(&graph, join, &reach, &|node| OWN_GAP * length_at(node), effort);

        let (mut runs, mut run_at) = (Vec::new(), vec![None; graph.nodes.len()]);
        let (mut is_reported, mut gaps, mut strays) = (vec![false; graph.nodes.len()], Vec::new(), Vec::new());
        bridges.iter().flatten().for_each(|&node| is_reported[group[node]] = true);
        for halves in graph.runs().into_iter().filter(|halves| length_at(graph.ends[halves[0]]) > join) {
            let mut run = graph.stroke(&halves);
            merge_runs(&mut run.edges);
            let ends = [graph.ends[halves[0]], graph.ends[halves[halves.len() - 1] ^ 1]];
            ends.into_iter().for_each(|node| run_at[node] = Some(runs.len()));
            if !std::mem::replace(&mut is_reported[group[ends[0]]], true) {
                let [at, end] = run.ends();
                strays.push(Gap { at, width: at.distance(end), run: runs.len(), is_break: false });
            }
            runs.push(run);
        }
        let mut segments = graph.segments.clone();
        for [a, b] in bridges {
            let bridge = Segment::bridge(graph.nodes[a], graph.nodes[b]);
            let edge = bridge.edge;
            segments.push(bridge);
            gaps.extend(run_at[a].map(|run| {
                (edge.length() / length_at(a), Gap { at: edge.from, width: edge.length(), run, is_break: true })
            }));
        }
        gaps.sort_by(|a, b| a.0.total_cmp(&b.0));
        let loops = Graph::new(segments)
            .blocks()
            .into_iter()
            .filter(|block| block.iter().any(|it| it.copies == 0) && block.len() > 1);
        let regions = loops.map(Graph::new).map(|graph| Region::new(graph.stroke(&graph.faces()[0].1))).collect();
        Self { runs, gaps: gaps.into_iter().map(|(_, gap)| gap).chain(strays).collect(), regions }
    }
}
