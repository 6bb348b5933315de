//! Searches that improve a layout, and the record of the best one.

mod anneal;
mod board;
mod bounds;
mod exchange;
mod fillers;
mod press;
mod record;
mod separate;

use std::future::Future;
use std::pin::Pin;

pub use anneal::Anneal;

pub use board::{Board, Finished, Published};
pub use record::Record;
pub use separate::{Separate, one_more};

use crate::place::Workshop;

/// A search in progress. Polling it runs one slice, and dropping it cancels it.
pub type Search<'a> = Pin<Box<dyn Future<Output = ()> + 'a>>;

/// A way to improve the record's best layout.
pub trait Optimizer {
    /// Searches until the meter's fraction reaches `until` or nothing can improve, and hands the record what it finds.
    fn improve<'a>(&'a self, shop: &'a mut Workshop, record: &'a mut Record, until: f64) -> Search<'a>;
}
