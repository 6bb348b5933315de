//! SVG, as drawing programs write it.

mod document;
mod path;
mod read;
mod style;
mod viewport;
mod write;

pub(super) use read::read;
pub use write::write_svg;

const NAMESPACE: &str = "http://www.w3.org/2000/svg";
const INKSCAPE: &str = "http://www.inkscape.org/namespaces/inkscape";
