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

/// The indices of fewer than 2²² `keys`, the least key first. Keys that agree to nine digits keep their order.
fn ascending(keys: &[f64]) -> Vec<usize> {
    // Sorting plain integers shares its code with the rest of the engine, which keeps the wasm small.
    const INDEX: u64 = (1 << 22) - 1;
    let ordered = |key: f64| key.to_bits() ^ if key.is_sign_negative() { u64::MAX } else { 1 << 63 };
    let mut order: Vec<_> = keys.iter().zip(0..).map(|(&key, index)| ordered(key) & !INDEX | index).collect();
    order.sort_unstable();
    order.into_iter().map(|entry| (entry & INDEX) as usize).collect()
}
