//! Shortening the last plate, or a roll. Its parts may move to the other plates of a window.
//!
//! Most of the time goes to exploring: cut a slice out, separate, and on failure disrupt the solution and try again. The
//! rest compacts the best solution by ever smaller cuts, at the end on the fine outlines and with the compaction.

use rand::RngExt;

use super::Period;
use super::moves::TURN_STEP;
use super::search::Patience;
use super::separator::{Placement, Separator};
use crate::placing::{Context, Detail, Solution};
use crate::search::Incumbent;
use crate::search::bounds::least_end;

/// The most parts that are searched together across plates.
pub(super) const WINDOW_PARTS: usize = 150;

/// The most plates that are searched together.
pub(super) const WINDOW_PLATES: usize = 8;

/// The shares of the time from which parts turn freely, the solution is compacted, and the outlines are fine.
const TURNING_FROM: f64 = 0.2;
const COMPACT_FROM: f64 = 0.83;
const FINE_FROM: f64 = 0.87;

/// The shares of the length that an exploring cut takes: at first, and at least.
const EXPLORING_CUTS: [f64; 2] = [0.02, 0.005];

/// A longer plate gets a smaller share cut out, since a cut is made at one place: the shares hold up to this many parts.
const PARTS_PER_CUT: f64 = 150.0;

/// A disrupted solution is given up early if its loss stays above this many times that of the best failure.
const HOPELESS: f32 = 2.5;

/// The shares of the length that a compacting cut takes: at first, and at the end.
const COMPACTING_CUTS: [f64; 2] = [0.002, 0.0001];

/// The least step, in degrees, by which a part turns while compacting.
const FINE_TURN_STEP: f64 = 0.25;

/// How many failed solutions are kept to try again from.
const FAILURES: usize = 16;

/// What each new failure multiplies the loss of the kept ones by, so that a lucky one does not hold the search for ever.
const AGEING: f32 = 1.025;

/// Indices of layouts to search together: some of the others while they stay few, and then the last.
pub(super) fn window(context: &mut Context, solution: &Solution) -> Vec<usize> {
    let Some(last) = solution.sheets.len().checked_sub(1) else { return Vec::new() };
    let (mut window, mut parts) = (vec![last], solution.sheets[last].items.len());
    let mut others: Vec<_> = (0..last).collect();
    while !others.is_empty() && window.len() < WINDOW_PLATES {
        let index = others.swap_remove(context.random.random_range(0..others.len() as u32) as usize);
        parts += solution.sheets[index].items.len();
        if parts > WINDOW_PARTS {
            break;
        }
        window.insert(0, index);
    }
    window
}

/// How much to cut next. It outlives an separator, so that taking up another chain's solution does not start it again.
pub(super) struct Schedule {
    period: Period,
    /// The share of the length that the next exploring cut takes.
    cut: f64,
    /// The presses still to come, and the meter's fraction from which the next is due.
    presses: u32,
    next_press: f64,
}

impl Schedule {
    pub(super) fn new(period: Period) -> Self {
        Self { period, cut: EXPLORING_CUTS[0], presses: 2, next_press: 0.0 }
    }

