//! Points, vertices and rings as the arrays that users see. A vertex may also be handed in as an object.

use serde::{Serialize, Serializer};

use super::limits::MAX_SHAPE_VERTICES;
use super::read::{Fault, Input, Node, Readable, View};
use crate::geom::{Point, Ring, Vertex};

impl Serialize for Point {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        [self.x + 0.0, self.y + 0.0][..].serialize(serializer)
    }
}

impl Serialize for Vertex {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let count = if self.bulge == 0.0 { 2 } else { 3 };
        [self.at.x + 0.0, self.at.y + 0.0, self.bulge][..count].serialize(serializer)
    }
}

impl Serialize for Ring {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.serialize(serializer)
    }
}

impl Readable for Point {
    fn read<I: Input>(node: &Node<I>) -> Result<Self, Fault> {
        match node.length() {
            Some(2) => Ok(Self::new(node.item(0)?, node.item(1)?)),
            _ => Err(node.expected("[x, y]")),
        }
    }
}

impl Readable for Vertex {
    fn read<I: Input>(node: &Node<I>) -> Result<Self, Fault> {
        let (at, bulge): (Point, Option<f64>) = match node.view() {
            View::List(2) => (Point::read(node)?, None),
            View::List(3) => (Point::new(node.item(0)?, node.item(1)?), node.item(2)?),
            View::Object if node.takes_newer_forms() => node.object(|fields| {
                let vertex = (Point::new(fields.required("x")?, fields.required("y")?), fields.optional("bulge")?);
                // The points of CAD and 3D libraries have a height, which a flat part has no use for.
                fields.skip("z");
                Ok(vertex)
            })?,
            _ if !node.takes_newer_forms() => return Err(node.expected("[x, y] or [x, y, bulge]")),
            _ => return Err(node.expected("[x, y], [x, y, bulge] or { x, y, bulge }")),
        };
        Ok(Self { at, bulge: bulge.unwrap_or(0.0) })
    }
}

impl Readable for Ring {
    fn read<I: Input>(node: &Node<I>) -> Result<Self, Fault> {
        if matches!(node.view(), View::Text(text) if text.trim_start().starts_with(['M', 'm'])) {
            return Err(Fault::invalid(
                "must be a list of vertices. Read SVG path data with pathToShapes, from \"nestwright/geometry\".",
            ));
        }
        if let Some(count) = node.length().filter(|&count| count > MAX_SHAPE_VERTICES) {
            let complaint =
                format!("has {count} vertices, and the limit is {MAX_SHAPE_VERTICES}. Simplify its curves.");
            return Err(Fault::limit(complaint));
        }
        Vec::read(node).map(Self)
    }
}

#[cfg(feature = "ts")]
macro_rules! typescript_alias {
    ($name:ident, $definition:literal, $docs:literal) => {
        impl ts_rs::TS for $name {
            type WithoutGenerics = Self;
            type OptionInnerType = Self;
            fn docs() -> Option<String> {
                Some(concat!("/**\n * ", $docs, "\n */\n").into())
            }
            fn name(_: &ts_rs::Config) -> String {
                stringify!($name).into()
            }
            fn inline(_: &ts_rs::Config) -> String {
                $definition.into()
            }
            fn decl(_: &ts_rs::Config) -> String {
                concat!("type ", stringify!($name), " = ", $definition, ";").into()
            }
        }
    };
}

#[cfg(feature = "ts")]
typescript_alias!(Point, "[x: number, y: number]", "A position. X runs right and Y up.");
#[cfg(feature = "ts")]
typescript_alias!(
    Vertex,
    "[x: number, y: number] | [x: number, y: number, bulge: number]",
    "A corner. `bulge` is tan(sweep / 4) of the arc to the next vertex, positive counter-clockwise."
);
#[cfg(feature = "ts")]
typescript_alias!(Ring, "Array<Vertex>", "A closed curve in either winding. Repeating the first vertex is optional.");
