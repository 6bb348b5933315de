//! SVG, as drawing programs write it.

mod context;
mod css;
mod document;
mod labels;
mod look;
mod maker;
mod names;
mod path;
mod read;
mod shaper;
mod style;
mod viewport;
mod walk;
mod write;

pub(super) use read::read;
pub use write::write_svg;
