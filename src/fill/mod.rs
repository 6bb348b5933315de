//! Filling a rectangle of a plate with one part: the strategies, the race between them, and the smallest strip.

mod block;
mod contact;
mod exact;
mod lattice;
mod linear;
mod nfp_fill;
mod pairing;
mod pairs;
mod pattern;
mod race;
mod rectangle;
mod remainder;
mod rows;
mod site;
mod unit;

pub use block::Couple;
pub use exact::Exact;
pub use pairing::Flaw;
pub use race::{Fill, Filler, Race, Strategy};
pub use site::Site;

use crate::place::blunt;
