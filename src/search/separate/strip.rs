//! The strip search: making the last of some plates ever shorter. Its parts may move to the others.
//!
//! Most of the time goes to exploring: shrink the plate, separate, and on failure disrupt the layout and try again. On a
//! single strip a promising failure is also relaxed: it gets most of the step back, and often is legal then. The rest of
//! the time compresses the best layout by ever smaller steps, at the end on the fine outlines and with rigid-body compaction.

use std::rc::Rc;

use rand::RngExt;

use super::compact::compact;
use super::failures::Failures;
use super::moves::TURN_STEP;
use super::pins::Pins;
use super::schedule::{COMPRESS_FROM, FINE_FROM, Schedule, TURNING_FROM};
use super::search::{Patience, Shrinking, disrupt, separate, shrink};
use super::separator::{Placement, Separator};
use super::symmetry::twinned;
use crate::geom::{Axis, Rect};
use crate::placing::{Context, Detail, Layout};
use crate::search::bounds::least_end;

/// So many parts cannot all be pulled apart again just to make room for coarser outlines.
const MOST_LOOSENED: usize = 300;

/// Up to this many parts, half the steps shrink the plate evenly, which upsets all of it.
const EVEN_PARTS: usize = 60;

/// A plate shrinks at one place, so with more parts than this it shrinks by a smaller share.
const PARTS_PER_STEP: f64 = 150.0;

/// A disrupted layout is given up early if its loss stays above this many times that of the best failure.
const HOPELESS: f32 = 2.5;

/// The least step, in degrees, by which a part turns while compressing.
const FINE_TURN_STEP: f64 = 0.25;

/// The sweeps without progress that a separation gets, where a smaller step is still to be tried and where not.
const QUICK_SWEEPS: u32 = 50;
const PATIENT_SWEEPS: u32 = 100;
const PATIENT_SWEEPS_WITH_CHAINS: u32 = 60;
const STRIKES: u32 = 2;

/// A relaxed failure gains this share of the step. The failures are dropped once under the second share of it is left.
const RELAXED_GAIN: f64 = 0.25;
const LEAST_LEFT: f64 = 0.3;

/// The share by which the strip grows each time that an overlapping start does not come apart.
const LOOSENING: f64 = 0.02;

/// Twins are given up if, after this share of their time, their strip is by the second share longer than the one before.
const TWINS_TRIAL: f64 = 0.4;
const TWINS_BEHIND: f64 = 0.01;

/// What the next attempt does.
#[derive(Clone, Copy, PartialEq)]
enum Attempt {
    /// Separates an arrangement that starts out overlapping, on a longer strip each time.
    Loosen,
    /// Explores or compresses, as the schedule says.
    Shorten,
    /// Gives the failure at hand more room.
    Relax,
}

/// Plates that are searched together on one kind of outline, the last of them ever shorter.
pub(crate) struct Shortening {
    separator: Separator,
    /// The meter's fraction at which twins are set free, the outlines change or the period ends.
    pub(crate) until: f64,
    /// The last container: its index, its whole zone and its number of parts at the start.
    last: usize,
    zone: Rect,
    parts: usize,
    /// No arrangement ends before this.
    least_end: f64,
    /// The shortest legal arrangement so far, and where it ends.
    legal: Vec<Placement>,
    end: f64,
    /// Where the layout ended that it began with. Twins start from behind that.
    first_end: f64,
    failures: Failures,
    /// Where the failures end, and the length of the step that led there.
    target: f64,
    stride: f64,
    attempt: Attempt,
}

