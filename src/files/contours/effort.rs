//! Finding boxes near a place, within a budget of work.

use std::cell::Cell;

use crate::exact::BoxTree;
use crate::files::refusal::{Outcome, too_much};
use crate::geom::Rect;

/// Box tests for any drawing: a second or two. Only thousands of lines that all cross each other come near it.
const BASE_EFFORT: u64 = 400_000_000;

/// And for each of its edges, several times what an ordinary one takes.
const EFFORT_PER_EDGE: u64 = 2_000;

/// What is done with a box that was found costs about this many box tests.
const HIT_COST: u64 = 12;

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

    /// The positions of the boxes that meet `window`, in ascending order.
    pub(super) fn find(&self, tree: &BoxTree, window: Rect) -> Vec<usize> {
        let mut found = Vec::new();
        if self.spend(1) {
            let tests = tree.find(window, &mut found);
            self.spend(tests as u64 + HIT_COST * found.len() as u64);
        }
        found.sort_unstable();
        found
    }

    pub(in crate::files) fn check(&self) -> Outcome<()> {
        let advice = "Ignore the layers that hold hatching or artwork, or lower the join tolerance.";
        self.spend(0)
            .then_some(())
            .ok_or_else(|| too_much(format!("Too many of the drawing's lines overlap. {advice}")))
    }
}

pub(super) fn box_tree(boxes: impl Iterator<Item = Rect>) -> BoxTree {
    BoxTree::new(&boxes.collect::<Vec<_>>())
}
