//! Orders in quantity, as a problem of cutting stock: a few very good layouts, and how often to cut each.

mod demand;
mod exchange;
mod greedy;
mod plan;
mod planner;
mod pool;
mod pricing;
mod reduction;
mod relaxation;
mod rounding;
mod share;
mod simplex;
mod stages;

pub(super) use stages::{plan, shorten_last_plate};
