//! Counted work, and the pauses that let a caller run the engine in slices.
//!
//! The engine's long algorithms are `async` functions that never wait for anything: they yield now and
//! then, which hands control back once the slice's work is done. The engine reads no clock. The caller tells it the
//! time between slices, and a budget of steps makes the time irrelevant.

mod meter;
mod period;

pub use meter::{Budget, Meter, WORK_PER_STEP, pause_if, run_through};
pub(crate) use period::Period;
