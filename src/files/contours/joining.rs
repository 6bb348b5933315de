//! Loose edges, and the steps that make their ends agree. Two ends are joined when their coordinates are equal.

use super::curve::{TOUCH, around, backward, by_position, cut_at, lines_cross, meetings, nearest};
use super::effort::{Effort, box_tree};
use super::graph::Graph;
use super::segment::Segment;
use crate::geom::{Edge, Point};

/// Moves each node of the graph to its new position, and counts the edges that then coincide once.
fn moved(graph: Graph, positions: &[Point], tolerance: f64) -> Vec<Segment> {
    let mut segments = graph.segments;
    for (segment, ends) in segments.iter_mut().zip(graph.ends.as_chunks::<2>().0) {
        let edge = Edge { from: positions[ends[0]], to: positions[ends[1]], ..segment.edge };
        segment.edge = if by_position(edge.from, edge.to).is_lt() { edge } else { backward(edge) };
    }
    segments.retain(|segment| segment.edge.from != segment.edge.to);
    segments.sort_by(|Segment { edge: a, .. }, Segment { edge: b, .. }| {
        by_position(a.from, b.from).then(by_position(a.to, b.to)).then((a.bulge + 0.0).total_cmp(&(b.bulge + 0.0)))
    });
    segments.dedup_by(|next, kept| {
        let (a, b) = (next.edge, kept.edge);
        let bulges_differ_by = (a.bulge - b.bulge).abs();
        let is_copy = (a.from, a.to) == (b.from, b.to)
            && bulges_differ_by < 0.1
            && bulges_differ_by * a.from.distance(a.to) <= 2.0 * tolerance;
        kept.copies += if is_copy { next.copies } else { 0 };
        is_copy
    });
    segments
}

/// Joins ends that differ by rounding. `tolerance` is how far apart two copies of an edge may bulge.
pub(super) fn welded(segments: Vec<Segment>, radius: f64, tolerance: f64, effort: &Effort) -> Vec<Segment> {
    let graph = Graph::new(segments);
    let index = box_tree(graph.nodes.iter().map(|&node| around(node, 0.0)));
    let (mut positions, mut is_settled) = (graph.nodes.clone(), vec![false; graph.nodes.len()]);
    for (node, &at) in graph.nodes.iter().enumerate() {
        if is_settled[node] {
            continue;
        }
        for other in effort.find(&index, around(at, radius)) {
            if !std::mem::replace(&mut is_settled[other], true) {
                positions[other] = at;
            }
        }
    }
    moved(graph, &positions, tolerance)
}

/// Pairs of free ends within their `reach` of each other, the nearest first and none twice.
pub(super) fn pair_ends(
    graph: &Graph,
    start: f64,
    reach: &dyn Fn(usize, usize) -> f64,
    most: &dyn Fn(usize) -> f64,
    effort: &Effort,
) -> Vec<[usize; 2]> {
    let (mut free, mut pairs): (Vec<usize>, _) = (graph.free_ends().collect(), Vec::new());
    let (mut is_paired, mut radius) = (vec![false; graph.nodes.len()], start);
    // A radius that grows keeps the candidates few where ends are dense.
    while free.iter().any(|&node| most(node) > radius / 4.0) && effort.spend(20 * free.len() as u64) {
        let index = box_tree(free.iter().map(|&node| around(graph.nodes[node], 0.0)));
        let mut candidates = Vec::new();
        for &a in &free {
            let near = effort.find(&index, around(graph.nodes[a], radius.min(most(a)))).into_iter().map(|k| free[k]);
            let gaps = near.filter(|&b| b != a).map(|b| (graph.nodes[a].distance(graph.nodes[b]), b));
            candidates
                .extend(gaps.filter(|&(gap, b)| gap <= radius.min(reach(a, b))).take(16).map(|(gap, b)| (gap, [a, b])));
        }
        candidates.sort_by(|a, b| a.0.total_cmp(&b.0));
        for (_, [a, b]) in candidates {
            if !is_paired[a] && !is_paired[b] {
                (is_paired[a], is_paired[b]) = (true, true);
                pairs.push([a, b]);
            }
        }
        free.retain(|&node| !is_paired[node]);
        radius *= 4.0;
    }
    pairs
}

