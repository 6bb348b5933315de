//! Lengths, view boxes and the page.

use roxmltree::Node;
use svgtypes::{Align, AspectRatio, Length, LengthUnit, NumberListParser};

use super::style::Declared;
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

/// The width and height that the root gives itself, each with its unit.
pub(super) struct PageSize([Option<(f64, Unit)>; 2]);

impl PageSize {
    /// A style counts before an attribute, unless it only says how large to show a drawing that has a real size.
    pub(super) fn new(root: Node, declared: &Declared) -> Self {
        Self(["width", "height"].map(|side| {
            let given = [declared.get(side), root.attribute(side)].map(|text| absolute(text?).filter(|it| it.0 > 0.0));
            given.into_iter().flatten().min_by_key(|(_, unit)| *unit == Unit::PIXEL)
        }))
    }

    pub(super) fn unit(&self) -> Unit {
        self.0[0].or(self.0[1]).map_or(Unit::PIXEL, |(_, unit)| unit)
    }

    /// The numbers of its width and height, or else of the view box's.
    pub(super) fn numbers(&self, root: Node) -> Option<[f64; 2]> {
        let given = self.0[0].zip(self.0[1]).map(|(width, height)| [width.0, height.0]);
        given.or_else(|| view_box(root).map(|view| [view.width(), view.height()]))
    }

    /// Whether it is in a unit that means the same to every program.
    pub(super) fn is_real(&self) -> bool {
        self.unit() != Unit::PIXEL
    }
}

/// The outermost viewport.
pub(super) struct Page {
    /// The unit of its width and height, or without a view box that of its content.
    pub(super) unit: Unit,
    /// From user units to millimetres, with Y up from its lower edge.
    pub(super) map: Affine,
    /// In millimetres; `None` where the file gives neither a size nor a view box.
    pub(super) bounds: Option<Rect>,
    /// In user units.
    pub(super) size: Point,
}

impl Page {
    /// `pixel` is the pixel of the program that made the file.
    pub(super) fn new(root: Node, given: &PageSize, pixel: Unit, source_unit: Option<Unit>) -> Self {
        let view = view_box(root);
        // Without a view box a user unit is a pixel, whatever the page is measured in, so it is that which is replaced.
        let stated = if view.is_some() { given.unit() } else { Unit::PIXEL };
        let unit = source_unit.unwrap_or(if stated == Unit::PIXEL { pixel } else { stated });
        let millimetres = |(number, own): (f64, Unit)| number * if own == stated { unit } else { own }.millimetres;
        let size = match (given.0.map(|side| side.map(millimetres)), view) {
            ([Some(width), Some(height)], _) => Some(Point::new(width, height)),
            ([Some(width), None], Some(view)) => Some(Point::new(width, width * view.height() / view.width())),
            ([None, Some(height)], Some(view)) => Some(Point::new(height * view.width() / view.height(), height)),
            _ => view.map(|view| (view.max - view.min) * unit.millimetres),
        };
        let (extent, scale) = (size.unwrap_or(Point::ZERO), unit.millimetres);
        let content = view.map_or(Affine::flat([scale, 0.0, 0.0, scale, 0.0, 0.0]), |view| fitted(root, view, extent));
        Self {
            unit,
            map: Affine::flat([1.0, 0.0, 0.0, -1.0, 0.0, extent.y]).after(content),
            bounds: size.map(|max| Rect { min: Point::ZERO, max }),
            size: view.map_or(extent * (1.0 / scale), |view| view.max - view.min),
        }
    }
}
