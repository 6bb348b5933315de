//! Pattern reduction for rectangles (after Foerster and Wäscher, 2000): the parts of a few runs are dealt out again to
//! runs of other lengths, on the same plates.
//!
//! The pool seldom has what that needs. Where large parts decide the cost, small ones are worth nothing, and pricing
//! leaves them off. So this chooses the lengths first, and asks for just the layouts that the sums allow.

use std::cmp::Reverse;
use std::collections::BTreeSet;
use std::rc::Rc;

use rand::{Rng, RngExt};

use super::demand::thinned;
use super::plan::Plan;
use super::pool::{Content, Pool};
use super::relaxation::Relaxation;
use crate::budget::run_through;
use crate::chance::{below, weighted};
use crate::placing::{Context, Layout};
use crate::planning::panels::Pricer;

/// One attempt takes back at least two runs, and up to so many more.
const FURTHER_RUNS: usize = 5;

/// A run that shares no part with those taken is as likely to follow as one that shares so many.
const UNRELATED: f64 = 0.2;

/// The share of the shifts between runs that move all plates, and the share of the attempts that make two shifts.
const WHOLE_SHIFTS: f64 = 0.7;
const SECOND_SHIFTS: f64 = 0.4;

/// The most work for one attempt, and for packing one plate.
const ATTEMPT_WORK: u64 = 1_500_000;
const PACKING_WORK: u64 = 100_000;

/// With more kinds of part on the runs than this, the sums never work out.
const MOST_KINDS: usize = 40;

/// So many sets of parts that fit are remembered, and so many that do not. Then each memory starts again.
const MOST_FITTING: usize = 500;
const MOST_UNFIT: usize = 20_000;

/// What is known of the sets of parts that fit a plate.
pub(super) struct Reduction {
    pricer: Pricer,
    fitting: Vec<Rc<Layout>>,
    unfit: BTreeSet<Content>,
}

/// A run in the making.
struct Run {
    plates: u32,
    /// By part.
    copies: Vec<u32>,
    /// Has at least those copies.
    witness: Rc<Layout>,
}

/// One depth-first search for a way to deal the parts out.
struct Deal<'a> {
    context: &'a mut Context,
    known: &'a mut Reduction,
    pool: &'a Pool,
    root: &'a Relaxation,
    /// Each part with its copies, the largest first.
    parts: Vec<(usize, u32)>,
    runs: Vec<Run>,
    /// Whether only the sums count, and any number of parts fits a plate.
    sums_only: bool,
    /// The work at which it gives up.
    ends: u64,
}

impl Reduction {
    pub(super) async fn new(context: &Context) -> Self {
        Self { pricer: Pricer::new(context).await, fitting: Vec::new(), unfit: BTreeSet::new() }
    }

    /// Tries once for a plan with the same plates as `best`, in other runs and no more of them.
    pub(super) fn attempt(
        &mut self,
        context: &mut Context,
        best: &Plan,
        pool: &Pool,
        root: &Relaxation,
    ) -> Option<Plan> {
        context.meter.spend(2_000 + 150 * best.runs.len() as u64);
        let (taken, copies) = related_runs(&mut context.random, best);
        let run = |&run: &usize| {
            let (witness, plates) = best.runs[run].clone();
            Run { plates, copies: vec![0; copies.len()], witness }
        };
        let mut runs: Vec<_> = taken.iter().map(run).collect();
        shift_plates(&mut context.random, &mut runs)?;
        let mut parts: Vec<_> = copies.into_iter().enumerate().filter(|entry| entry.1 > 0).collect();
        (parts.len() <= MOST_KINDS).then_some(())?;
        parts.sort_by(|a, b| context.order.parts[b.0].area.total_cmp(&context.order.parts[a.0].area));

        let ends = context.meter.work() + ATTEMPT_WORK;
        let mut deal = Deal { context, known: self, pool, root, parts, runs, sums_only: true, ends };
        (0..deal.parts.len()).all(|index| deal.give(index, 0, deal.parts[index].1)).then_some(())?;
        deal.sums_only = false;
        deal.give(0, 0, deal.parts.first()?.1).then_some(())?;

        let (mut plan, mut taken) = (best.clone(), taken);
        taken.sort_by_key(|&run| Reverse(run));
        taken.into_iter().for_each(|run| plan.release(run, best.runs[run].1));
        for Run { plates, copies, witness } in deal.runs {
            let layout = thinned(context, &witness, witness.counts.iter().map(|entry| copies[entry.0]).collect());
            (!layout.items.is_empty()).then(|| plan.cut(layout, plates));
        }
        Some(plan)
    }

