//! What a column of a parts list can be.

use serde::Serialize;

use crate::model::read::{Fault, Input, Node, Readable};

/// What a column of a parts list holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[cfg_attr(feature = "ts", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum ListColumn {
    /// The name of a drawing.
    File,
    /// The part's id.
    Name,
    /// A size. Of the length, width, height and depth, the first two that a list has are X and Y.
    Length,
    /// A size.
    Width,
    /// A size.
    Height,
    /// A size.
    Depth,
    /// Two or three sizes in one cell, as in "600 x 400".
    Size,
    /// The thickness of the material.
    Thickness,
    /// The unit of the row's sizes.
    Unit,
    /// How many to cut.
    Quantity,
    /// The material's name.
    Material,
    /// The side that the grain runs along.
    Grain,
    /// Whether the part may lie across the sheet.
    CanRotate,
    /// The angles that are allowed.
    Rotations,
    /// Whether the part may be flipped.
    Mirror,
    /// The part's priority.
    Priority,
    /// Whether the row is to be cut.
    Enabled,
    /// The kind of goods. Rows of hardware and edge banding are left out.
    Kind,
    /// Nothing that is read.
    Ignore,
}

use ListColumn::*;

const NAMES: [(&str, ListColumn); 19] = [
    ("file", File),
    ("name", Name),
    ("length", Length),
    ("width", Width),
    ("height", Height),
    ("depth", Depth),
    ("size", Size),
    ("thickness", Thickness),
    ("unit", Unit),
    ("quantity", Quantity),
    ("material", Material),
    ("grain", Grain),
    ("canRotate", CanRotate),
    ("rotations", Rotations),
    ("mirror", Mirror),
    ("priority", Priority),
    ("enabled", Enabled),
    ("kind", Kind),
    ("ignore", Ignore),
];

impl ListColumn {
    /// The sizes, in the order in which they are taken for X and Y.
    pub(super) const SIDES: [Self; 4] = [Length, Width, Height, Depth];

    pub(super) fn name(self) -> &'static str {
        NAMES.iter().find(|(_, column)| *column == self).map_or("", |(name, _)| name)
    }
}

impl Readable for ListColumn {
    fn read<I: Input>(node: &Node<I>) -> Result<Self, Fault> {
        node.choice(&NAMES.map(|(name, _)| name), &NAMES.map(|(_, column)| column))
    }
}
