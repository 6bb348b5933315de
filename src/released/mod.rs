//! The Rust API of version 0.1, kept for the programs that were written against it. Nothing here may change or grow.
//!
//! That release made every format exhaustive, so the formats are frozen copies that convert to and from today's. Its
//! engine types are today's under their old names, with their renamed methods forwarded. Their public fields cannot be
//! forwarded, so those keep their names, and a struct whose fields are all public can gain none.
#![allow(deprecated, missing_docs)]

#[macro_use]
mod frozen;

#[cfg(feature = "engine")]
mod engine;
mod formats;
#[cfg(feature = "io")]
mod io;
mod order;
pub(crate) mod paths;
#[cfg(feature = "engine")]
mod plan;
mod verify;
