//! How long a piece of the search may take.

use crate::budget::{Meter, Period};

/// A stretch of the budget and an amount of work. It is over when either is.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Pace {
    period: Period,
    began: u64,
    work: f64,
}

impl Pace {
    pub(crate) const ENDLESS: Self =
        Self { period: Period { from: 0.0, until: f64::INFINITY }, began: 0, work: f64::INFINITY };

    /// From now until the meter's fraction reaches `until`, or `work` is done.
    pub(crate) fn new(meter: &Meter, until: f64, work: f64) -> Self {
        Self { period: Period::from_now(meter, until), began: meter.work(), work }
    }

    /// The share of it that is gone; 1 or more once it is over.
    pub(crate) fn gone(self, meter: &Meter) -> f64 {
        if meter.fraction() >= self.period.until || self.work <= 0.0 {
            return 1.0;
        }
        self.period.gone(meter).max((meter.work() - self.began) as f64 / self.work)
    }

    pub(crate) fn is_over(self, meter: &Meter) -> bool {
        self.gone(meter) >= 1.0
    }

    /// A share of what is left, from now.
    pub(crate) fn share(self, meter: &Meter, share: f64) -> Self {
        let left = self.work - (meter.work() - self.began) as f64;
        Self::new(meter, Period::from_now(meter, self.period.until).at(share), share * left)
    }

    /// A share of the whole from now, or what is left if that is less.
    pub(crate) fn part(self, meter: &Meter, share: f64) -> Self {
        self.share(meter, (share / (1.0 - self.gone(meter).min(1.0))).min(1.0))
    }

    /// What is left, but no more than `work`.
    pub(crate) fn at_most(self, meter: &Meter, work: f64) -> Self {
        let left = self.share(meter, 1.0);
        Self { work: left.work.min(work), ..left }
    }
}
