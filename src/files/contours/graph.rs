//! Segments as a graph in the plane. Segment k is the halves 2k, which runs forward, and 2k + 1, which runs back.

use super::curve::{backward, by_position, point_on};
use super::segment::Segment;
use crate::files::sketch::{Element, Purpose, Stroke};
use crate::geom::{Edge, Point};

pub(super) struct Graph {
    pub(super) segments: Vec<Segment>,
    pub(super) nodes: Vec<Point>,
    /// The node at which each half starts.
    pub(super) ends: Vec<usize>,
    /// The halves by node; those of node n are from `starts[n]` up to `starts[n + 1]`.
    halves: Vec<usize>,
    starts: Vec<usize>,
}

impl Graph {
    pub(super) fn new(segments: Vec<Segment>) -> Self {
        let count = 2 * segments.len();
        let mut graph =
            Self { segments, nodes: Vec::new(), ends: vec![0; count], halves: Vec::new(), starts: Vec::new() };
        let mut halves: Vec<usize> = (0..count).collect();
        halves.sort_by(|&a, &b| by_position(graph.edge(a).from, graph.edge(b).from));
        for (position, &half) in halves.iter().enumerate() {
            let at = graph.edge(half).from;
            if graph.nodes.last() != Some(&at) {
                graph.nodes.push(at);
                graph.starts.push(position);
            }
            graph.ends[half] = graph.nodes.len() - 1;
        }
        graph.starts.push(count);
        Self { halves, ..graph }
    }

    pub(super) fn edge(&self, half: usize) -> Edge {
        let edge = self.segments[half / 2].edge;
        if half % 2 == 1 { backward(edge) } else { edge }
    }

    pub(super) fn leaving(&self, node: usize) -> &[usize] {
        &self.halves[self.starts[node]..self.starts[node + 1]]
    }

    pub(super) fn degree(&self, node: usize) -> usize {
        self.leaving(node).len()
    }

    /// The only way on from the end of a half.
    fn onward(&self, half: usize) -> Option<usize> {
        let &[a, b] = self.leaving(self.ends[half ^ 1]) else { return None };
        Some(if a == half ^ 1 { b } else { a })
    }

    /// The nodes at which one segment ends.
    pub(super) fn free_ends(&self) -> impl Iterator<Item = usize> {
        (0..self.nodes.len()).filter(|&node| self.degree(node) == 1)
    }

    /// The halves that start within `length` of a free end, in order along its run.
    pub(super) fn run_from(&self, node: usize, length: f64) -> Vec<usize> {
        let mut covered = 0.0;
        let run = std::iter::successors(Some(self.leaving(node)[0]), |&half| {
            covered += self.edge(half).length();
            self.onward(half).filter(|_| covered < length)
        });
        run.take(1000).collect()
    }

    /// The connected group of each node, and each group's length.
    pub(super) fn groups(&self) -> (Vec<usize>, Vec<f64>) {
        let (mut group, mut lengths) = (vec![usize::MAX; self.nodes.len()], Vec::new());
        for first in 0..self.nodes.len() {
            let (mut waiting, mut length) = (vec![first], 0.0);
            while let Some(node) = waiting.pop() {
                if group[node] == usize::MAX {
                    group[node] = first;
                    length += self.leaving(node).iter().map(|&half| self.edge(half).length() / 2.0).sum::<f64>();
                    waiting.extend(self.leaving(node).iter().map(|&half| self.ends[half ^ 1]));
                }
            }
            lengths.push(length);
        }
        (group, lengths)
    }

    /// The halves as a stroke with the pen of the longest.
    pub(super) fn stroke(&self, halves: &[usize]) -> Stroke {
        let longest = halves.iter().max_by(|&&a, &&b| self.edge(a).length().total_cmp(&self.edge(b).length()));
        let pen = longest.map(|half| self.segments[half / 2].pen).unwrap_or_default();
        Stroke {
            edges: halves.iter().map(|&half| self.edge(half)).collect(),
            pen,
            purpose: Purpose::Unknown,
            element: Element::default(),
        }
    }

