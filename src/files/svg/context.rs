//! What an element takes from those around it, and its lengths and transform in those terms.

use std::f64::consts::PI;

use roxmltree::Node;
use svgtypes::Transform;

use super::look::Look;
use super::shaper::Machining;
use super::style::Declared;
use super::viewport::{fitted, user_units, view_box};
use crate::files::sketch::Affine;
use crate::geom::{Point, Rect};

#[derive(Clone, Copy)]
pub(super) struct Context<'a> {
    pub(super) map: Affine,
    /// The size that percentages refer to.
    pub(super) viewport: Point,
    pub(super) look: Look<'a>,
    /// The layer that takes the place of the colour.
    pub(super) layer: Option<&'a str>,
    pub(super) machining: Machining,
    pub(super) depth: usize,
}

impl Context<'_> {
    /// The length that `text` gives for the attribute `name`.
    fn resolved(self, text: Option<&str>, name: &str) -> Option<f64> {
        let whole = match name {
            "r" => self.viewport.length() / std::f64::consts::SQRT_2,
            _ if name.contains('x') || name == "width" => self.viewport.x,
            _ => self.viewport.y,
        };
        // A text may list one position for each letter.
        user_units(text?.trim().split([' ', ',']).next()?, whole, self.look.font_size)
    }

    pub(super) fn length(self, node: Node, name: &str) -> Option<f64> {
        self.resolved(node.attribute(name), name)
    }

    pub(super) fn point(self, node: Node, [x, y]: [&str; 2]) -> Point {
        Point::new(self.length(node, x).unwrap_or(0.0), self.length(node, y).unwrap_or(0.0))
    }

    /// A position or a size of a shape, which a style may give too.
    pub(super) fn geometry(self, declared: &Declared, names: [&str; 2]) -> [Option<f64>; 2] {
        names.map(|name| self.resolved(declared.get(name), name))
    }

    /// The map inside an element with this `transform`, if it can be read. `origin` is measured in `reference`.
    pub(super) fn transformed(self, transform: &str, origin: Option<&str>, reference: Rect) -> Option<Affine> {
        let Transform { a, b, c, d, e, f } = as_attribute(transform).parse().ok()?;
        let mut given = origin.unwrap_or("0 0").split_whitespace();
        let mut words = [(); 2].map(|()| given.next().unwrap_or("center"));
        // Keywords may come in either order.
        if matches!(words, ["top" | "bottom", _] | [_, "left" | "right"]) {
            words.reverse();
        }
        let offset = |word, whole: f64| match word {
            "center" => whole / 2.0,
            "right" | "bottom" => whole,
            word => user_units(word, whole, self.look.font_size).unwrap_or(0.0),
        };
        let Point { x, y } =
            reference.min + Point::new(offset(words[0], reference.width()), offset(words[1], reference.height()));
        Some(self.map.at([x, y, 0.0]).after(Affine::flat([a, b, c, d, e, f])).at([-x, -y, 0.0]))
    }

    pub(super) fn moved(self, by: Point) -> Self {
        Self { map: self.map.at([by.x, by.y, 0.0]), ..self }
    }

    /// Inside a nested `svg` or a `symbol`, which `sizer` may give another size.
    pub(super) fn within(self, node: Node, sizer: Node) -> Self {
        let side = |name, whole| self.length(sizer, name).or(self.length(node, name)).unwrap_or(whole);
        let size = Point::new(side("width", self.viewport.x), side("height", self.viewport.y));
        let inner = Self { viewport: size, ..self.moved(self.point(node, ["x", "y"])) };
        view_box(node).filter(|_| size.x > 0.0 && size.y > 0.0).map_or(inner, |view| Self {
            map: inner.map.after(fitted(node, view, size)),
            viewport: view.max - view.min,
            ..inner
        })
    }
}

/// As a CSS property, a transform spells out its units. The attribute has pixels and degrees, and names neither.
fn as_attribute(transform: &str) -> String {
    const ANGLES: [(&str, f64); 4] = [("deg", 1.0), ("grad", 0.9), ("rad", 180.0 / PI), ("turn", 360.0)];
    let plain = |piece: &str| {
        let (value, end) = piece.split_at(piece.trim_end_matches([',', ')', ' ']).len());
        let angle = ANGLES.iter().find_map(|(unit, size)| Some(value.strip_suffix(unit)?.parse::<f64>().ok()? * size));
        let is_length = ["mm", "cm", "in", "pt", "pc"].iter().any(|unit| value.ends_with(unit));
        let number = angle.or_else(|| user_units(value, 0.0, 0.0).filter(|_| is_length));
        number.map_or_else(|| piece.replace("px", ""), |number| format!("{number}{end}"))
    };
    transform.split_inclusive(['(', ',', ')', ' ']).map(plain).collect()
}
