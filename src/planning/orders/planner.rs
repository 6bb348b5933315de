//! Column generation, and the search for the best whole numbers of plates.

use std::rc::Rc;

use rand::RngExt;

use super::demand::{Demand, Prices, is_plannable};
use super::plan::{Plan, PlanRank};
use super::pool::Pool;
use super::pricing::Pricing;
use super::reduction::Reduction;
use super::relaxation::Relaxation;
use super::rounding::Dive;
use super::{greedy, share};
use crate::budget::Period;
use crate::chance::{below, weighted};
use crate::placing::{Context, Layout, Solution};
use crate::planning::panels;
use crate::search::Incumbent;

/// Pricing and replanning take turns this many times.
const ROUNDS: u32 = 20;

/// The share of the rounds that mostly price, and pricing's share of those and of the later ones.
const PRICING_ROUNDS: f64 = 0.6;
const PRICING_SHARES: [f64; 2] = [0.95, 0.2];

/// The share of the time for filling plates with one part each, which gives every part a first value.
const SEEDING_SHARE: f64 = 0.05;

/// From this many copies to a plate on, an equal share of the order is searched first. Pricing has the first of these
/// shares of the time to tell how many plates to aim at, and that search may last until the second.
const SHARE_FROM: u32 = 25;
const SHARE_PERIOD: [f64; 2] = [0.03, 0.8];

/// Dives choose among so many of the cheapest layouts, and so many more for each kind of part.
const DIVING_POOL: [usize; 2] = [200, 6];

/// Replanning takes back plates of at least two runs and up to so many more; of a run, all or up to so many.
const RELEASED_RUNS: usize = 14;
const RELEASED_PLATES: u32 = 4;

/// The share of those runs that are taken back whole.
const WHOLE_RUNS: f64 = 0.7;

/// The share of replannings that look for new layouts, their tries before each step, and the dives of the others.
const FRESH_SHARE: f64 = 0.1;
const FRESH_TRIES: u32 = 4;
const DIVES: u32 = 3;

/// The share of replannings that pack rectangles as they are, the most copies for that, and its work for each.
const PACKING_SHARE: f64 = 0.05;
const MOST_PACKED: u32 = 300;
const PACKING_WORK: f64 = 5e5;

/// The reduction of layouts gets this many times the work of replanning: while the cost may fall, and after that.
const REDUCING_WORK: [u64; 2] = [1, 6];

/// Once a plan costs the least possible, replanning for fewer layouts gets this much more work: a third of a second.
const WORK_AT_BOUND: f64 = 3e8;

pub(super) struct Planner {
    /// The rolls and the plates with fixed parts, which stay as they are, and what they leave to plan.
    set_aside: Vec<(Rc<Layout>, u32)>,
    demand: Demand,
    prices: Prices,
    pool: Pool,
    best: Plan,
    rank: PlanRank,
    /// The meter's fraction at which planning ends.
    until: f64,
}

impl Planner {
    pub(super) fn new(context: &Context, solution: &Solution) -> Self {
        let (set_aside, open) = solution.runs().into_iter().partition::<Vec<_>, _>(|run| is_set_aside(context, &run.0));
        let demand = Demand::beside(context, &Solution::of_runs(context, set_aside.clone()), &open);
        let (prices, mut best, mut pool) =
            (Prices::new(context, &demand), Plan::empty(demand.clone()), Pool::default());
        for (layout, count) in open {
            let layout = best.rest.trimmed(context, &layout, count);
            pool.add(layout.clone());
            best.cut(layout, count);
        }
        Self { rank: best.rank(context, &prices), set_aside, demand, prices, pool, best, until: 0.0 }
    }

    /// Adds the layouts of another solution to those that are known.
    pub(super) fn pool_layouts_of(&mut self, context: &Context, solution: &Solution) {
        let open = solution.runs().into_iter().filter(|run| !is_set_aside(context, &run.0));
        self.pool.extend(open.map(|(layout, _)| self.demand.trimmed(context, &layout, 1)));
    }

