//! The order to cut a plate's parts in: each before whatever would drop out with it, and otherwise by the shortest way.

use super::tour::tour;
use crate::exact::BoxTree;
use crate::geom::{Point, Rect, Ring};
use crate::model::{CommonLine, Part, Placement};
use crate::validation::clusters;

/// A box may stick out of a hole's by this share of that one's size, and still count as inside.
const OVERHANG: f64 = 1e-4;

/// Parts that are cut together: one alone, or a cluster.
pub(super) struct Group {
    /// Indices into the placements, in cutting order.
    pub(super) members: Vec<usize>,
    /// From 1. A group has a higher round than all that lie in it.
    pub(super) round: usize,
}

/// The groups in cutting order, beginning near `start`. Parts that `joints` connect form one group.
pub(super) fn sequence(placed: &[(&Part, &Placement)], joints: &[CommonLine], mut start: Point) -> Vec<Group> {
    let (labels, mut indices) = (clusters(placed.len(), joints), Vec::from_iter(0..placed.len()));
    indices.sort_by_key(|&index| labels[index]);
    let groups: Vec<_> = indices.chunk_by(|&a, &b| labels[a] == labels[b]).collect();
    let rounds = rounds(placed, &groups);
    // Where a part's outline begins, and so where the head is when it is done.
    let end = |&index: &usize| {
        let (part, placement) = placed[index];
        placement.pose().map()(part.outline.0.first().map_or(Point::ZERO, |vertex| vertex.at))
    };
    let (mut by_round, mut ordered) = (Vec::from_iter(0..groups.len()), Vec::new());
    by_round.sort_by_key(|&group| rounds[group]);
    for round in by_round.chunk_by(|&a, &b| rounds[a] == rounds[b]) {
        let stops: Vec<_> = round.iter().map(|&group| end(&groups[group][0])).collect();
        for group in tour(start, &stops).into_iter().map(|stop| round[stop]) {
            let ends: Vec<_> = groups[group].iter().map(end).collect();
            let members: Vec<_> = tour(start, &ends).into_iter().map(|stop| groups[group][stop]).collect();
            start = members.last().map_or(start, end);
            ordered.push(Group { members, round: rounds[group] });
        }
    }
    ordered
}

/// Judges by boxes, which may put a group earlier than it need be, but never later.
fn rounds(placed: &[(&Part, &Placement)], groups: &[&[usize]]) -> Vec<usize> {
    let box_of = |ring: &Ring, index: usize| ring.posed(placed[index].1.pose()).bounds();
    let around = |members: &&[usize]| {
        let boxes = members.iter().map(|&index| box_of(&placed[index].0.outline, index));
        boxes.fold(Rect::EMPTY, Rect::union)
    };
    let boxes: Vec<_> = groups.iter().map(around).collect();
    let (tree, mut near, mut rounds) = (BoxTree::new(&boxes), Vec::new(), vec![1; groups.len()]);
    let mut smallest_first = Vec::from_iter(0..groups.len());
    smallest_first.sort_by(|&a, &b| boxes[a].area().total_cmp(&boxes[b].area()));
    for group in smallest_first {
        // A cluster may close in on scrap, which then drops out as a hole does.
        let openings: Vec<_> = match *groups[group] {
            [only] => placed[only].0.regions().flat_map(|(_, holes)| holes).map(|hole| box_of(hole, only)).collect(),
            _ => vec![boxes[group]],
        };
        for opening in openings.into_iter().map(|opening| opening.grown(OVERHANG * opening.longer_side())) {
            near.clear();
            tree.find(opening, &mut near);
            near.retain(|&other| {
                other != group && opening.contains(boxes[other].min) && opening.contains(boxes[other].max)
            });
            rounds[group] = near.iter().map(|&inner| rounds[inner] + 1).fold(rounds[group], usize::max);
        }
    }
    rounds
}
