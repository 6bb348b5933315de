//! The bridge to the rectangle engine: parts become boxes, and packed boxes become layouts.

mod course;
mod cuts;
mod fill;
mod improve;
mod pairs;
mod pricer;
mod task;
mod unit;

pub(super) use course::{ALL_BOXES, box_share, run};
pub(super) use cuts::cuts;
pub(super) use fill::SawFill;
pub(super) use improve::improve;
pub(super) use pricer::Pricer;
pub(super) use task::pack;
