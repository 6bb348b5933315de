//! The strip search: making the last of some plates ever shorter. Its parts may move to the others.
//!
//! Most of the time goes to exploring: shrink the plate, separate, and on failure disrupt the layout and try again. The
//! rest compresses the best layout by ever smaller steps, at the end on the fine outlines and with rigid-body compaction.

use std::rc::Rc;

use rand::RngExt;

use super::compact::compact;
use super::failures::Failures;
use super::moves::TURN_STEP;
use super::search::{Patience, Shrinking, disrupt, separate, shrink};
use super::separator::{Placement, Separator};
use crate::budget::{Meter, Period};
use crate::geom::{Axis, Rect};
use crate::placing::{Context, Detail, Layout};
use crate::search::bounds::least_end;

/// So many parts cannot all be pulled apart again just to make room for coarser outlines.
const MOST_LOOSENED: usize = 300;

/// The shares of the time from which parts turn freely, the layout is compressed, and the outlines are fine.
const TURNING_FROM: f64 = 0.2;
const COMPRESS_FROM: f64 = 0.83;
const FINE_FROM: f64 = 0.87;

/// The shares of the length that an exploring step takes off: at first, and at least.
const EXPLORING_STEPS: [f64; 2] = [0.02, 0.005];

/// Up to this many parts, half the steps shrink the plate evenly, which upsets all of it.
const EVEN_PARTS: usize = 60;

/// A plate shrinks at one place, so with more parts than this it shrinks by a smaller share.
const PARTS_PER_STEP: f64 = 150.0;

/// A disrupted layout is given up early if its loss stays above this many times that of the best failure.
const HOPELESS: f32 = 2.5;

/// The shares of the length that a compressing step takes off: at first, and at the end.
const COMPRESSING_STEPS: [f64; 2] = [0.002, 0.0001];

/// The least step, in degrees, by which a part turns while compressing.
const FINE_TURN_STEP: f64 = 0.25;

/// The sweeps without progress that a separation gets, where a smaller step is still to be tried and where not.
const QUICK_SWEEPS: u32 = 50;
const PATIENT_SWEEPS: u32 = 100;
const PATIENT_SWEEPS_WITH_CHAINS: u32 = 75;
const STRIKES: u32 = 2;

/// How many rigid-body compactions run, and their share of the time on the fine outlines.
const COMPACTIONS: u32 = 2;
const COMPACTION_SHARE: f64 = 0.4;

/// How far to shrink next. It outlives a [`Shortening`], so that another chain's solution does not start it again.
pub(crate) struct Schedule {
    period: Period,
    /// The share of the length that the next exploring step takes off.
    step: f64,
    /// The compactions still to come, and the meter's fraction from which the next is due.
    compactions: u32,
    next_compaction: f64,
}

impl Schedule {
    pub(crate) fn new(period: Period) -> Self {
        Self { period, step: EXPLORING_STEPS[0], compactions: COMPACTIONS, next_compaction: 0.0 }
    }

    /// Starts with large steps again, as a new last plate needs.
    pub(super) fn restart(&mut self) {
        self.step = EXPLORING_STEPS[0];
    }

    /// The share of the length to take off while compressing.
    fn compressing_step(&self, meter: &Meter) -> f64 {
        let [first, last] = COMPRESSING_STEPS;
        let late = ((self.period.gone(meter) - COMPRESS_FROM) / (1.0 - COMPRESS_FROM)).clamp(0.0, 1.0);
        first * libm::pow(last / first, late)
    }

    /// If a compaction is due: the fraction at which it ends. Each has the first part of an equal share of the time.
    fn due_compaction(&mut self, now: f64) -> Option<f64> {
        (self.compactions > 0 && now >= self.next_compaction && now < self.period.until).then(|| {
            let share = (self.period.until - now) / f64::from(self.compactions);
            (self.compactions, self.next_compaction) = (self.compactions - 1, now + share);
            now + COMPACTION_SHARE * share
        })
    }
}

