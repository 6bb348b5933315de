//! A given quantity in the smallest strip, by bisection on the strip's length along each axis.

use super::{FillRegion, Race, Strategy, Tiler};
use crate::geom::{Axis, Rect};
use crate::placing::Context;

/// The most halvings along one axis.
const HALVINGS: u32 = 8;

/// The most probes just short of the best strip. They find what bisection misses, as fit is not monotonic in size.
const SQUEEZES: u32 = 3;

/// A copy with its ragged surroundings is taken to need this many times its longer side.
const COPY_ROOM: f64 = 1.5;

/// Until the quantity has fitted, each strip is this many times as long as the last that failed.
const GROWTH: f64 = 1.6;

/// Halving ends when the bounds are this share of a copy's room apart.
const RESOLUTION: f64 = 0.02;

/// A squeeze is shorter than the best strip by this share of a copy's room.
const SQUEEZE: f64 = 1e-4;

/// Why a strip is tried.
#[derive(Clone, Copy, PartialEq)]
enum Probe {
    /// The quantity has not fitted yet, and this strip is longer than the last.
    Longer,
    /// As `Longer`, and there is no longer one.
    Whole,
    /// Midway between the bounds.
    Halving,
    /// Just short of the best strip.
    Squeeze,
    /// The first along the second axis: just short of the best strip's area, to tell whether that axis can win at all.
    Crosswise,
}

impl Probe {
    /// Its race gets one part in this many of the effort.
    fn effort_divisor(self) -> u64 {
        match self {
            Self::Whole => 1,
            Self::Squeeze | Self::Crosswise => 5,
            Self::Longer | Self::Halving => 16,
        }
    }

    fn is_last_hope(self) -> bool {
        matches!(self, Self::Squeeze | Self::Crosswise)
    }
}

/// A search for the smallest strip, run one race at a time.
pub struct Exact {
    /// The best race so far: the one with the most copies, and then with the smallest strip.
    pub best: Race,
    region: FillRegion,
    /// The other axis, until it is searched.
    next: Option<Axis>,
    /// Whether the next probe is the first along the second axis.
    crosswise: bool,
    /// The quantity did not fit a strip that ends here.
    low: f64,
    /// A strip that ends here is as good as the best; infinite until the quantity has fitted.
    high: f64,
    halvings: u32,
    squeezes: u32,
}

impl Exact {
    /// A search along the region's axis, and then along the other if `both`.
    pub fn new(region: FillRegion, wanted: u32, both: bool, effort: u64, until: f64) -> Self {
        Self {
            best: Race::new(region.clone(), wanted, effort, until),
            next: both.then_some(region.axis.across()),
            region,
            crosswise: false,
            low: f64::NEG_INFINITY,
            high: f64::INFINITY,
            halvings: HALVINGS,
            squeezes: SQUEEZES,
        }
    }

    /// Runs the next race, unless the search is over.
    pub async fn probe(&mut self, context: &mut Context, tiler: &mut Tiler) -> bool {
        if self.high.is_finite() && context.meter.fraction() >= self.best.until {
            return false;
        }
        let (axis, spacing) = (self.region.axis, context.order.spacing);
        let copy_room = COPY_ROOM * Rect::around(tiler.unit.hull.iter().copied()).longer_side() + spacing;
        let zone = self.useful_zone(copy_room);
        let area = f64::from(self.best.wanted) * context.profiles[tiler.unit.part].gross_area;
        let least_end = axis.of(zone.min) + area / zone.extent(axis.across());
        self.low = self.low.max(least_end);

        let (probe, end) = self.next_probe(copy_room, spacing, context.tolerance);
        if probe.is_last_hope() && (self.squeezes == 0 || end < least_end) {
            return self.change_axis();
        }
        let strip = zone.ending_at(axis, end.min(axis.of(zone.max)));
        match self.race(context, tiler, strip, probe).await {
            Some(end) => self.high = end,
            None if probe == Probe::Whole => return false,
            None if probe.is_last_hope() => return self.change_axis(),
            None => self.low = end,
        }
        match probe {
            Probe::Squeeze => self.squeezes -= 1,
            Probe::Crosswise => self.crosswise = false,
            _ => self.halvings -= u32::from(self.high.is_finite()),
        }
        true
    }

    /// On an open plate, no strip needs to be wider than all copies in one row.
    fn useful_zone(&self, copy_room: f64) -> Rect {
        let (zone, across) = (self.region.zone, self.region.axis.across());
        let row = across.of(zone.min) + f64::from(self.best.wanted) * copy_room;
        if self.region.obstacles.is_empty() { zone.ending_at(across, row.min(across.of(zone.max))) } else { zone }
    }

    /// What to try next, and where that strip ends.
    fn next_probe(&self, copy_room: f64, spacing: f64, tolerance: f64) -> (Probe, f64) {
        let (start, limit) = (self.region.axis.of(self.region.zone.min), self.region.axis.of(self.region.zone.max));
        if self.high.is_infinite() {
            let end = start + GROWTH * (self.low - start) + copy_room;
            return if end < limit { (Probe::Longer, end) } else { (Probe::Whole, limit) };
        }
        let just_short = self.high - (SQUEEZE * (self.high - start).min(copy_room) + 4.0 * tolerance);
        if self.crosswise {
            (Probe::Crosswise, just_short)
        } else if self.halvings > 0 && self.high - self.low > spacing.max(RESOLUTION * copy_room) {
            (Probe::Halving, 0.5 * (self.low + self.high))
        } else {
            (Probe::Squeeze, just_short)
        }
    }

    /// Races the strategies on a strip, keeps the race if it is the best, and says where the copies end if all fit.
    async fn race(&mut self, context: &mut Context, tiler: &mut Tiler, strip: Rect, probe: Probe) -> Option<f64> {
        let (axis, effort) = (self.region.axis, self.best.effort);
        let mut race =
            Race::new(self.region.clone(), self.best.wanted, effort / probe.effort_divisor(), self.best.until);
        race.site.zone = strip;
        for strategy in Strategy::ALL {
            context.meter.enter(if self.best.count() == 0 { strategy.name() } else { "bisect" });
            tiler.run(context, &mut race, strategy).await;
        }
        let ends = race.best.items.iter().map(|item| axis.of(item.bounds.max));
        let end = race.is_complete().then(|| ends.fold(axis.of(strip.min), f64::max));
        if self.best.count() == 0 || race.best.score < self.best.best.score {
            (race.effort, race.site.zone) = (effort, self.region.zone);
            self.best = race;
        }
        end
    }

    /// Goes on along the other axis, if that is still to be searched.
    fn change_axis(&mut self) -> bool {
        let Some(axis) = self.next.take() else { return false };
        let zone = self.region.zone;
        let area = zone.ending_at(self.region.axis, self.high).area();
        (self.low, self.high) = (f64::NEG_INFINITY, axis.of(zone.min) + area / zone.extent(axis.across()));
        (self.region.axis, self.crosswise, self.halvings, self.squeezes) = (axis, true, HALVINGS, SQUEEZES);
        true
    }
}
