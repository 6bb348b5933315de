//! The methods of a checked job that take or give a frozen format.

use super::formats::{Job, NestError, Options, Placement, Warning};
use super::frozen::Frozen;
use crate::model::{Call, Instance, Order, Placed, Settings};

#[doc(hidden)]
impl Order {
    pub fn new(job: &Job, call: Call) -> Result<(Self, Vec<Warning>), NestError> {
        Self::with_options(job, call, &Options::default()).map(|(order, _, warnings)| (order, warnings))
    }

    pub fn with_options(job: &Job, call: Call, options: &Options) -> Result<(Self, Settings, Vec<Warning>), NestError> {
        let instance = Instance::new(&job.current(), call, &options.current())?;
        Ok((instance.order, instance.settings, Frozen::frozen(instance.warnings)))
    }

    pub fn placed(&self, placement: &Placement) -> Option<Placed> {
        let part = self.parts.iter().position(|part| part.id == placement.part)?;
        Some(Placed { part, pose: placement.pose() })
    }

    pub fn placement(&self, placed: Placed) -> Placement {
        Placement::frozen(self.named(placed))
    }
}
