//! The most valuable single plates for given values of the parts, each part counted as its box.

use std::rc::Rc;

use rand::SeedableRng;

use super::group::{BoxedGroup, items_of};
use crate::placing::{Context, Layout};
use crate::rectangles::{Kind, Pace, Patterns, Problem, Random, most_valuable};

/// How many plates one call gives at most.
const PLATES: usize = 6;

/// Prices patterns for column generation. It remembers what it has found, and starts later calls from that.
pub(crate) struct Pricer {
    groups: Vec<BoxedGroup>,
    /// By stock.
    patterns: Vec<Patterns>,
}

impl Pricer {
    /// A pricer for the parts that have a quantity.
    pub(crate) async fn new(context: &Context) -> Self {
        let counts: Vec<_> = context.order.parts.iter().map(|part| part.quantity.unwrap_or(0)).collect();
        let patterns = context.containers().iter().map(|_| Patterns::default()).collect();
        Self { groups: BoxedGroup::singles(context, &counts).await, patterns }
    }

    /// A few plates of a kind, the most valuable first, found in about `work`. Each has at most `most[part]` copies
    /// beside its fixed parts, and none of a part whose value is 0 or less. A plate with an outline gives none.
    pub(crate) async fn price(
        &mut self,
        context: &mut Context,
        stock: usize,
        values: &[f64],
        most: &[u32],
        work: u64,
    ) -> Vec<Rc<Layout>> {
        let bin = context.bin(stock, context.container(stock).zone);
        let kind = |group: &BoxedGroup| {
            let kind = group.kind(context, |part| values[part]);
            let by_area = (bin.zone.area() / kind.size.area() + 1e-3) as u32;
            Kind { count: if kind.value > 0.0 { most[group.members()[0].part].min(by_area) } else { 0 }, ..kind }
        };
        let kinds: Vec<_> = self.groups.iter().map(kind).collect();
        context.meter.spend(2_000 + 100 * kinds.len() as u64);
        if context.order.stock[stock].rim().is_some() || kinds.iter().all(|kind| kind.count == 0) {
            return Vec::new();
        }
        let problem = Problem::new(kinds, vec![bin], context.stages(), context.tolerance);
        let (meter, random) = (context.meter.clone(), Random::from_rng(&mut context.random));
        let (pace, patterns) = (Pace::new(&meter, 1.0, work as f64), &mut self.patterns[stock]);
        let plates = most_valuable(problem, meter, random, patterns, PLATES, pace).await;
        plates.iter().map(|pieces| Layout::new(context, stock, items_of(&self.groups, pieces))).collect()
    }
}
