//! Closes the faults that hand drawing leaves in a contour, where there is only one way to close them: ends that
//! cross, and gaps too wide to be joined without looking.

use super::curve::{TOUCH, backward, by_position, cut_at, meetings, point_on};
use super::effort::{Effort, box_tree};
use super::graph::Graph;
use super::joining::{cut_at_ends, meeting_point};
use super::region::has_area;
use super::segment::Segment;
use crate::files::sketch::Pen;
use crate::geom::{Edge, Point, Rect};

/// Millimetres. A line that runs further than this past a crossing was meant to go on.
const MAX_OVERSHOOT: f64 = 5.0;

/// The last stretch of a run, from its free end inward.
struct Tail {
    node: usize,
    pen: Pen,
    halves: Vec<usize>,
    /// Those halves, the last one cut short.
    edges: Vec<Edge>,
    /// The widest gap that its end may close. The two ends of one short run are no gap.
    reach: f64,
}

/// Where two tails are to meet.
#[derive(Clone, Copy)]
struct Joint {
    at: Point,
    /// Each tail's index, and the index of its edge that is to start at the joint.
    sides: [(usize, usize); 2],
    is_crossing: bool,
}

/// The segments with those joints made that close a contour, and where they are.
pub(super) fn closed_up(segments: Vec<Segment>, widest_gap: f64, effort: &Effort) -> (Vec<Segment>, Vec<Point>) {
    let graph = Graph::new(segments);
    let (group, lengths) = graph.groups();
    let tails: Vec<Tail> =
        graph.free_ends().map(|node| Tail::new(&graph, node, lengths[group[node]], widest_gap)).collect();
    let joints = on_contours(sole_joints(&tails, effort), &tails, &graph, widest_gap, effort);
    let mut segments: Vec<Option<Segment>> = graph.segments.into_iter().map(Some).collect();
    for joint in &joints {
        for (tail, kept) in joint.sides {
            let halves = &tails[tail].halves;
            halves[..kept].iter().for_each(|half| segments[half / 2] = None);
            let slot = &mut segments[halves[kept] / 2];
            *slot = slot.and_then(|segment| started_at(segment, halves[kept] % 2 == 1, joint));
        }
    }
    (segments.into_iter().flatten().collect(), joints.iter().map(|joint| joint.at).collect())
}

impl Tail {
    fn new(graph: &Graph, node: usize, run_length: f64, widest_gap: f64) -> Self {
        let length = MAX_OVERSHOOT.min(run_length / 4.0);
        let halves = graph.run_from(node, length);
        let mut edges: Vec<Edge> = halves.iter().map(|&half| graph.edge(half)).collect();
        let excess = edges.iter().map(|edge| edge.length()).sum::<f64>() - length;
        if let Some(last) = edges.last_mut().filter(|_| excess > 0.0) {
            *last = cut_at(*last, &[point_on(*last, 1.0 - excess / last.length())]).first().copied().unwrap_or(*last);
        }
        Self {
            node,
            pen: graph.segments[halves[0] / 2].pen,
            halves,
            edges,
            reach: widest_gap.min(run_length / 8.0) + TOUCH,
        }
    }

    fn bounds(&self) -> Rect {
        self.edges.iter().fold(Rect::EMPTY, |bounds, edge| bounds.union(edge.bounds())).grown(self.reach)
    }

    fn inner_end(&self) -> Point {
        self.edges[self.edges.len() - 1].to
    }
}

/// The joints of those tails that each have no other partner. One in a tail's own pen counts before any other.
fn sole_joints(tails: &[Tail], effort: &Effort) -> Vec<Joint> {
    let index = box_tree(tails.iter().map(Tail::bounds));
    // How many partners each has in its own pen, and in others.
    let (mut joints, mut partners) = (Vec::new(), vec![[0; 2]; tails.len()]);
    let kind = |a: usize, b: usize| usize::from(tails[a].pen != tails[b].pen);
    for (a, tail) in tails.iter().enumerate() {
        for b in effort.find(&index, tail.bounds()).into_iter().filter(|&b| b > a) {
            let is_undecided = partners[a][kind(a, b)] < 2 || partners[b][kind(a, b)] < 2;
            if is_undecided
                && effort.spend((tail.edges.len() * tails[b].edges.len()) as u64)
                && let Some(joint) = joint_of(tails, a, b)
            {
                partners[a][kind(a, b)] += 1;
                partners[b][kind(a, b)] += 1;
                joints.push(joint);
            }
        }
    }
    joints.retain(|&Joint { sides: [(a, _), (b, _)], .. }| {
        [a, b].iter().all(|&tail| if kind(a, b) == 0 { partners[tail][0] == 1 } else { partners[tail] == [0, 1] })
    });
    joints
}

