//! Filling a rectangle of a plate with one part: the strategies, the race between them, and the smallest strip.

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
mod unit;

pub use block::RigidPair;
pub use exact::Exact;
pub use pairing::Flaw;
pub use race::{Fill, Race, Strategy, Tiler};
pub use region::FillRegion;

use crate::placing::quantize;
