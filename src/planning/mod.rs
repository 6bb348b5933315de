//! From an order to a result: which plates to open, which algorithms to run, and the session that steps them.

mod auto_nest;
mod backfill;
mod blocks;
mod construct;
mod cutting;
mod fills;
mod fits;
mod leftover;
mod one_part;
mod orders;
mod panels;
mod polygons;
mod report;
mod request;
mod resume;
mod sections;
mod session;
mod stacks;
mod starts;
#[cfg(not(target_arch = "wasm32"))]
pub(crate) mod threads;
mod windows;

pub use leftover::leftover;
pub use polygons::{bottom_left_fill, inner_fit_polygon, no_fit_polygon, offset_polygon};
pub use session::{Session, Status};
