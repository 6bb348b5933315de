//! Measures on true curves: distance, containment and crossing, with no flattening and no offsetting.
//!
//! The checks on jobs and on layouts stand on this module, and the search does not, so they cannot share a fault.

mod box_tree;
mod carrier;
mod clash;
mod compound;
mod crossing;
mod curve;
mod frame;
mod shape;
mod slab;

pub(crate) use box_tree::BoxTree;
pub(crate) use clash::{Clash, clash};
pub(crate) use compound::Compound;
pub(crate) use crossing::{Tangled, miswound_points};
pub(crate) use frame::Frame;
pub(crate) use shape::Shape;