    /// Every segment, in runs that end where the graph ends or branches, or the pen changes.
    pub(super) fn runs(&self) -> Vec<Vec<usize>> {
        let onward =
            |half: usize| self.onward(half).filter(|next| self.segments[next / 2].pen == self.segments[half / 2].pen);
        let (mut is_used, mut runs) = (vec![false; self.segments.len()], Vec::new());
        let beginnings = self.halves.iter().filter(|&&half| onward(half ^ 1).is_none());
        for &first in beginnings.chain(&self.halves) {
            let unused = |half: &usize| !std::mem::replace(&mut is_used[half / 2], true);
            let run: Vec<_> = std::iter::successors(Some(first), |&half| onward(half)).take_while(unused).collect();
            runs.extend((!run.is_empty()).then_some(run));
        }
        runs
    }

    /// The biconnected components, by Hopcroft and Tarjan's search. A segment that is on no cycle is one by itself.
    pub(super) fn blocks(&self) -> Vec<Vec<Segment>> {
        let (mut depth, mut low) = (vec![0; self.nodes.len()], vec![0; self.nodes.len()]);
        let (mut blocks, mut trail): (_, Vec<Segment>) = (Vec::new(), Vec::new());
        for root in 0..self.nodes.len() {
            // A node, the half that led to it, its halves still to try, and the trail's length before it.
            let mut path = if depth[root] == 0 { vec![(root, usize::MAX, self.leaving(root), 0)] } else { continue };
            depth[root] = 1;
            while let Some((node, entry, untried, mark)) = path.last_mut() {
                let (node, entry, mark) = (*node, *entry, *mark);
                let Some(&half) = untried.split_off_first() else {
                    path.pop();
                    if let Some(&(parent, ..)) = path.last() {
                        low[parent] = low[node].min(low[parent]);
                        blocks.extend((low[node] >= depth[parent]).then(|| trail.split_off(mark)));
                    }
                    continue;
                };
                let next = self.ends[half ^ 1];
                if depth[next] == 0 {
                    (depth[next], low[next]) = (depth[node] + 1, depth[node] + 1);
                    path.push((next, half, self.leaving(next), trail.len()));
                    trail.push(self.segments[half / 2]);
                } else if half ^ 1 != entry && depth[next] < depth[node] {
                    low[node] = low[node].min(depth[next]);
                    trail.push(self.segments[half / 2]);
                }
            }
        }
        blocks
    }

    /// The boundary of each face with its signed area, in ascending order. The outer face of a block comes first.
    pub(super) fn faces(&self) -> Vec<(f64, Vec<usize>)> {
        let mut next = vec![0; self.ends.len()];
        for (node, &at) in self.nodes.iter().enumerate() {
            // Edges that leave at a tangent differ only a little way along.
            let reach = self.leaving(node).iter().map(|&half| self.edge(half).length() / 2.0).fold(0.5, f64::min);
            let heading = |edge: Edge| (point_on(edge, reach / edge.length()) - at).radians();
            let mut fan: Vec<_> = self.leaving(node).iter().map(|&half| (heading(self.edge(half)), half)).collect();
            fan.sort_by(|a, b| a.0.total_cmp(&b.0));
            for (&(_, right), &(_, left)) in fan.iter().zip(fan.iter().cycle().skip(1)) {
                next[left ^ 1] = right;
            }
        }
        let (mut is_used, mut faces) = (vec![false; next.len()], Vec::new());
        for first in 0..next.len() {
            let unused = |half: &usize| !std::mem::replace(&mut is_used[*half], true);
            let face: Vec<_> =
                std::iter::successors(Some(first), |&half| Some(next[half])).take_while(unused).collect();
            faces.extend((!face.is_empty()).then(|| (self.stroke(&face).ring().signed_area(), face)));
        }
        faces.sort_by(|a, b| a.0.total_cmp(&b.0));
        faces
    }

    /// The segments that are not on this face.
    pub(super) fn besides(&self, face: &[usize]) -> Vec<Segment> {
        let mut is_on = vec![false; self.segments.len()];
        face.iter().for_each(|half| is_on[half / 2] = true);
        self.segments.iter().zip(is_on).filter(|(_, is_on)| !is_on).map(|(segment, _)| *segment).collect()
    }
}
