//! The bridge to the rectangle engine: parts become boxes, and packed boxes become layouts.

mod course;
mod cuts;
mod fill;
mod improve;
mod pairs;
mod pricer;
mod task;
mod unit;

pub(super) use course::run;
pub(super) use cuts::cuts;
pub(super) use fill::SawFill;
#[allow(unused_imports)] // until the planner of orders lands
pub(super) use {course::box_share, improve::improve, pricer::Pricer, task::pack};
