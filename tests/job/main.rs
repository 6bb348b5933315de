//! The public formats, the checks at the door, and the check of layouts.
#![cfg(not(target_arch = "wasm32"))]
#![allow(deprecated)]

mod check;
mod formats;
mod verify;
