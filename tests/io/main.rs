//! Files in and out, on drawings that the tests make themselves.
#![cfg(all(feature = "io", not(target_arch = "wasm32")))]
#![allow(deprecated)]

mod contours;
mod dxf_entities;
mod dxf_files;
mod fuzzed;
mod layers;
mod lists;
mod properties;
mod support;
mod svg;
mod writing;
