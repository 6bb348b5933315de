//! Finding boxes near a place, within a budget of work.

use std::cell::Cell;

use crate::files::refusal::{Outcome, too_much};
use crate::geom::Rect;

/// Box tests for any drawing: a second or two. Only thousands of lines that all cross each other come near it.
const BASE_EFFORT: u64 = 400_000_000;

/// And for each of its edges, several times what an ordinary one takes.
const EFFORT_PER_EDGE: u64 = 2_000;

/// What is done with a box that was found costs about this many box tests.
const HIT_COST: u64 = 12;

const LEAF_SIZE: usize = 6;

/// Once it is spent, searches find nothing, so every step runs quickly to its end and the drawing is then refused.
pub(in crate::files) struct Effort(Cell<u64>);

impl Effort {
    pub(in crate::files) fn for_edges(count: usize) -> Self {
        Self(Cell::new(BASE_EFFORT + EFFORT_PER_EDGE * count as u64))
    }

    /// Whether any is left.
    pub(in crate::files) fn spend(&self, amount: u64) -> bool {
        self.0.set(self.0.get().saturating_sub(amount));
        self.0.get() > 0
    }

    pub(in crate::files) fn check(&self) -> Outcome<()> {
        let advice = "Ignore the layers that hold hatching or artwork, or lower the join tolerance.";
        self.spend(0)
            .then_some(())
            .ok_or_else(|| too_much(format!("Too many of the drawing's lines overlap. {advice}")))
    }
}

/// A balanced tree of boxes. Node k has the children 2k and 2k + 1, each with half of its items.
pub(super) struct BoxIndex {
    items: Vec<(Rect, usize)>,
    nodes: Vec<Rect>,
}

impl BoxIndex {
    pub(super) fn new(boxes: impl Iterator<Item = Rect>) -> Self {
        let (mut items, mut nodes): (Vec<_>, _) = (boxes.zip(0..).collect(), Vec::new());
        build(&mut items, 1, &mut nodes);
        Self { items, nodes }
    }

    /// The positions of the boxes that meet `window`, in ascending order.
    pub(super) fn find(&self, window: Rect, effort: &Effort) -> Vec<usize> {
        let mut found = Vec::new();
        self.search(&self.items, 1, window, effort, &mut found);
        effort.spend(HIT_COST * found.len() as u64);
        found.sort_unstable();
        found
    }

    fn search(&self, items: &[(Rect, usize)], node: usize, window: Rect, effort: &Effort, found: &mut Vec<usize>) {
        if !effort.spend(2) {
            return;
        }
        if items.len() <= LEAF_SIZE {
            found.extend(items.iter().filter(|item| item.0.meets(window)).map(|item| item.1));
        } else if self.nodes[node].meets(window) {
            let (low, high) = items.split_at(items.len() / 2);
            self.search(low, 2 * node, window, effort, found);
            self.search(high, 2 * node + 1, window, effort, found);
        }
    }
}

fn build(items: &mut [(Rect, usize)], node: usize, nodes: &mut Vec<Rect>) {
    if items.len() <= LEAF_SIZE {
        return;
    }
    nodes.resize(nodes.len().max(node + 1), Rect::EMPTY);
    nodes[node] = items.iter().fold(Rect::EMPTY, |bounds, item| bounds.union(item.0));
    let spread = Rect::around(items.iter().map(|item| item.0.centre()));
    let key =
        |item: &(Rect, usize)| if spread.width() > spread.height() { item.0.centre().x } else { item.0.centre().y };
    let middle = items.len() / 2;
    items.select_nth_unstable_by(middle, |a, b| key(a).total_cmp(&key(b)));
    let (low, high) = items.split_at_mut(middle);
    build(low, 2 * node, nodes);
    build(high, 2 * node + 1, nodes);
}
