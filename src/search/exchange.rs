//! How one chain hears of the others' solutions.

use std::cell::RefCell;
use std::rc::Rc;

use super::published::PublishedState;
use crate::budget::{Meter, pause_if};
use crate::model::Placed;
use crate::placing::{Context, Layout, Solution};

/// For this share of the budget a chain keeps to its own solution. The chain that is ahead early is not the one with the
/// better arrangement of large parts, and following it from the start gains next to nothing over one chain.
const ALONE: f64 = 0.6;

/// Under a budget of steps, chains compare their solutions this many times.
const BARRIERS: f64 = 40.0;

/// The most layouts that wait to be pooled.
const MOST_LAYOUTS: usize = 1000;

/// A chain's side of the exchange.
pub(super) struct Exchange {
    /// How many barriers the meter's budget has, and the number of the next.
    barriers: f64,
    next: f64,
    state: Rc<RefCell<PublishedState>>,
    /// The best solution on offer, until it is time to take it.
    held: Option<Solution>,
    /// The layouts of all solutions that were offered, until they are pooled.
    layouts: Vec<Rc<Layout>>,
}

impl Exchange {
    /// With this `share` of a call's barriers.
    pub(super) fn new(state: Rc<RefCell<PublishedState>>, share: f64) -> Self {
        Self { barriers: (share * BARRIERS).round(), next: 1.0, state, held: None, layouts: Vec::new() }
    }

    pub(super) fn is_at_barrier(&self, meter: &Meter) -> bool {
        meter.fraction() * self.barriers >= self.next && self.next < self.barriers
    }

    /// Stands still until the session is told to resume.
    pub(super) async fn wait(&mut self, meter: &Meter) {
        self.next = (meter.fraction() * self.barriers).floor() + 1.0;
        self.state.borrow_mut().waiting = true;
        while self.state.borrow().waiting {
            pause_if(true).await;
        }
    }

    pub(super) fn take_layouts(&mut self) -> Vec<Rc<Layout>> {
        std::mem::take(&mut self.layouts)
    }

    /// The best solution that other chains offer, once it is time to take one.
    pub(super) async fn offered(&mut self, context: &Context) -> Option<Solution> {
        let plates = self.state.borrow_mut().inbox.take();
        if let Some(plates) = plates {
            let solution = solution_of(context, &plates).await;
            if solution.sheets.len() > 1 {
                self.layouts.extend(solution.runs().into_iter().map(|run| run.0));
                self.layouts.drain(..self.layouts.len().saturating_sub(MOST_LAYOUTS));
            }
            self.held = self.held.take().filter(|held| held.rank <= solution.rank).or(Some(solution));
        }
        self.held.take_if(|_| context.meter.fraction() >= ALONE)
    }
}

async fn solution_of(context: &Context, plates: &[(usize, Vec<Placed>)]) -> Solution {
    let mut layouts: Vec<Rc<Layout>> = Vec::new();
    for (index, (stock, placed)) in plates.iter().enumerate() {
        if index > 0 && plates[index - 1] == plates[index] {
            layouts.push(layouts[index - 1].clone());
            continue;
        }
        let own = placed.iter().skip(context.order.stock[*stock].fixed.len()).filter(|p| !context.is_filler(p.part));
        layouts.push(Layout::new(context, *stock, own.map(|placed| context.item_of(placed)).collect()));
        context.meter.spend(300 * placed.len() as u64);
        context.meter.yield_now().await;
    }
    Solution::new(context, layouts)
}
