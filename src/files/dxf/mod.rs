//! DXF, from R12 to 2018.

mod document;
mod hatch;
mod read;
mod record;
mod shapes;
mod spline;
mod tables;
mod tags;
mod text;
mod write;

pub(super) use read::read;
pub use write::write_dxf;
