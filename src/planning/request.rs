//! One call on an order with no cutting rules, as a search that shows what it finds.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use super::auto_nest;
use super::fills::{self, Findings};
use crate::budget::{Budget, Meter};
use crate::model::{Call, OptimizerName, Order, Rules, Settings};
use crate::placing::{Claims, Context, Role, Twins};
use crate::search::{Incumbent, PublishedState, Search};
use crate::validation::Verifier;

/// The work between two looks at the clock: about a fifth of a millisecond.
pub(super) const QUANTUM: u64 = 200_000;

/// What was asked for, besides the order.
#[derive(Clone)]
pub(super) struct Request {
    pub(super) call: Call,
    pub(super) settings: Settings,
    pub(super) optimizer: OptimizerName,
    pub(super) step_size: Option<f64>,
    pub(super) seed: u64,
    pub(super) role: Role,
    /// Whether the search stops at barriers for chains to compare.
    pub(super) barriers: bool,
}

/// An order that the engine can search as it is.
pub(super) struct PlainOrder {
    pub(super) order: Rc<Order>,
    /// Of these the engine reads only the rules on cost, remnants and the saw.
    pub(super) rules: Rules,
    pub(super) claims: Claims,
}

/// What a running search shares with whoever steps it.
#[derive(Clone)]
pub(super) struct Progress {
    pub(super) meter: Rc<Meter>,
    pub(super) state: Rc<RefCell<PublishedState>>,
    /// On the cost of the published solution's plates, for `autoNest`.
    pub(super) lower_bound: Rc<Cell<Option<f64>>>,
    /// For the calls that take one part.
    pub(super) findings: Rc<RefCell<Findings>>,
}

impl Progress {
    pub(super) fn new(budget: Budget) -> Self {
        let meter = Rc::new(Meter::new(budget));
        meter.enter("prepare");
        Self { meter, state: Rc::default(), lower_bound: Rc::default(), findings: Rc::default() }
    }
}

impl Request {
    /// The search. It publishes only what `verifier` passes.
    pub(super) fn search(self, plain: PlainOrder, verifier: Verifier, progress: Progress) -> Search<'static> {
        let (PlainOrder { order, rules, claims }, Progress { meter, state, lower_bound, findings }) = (plain, progress);
        Box::pin(async move {
            let (twins, order) = Twins::merge(order, &claims, &meter).await;
            let context = &mut Context::with_claims(order, claims, self.call, meter, self.seed).await;
            (context.rules, context.twins, context.role) = (rules, twins, self.role);
            let incumbent = &mut Incumbent::new(context, verifier, state, self.barriers);
            if self.call == Call::AutoNest {
                incumbent.serve_auto_nest(context, lower_bound);
            }
            if self.call.takes_one_part() {
                fills::run(context, incumbent, &self.settings, self.optimizer, self.step_size, &findings).await;
            } else {
                auto_nest::run(context, incumbent, &self.settings, self.optimizer).await;
            }
            if !incumbent.publish(context).await {
                incumbent.publish(context).await;
            }
        })
    }
}
