//! From fractions of plates to whole ones, by diving: fix some layouts, and solve the program of the rest again.

use std::rc::Rc;

use rand::{Rng, RngExt};

use super::demand::Prices;
use super::plan::Plan;
use super::relaxation::Relaxation;
use crate::chance::weighted;
use crate::placing::{Context, Layout};

/// A number of plates this near to a whole one is whole.
const WHOLE: f64 = 1e-3;

/// The share of the dives that look for long runs.
const LONG_RUNS: f64 = 0.6;

/// The share of their steps that cut the longest run, and the most of the slack to the rival that one may use up.
const LONGEST_STEPS: f64 = 0.7;
const SLACK_SHARE: f64 = 0.5;

/// A run's merit is multiplied by up to this by chance, so that dives differ.
const NOISE: f64 = 1.5;

/// A program with more layouts in use than this is too slow to solve again for each, so one in so many are rounded up
/// together.
const LARGE: usize = 60;
const ROUNDED_TOGETHER: usize = 10;

/// A layout that the plan has already is this many times as likely to be rounded up.
const REPEAT_BONUS: f64 = 4.0;

/// One way down from the relaxation to a plan.
#[derive(Clone, Copy)]
pub(super) struct Dive<'a> {
    prices: &'a Prices,
    /// The cost of the plan to beat or to equal, set-ups included.
    rival: f64,
    /// Whether it cuts one long run at a time, which makes for few layouts. Else it rounds all down at once.
    long_runs: bool,
    /// The meter's fraction at which it gives up.
    until: f64,
}

impl<'a> Dive<'a> {
    pub(super) fn new(random: &mut impl Rng, prices: &'a Prices, rival: &Plan, until: f64) -> Self {
        let long_runs = random.random::<f64>() < LONG_RUNS;
        Self { prices, rival: rival.price(prices) + rival.penalties(prices), long_runs, until }
    }

    /// The quickest way down, whatever it costs.
    pub(super) fn plain(prices: &'a Prices, until: f64) -> Self {
        Self { prices, rival: f64::INFINITY, long_runs: false, until }
    }

    /// Goes on from `pool` alone, for as long as its layouts and the stock last and the rival may still be equalled.
    pub(super) async fn complete(self, context: &mut Context, plan: &mut Plan, pool: &[Rc<Layout>]) {
        while plan.rest.parts().next().is_some() && context.meter.fraction() < self.until {
            let mut relaxation = Relaxation::new(plan.rest.clone(), self.prices);
            relaxation.solve(pool, self.prices, &context.meter).await;
            if !self.step(context, plan, &relaxation, pool) {
                return;
            }
        }
    }

    /// Adds to the plan, from the relaxation of its rest. Says false if there is nothing to add or to hope for.
    pub(super) fn step(
        self,
        context: &mut Context,
        plan: &mut Plan,
        relaxation: &Relaxation,
        pool: &[Rc<Layout>],
    ) -> bool {
        let (mut usage, slack) = (relaxation.usage(), self.rival - plan.price(self.prices) - relaxation.cost());
        usage.sort_by(|a, b| b.1.total_cmp(&a.1));
        if usage.is_empty() || slack < -WHOLE * (1.0 + 1e-3 * self.rival) {
            return false;
        }
        let random = &mut context.random;
        let allowance = slack.max(0.0) * SLACK_SHARE * random.random::<f64>();
        let is_large = usage.len() > LARGE;
        let long_runs = self.long_runs && !is_large;
        let long_run = long_runs.then(|| longest_run(context, relaxation, pool, allowance)).flatten();
        let random = &mut context.random;
        if let Some((layout, count)) = long_run.filter(|_| random.random::<f64>() < LONGEST_STEPS) {
            plan.cut(plan.rest.trimmed(context, &layout, count), count);
        } else if usage[0].1 < 1.0 - WHOLE && is_large {
            for (layout, _) in usage.drain(..usage.len() / ROUNDED_TOGETHER) {
                (plan.rest.plates[layout.stock] > 0).then(|| plan.cut(layout, 1));
            }
        } else if usage[0].1 < 1.0 - WHOLE || long_runs {
            // The nearer a number is to the next whole one, the less rounding it up can cost.
            let nearness = |plates: f64| if plates < 1.0 { plates } else { 2.0 * (plates.fract() - 0.5).abs() } + WHOLE;
            let weight = |(layout, plates): &(Rc<Layout>, f64)| {
                nearness(*plates).powi(3) * plates.max(1.0) * if plan.has(layout) { REPEAT_BONUS } else { 1.0 }
            };
            let weights: Vec<_> = usage.iter().map(weight).collect();
            let (layout, plates) = usage.swap_remove(weighted(random, weights.into_iter()).unwrap_or(0));
            let count = (plates.round() as u32).clamp(1, plan.rest.plates[layout.stock]);
            plan.cut(layout, count);
        } else {
            for (layout, plates) in usage {
                let count = ((plates + WHOLE) as u32).min(plan.rest.plates[layout.stock]);
                (count > 0).then(|| plan.cut(layout, count));
            }
        }
        true
    }
}

/// A layout and a number of plates that add at most `allowance` to the relaxation's cost. It is one that uses up the
/// most parts, and of those a long one, since each part that is left needs a layout of its own.
fn longest_run(
    context: &mut Context,
    relaxation: &Relaxation,
    pool: &[Rc<Layout>],
    allowance: f64,
) -> Option<(Rc<Layout>, u32)> {
    let (rest, mut best, mut most) = (&relaxation.demand, None, 0.0);
    for layout in pool.iter().filter(|layout| relaxation.reduced_cost(layout) <= allowance + WHOLE) {
        for count in layout.counts.iter().map(|&(part, each)| rest.copies[part] / each).filter(|&count| count > 0) {
            let count = count.min(rest.plates[layout.stock]);
            let (mut worth, mut used_up) = (0.0, 0);
            for &(part, each) in layout.counts.iter().filter(|entry| rest.copies[entry.0] > 0) {
                let each = each.min(rest.copies[part] / count);
                worth += relaxation.values[part] * f64::from(each);
                used_up += u32::from(each * count == rest.copies[part]);
            }
            if f64::from(count) * (relaxation.costs[layout.stock] - worth) <= allowance + WHOLE {
                let merit = (f64::from(used_up) + 0.5) * f64::from(count) * context.random.random_range(1.0..NOISE);
                if merit > most {
                    (best, most) = (Some((layout.clone(), count)), merit);
                }
            }
        }
        context.meter.spend(20 + 4 * (layout.counts.len() * layout.counts.len()) as u64);
    }
    context.meter.spend(30 * pool.len() as u64);
    best
}
