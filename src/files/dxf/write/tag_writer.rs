//! Group codes and their values, as text.

use std::fmt::{Display, Write};

use crate::files::color::Color;
use crate::files::output::DxfVersion;
use crate::files::units::decimal;
use crate::geom::Point;

/// The handles below this are those that other records refer to.
const FIRST_FREE: u32 = 0x30;

/// A DXF being written.
pub(super) struct TagWriter {
    pub(super) text: String,
    /// R12 has no handles, owners, classes or true colours, so those tags are left out of it.
    pub(super) is_r12: bool,
    pub(super) next_handle: u32,
}

impl TagWriter {
    pub(super) fn new(version: DxfVersion) -> Self {
        Self { text: String::new(), is_r12: version == DxfVersion::R12, next_handle: FIRST_FREE }
    }

    pub(super) fn tag(&mut self, code: i16, value: impl Display) -> &mut Self {
        if !(self.is_r12 && matches!(code, 5 | 100 | 105 | 330 | 370 | 390 | 420)) {
            let _ = write!(self.text, "{code:>3}\n{value}\n");
        }
        self
    }

    /// Fixed tags, as `code=value` between spaces.
    pub(super) fn list(&mut self, tags: &str) -> &mut Self {
        let pairs = tags.split_whitespace().filter_map(|tag| tag.split_once('='));
        for (code, value) in pairs.filter_map(|(code, value)| Some((code.parse().ok()?, value))) {
            self.tag(code, value);
        }
        self
    }

    pub(super) fn real(&mut self, code: i16, value: f64) -> &mut Self {
        self.tag(code, decimal(value, 10))
    }

    pub(super) fn point(&mut self, code: i16, point: Point) -> &mut Self {
        self.real(code, point.x).real(code + 10, point.y)
    }

    /// Starts a record with a new handle.
    pub(super) fn record(&mut self, kind: &str, owner: &str) -> &mut Self {
        let handle = format!("{:X}", self.next_handle);
        self.next_handle += 1;
        self.tag(0, kind).tag(if kind == "DIMSTYLE" { 105 } else { 5 }, handle).tag(330, owner)
    }

    /// The nearest indexed colour, and the true one if that is not it.
    pub(super) fn color(&mut self, color: Color, index: u8) -> &mut Self {
        self.tag(62, index);
        if Color::from_index(index) != color { self.tag(420, color.number()) } else { self }
    }
}

/// One line of ASCII, which reads the same in every code page.
pub(super) fn escaped(text: &str) -> String {
    let mut line = String::new();
    for unit in text.encode_utf16() {
        match u8::try_from(unit) {
            Ok(0..0x20 | 0x7f) => line.push(' '),
            Ok(byte @ 0x20..0x7f) if byte != b'\\' => line.push(byte.into()),
            _ => line.push_str(&format!("\\U+{unit:04X}")),
        }
    }
    line
}
