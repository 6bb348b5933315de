use crate::budget::Meter;

/// The work that one piece of a strategy may still do.
#[derive(Clone, Copy)]
pub(super) struct Allowance {
    end: u64,
    until: f64,
}

impl Allowance {
    pub(super) fn new(meter: &Meter, work: u64, until: f64) -> Self {
        Self { end: meter.work() + work, until }
    }

    pub(super) fn is_spent(self, meter: &Meter) -> bool {
        meter.work() >= self.end || meter.fraction() >= self.until
    }
}