fn joint_of(tails: &[Tail], a: usize, b: usize) -> Option<Joint> {
    let (first, second) = (&tails[a], &tails[b]);
    // Tails that branch off one node are joined already.
    if first.inner_end() == second.inner_end() {
        return None;
    }
    for (i, &edge) in first.edges.iter().enumerate() {
        let near =
            second.edges.iter().enumerate().filter(|(_, other)| other.bounds().grown(TOUCH).meets(edge.bounds()));
        if let Some((k, at)) = near.filter_map(|(k, &other)| Some((k, *meetings(edge, other).first()?))).next() {
            // A line of another pen is meant to cross.
            return (first.pen == second.pen).then_some(Joint { at, sides: [(a, i), (b, k)], is_crossing: true });
        }
    }
    let (ends, reach) = ([first.edges[0], second.edges[0]], first.reach.max(second.reach));
    let joint = Joint { at: meeting_point(ends, reach), sides: [(a, 0), (b, 0)], is_crossing: false };
    (ends[0].from.distance(ends[1].from) <= reach).then_some(joint)
}

/// Those joints that lie on a closed contour once all are made. Lines that stay open are left as they were drawn.
fn on_contours(mut joints: Vec<Joint>, tails: &[Tail], graph: &Graph, widest_gap: f64, effort: &Effort) -> Vec<Joint> {
    if joints.is_empty() {
        return joints;
    }
    let ends = |joint: &Joint| joint.sides.map(|(tail, _)| graph.nodes[tails[tail].node]);
    let bridges = joints.iter().map(ends).map(|[from, to]| Segment::bridge(from, to));
    let bridged: Vec<Segment> = graph.segments.iter().copied().chain(bridges).collect();
    // A panel may close only by way of its neighbour's edge. Slits that cross do so too, and must not be trimmed.
    let by_neighbours = ends_of_closing_bridges(cut_at_ends(bridged.clone(), widest_gap, effort), widest_gap);
    let by_themselves = ends_of_closing_bridges(bridged, widest_gap);
    joints.retain(|joint| {
        let is_in = |points: &[Point]| points.binary_search_by(|&it| by_position(it, ends(joint)[0])).is_ok();
        let has_one_pen = tails[joint.sides[0].0].pen == tails[joint.sides[1].0].pen;
        is_in(&by_themselves) || (!joint.is_crossing && has_one_pen && is_in(&by_neighbours))
    });
    joints
}

/// In the order of [`by_position`].
fn ends_of_closing_bridges(segments: Vec<Segment>, widest_gap: f64) -> Vec<Point> {
    let mut ends: Vec<Point> = Vec::new();
    for block in Graph::new(segments).blocks().into_iter().map(Graph::new) {
        if has_area(&block.stroke(&block.faces()[0].1), 2.0 * widest_gap) {
            ends.extend(block.segments.iter().filter(|it| it.copies == 0).flat_map(|it| [it.edge.from, it.edge.to]));
        }
    }
    ends.sort_by(|&a, &b| by_position(a, b));
    ends
}

/// What is left of the segment when its outer end, which is `to` if `is_reversed`, is put at the joint.
fn started_at(segment: Segment, is_reversed: bool, joint: &Joint) -> Option<Segment> {
    let turned = |edge| if is_reversed { backward(edge) } else { edge };
    let edge = turned(segment.edge);
    let kept = if joint.is_crossing { *cut_at(edge, &[joint.at]).last()? } else { edge };
    (joint.at.distance(edge.to) > TOUCH).then(|| Segment { edge: turned(Edge { from: joint.at, ..kept }), ..segment })
}