impl Shortening {
    /// Shortens the last layout along `axis`, within `zone`. None if it has no part to move.
    pub(crate) async fn new(
        context: &mut Context,
        layouts: &[Rc<Layout>],
        zone: Rect,
        axis: Axis,
        schedule: &Schedule,
    ) -> Option<Self> {
        let layout = layouts.last().filter(|layout| !layout.items.is_empty())?;
        let fine = context.meter.fraction() >= schedule.period.at(FINE_FROM);
        let end = axis.of(layout.bounds(context).max);
        let twins_until = if layouts.len() == 1 { schedule.twins_until(context, layout) } else { None };
        let twins = twins_until.map(|_| twinned(context, layout, axis, zone.ending_at(axis, end).centre()));
        let start = twins.as_ref().map_or(layouts, std::slice::from_ref);
        let mut separator = if !fine && layouts.iter().map(|layout| layout.items.len()).sum::<usize>() > MOST_LOOSENED {
            Separator::without_overlap(context, layouts).await
        } else {
            Separator::new(context, start, if fine || schedule.always_fine { Detail::Fine } else { Detail::Coarse })
                .await
        };
        separator.twins = twins.is_some();
        (separator.local, separator.chains) = (fine, layouts.len() == 1);
        let last = layouts.len() - 1;
        separator.containers[last].axis = axis;
        Some(Self {
            until: twins_until.unwrap_or(if fine { schedule.period.until } else { schedule.period.at(FINE_FROM) }),
            last,
            zone,
            parts: layout.items.len(),
            least_end: if last == 0 { least_end(context, layout, zone, axis) } else { axis.of(zone.min) },
            legal: separator.placements.clone(),
            end,
            first_end: end,
            failures: Failures::default(),
            target: end,
            stride: 0.0,
            attempt: if twins_until.is_some() { Attempt::Loosen } else { Attempt::Shorten },
            separator,
        })
    }

    /// Makes it stop where the last layout ends at `end`.
    pub(crate) fn no_further_than(self, end: f64) -> Self {
        Self { least_end: self.least_end.max(end), ..self }
    }

    /// Makes it the search of one piece of a strip, which begins where its zone does and may start out overlapping.
    /// Fixed parts are only in its way: it ends where its own parts do.
    pub(crate) fn of_piece(mut self, context: &Context, is_legal: bool) -> Self {
        let container = &mut self.separator.containers[0];
        container.zone = self.zone;
        let (axis, across) = (container.axis, self.zone.extent(container.axis.across()));
        let area: f64 = self.separator.items(0).map(|item| context.order.parts[item.part].area).sum();
        (self.end, self.least_end) = (self.separator.end(0), axis.of(self.zone.min) + area / across);
        if !is_legal {
            (self.attempt, self.least_end) = (Attempt::Loosen, self.least_end.min(self.end - 8.0 * context.tolerance));
        }
        self
    }

    /// Makes it the search of a window, which ends where its zone does and no sooner than `least_end`.
    pub(super) fn pin(&mut self, context: &mut Context, pins: Pins, least_end: f64) {
        self.separator.pins = pins;
        for id in 0..pins.first_free {
            self.separator.shift(context, id, self.legal[id]);
        }
        (self.end, self.least_end) = (self.separator.end(0), least_end);
    }

    /// Where the shortest legal arrangement ends.
    pub(crate) fn end(&self) -> f64 {
        self.end
    }

    pub(crate) fn is_at_bound(&self, tolerance: f64) -> bool {
        self.end <= self.least_end + 4.0 * tolerance
    }

    /// The layouts after an attempt that succeeded.
    pub(crate) fn layouts(&self, context: &Context) -> Vec<Rc<Layout>> {
        self.separator.layouts(context)
    }

    /// Tries once to make the last layout shorter, and says whether that worked.
    pub(crate) async fn attempt(&mut self, context: &mut Context, schedule: &mut Schedule) -> bool {
        let gone = schedule.period.gone(&context.meter);
        let exploring = context.meter.fraction() < schedule.period.at(COMPRESS_FROM);
        context.meter.enter(if exploring { "separate" } else { "compact" });
        self.separator.turn_step = (gone >= TURNING_FROM).then_some(if exploring { TURN_STEP } else { FINE_TURN_STEP });
        let (attempt, twins) = (self.attempt, self.separator.twins);
        let least = schedule.least_step(&context.meter, self.last == 0, twins);
        // A large step gets little patience, since a smaller one is still to be tried.
        let is_quick = attempt == Attempt::Loosen || !exploring || schedule.step > least;
        let patience = self.patience(schedule, exploring, is_quick);
        let possible = if exploring || attempt == Attempt::Loosen {
            self.explore(context, schedule.step.max(least)).await
        } else {
            self.compress(context, schedule).await
        };
        context.meter.spend(5_000);
        context.meter.yield_now().await;
        let legal = possible && separate(&mut self.separator, context, patience).await;
        self.attempt = Attempt::Shorten;
        if legal {
            (self.end, self.legal) = (self.separator.end(self.last), self.separator.placements.clone());
            if attempt != Attempt::Relax || self.end - self.target < LEAST_LEFT * self.stride {
                self.failures = Failures::default();
            }
        } else if attempt == Attempt::Loosen {
            (self.attempt, self.end) = (attempt, self.end + LOOSENING * self.length());
        } else if is_quick {
            schedule.step *= 0.5;
        } else if possible && attempt == Attempt::Shorten {
            self.keep_failure(context);
        }
        if twins {
            self.review_twins(context, schedule);
        }
        legal && (!twins || self.end < self.first_end)
    }

