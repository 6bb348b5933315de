//! What version 0.1 of the crate exported, through its deprecated paths: the formats, the checks and the NFPs.
#![cfg(not(target_arch = "wasm32"))]
#![allow(deprecated)]

mod check;
#[cfg(feature = "engine")]
mod engine;
mod literals;
#[cfg(feature = "engine")]
mod nfp;
#[cfg(feature = "engine")]
#[path = "../engine/shapes.rs"]
mod shapes;
mod stored;
mod verify;
