//! SVG, as drawing programs write it.

mod document;
mod names;
mod path;
mod read;
mod style;
mod viewport;
mod write;

pub(super) use read::read;
pub use write::write_svg;
