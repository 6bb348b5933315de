//! What a part carries besides its shape: marks, and the layers and colours of its drawing.

use serde::Serialize;

use super::read::{Fault, Input, Node, Readable};
use crate::geom::{Edge, Vertex};

/// A line or a text that travels with a part, in the part's own coordinates.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "ts", derive(ts_rs::TS))]
#[serde(tag = "kind", rename_all = "lowercase")]
#[non_exhaustive]
pub enum Mark {
    /// An etch or bend line.
    Path(PathMark),
    /// A line of text.
    Text(TextMark),
}

/// An etch or bend line.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "ts", derive(ts_rs::TS), ts(optional_fields))]
#[non_exhaustive]
pub struct PathMark {
    /// Its vertices, with bulges for arcs.
    pub path: Vec<Vertex>,
    /// Whether the last vertex leads back to the first; default false.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    #[cfg_attr(feature = "ts", ts(as = "Option<_>", optional))]
    pub closed: bool,
    /// Whether it was drawn on a cut layer, as a slit is, and so counts toward the cut length and gets room
    /// where it reaches past the part; default false.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    #[cfg_attr(feature = "ts", ts(as = "Option<_>", optional))]
    pub cut: bool,
    /// Makes a closed path the edge of a filled area, as engraving is; by default it is a line.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub fill: Option<Fill>,
    /// How deep a pocket or a groove goes into the material, where the drawing says so. Nesting ignores it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub depth: Option<f64>,
    /// The layer that it was drawn on.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub layer: Option<String>,
    /// Its colour, as "#rrggbb".
    #[serde(skip_serializing_if = "Option::is_none")]
    pub color: Option<String>,
}

/// Which side of a closed mark is filled.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "ts", derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Fill {
    /// Its inside.
    Solid,
    /// It leaves a hole in the last "solid" mark before it, as in the letter O.
    Hole,
}

impl PathMark {
    /// Its lines and arcs, in order.
    pub(crate) fn edges(&self) -> impl Iterator<Item = Edge> + '_ {
        let ends = self.path.iter().skip(1).chain(self.path.first().filter(|_| self.closed));
        self.path.iter().zip(ends).map(|(from, to)| Edge { from: from.at, to: to.at, bulge: from.bulge })
    }
}

/// A line of text.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "ts", derive(ts_rs::TS), ts(optional_fields))]
#[non_exhaustive]
pub struct TextMark {
    /// What it says.
    pub text: String,
    /// The X of its anchor, which is on the baseline.
    pub x: f64,
    /// The Y of its anchor.
    pub y: f64,
    /// The height of its capitals.
    pub height: f64,
    /// The direction of its baseline, in degrees; default 0.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rotation: Option<f64>,
    /// Where along the text the anchor is; default "left".
    #[serde(skip_serializing_if = "Option::is_none")]
    pub align: Option<Align>,
    /// Its font family, or a list of them as in CSS; default "sans-serif".
    #[serde(skip_serializing_if = "Option::is_none")]
    pub font: Option<String>,
    /// Whether it is bold; default false.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    #[cfg_attr(feature = "ts", ts(as = "Option<_>", optional))]
    pub bold: bool,
    /// Whether it is italic; default false.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    #[cfg_attr(feature = "ts", ts(as = "Option<_>", optional))]
    pub italic: bool,
    /// The layer that it was drawn on.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub layer: Option<String>,
    /// Its colour, as "#rrggbb".
    #[serde(skip_serializing_if = "Option::is_none")]
    pub color: Option<String>,
}

/// Where along a text its anchor is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "ts", derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub enum Align {
    /// At its start.
    #[default]
    Left,
    /// In its middle.
    Center,
    /// At its end.
    Right,
}

/// The layer and colour of one contour.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "ts", derive(ts_rs::TS), ts(optional_fields))]
#[non_exhaustive]
pub struct Pen {
    /// The layer that it was drawn on.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub layer: Option<String>,
    /// Its colour, as "#rrggbb".
    #[serde(skip_serializing_if = "Option::is_none")]
    pub color: Option<String>,
}

impl Readable for Mark {
    fn read<I: Input>(node: &Node<I>) -> Result<Self, Fault> {
        node.object(|fields| {
            let (layer, color) = (fields.optional("layer")?, fields.optional("color")?);
            Ok(match fields.required("kind")? {
                Kind::Path => Self::Path(PathMark {
                    path: fields.required("path")?,
                    closed: fields.or_default("closed")?,
                    cut: fields.or_default("cut")?,
                    fill: fields.optional("fill")?,
                    depth: fields.optional("depth")?,
                    layer,
                    color,
                }),
                Kind::Text => Self::Text(TextMark {
                    text: fields.required("text")?,
                    x: fields.required("x")?,
                    y: fields.required("y")?,
                    height: fields.required("height")?,
                    rotation: fields.optional("rotation")?,
                    align: fields.optional("align")?,
                    font: fields.optional("font")?,
                    bold: fields.or_default("bold")?,
                    italic: fields.or_default("italic")?,
                    layer,
                    color,
                }),
            })
        })
    }
}

#[derive(Clone, Copy)]
enum Kind {
    Path,
    Text,
}

impl Readable for Kind {
    fn read<I: Input>(node: &Node<I>) -> Result<Self, Fault> {
        node.choice(&["path", "text"], &[Self::Path, Self::Text])
    }
}

impl Readable for Fill {
    fn read<I: Input>(node: &Node<I>) -> Result<Self, Fault> {
        node.choice(&["solid", "hole"], &[Self::Solid, Self::Hole])
    }
}

impl Readable for Align {
    fn read<I: Input>(node: &Node<I>) -> Result<Self, Fault> {
        node.choice(&["left", "center", "right"], &[Self::Left, Self::Center, Self::Right])
    }
}

impl Readable for Pen {
    fn read<I: Input>(node: &Node<I>) -> Result<Self, Fault> {
        node.object(|fields| Ok(Self { layer: fields.optional("layer")?, color: fields.optional("color")? }))
    }
}
