//! Filling a rectangle of a plate with one part: the strategies, the race between them, and the smallest strip.

mod allowance;
mod block;
mod exact;
mod lattice;
mod linear;
mod nfp_fill;
mod nfp_union;
mod pairing;
mod pairs;
mod pattern;
mod race;
mod rectangle;
mod region;
mod remainder;
mod rows;
mod tiler;
mod unit;

pub use block::RigidPair;
pub use exact::Exact;
pub use pairing::Flaw;
pub use race::{Fill, Race};
pub use region::FillRegion;
pub use tiler::{Strategy, Tiler};