    /// Plans until `until`, or until no plan can cost less, and gives the best. With `boxes`, all parts are rectangles.
    pub(super) async fn run(
        mut self,
        context: &mut Context,
        incumbent: &mut Incumbent,
        boxes: bool,
        until: f64,
    ) -> Solution {
        self.until = until;
        if self.demand.parts().next().is_none() || self.demand.stock().next().is_none() {
            return self.solution(context);
        }
        let (period, pricing) = (Period::from_now(&context.meter, until), &mut Pricing::new(context, boxes).await);
        let mut root = Relaxation::new(self.demand.clone(), &self.prices);
        if !boxes {
            self.seed(context, period.at(SEEDING_SHARE)).await;
        }
        let copies: u32 = self.best.runs.iter().map(|(layout, count)| layout.items.len() as u32 * count).sum();
        if !boxes && copies > SHARE_FROM * self.best.plates() {
            self.price(context, incumbent, pricing, &mut root, period.at(SHARE_PERIOD[0])).await;
            self.share(context, incumbent, &mut root, period.at(SHARE_PERIOD[1])).await;
        }
        let period = Period::from_now(&context.meter, until);
        let (mut reduction, mut stalled) = (Reduction::new(context).await, false);
        for round in 1..=ROUNDS {
            let (late, now) = (f64::from(round) / f64::from(ROUNDS), context.meter.fraction());
            let (mut end, share) = (period.at(late), PRICING_SHARES[usize::from(late > PRICING_ROUNDS || stalled)]);
            let at_bound =
                incumbent.meets_cost_bound(context, &self.solution(context)) && self.best.rest.parts().next().is_none();
            if at_bound {
                end = until.min(now + WORK_AT_BOUND / context.meter.capacity());
            } else if now < end || round == 1 {
                let before = root.cost();
                self.price(context, incumbent, pricing, &mut root, now + share * (end - now)).await;
                // Boxes are priced so thoroughly that a round without a gain is the end of the gains.
                stalled = boxes && root.cost() > before - 1e-6;
            }
            while context.meter.fraction() < end {
                let began = context.meter.work();
                self.replan(context, incumbent, pricing, &root, boxes, end).await;
                let is_cheapest =
                    stalled && self.demand.stock().count() == 1 && self.best.price(&self.prices) < root.cost() + 0.999;
                let times = REDUCING_WORK[usize::from(is_cheapest)];
                let due = context.meter.work() + times * (context.meter.work() - began);
                while boxes && context.meter.work() < due && context.meter.fraction() < end {
                    if let Some(plan) = reduction.attempt(context, &self.best, &self.pool, &root) {
                        self.offer(context, incumbent, plan);
                    }
                    context.meter.yield_now().await;
                }
            }
            if at_bound {
                break;
            }
        }
        self.solution(context)
    }

    fn solution(&self, context: &Context) -> Solution {
        Solution::of_runs(context, self.set_aside.iter().chain(&self.best.runs).cloned().collect())
    }

    /// Takes a plan that is no worse than the best, so that the search can drift among equals.
    fn offer(&mut self, context: &Context, incumbent: &mut Incumbent, mut plan: Plan) {
        plan.trim(context);
        let rank = plan.rank(context, &self.prices);
        if rank <= self.rank && !plan.saves_too_little(context, &self.prices, &self.best) {
            let better = rank < self.rank;
            (self.best, self.rank) = (plan, rank);
            if better {
                incumbent.submit(context, self.solution(context));
            }
        }
    }

    /// Lets the incumbent report, and takes in what the other chains have found. Says whether that brought new layouts.
    async fn checkpoint(&mut self, context: &mut Context, incumbent: &mut Incumbent) -> bool {
        if incumbent.checkpoint(context).await && self.set_aside.is_empty() {
            let mut plan = Plan::empty(self.demand.clone());
            let runs = incumbent.best().runs();
            if runs.iter().all(|(layout, _)| self.demand.plates[layout.stock] > 0) {
                runs.into_iter().for_each(|(layout, count)| plan.cut(layout, count));
                self.offer(context, incumbent, plan);
            }
        }
        let offered = incumbent.take_offered_layouts().into_iter().filter(|layout| !is_set_aside(context, layout));
        self.pool.extend(offered)
    }

    async fn seed(&mut self, context: &mut Context, until: f64) {
        for stock in self.demand.stock() {
            for part in self.demand.parts() {
                if context.meter.fraction() < until {
                    let empty = Layout::new(context, stock, Vec::new());
                    self.pool.add(greedy::topped_up(context, &empty, &[part], &self.demand, until).await);
                }
            }
        }
    }

    /// Looks for one layout that would do with a plate fewer than the best plan, again while that works.
    async fn share(&mut self, context: &mut Context, incumbent: &mut Incumbent, root: &mut Relaxation, until: f64) {
        while let Some(stock) = self.best.runs.iter().max_by_key(|run| run.1).map(|run| run.0.stock) {
            let plates = self.best.plates();
            let Some(layout) = share::layout(context, incumbent, &self.demand, stock, plates.max(2) - 1, until).await
            else {
                return;
            };
            self.pool.add(layout.clone());
            root.solve(self.pool.layouts(), &self.prices, &context.meter).await;
            self.dive(context, incumbent, &Plan::empty(self.demand.clone()), root, DIVES).await;
            // The share alone may do with as many plates as the relaxation needs, and in the fewest layouts.
            let mut plan = Plan::empty(self.demand.clone());
            Dive::plain(&self.prices, self.until).complete(context, &mut plan, &[layout]).await;
            Dive::plain(&self.prices, self.until).complete(context, &mut plan, self.pool.layouts()).await;
            self.offer(context, incumbent, plan);
            if self.best.plates() >= plates || context.meter.fraction() >= until {
                return;
            }
        }
    }

