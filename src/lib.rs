//! True-shape 2D nesting: parts and plates in, layouts that waste little material out.
//!
//! Each module uses only those listed before it.

pub mod geometry; // points, rings with arcs, polygons, offsets, booleans

mod exact; // distance, containment and crossing on true curves

pub mod job; // the public formats, and the checks at the door

pub mod verify; // is this layout legal?

#[cfg(target_arch = "wasm32")]
mod wasm; // the wasm-bindgen surface