    /// Shortens the window's last layout until the outlines change, or the solution does in a way that needs a new window.
    /// Says false if there is nothing to shorten.
    pub(super) async fn shorten(&mut self, context: &mut Context, incumbent: &mut Incumbent, window: &[usize]) -> bool {
        let base = incumbent.best().clone();
        let layouts: Vec<_> = window.iter().map(|&index| base.sheets[index].clone()).collect();
        let Some(last) = layouts.last().filter(|layout| !layout.items.is_empty()) else { return false };
        let fine = context.meter.fraction() >= self.period.at(FINE_FROM);
        let until = if fine { self.period.until } else { self.period.at(FINE_FROM) };
        let mut separator = match layouts.iter().map(|layout| layout.items.len()).sum::<usize>() {
            _ if fine => Separator::new(context, &layouts, Detail::Fine).await,
            // So many parts cannot all be pulled apart again just to make room for coarser outlines.
            parts if parts > 2 * WINDOW_PARTS => Separator::without_overlap(context, &layouts).await,
            _ => Separator::new(context, &layouts, Detail::Coarse).await,
        };
        separator.local = fine;
        let (container, plate) = (layouts.len() - 1, context.container(last.stock));
        let (zone, start) = (plate.zone, plate.axis.of(plate.zone.min));
        let floor = if container == 0 { least_end(context, last) } else { start };
        let (mut end, mut legal) = (last.end, separator.placements.clone());
        // The least overlap first.
        let mut failures: Vec<(f32, Vec<Placement>)> = Vec::new();
        while context.meter.fraction() < until && !incumbent.settled(context) {
            if end <= floor + 4.0 * context.tolerance {
                return false;
            }
            let exploring = context.meter.fraction() < self.period.at(COMPACT_FROM);
            context.meter.enter(if exploring { "separate" } else { "compact" });
            let turn_step = if exploring { TURN_STEP } else { FINE_TURN_STEP };
            separator.turn_step = (self.period.gone(context) >= TURNING_FROM).then_some(turn_step);
            let (cut, patience) = if exploring { self.exploring(&failures) } else { self.compacting(context, until) };
            let compact = fine && self.presses > 0 && context.meter.fraction() >= self.next_press;
            if !exploring || failures.is_empty() {
                separator.containers[container].zone = zone;
                separator.restore(context, &legal).await;
            }
            let possible = if compact {
                // Each compaction has the first part of an equal share of the time, and cuts have the rest.
                let share = (until - context.meter.fraction()) / f64::from(self.presses);
                (self.presses, self.next_press) = (self.presses - 1, context.meter.fraction() + share);
                separator.compact(context, container, context.meter.fraction() + 0.4 * share, until).await
            } else if exploring && !failures.is_empty() {
                let chance = context.random.random::<f64>();
                separator
                    .restore(context, &failures[(chance * chance * chance * failures.len() as f64) as usize].1)
                    .await;
                separator.disrupt(context);
                true
            } else {
                let share = if exploring { cut * (PARTS_PER_CUT / last.items.len() as f64).min(1.0) } else { cut };
                separator.shrink(context, container, (end - share * (end - start)).max(floor)).await
            };
            separator.local = fine;
            context.meter.spend(5_000);
            context.meter.yield_now().await;
            let mut emptied = false;
            if possible && separator.separate(context, patience).await {
                (end, legal) = (separator.end(context, container), separator.placements.clone());
                failures.clear();
                incumbent.submit(context, base.with_layouts(context, window, separator.layouts(context)));
                emptied = separator.items(container).next().is_none();
                self.cut = if emptied { EXPLORING_CUTS[0] } else { self.cut };
            } else if self.cut > EXPLORING_CUTS[1] {
                self.cut = (0.5 * self.cut).max(EXPLORING_CUTS[1]);
            } else if possible && exploring {
                let loss = separator.loss();
                failures.iter_mut().for_each(|other| other.0 *= AGEING);
                failures.insert(failures.partition_point(|other| other.0 < loss), (loss, separator.placements.clone()));
                failures.truncate(FAILURES);
            }
            if incumbent.checkpoint(context).await || emptied {
                break;
            }
        }
        true
    }

    /// A large cut gets little patience, since a smaller one is still to be tried.
    fn exploring(&self, failures: &[(f32, Vec<Placement>)]) -> (f64, Patience) {
        let sweeps = if self.cut > EXPLORING_CUTS[1] { 50 } else { 100 };
        let hopeless = if failures.len() > 2 { HOPELESS * failures[0].0 } else { f32::INFINITY };
        (self.cut, Patience { hopeless, ..Patience::new(sweeps, 2, self.period.at(COMPACT_FROM)) })
    }

    fn compacting(&self, context: &Context, until: f64) -> (f64, Patience) {
        let [first, last] = COMPACTING_CUTS;
        let late = ((self.period.gone(context) - COMPACT_FROM) / (1.0 - COMPACT_FROM)).clamp(0.0, 1.0);
        (first * libm::pow(last / first, late), Patience::new(50, 2, until))
    }
}