    fn keep_failure(&mut self, context: &Context) {
        if self.failures.is_empty() {
            let container = &self.separator.containers[self.last];
            self.target = container.axis.of(container.zone.max);
            self.stride = self.end - self.target;
        }
        if self.failures.keep(&self.separator, &context.meter) && self.last == 0 {
            self.attempt = Attempt::Relax;
        }
    }

    /// Ends this search, for a free one to follow, if the twins have had their time or stay behind.
    fn review_twins(&mut self, context: &Context, schedule: &mut Schedule) {
        let (now, from) = (context.meter.fraction(), schedule.period.from);
        let is_behind =
            now > from + TWINS_TRIAL * (self.until - from) && self.end > self.first_end + TWINS_BEHIND * self.length();
        if is_behind || now >= self.until {
            self.until = now;
            schedule.restart();
        }
    }

    /// Shrinks the legal arrangement or, once that has failed, disrupts one of the best failures or relaxes the last.
    async fn explore(&mut self, context: &mut Context, step: f64) -> bool {
        let (end, how) = match self.attempt {
            Attempt::Loosen => (self.end, Shrinking::Evenly),
            Attempt::Relax => (self.end - RELAXED_GAIN * self.stride, Shrinking::AtOverlap),
            Attempt::Shorten => {
                if let Some(failure) = self.failures.draw(&mut context.random) {
                    let container = &mut self.separator.containers[self.last];
                    container.zone = self.zone.ending_at(container.axis, self.target);
                    self.separator.restore(context, failure).await;
                    disrupt(&mut self.separator, context);
                    return true;
                }
                self.restore_legal(context).await;
                self.shorter_by(context, step * (PARTS_PER_STEP / self.parts as f64).min(1.0))
            }
        };
        shrink(&mut self.separator, context, self.last, end, how).await
    }

    /// Shrinks the legal arrangement a little, or compacts it.
    async fn compress(&mut self, context: &mut Context, schedule: &mut Schedule) -> bool {
        let (step, fine) = (schedule.compressing_step(&context.meter), self.separator.local);
        self.restore_legal(context).await;
        let Some(release) = fine.then(|| schedule.due_compaction(context.meter.fraction())).flatten() else {
            let (end, how) = self.shorter_by(context, step);
            return shrink(&mut self.separator, context, self.last, end, how).await;
        };
        let shorter = compact(&mut self.separator, context, self.last, release, self.until).await;
        self.separator.local = fine;
        shorter
    }

    fn patience(&self, schedule: &Schedule, exploring: bool, is_quick: bool) -> Patience {
        let patient = if self.separator.chains { PATIENT_SWEEPS_WITH_CHAINS } else { PATIENT_SWEEPS };
        let until = if exploring { self.until.min(schedule.period.at(COMPRESS_FROM)) } else { self.until };
        let standard = self.failures.standard().filter(|_| exploring && self.attempt == Attempt::Shorten);
        let hopeless = standard.map_or(f32::INFINITY, |loss| HOPELESS * loss);
        Patience { hopeless, ..Patience::new(if is_quick { QUICK_SWEEPS } else { patient }, STRIKES, until) }
    }

    async fn restore_legal(&mut self, context: &mut Context) {
        self.separator.containers[self.last].zone = self.zone;
        self.separator.restore(context, &self.legal).await;
    }

    fn length(&self) -> f64 {
        self.end - self.separator.containers[self.last].axis.of(self.zone.min)
    }

    /// Where the legal arrangement ends with a share of its length taken off, and where it loses that.
    fn shorter_by(&self, context: &mut Context, share: f64) -> (f64, Shrinking) {
        let evenly = self.parts <= EVEN_PARTS && !self.separator.twins && context.random.random();
        let how = if evenly { Shrinking::Evenly } else { Shrinking::Slice };
        ((self.end - share * self.length()).max(self.least_end), how)
    }
}