    /// A layout with at least this content, which `copies` gives by part.
    fn plate_for(
        &mut self,
        context: &mut Context,
        content: Content,
        copies: &[u32],
        pool: &Pool,
    ) -> Option<Rc<Layout>> {
        if self.unfit.contains(&content) {
            return None;
        }
        for layout in self.fitting.iter().rev().chain(pool.layouts()) {
            context.meter.spend(12);
            if holds(layout, &content) {
                return Some(layout.clone());
            }
        }
        let areas: Vec<_> = context.order.parts.iter().map(|part| part.area).collect();
        let packed = run_through(self.pricer.price(context, content.0, &areas, copies, PACKING_WORK));
        let found = packed.first().filter(|layout| holds(layout, &content)).cloned();
        if self.fitting.len() == MOST_FITTING {
            self.fitting.clear();
        }
        if self.unfit.len() == MOST_UNFIT {
            self.unfit.clear();
        }
        match &found {
            Some(layout) => self.fitting.push(layout.clone()),
            None => _ = self.unfit.insert(content),
        }
        found
    }
}

/// A few runs, rather short ones that share parts, and by part the copies on them.
fn related_runs(random: &mut impl Rng, plan: &Plan) -> (Vec<usize>, Vec<u32>) {
    let (mut taken, mut copies) = (Vec::new(), vec![0; plan.rest.copies.len()]);
    for _ in 0..2 + below(random, FURTHER_RUNS + 1) {
        let weight = |(run, (layout, plates)): (usize, &(Rc<Layout>, u32))| {
            let shared = layout.counts.iter().filter(|entry| copies[entry.0] > 0).count() as f64;
            f64::from(!taken.contains(&run)) * (shared * shared + UNRELATED) / f64::from(*plates).sqrt()
        };
        let Some(run) = weighted(random, plan.runs.iter().enumerate().map(weight)) else { break };
        let (layout, plates) = &plan.runs[run];
        layout.counts.iter().for_each(|&(part, each)| copies[part] += each * plates);
        taken.push(run);
    }
    (taken, copies)
}

/// Moves plates from one run to another of their kind, once or twice, and puts the longest run first.
fn shift_plates(random: &mut impl Rng, runs: &mut Vec<Run>) -> Option<()> {
    for _ in 0..1 + u32::from(random.random::<f64>() < SECOND_SHIFTS) {
        (!runs.is_empty()).then_some(())?;
        let (from, to) = (below(random, runs.len()), below(random, runs.len()));
        let (all, whole) = (runs[from].plates, random.random::<f64>() < WHOLE_SHIFTS);
        if runs[from].witness.stock == runs[to].witness.stock {
            let moved = if whole { all } else { random.random_range(1..=all) };
            runs[from].plates -= moved;
            runs[to].plates += moved;
            runs.retain(|run| run.plates > 0);
        }
    }
    runs.sort_by_key(|run| Reverse(run.plates));
    Some(())
}

impl Deal<'_> {
    /// Deals the `left` copies of the part at `index` to the runs from `run` on, and then all later parts.
    fn give(&mut self, index: usize, run: usize, left: u32) -> bool {
        self.context.meter.spend(15);
        if left == 0 {
            return self.sums_only || index + 1 == self.parts.len() || self.give(index + 1, 0, self.parts[index + 1].1);
        }
        if run == self.runs.len() || self.context.meter.work() > self.ends {
            return false;
        }
        let (part, plates) = (self.parts[index].0, self.runs[run].plates);
        let room = self.context.container(self.runs[run].witness.stock).area / self.context.order.parts[part].area;
        for each in (0..=(left / plates).min((room + 1e-6) as u32)).rev() {
            let rest = left - each * plates;
            if self.sums_only {
                if self.give(index, run + 1, rest) {
                    return true;
                }
                continue;
            }
            // The sums are far quicker to try than the plate.
            self.sums_only = true;
            let adds_up = self.give(index, run + 1, rest);
            self.sums_only = false;
            self.runs[run].copies[part] = each;
            if adds_up && (each == 0 || self.fits(run)) && self.give(index, run + 1, rest) {
                return true;
            }
        }
        false
    }

    /// Whether a plate takes the run's copies. If so, the run's witness is such a plate.
    fn fits(&mut self, run: usize) -> bool {
        let (Run { copies, witness, .. }, context) = (&mut self.runs[run], &mut *self.context);
        let wanted = self.parts.iter().map(|entry| (entry.0, copies[entry.0])).filter(|entry| entry.1 > 0);
        let mut content = (witness.stock, wanted.collect::<Vec<_>>());
        context.meter.spend(400);
        let (mut area, mut worth) = (0.0, 0.0);
        for &(part, count) in &content.1 {
            area += context.order.parts[part].area * f64::from(count);
            worth += self.root.values[part] * f64::from(count);
        }
        // Pricing has looked hard for a plate that is worth more than it costs.
        if area > context.container(content.0).area * (1.0 + 1e-9) || worth > self.root.costs[content.0] * (1.0 + 1e-6)
        {
            return false;
        }
        content.1.sort_by_key(|entry| entry.0);
        if holds(witness, &content) {
            return true;
        }
        self.known.plate_for(context, content, copies, self.pool).map(|layout| *witness = layout).is_some()
    }
}

fn holds(layout: &Layout, (stock, counts): &Content) -> bool {
    layout.stock == *stock && counts.iter().all(|&(part, count)| layout.count_of(part) >= count)
}
