//! True-shape 2D nesting: parts and plates in, layouts that waste little material out.
//!
//! Each module uses only those listed before it.

#[cfg(feature = "engine")]
mod lanes; // splats and rounding for the innermost loops

mod sorting; // sorts that keep the wasm small

pub mod geometry; // points, rings with arcs, polygons, offsets, booleans

mod exact; // distance, containment and crossing on true curves

pub mod job; // the public formats, and the checks at the door

pub mod verify; // is this layout legal?

#[cfg(feature = "engine")]
pub mod meter; // counted work, and pauses between slices

#[cfg(feature = "engine")]
pub mod nfp; // no-fit and inner-fit polygons, their cache, depth fields

#[cfg(feature = "engine")]
pub mod place; // prepared parts, bottom-left fill, box packing, the score

#[cfg(feature = "engine")]
pub mod fill; // one part on one plate: the strategies and their race

#[cfg(feature = "engine")]
pub mod optimize; // annealing, separation, and the record of the best layout

#[cfg(feature = "engine")]
pub mod plan; // plates and stock, and the session that steps a call

#[cfg(feature = "io")]
pub mod io; // DXF, SVG and CSV files, in and out

#[cfg(target_arch = "wasm32")]
mod wasm; // the wasm-bindgen surface
