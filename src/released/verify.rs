//! The checks of a layout, with frozen violations.

use super::formats::{Job, NestError, NestResult, Validation, Violation};
use super::frozen::{Frozen, outcome};
use crate::model::Placed;
use crate::validation::{self, Verifier};

#[deprecated(note = "use `nestwright::validate`")]
pub fn validate(job: &Job, result: &NestResult) -> Result<Validation, NestError> {
    outcome(crate::validate(&job.current(), &result.current()))
}

#[doc(hidden)]
impl Verifier {
    pub fn check_plate(&self, stock: usize, placed: &[Placed]) -> Vec<Violation> {
        Frozen::frozen(self.violations(stock, placed))
    }

    pub fn begin(&self, stock: usize, placed: &[Placed]) -> PlateCheck {
        PlateCheck { inner: self.start_check(stock, placed), violations: Vec::new() }
    }

    pub fn check_fixed(&self) -> Result<(), NestError> {
        Ok(self.refuse_illegal_fixed()?)
    }
}

#[derive(Debug)]
pub struct PlateCheck {
    inner: validation::PlateCheck,
    violations: Vec<Violation>,
}

impl PlateCheck {
    pub fn stop_after(self, violations: usize) -> Self {
        Self { inner: self.inner.stop_after(violations), ..self }
    }

    pub fn advance(&mut self, verifier: &Verifier, work: usize) -> bool {
        let done = self.inner.advance(verifier, work);
        self.violations.truncate(self.inner.violations().len());
        let new = &self.inner.violations()[self.violations.len()..];
        self.violations.extend(new.iter().cloned().map(Violation::frozen));
        done
    }

    pub fn violations(&self) -> &[Violation] {
        &self.violations
    }

    pub fn finish(self, verifier: &Verifier) -> Vec<Violation> {
        Frozen::frozen(self.inner.finish(verifier))
    }
}
