//! What the caller can say about writing.

use crate::model::read::{Fault, Input, Node, Readable};

/// What to write besides the parts' contours.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "ts", derive(ts_rs::TS), ts(optional_fields, rename_all = "camelCase"))]
#[non_exhaustive]
pub struct WriteOptions {
    /// The plate's outline and holes; default true.
    pub plate: Option<bool>,
    /// Each part's id; default true.
    pub labels: Option<bool>,
    /// The parts' marks; default true.
    pub marks: Option<bool>,
    /// The saw's cuts, where the plate has `cuts`; default true.
    pub cuts: Option<bool>,
    /// The cut that frees the plate's `remnant`; default false.
    pub remnant: Option<bool>,
    /// The kind of DXF; default "R2000".
    pub dxf_version: Option<DxfVersion>,
}

/// A version of DXF to write.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "ts", derive(ts_rs::TS))]
#[non_exhaustive]
pub enum DxfVersion {
    /// For old machine software. It has no fills or fonts, and only AutoCAD's 255 colours.
    R12,
    /// R2004 if a colour is not one of AutoCAD's 255.
    #[default]
    R2000,
}

/// How to write a report.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "ts", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct ReportOptions {
    /// ";" goes with decimal commas, as spreadsheets in much of Europe expect; default ",".
    #[cfg_attr(feature = "ts", ts(optional, rename = "delimiter", type = r#""," | ";""#))]
    pub semicolons: bool,
    /// Whether to give each layout once, with its count, in place of a row for each plate; default false.
    #[cfg_attr(feature = "ts", ts(as = "Option<_>", optional, rename = "perLayout"))]
    pub per_layout: bool,
}

struct Semicolons(bool);

impl Readable for Semicolons {
    fn read<I: Input>(node: &Node<I>) -> Result<Self, Fault> {
        node.choice(&[",", ";"], &[false, true]).map(Self)
    }
}

impl Readable for DxfVersion {
    fn read<I: Input>(node: &Node<I>) -> Result<Self, Fault> {
        node.choice(&["R12", "R2000"], &[Self::R12, Self::R2000])
    }
}

impl Readable for WriteOptions {
    fn read<I: Input>(node: &Node<I>) -> Result<Self, Fault> {
        node.object(|fields| {
            Ok(Self {
                plate: fields.optional("plate")?,
                labels: fields.optional("labels")?,
                marks: fields.optional("marks")?,
                cuts: fields.optional("cuts")?,
                remnant: fields.optional("remnant")?,
                dxf_version: fields.optional("dxfVersion")?,
            })
        })
    }
}

impl Readable for ReportOptions {
    fn read<I: Input>(node: &Node<I>) -> Result<Self, Fault> {
        node.object(|fields| {
            let semicolons = matches!(fields.optional("delimiter")?, Some(Semicolons(true)));
            Ok(Self { semicolons, per_layout: fields.or_default("perLayout")? })
        })
    }
}
