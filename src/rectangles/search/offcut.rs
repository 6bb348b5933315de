//! The third goal: a large offcut on the last plate.

use super::state::{Observer, Search};
use crate::geom::{Axis, Rect};
use crate::rectangles::Pace;
use crate::rectangles::bounds::might_fit;
use crate::rectangles::goal::Goal;
use crate::rectangles::skyline::Skyline;

/// The share of the time left for trying each axis.
const TRIAL_SHARE: f64 = 0.15;

/// The share of the time left for the last walk along the better axis. The rest narrows the box around the pieces.
const LAST_WALK_SHARE: f64 = 0.92;

/// Without a saw, the shares of the time left for the walk and then for a skyline; and the same for a lone plate of many
/// pieces, where the skyline does better.
const SHARES: [f64; 2] = [0.55, 0.4];
const LONG_STRIP_SHARES: [f64; 2] = [0.1, 1.0];
const MANY_PIECES: u32 = 150;

/// The share of its used length that the last plate loses at first. It doubles until a step fails, and falls to a
/// quarter with each that does.
const FIRST_STEP: f64 = 0.02;

/// Below this share, the last plate is shortened by as little as can be told.
const LAST_STEP: f64 = 0.001;

/// The share of the time left for one step, other than the least.
const STEP_SHARE: f64 = 0.04;

/// How the last plate is shortened.
#[derive(Clone, Copy, PartialEq)]
enum Method {
    /// Pieces may move between all plates.
    Walk,
    /// The same, and the last plate's stay within their box.
    WalkWithinBox,
    /// The last plate's pieces are packed anew.
    Skyline,
}

impl<O: Observer> Search<'_, O> {
    /// Shortens the last plate along the axis that frees more, and then narrows the box around its pieces.
    pub(super) async fn enlarge_offcut(&mut self, pace: Pace) {
        let (problem, meter) = (self.problem, self.meter);
        let Some(last) = self.best.last(problem).map(|index| &self.best.plates[index]) else { return };
        let bin = &problem.bins[last.bin];
        let is_long_strip = last.count >= MANY_PIECES && self.best.in_use(problem).count() == 1;
        self.begin_stage(pace);
        for &axis in bin.offcut_axes.iter().filter(|_| bin.offcut_axes.len() > 1) {
            self.shorten(axis, Method::Walk, pace.share(meter, TRIAL_SHARE)).await;
        }
        let axis = self.score.axis;
        if problem.stages.is_none() {
            let [walk, skyline] = if is_long_strip { LONG_STRIP_SHARES } else { SHARES };
            self.shorten(axis, Method::Walk, pace.share(meter, walk)).await;
            self.shorten(axis, Method::Skyline, pace.share(meter, skyline)).await;
        }
        self.shorten(axis, Method::Walk, pace.share(meter, LAST_WALK_SHARE)).await;
        self.shorten(axis.across(), Method::WalkWithinBox, pace.share(meter, 1.0)).await;
    }

    /// Shortens the last plate along an axis, in ever smaller steps.
    async fn shorten(&mut self, axis: Axis, method: Method, pace: Pace) {
        let (problem, mut skyline) = (self.problem, None);
        let (mut step, mut growth) = (FIRST_STEP, 2.0);
        while let Some(last) = self.best.last(problem).filter(|_| !pace.is_over(self.meter)) {
            let plate = &self.best.plates[last];
            let whole = problem.bins[plate.bin].zone;
            let as_good = whole.ending_at(axis, axis.of(whole.max) - self.score.offcut / whole.extent(axis.across()));
            let zone = if method == Method::WalkWithinBox { plate.used(problem) } else { as_good };
            let (by, attempt) = match step < LAST_STEP {
                true => (0.0, pace),
                false => (step * zone.extent(axis), pace.share(self.meter, STEP_SHARE)),
            };
            let zone = zone.ending_at(axis, axis.of(zone.max) - by - 8.0 * problem.tolerance);
            self.meter.spend(2_000 + 100 * u64::from(plate.count) + 50 * self.best.plates.len() as u64);
            self.walk.begin(&self.best, Goal::Complete, self.same_price());
            let reached = match method {
                _ if !might_fit(problem, &self.best, last, zone) => false,
                Method::Skyline if !problem.bins[plate.bin].is_plain() => return,
                Method::Skyline => {
                    let new = || (last, Skyline::new(problem, &plate.pieces(), axis));
                    let (own, skyline) = skyline.get_or_insert_with(new);
                    *own == last && self.fit_by_skyline(skyline, last, zone, attempt).await
                }
                Method::Walk | Method::WalkWithinBox => {
                    self.walk.confine(last, zone);
                    self.pursue(attempt).await
                }
            };
            if reached && self.offer() {
                step *= growth;
            } else if step < LAST_STEP {
                return;
            } else {
                (step, growth) = (0.25 * step, 1.0);
            }
        }
    }

    /// Looks for a skyline within `zone`, and gives it to the walk's plate at `last`, whose pieces it has.
    async fn fit_by_skyline(&mut self, skyline: &mut Skyline, last: usize, zone: Rect, pace: Pace) -> bool {
        if self.best.plates[last].area > zone.grown(self.problem.tolerance).area() {
            return false;
        }
        skyline.aim_at(zone, self.meter);
        while skyline.fitted().is_none() && !pace.is_over(self.meter) {
            skyline.step(self.meter, &mut self.walk.random);
            self.pause().await;
        }
        let Some(pieces) = skyline.fitted() else { return false };
        self.meter.spend(self.walk.packing.plates[last].arrange(self.problem, pieces.to_vec()));
        true
    }
}
