//! The inherited properties that decide whether and how a shape or a text is drawn.

use svgtypes::{LengthListParser, Paint};

use super::names::DEFAULT_FONT;
use super::style::Declared;
use super::viewport::user_units;
use crate::files::color::Color;
use crate::files::sketch::FillRule;
use crate::model::Align;

#[derive(Clone, Copy)]
pub(super) struct Look<'a> {
    fill: Option<Color>,
    stroke: Option<Color>,
    current: Color,
    clear_fill: bool,
    clear_stroke: bool,
    has_no_width: bool,
    pub(super) visible: bool,
    pub(super) is_dashed: bool,
    pub(super) fill_rule: FillRule,
    pub(super) font: &'a str,
    pub(super) is_bold: bool,
    pub(super) is_italic: bool,
    pub(super) font_size: f64,
    pub(super) align: Option<Align>,
}

impl<'a> Look<'a> {
    pub(super) const INITIAL: Self = Self {
        fill: Some(Color::BLACK),
        stroke: None,
        current: Color::BLACK,
        clear_fill: false,
        clear_stroke: false,
        has_no_width: false,
        visible: true,
        is_dashed: false,
        fill_rule: FillRule::NonZero,
        font: DEFAULT_FONT,
        is_bold: false,
        is_italic: false,
        font_size: 16.0,
        align: None,
    };

    pub(super) fn with(self, declared: &Declared<'a>) -> Self {
        let paint = |property, current, inherited| {
            let text = declared.get(property).unwrap_or("inherit").to_ascii_lowercase();
            match Paint::from_str(&text) {
                Ok(Paint::Inherit) => inherited,
                Ok(Paint::None) => None,
                Ok(Paint::Color(color)) => (color.alpha > 0).then_some(Color([color.red, color.green, color.blue])),
                _ => Some(current),
            }
        };
        let current = paint("color", self.current, None).unwrap_or(self.current);
        let font_size = declared.get("font-size").and_then(|size| user_units(size, self.font_size, self.font_size));
        Self {
            fill: paint("fill", current, self.fill),
            stroke: paint("stroke", current, self.stroke),
            current,
            clear_fill: declared.is_zero("fill-opacity").unwrap_or(self.clear_fill),
            clear_stroke: declared.is_zero("stroke-opacity").unwrap_or(self.clear_stroke),
            has_no_width: declared.is_zero("stroke-width").unwrap_or(self.has_no_width),
            visible: declared.get("visibility").map_or(self.visible, |_| declared.is("visibility", "visible")),
            is_dashed: declared.get("stroke-dasharray").map_or(self.is_dashed, has_gaps),
            fill_rule: match declared.get("fill-rule") {
                Some("evenodd") => FillRule::EvenOdd,
                Some(_) => FillRule::NonZero,
                None => self.fill_rule,
            },
            font: declared.get("font-family").unwrap_or(self.font),
            is_bold: declared.get("font-weight").map_or(self.is_bold, is_bold),
            is_italic: declared.get("font-style").map_or(self.is_italic, |style| style != "normal"),
            font_size: font_size.unwrap_or(self.font_size),
            align: match declared.get("text-anchor") {
                Some("middle") => Some(Align::Center),
                Some("end") => Some(Align::Right),
                Some(_) => None,
                None => self.align,
            },
        }
    }

    pub(super) fn shown(self) -> Self {
        Self { visible: true, ..self }
    }

    /// CAD programs mean a hairline by a width of 0, so it hides only the line around a fill.
    pub(super) fn stroke(self) -> Option<Color> {
        self.stroke.filter(|_| !(self.clear_stroke || (self.has_no_width && self.fill().is_some())))
    }

    pub(super) fn fill(self) -> Option<Color> {
        self.fill.filter(|_| !self.clear_fill)
    }
}

/// Whether a `stroke-dasharray` leaves any of the line out. An odd list is repeated, so each of its lengths is a gap.
fn has_gaps(dashes: &str) -> bool {
    let lengths: Vec<f64> = LengthListParser::from(dashes).map_while(Result::ok).map(|it| it.number).collect();
    lengths.iter().enumerate().any(|(k, &length)| length > 0.0 && (k % 2 == 1 || lengths.len() % 2 == 1))
}

fn is_bold(weight: &str) -> bool {
    weight.starts_with("bold") || weight.parse::<f64>().is_ok_and(|weight| weight >= 600.0)
}
