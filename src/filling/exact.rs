//! A given quantity in the smallest strip, by bisection on the strip's length along each axis.

use super::{FillRegion, Race, Strategy, Tiler};
use crate::geom::{Axis, Rect};
use crate::placing::Context;

/// The most halvings along one axis.
const ROUNDS: u32 = 8;

/// The most probes just short of the best strip. They find what bisection misses, as fit is not monotonic in size.
const SQUEEZES: u32 = 3;

/// A search for the smallest strip, run one race at a time.
pub struct Exact {
    /// The best race so far: the one with the most copies, and then with the smallest strip.
    pub best: Race,
    region: FillRegion,
    /// The other axis, while it waits its turn.
    next: Option<Axis>,
    /// The quantity did not fit a strip that ends here.
    low: f64,
    /// A strip that ends here is as good as the best; infinite until the quantity has fitted.
    high: f64,
    rounds: u32,
    squeezes: u32,
}

impl Exact {
    /// A search along the region's axis, and then along the other if `both`.
    pub fn new(region: FillRegion, wanted: u32, both: bool, effort: u64, until: f64) -> Self {
        let (next, low) = (both.then_some(region.axis.across()), f64::NEG_INFINITY);
        let best = Race::new(region.clone(), wanted, effort, until);
        Self { best, region, next, low, high: f64::INFINITY, rounds: ROUNDS, squeezes: SQUEEZES }
    }

    /// Runs the next race, unless the search is over.
    pub async fn probe(&mut self, context: &mut Context, tiler: &mut Tiler) -> bool {
        let (mut zone, axis, spacing) = (self.region.zone, self.region.axis, context.order.spacing);
        let (start, limit) = (axis.of(zone.min), axis.of(zone.max));
        let (wanted, effort, until) = (self.best.wanted, self.best.effort, self.best.until);
        let size = 1.5 * Rect::around(tiler.unit.hull.iter().copied()).longer_side() + spacing;
        if self.region.obstacles.is_empty() {
            // No strip needs to be wider than all copies in one row.
            let width = axis.across().of(zone.min) + f64::from(wanted) * size;
            zone = zone.ending_at(axis.across(), width.min(axis.across().of(zone.max)));
        }
        let area = f64::from(wanted) * context.profiles[tiler.unit.part].gross_area;
        self.low = self.low.max(start + area / zone.extent(axis.across()));
        let hair = 1e-4 * (self.high - start).min(size) + 4.0 * context.tolerance;
        let halving = self.rounds > 0 && self.high - self.low > spacing.max(0.02 * size);
        let squeezing = self.high.is_finite() && (!halving || self.rounds > ROUNDS);
        let end = match () {
            () if self.high.is_infinite() => limit.min(start + 1.6 * (self.low - start) + size),
            () if squeezing => self.high - hair,
            () => 0.5 * (self.low + self.high),
        };
        if self.high.is_finite() && context.meter.fraction() >= until {
            return false;
        }
        let hopeless = squeezing && (self.squeezes == 0 || (end - start) * zone.extent(axis.across()) < area);
        let mut fitted = None;
        if !hopeless {
            let whole = self.high.is_infinite() && end >= limit;
            let mut race = Race::new(
                self.region.clone(),
                wanted,
                effort
                    / if whole {
                        1
                    } else if squeezing {
                        5
                    } else {
                        16
                    },
                until,
            );
            (race.frame, race.site.zone) = (self.region.zone, zone.ending_at(axis, end.min(limit)));
            for strategy in Strategy::ALL {
                context.meter.enter(if self.best.count() == 0 { strategy.name() } else { "bisect" });
                tiler.run(context, &mut race, strategy).await;
            }
            let ends = race.best.items.iter().map(|item| axis.of(item.bounds.max));
            fitted = race.is_complete().then(|| ends.fold(start, f64::max));
            if self.best.count() == 0 || race.best.score < self.best.best.score {
                self.best = race;
                (self.best.effort, self.best.site.zone) = (effort, self.region.zone);
            }
            if whole && fitted.is_none() {
                return false;
            }
        }
        match fitted {
            Some(end) => self.high = end,
            None if squeezing => return self.orientation(),
            None => self.low = end,
        }
        if squeezing && self.rounds <= ROUNDS {
            self.squeezes -= 1;
        } else if self.high.is_finite() {
            self.rounds -= 1;
        }
        true
    }

    /// Goes on along the other axis, with a first probe that tells whether that can win at all.
    fn orientation(&mut self) -> bool {
        let Some(axis) = self.next.take() else { return false };
        let zone = self.region.zone;
        let area = zone.ending_at(self.region.axis, self.high).area();
        self.high = axis.of(zone.min) + area / zone.extent(axis.across());
        (self.region.axis, self.low, self.rounds, self.squeezes) = (axis, f64::NEG_INFINITY, ROUNDS + 1, SQUEEZES);
        true
    }
}