/// Plates that are searched together on one kind of outline, the last of them ever shorter.
pub(crate) struct Shortening {
    separator: Separator,
    /// The meter's fraction at which the outlines change or the period ends.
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
    failures: Failures,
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
        let mut separator = match layouts.iter().map(|layout| layout.items.len()).sum::<usize>() {
            _ if fine => Separator::new(context, layouts, Detail::Fine).await,
            parts if parts > MOST_LOOSENED => Separator::without_overlap(context, layouts).await,
            _ => Separator::new(context, layouts, Detail::Coarse).await,
        };
        (separator.local, separator.chains) = (fine, layouts.len() == 1);
        let last = layouts.len() - 1;
        separator.containers[last].axis = axis;
        Some(Self {
            until: if fine { schedule.period.until } else { schedule.period.at(FINE_FROM) },
            last,
            zone,
            parts: layout.items.len(),
            least_end: if last == 0 { least_end(context, layout, zone, axis) } else { axis.of(zone.min) },
            legal: separator.placements.clone(),
            end: axis.of(layout.bounds(context).max),
            failures: Failures::default(),
            separator,
        })
    }

    /// Makes it stop where the last layout ends at `end`.
    pub(crate) fn no_further_than(self, end: f64) -> Self {
        Self { least_end: self.least_end.max(end), ..self }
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
        let (possible, patience) = if exploring {
            (self.explore(context, schedule.step).await, self.exploring_patience(schedule))
        } else {
            (self.compress(context, schedule).await, Patience::new(QUICK_SWEEPS, STRIKES, self.until))
        };
        context.meter.spend(5_000);
        context.meter.yield_now().await;
        let legal = possible && separate(&mut self.separator, context, patience).await;
        if legal {
            (self.end, self.legal) = (self.separator.end(self.last), self.separator.placements.clone());
            self.failures = Failures::default();
        } else if schedule.step > EXPLORING_STEPS[1] {
            schedule.step = (0.5 * schedule.step).max(EXPLORING_STEPS[1]);
        } else if possible && exploring {
            self.failures.keep(&self.separator, &context.meter);
        }
        legal
    }

    /// Shrinks the legal arrangement or, once that has failed, disrupts one of the best failures.
    async fn explore(&mut self, context: &mut Context, step: f64) -> bool {
        let Some(failure) = self.failures.draw(&mut context.random) else {
            self.restore_legal(context).await;
            return self.shrink_by(context, step * (PARTS_PER_STEP / self.parts as f64).min(1.0)).await;
        };
        self.separator.restore(context, failure).await;
        disrupt(&mut self.separator, context);
        true
    }

    /// Shrinks the legal arrangement a little, or compacts it.
    async fn compress(&mut self, context: &mut Context, schedule: &mut Schedule) -> bool {
        let (step, fine) = (schedule.compressing_step(&context.meter), self.separator.local);
        self.restore_legal(context).await;
        let Some(release) = fine.then(|| schedule.due_compaction(context.meter.fraction())).flatten() else {
            return self.shrink_by(context, step).await;
        };
        let shorter = compact(&mut self.separator, context, self.last, release, self.until).await;
        self.separator.local = fine;
        shorter
    }

    /// A large step gets little patience, since a smaller one is still to be tried.
    fn exploring_patience(&self, schedule: &Schedule) -> Patience {
        let patient = if self.separator.chains { PATIENT_SWEEPS_WITH_CHAINS } else { PATIENT_SWEEPS };
        let sweeps = if schedule.step > EXPLORING_STEPS[1] { QUICK_SWEEPS } else { patient };
        let hopeless = self.failures.standard().map_or(f32::INFINITY, |loss| HOPELESS * loss);
        Patience { hopeless, ..Patience::new(sweeps, STRIKES, schedule.period.at(COMPRESS_FROM)) }
    }

    async fn restore_legal(&mut self, context: &mut Context) {
        self.separator.containers[self.last].zone = self.zone;
        self.separator.restore(context, &self.legal).await;
    }

    async fn shrink_by(&mut self, context: &mut Context, share: f64) -> bool {
        let start = self.separator.containers[self.last].axis.of(self.zone.min);
        let end = (self.end - share * (self.end - start)).max(self.least_end);
        let evenly = self.parts <= EVEN_PARTS && context.random.random();
        let how = if evenly { Shrinking::Evenly } else { Shrinking::Slice };
        shrink(&mut self.separator, context, self.last, end, how).await
    }
}
