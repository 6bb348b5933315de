use super::Meter;

/// A stretch of the budget, in the meter's fractions.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Period {
    pub(crate) from: f64,
    pub(crate) until: f64,
}

impl Period {
    pub(crate) fn from_now(meter: &Meter, until: f64) -> Self {
        Self { from: meter.fraction(), until }
    }

    /// The meter's fraction at a share of the way.
    pub(crate) fn at(self, share: f64) -> f64 {
        self.from + (self.until - self.from) * share
    }

    /// The share of the way that is gone.
    pub(crate) fn gone(self, meter: &Meter) -> f64 {
        (meter.fraction() - self.from) / (self.until - self.from)
    }
}
