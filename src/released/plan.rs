//! The session and the calls.

use super::formats::{Job, NestError, NestResult, Options, Pair, Plate, StoppedBy};
use super::frozen::{Frozen, outcome};
use crate::{Call, Gravity, Point, Ring};

frozen_structs! {
    #[derive(Default)]
    Status = crate::Status {
        phase: &'static str, fraction: f64, revision: u32, rank: Vec<f64>, done: Option<StoppedBy>, waiting: bool,
        steps: u64, evaluations: u64, discarded: u32, ..Default::default()
    }
}

serialized!(Status);

#[deprecated(note = "use `nestwright::Session`")]
pub struct Session(crate::Session);

impl Session {
    pub fn new(call: Call, job: &Job, options: &Options, chain: u32, chains: u32) -> Result<Self, NestError> {
        let session = crate::Session::chain(call, &job.current(), &options.current(), chain, chains);
        session.map(Self).map_err(NestError::frozen)
    }

    pub fn step(&mut self, ms: f64, clock: impl Fn() -> f64) -> Status {
        Frozen::frozen(self.0.step(ms, clock))
    }

    pub fn best(&self) -> Option<NestResult> {
        Frozen::frozen(self.0.best())
    }

    pub fn pairs(&self) -> Vec<Pair> {
        Frozen::frozen(self.0.pairs())
    }

    pub fn offer(&mut self, result: &NestResult) {
        self.0.offer(&result.current());
    }

    pub fn resume(&mut self) {
        self.0.resume();
    }
}

#[cfg(not(target_arch = "wasm32"))]
#[deprecated(note = "use `nestwright::auto_nest` and the other calls at the crate root")]
pub fn nest(call: Call, job: &Job, options: &Options) -> Result<NestResult, NestError> {
    let options = crate::Options { workers: Some(1), ..options.current() };
    outcome(crate::planning::threads::run(call, &job.current(), &options))
}

#[deprecated(note = "use `nestwright::leftover`")]
pub fn leftover(job: &Job, result: &NestResult, index: usize) -> Result<Plate, NestError> {
    outcome(crate::leftover(&job.current(), &result.current(), index))
}

#[deprecated(note = "use `nestwright::no_fit_polygon`")]
pub fn no_fit_polygon(a: &Ring, b: &Ring) -> Result<Vec<Ring>, NestError> {
    outcome(crate::no_fit_polygon(a, b))
}

#[deprecated(note = "use `nestwright::inner_fit_polygon`")]
pub fn inner_fit_polygon(container: &Ring, part: &Ring) -> Result<Vec<Ring>, NestError> {
    outcome(crate::inner_fit_polygon(container, part))
}

#[deprecated(note = "use `nestwright::offset_polygon`")]
pub fn offset_polygon(ring: &Ring, distance: f64, tolerance: Option<f64>) -> Result<Vec<Ring>, NestError> {
    outcome(crate::offset_polygon(ring, distance, tolerance))
}

#[deprecated(note = "use `nestwright::bottom_left_fill`")]
pub fn bottom_left_fill(
    container: &Ring,
    parts: &[Ring],
    spacing: Option<f64>,
    gravity: Option<Gravity>,
) -> Result<Vec<Option<Point>>, NestError> {
    outcome(crate::bottom_left_fill(container, parts, spacing, gravity))
}