/// Closes the gaps between free ends. Other nodes stay, so that a run of edges shorter than the tolerance survives.
pub(super) fn joined(mut segments: Vec<Segment>, tolerance: f64, effort: &Effort) -> Vec<Segment> {
    // The ends of an edge that was drawn twice join each other first, and are free again once it counts once.
    for _ in 0..4 {
        let graph = Graph::new(segments);
        let (group, lengths) = graph.groups();
        // The two ends of one short run are no gap.
        let reach =
            |a: usize, b: usize| if group[a] == group[b] { tolerance.min(lengths[group[a]] / 4.0) } else { tolerance };
        let pairs = pair_ends(
            &graph,
            tolerance / 16.0,
            &|a, b| reach(a, b) + TOUCH / 100.0,
            &|_| tolerance + TOUCH / 100.0,
            effort,
        );
        if pairs.is_empty() {
            return graph.segments;
        }
        let mut positions = graph.nodes.clone();
        for ends in pairs {
            let at = meeting_point(ends.map(|node| graph.edge(graph.leaving(node)[0])), tolerance);
            ends.into_iter().for_each(|node| positions[node] = at);
        }
        segments = moved(graph, &positions, tolerance);
    }
    segments
}

/// Where two edges that start near each other should both start: an arc keeps its shape, and a line its direction.
pub(super) fn meeting_point([a, b]: [Edge; 2], tolerance: f64) -> Point {
    let middle = (a.from + b.from) * 0.5;
    let reach = tolerance.min(a.length().min(b.length()) / 2.0);
    match (a.arc(), b.arc()) {
        (Some(_), None) => a.from,
        (None, Some(_)) => b.from,
        (None, None) => lines_cross(a, b).filter(|corner| corner.distance(middle) <= reach).unwrap_or(middle),
        _ => middle,
    }
}

fn cut_all(segments: &[Segment], cuts: &[Vec<Point>]) -> Vec<Segment> {
    let cut = |(segment, points): (&Segment, &Vec<Point>)| {
        let segment = *segment;
        cut_at(segment.edge, points).into_iter().map(move |edge| Segment { edge, ..segment })
    };
    segments.iter().zip(cuts).flat_map(cut).collect()
}

/// Cuts each edge where another ends on it, so that edges which overlap in part come to coincide.
pub(super) fn cut_at_ends(segments: Vec<Segment>, tolerance: f64, effort: &Effort) -> Vec<Segment> {
    let graph = Graph::new(segments);
    let index = box_tree(graph.segments.iter().map(|segment| segment.edge.bounds()));
    let (mut cuts, mut positions) = (vec![Vec::new(); graph.segments.len()], graph.nodes.clone());
    for (node, &at) in graph.nodes.iter().enumerate() {
        let is_free = graph.degree(node) == 1;
        let radius = if is_free { tolerance } else { tolerance.min(1e-4) };
        let run = if is_free { graph.run_from(node, 3.0 * tolerance) } else { Vec::new() };
        let is_own = |segment: usize| {
            graph.ends[2 * segment..][..2].contains(&node) || run.iter().any(|half| half / 2 == segment)
        };
        let near = effort.find(&index, around(at, radius)).into_iter().filter(|&segment| !is_own(segment));
        let touched: Vec<usize> =
            near.filter(|&segment| nearest(graph.segments[segment].edge, at).1 <= radius).collect();
        let mut corners = touched.iter().flat_map(|&segment| [graph.ends[2 * segment], graph.ends[2 * segment + 1]]);
        match corners.find(|&corner| is_free && graph.degree(corner) > 1 && graph.nodes[corner].distance(at) <= radius)
        {
            Some(corner) => positions[node] = graph.nodes[corner],
            None => touched.into_iter().for_each(|segment| cuts[segment].push(at)),
        }
    }
    let mut segments = graph.segments;
    for (segment, ends) in segments.iter_mut().zip(graph.ends.as_chunks::<2>().0) {
        (segment.edge.from, segment.edge.to) = (positions[ends[0]], positions[ends[1]]);
    }
    welded(cut_all(&segments, &cuts), 10.0 * TOUCH, tolerance, effort)
}

/// For each segment, where others cross or touch it. `is_joint` says where two segments are expected to meet.
pub(super) fn crossings(
    segments: &[Segment],
    is_joint: &dyn Fn(usize, usize, Point) -> bool,
    effort: &Effort,
) -> Vec<Vec<Point>> {
    let index = box_tree(segments.iter().map(|segment| segment.edge.bounds()));
    let mut cuts = vec![Vec::new(); segments.len()];
    for (a, segment) in segments.iter().enumerate() {
        for b in effort.find(&index, segment.edge.bounds().grown(TOUCH)).into_iter().filter(|&b| b > a) {
            for point in meetings(segment.edge, segments[b].edge).into_iter().filter(|&point| !is_joint(a, b, point)) {
                // Each crossing is two more edges for every later step.
                effort.spend(2_000);
                cuts[a].push(point);
                cuts[b].push(point);
            }
        }
    }
    cuts
}

/// Segments that meet only at their ends.
pub(super) fn uncrossed(segments: &[Segment], cuts: &[Vec<Point>], effort: &Effort) -> Vec<Segment> {
    welded(cut_all(segments, cuts), 20.0 * TOUCH, 10.0 * TOUCH, effort)
}