    /// Generates columns for the whole demand, and then dives once.
    async fn price(
        &mut self,
        context: &mut Context,
        incumbent: &mut Incumbent,
        pricing: &mut Pricing,
        root: &mut Relaxation,
        until: f64,
    ) {
        root.solve(self.pool.layouts(), &self.prices, &context.meter).await;
        while context.meter.fraction() < until {
            let gains = pricing.attempt(context, root, &mut self.pool, until).await;
            if self.checkpoint(context, incumbent).await || gains || self.pool.is_full() {
                if self.pool.is_full() {
                    self.pool = self.pool.best(self.pool.layouts().len() / 2, |layout| root.reduced_cost(layout));
                    self.pool.extend(self.best.runs.iter().map(|run| run.0.clone()));
                    *root = Relaxation::new(self.demand.clone(), &self.prices);
                }
                root.solve(self.pool.layouts(), &self.prices, &context.meter).await;
            }
        }
        self.dive(context, incumbent, &Plan::empty(self.demand.clone()), root, 1).await;
    }

    /// Completes a plan so many times from the pool, starting from the relaxation of its rest.
    async fn dive(
        &mut self,
        context: &mut Context,
        incumbent: &mut Incumbent,
        plan: &Plan,
        relaxation: &Relaxation,
        times: u32,
    ) {
        let most = DIVING_POOL[0] + DIVING_POOL[1] * relaxation.demand.parts().count();
        let cheapest = self.pool.best(most, |layout| relaxation.reduced_cost(layout));
        context.meter.spend(150 * self.pool.layouts().len() as u64 + 300 * most as u64);
        for _ in 0..times {
            let mut plan = plan.clone();
            let dive = Dive::new(&mut context.random, &self.prices, &self.best, self.until);
            if dive.step(context, &mut plan, relaxation, cheapest.layouts()) {
                for pool in [&cheapest, &self.pool] {
                    dive.complete(context, &mut plan, pool.layouts()).await;
                }
            }
            self.offer(context, incumbent, plan);
        }
    }

    /// Takes back some of the best plan's plates, rather the wasteful ones, and plans their parts again.
    async fn replan(
        &mut self,
        context: &mut Context,
        incumbent: &mut Incumbent,
        pricing: &mut Pricing,
        root: &Relaxation,
        boxes: bool,
        until: f64,
    ) {
        let (mut plan, random) = (self.best.clone(), &mut context.random);
        for _ in 0..(2 + below(random, RELEASED_RUNS)).min(plan.runs.len()) {
            let waste = plan.runs.iter().map(|(layout, count)| root.reduced_cost(layout).max(0.0) * f64::from(*count));
            let wasteful = weighted(random, waste).filter(|_| random.random());
            let run = wasteful.unwrap_or_else(|| below(random, plan.runs.len()));
            let plates = plan.runs[run].1;
            let count = if random.random::<f64>() < WHOLE_RUNS {
                plates
            } else {
                random.random_range(1..=plates.min(RELEASED_PLATES))
            };
            plan.release(run, count);
        }
        context.meter.spend(5_000 + 300 * plan.runs.len() as u64);
        let (chance, copies) = (context.random.random::<f64>(), plan.rest.copies.iter().sum::<u32>());
        if boxes && chance < PACKING_SHARE && copies <= MOST_PACKED {
            let until =
                until.min(context.meter.fraction() + PACKING_WORK * f64::from(copies) / context.meter.capacity());
            for layout in panels::pack(context, &plan.rest.copies, &plan.rest.plates, until).await {
                self.pool.add(layout.clone());
                plan.cut(layout, 1);
            }
            self.offer(context, incumbent, plan);
        } else if chance > 1.0 - FRESH_SHARE {
            self.dive_with_pricing(context, pricing, &mut plan, until).await;
            self.offer(context, incumbent, plan);
        } else {
            let mut relaxation = Relaxation::new(plan.rest.clone(), &self.prices);
            relaxation.solve(self.pool.layouts(), &self.prices, &context.meter).await;
            self.dive(context, incumbent, &plan, &relaxation, DIVES).await;
        }
        self.checkpoint(context, incumbent).await;
    }

    /// Completes a plan, and before each step looks for layouts that suit just what is left.
    async fn dive_with_pricing(&mut self, context: &mut Context, pricing: &mut Pricing, plan: &mut Plan, until: f64) {
        while plan.rest.parts().next().is_some() && context.meter.fraction() < self.until {
            let mut relaxation = Relaxation::new(plan.rest.clone(), &self.prices);
            relaxation.solve(self.pool.layouts(), &self.prices, &context.meter).await;
            for _ in 0..FRESH_TRIES {
                let in_time = context.meter.fraction() < until;
                if in_time && pricing.attempt(context, &relaxation, &mut self.pool, until).await {
                    relaxation.solve(self.pool.layouts(), &self.prices, &context.meter).await;
                }
            }
            if !Dive::plain(&self.prices, self.until).step(context, plan, &relaxation, &[]) {
                return;
            }
        }
    }
}

fn is_set_aside(context: &Context, layout: &Layout) -> bool {
    !is_plannable(context, layout.stock)
}
