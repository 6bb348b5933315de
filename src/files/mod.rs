//! Files in and out. A reader draws a file into a sketch, whose strokes are then assembled into parts.
//!
//! ```
//! use nestwright::files::{ReadOptions, read_drawing};
//!
//! let svg = r#"<svg width="50mm" height="50mm" viewBox="0 0 50 50"><circle cx="25" cy="25" r="10"/></svg>"#;
//! let drawing = read_drawing(svg.as_bytes(), &ReadOptions::default())?;
//! assert!((drawing.parts[0].outline.bounds().width() - 20.0).abs() < 1e-6);
//! # Ok::<(), nestwright::NestError>(())
//! ```

mod case;
mod color;
mod contours;
mod depths;
mod drawing;
mod dxf;
mod encoding;
mod format;
mod label;
mod layer_names;
mod layers;
pub mod limits;
mod list;
mod list_column;
mod mixed_pens;
mod options;
mod output;
mod parts;
mod refusal;
mod sketch;
mod svg;
mod units;
mod warnings;

pub use drawing::{Drawing, read_drawing};
pub use dxf::write_dxf;
pub use format::{FileFormat, detect_format, json_text};
pub use layers::Layer;
pub use list::{ListPreview, ListRow, ListRows, preview_list, read_list_rows};
pub use list_column::ListColumn;
pub use options::{LayerRole, ReadOptions};
pub use output::{DxfVersion, ReportOptions, WriteOptions, write_report};
pub use svg::write_svg;
pub use warnings::DrawingWarning;
