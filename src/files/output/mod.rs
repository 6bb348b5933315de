//! What is written about a result, whatever the format of the drawing.

mod contents;
mod figures;
mod neighbours;
mod options;
mod pens;
mod remnant;
mod report;
mod sequence;
mod toolpath;
mod tour;

pub(super) use figures::{Figure, Figures, Shape};
pub use options::{DxfVersion, ReportOptions, WriteOptions};
pub use report::write_report;
