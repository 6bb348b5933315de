//! Lengths, view boxes and the page.

use roxmltree::Node;
use svgtypes::{Align, AspectRatio, Length, LengthUnit, NumberListParser};

use super::names::INKSCAPE;
use crate::files::sketch::Affine;
use crate::files::units::Unit;
use crate::geom::{Point, Rect};

/// The number and its unit; `None` for a unit that is relative.
fn absolute(text: &str) -> Option<(f64, Unit)> {
    let Length { number, unit } = text.trim().to_ascii_lowercase().parse().ok()?;
    let name = match unit {
        LengthUnit::None | LengthUnit::Px => "px",
        LengthUnit::In => "in",
        LengthUnit::Cm => "cm",
        LengthUnit::Mm => "mm",
        LengthUnit::Pt => "pt",
        LengthUnit::Pc => "pc",
        LengthUnit::Em | LengthUnit::Ex | LengthUnit::Percent => return None,
    };
    Some((number, Unit::named(name)?))
}

/// A length in user units. `whole` is what 100% stands for.
pub(super) fn user_units(text: &str, whole: f64, font_size: f64) -> Option<f64> {
    if let Ok(number) = text.parse::<f64>() {
        return number.is_finite().then_some(number);
    }
    if let Some((number, unit)) = absolute(text) {
        return Some(number * (unit.millimetres / Unit::PIXEL.millimetres));
    }
    let Length { number, unit } = text.trim().parse().ok()?;
    Some(match unit {
        LengthUnit::Percent => number * whole / 100.0,
        LengthUnit::Ex => number * font_size / 2.0,
        _ => number * font_size,
    })
}

pub(super) fn view_box(node: Node) -> Option<Rect> {
    let text = node.attribute("viewBox").or(node.attribute("viewbox"))?;
    let numbers: Vec<f64> = NumberListParser::from(text).map_while(Result::ok).take(4).collect();
    let [x, y, width, height] = numbers.try_into().ok()?;
    (width > 0.0 && height > 0.0).then(|| Rect::new(x, y, x + width, y + height))
}

/// The map that shows `view` in a viewport of this size at the origin, by the node's `preserveAspectRatio`.
pub(super) fn fitted(node: Node, view: Rect, size: Point) -> Affine {
    let ratio: AspectRatio = node.attribute("preserveAspectRatio").and_then(|it| it.parse().ok()).unwrap_or_default();
    let (mut across, mut down) = (size.x / view.width(), size.y / view.height());
    if ratio.align != Align::None {
        across = if ratio.slice { across.max(down) } else { across.min(down) };
        down = across;
    }
    // The alignments are listed row by row, after `None`.
    let cell = (ratio.align as usize).saturating_sub(1);
    let x = (size.x - view.width() * across) * (cell % 3) as f64 / 2.0 - view.min.x * across;
    let y = (size.y - view.height() * down) * (cell / 3) as f64 / 2.0 - view.min.y * down;
    Affine::flat([across, 0.0, 0.0, down, x, y])
}

/// The outermost viewport.
pub(super) struct Page {
    /// The unit of its width and height.
    pub(super) unit: Unit,
    /// From user units to millimetres, with Y up from its lower edge.
    pub(super) map: Affine,
    /// In millimetres; `None` where the file gives neither a size nor a view box.
    pub(super) bounds: Option<Rect>,
    /// In user units.
    pub(super) size: Point,
}

impl Page {
    pub(super) fn new(root: Node, source_unit: Option<Unit>) -> Self {
        let [width, height] = ["width", "height"].map(|side| absolute(root.attribute(side)?).filter(|it| it.0 > 0.0));
        let stated = width.or(height).map_or(Unit::PIXEL, |(_, unit)| unit);
        let unit = source_unit.unwrap_or(stated);
        let pixels = |(number, unit): (f64, Unit)| number * unit.millimetres / Unit::PIXEL.millimetres;
        let view = view_box(root);
        let size = match (width.map(pixels), height.map(pixels), view) {
            (Some(width), Some(height), _) => Some(Point::new(width, height)),
            (Some(width), None, Some(view)) => Some(Point::new(width, width * view.height() / view.width())),
            (None, Some(height), Some(view)) => Some(Point::new(height * view.width() / view.height(), height)),
            _ => view.map(|view| view.max - view.min),
        };
        // Without a view box a user unit is a pixel, whatever the page is measured in, so it is that which is replaced.
        let replaced = if view.is_none() && source_unit.is_some() { Unit::PIXEL } else { stated };
        let pixel = Unit::PIXEL.millimetres * unit.millimetres / replaced.millimetres;
        let extent = size.unwrap_or(Point::ZERO);
        let map = Affine::flat([pixel, 0.0, 0.0, -pixel, 0.0, extent.y * pixel]);
        Self {
            unit: if view.is_none() { source_unit.unwrap_or(Unit::PIXEL) } else { unit },
            map: view.map_or(map, |view| map.after(fitted(root, view, extent))),
            bounds: size.map(|size| Rect { min: Point::ZERO, max: size * pixel }),
            size: view.map_or(extent, |view| view.max - view.min),
        }
    }
}

/// A warning's code and message, if the program that wrote the file has pixels other than 96 to the inch.
pub(super) fn doubt_about_pixels(root: Node) -> Option<(&'static str, &'static str)> {
    let nodes = || root.document().descendants();
    let names_illustrator = nodes().any(|it| it.is_comment() && it.text().is_some_and(|it| it.contains("Illustrator")));
    // Illustrator's newer export has no comment, but names its layers in its own way.
    let has_its_habits = nodes().any(|it| it.has_attribute("data-name"))
        || root.has_attribute("enable-background")
        || root.attribute("style").is_some_and(|style| style.contains("enable-background"))
        || root.attribute("id") == Some("Layer_1");
    match root.attribute((INKSCAPE, "version")) {
        Some(version) if version.starts_with("0.4") || version.starts_with("0.91") => Some((
            "no-units",
            "The SVG has no real size, and was read at 96 pixels to the inch. The old Inkscape that wrote it used 90, \
             so the parts may be 6% too small. Check a known length, or save it from a newer Inkscape in millimetres.",
        )),
        None if names_illustrator || has_its_habits => Some((
            "illustrator-units",
            "The SVG has no real size, and was read at 96 pixels to the inch. It looks like Illustrator's, which uses \
             72. If the parts are a quarter too small, set the source units to \"pt\".",
        )),
        _ => None,
    }
}
