//! Reads the public formats from JSON or from JavaScript values, and says exactly where one is wrong.
//!
//! Values are walked on demand, so that `meta` and unknown keys may hold anything, cycles included.

mod fault;
mod formats;
mod json;
mod node;

pub use fault::Fault;
pub(crate) use json::from_json;
pub(crate) use node::read;
pub use node::{Fields, Input, Node, Readable, View};
