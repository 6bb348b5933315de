use super::tags::Tag;
use crate::files::refusal::{Outcome, invalid, quoted};
use crate::geom::Point;

/// An entity or a table entry: the tags from one code 0 to the next.
#[derive(Clone, Debug)]
pub(super) struct Record<'a> {
    /// In capitals.
    pub(super) kind: String,
    pub(super) tags: &'a [Tag<'a>],
    /// A POLYLINE's vertices, or an INSERT's attributes.
    pub(super) children: Vec<Record<'a>>,
}

impl<'a> Record<'a> {
    pub(super) fn new(head: &Tag, tags: &'a [Tag<'a>]) -> Self {
        // What follows code 101 is an embedded object, whose codes would be taken for the record's own.
        let own = tags.iter().position(|tag| tag.code == 101).unwrap_or(tags.len());
        let kind = String::from_utf8_lossy(head.bytes.trim_ascii()).to_ascii_uppercase();
        Self { kind, tags: &tags[..own], children: Vec::new() }
    }

    pub(super) fn find(&self, code: i16) -> Option<&'a Tag<'a>> {
        self.tags.iter().find(|tag| tag.code == code)
    }

    pub(super) fn bytes(&self, code: i16) -> &'a [u8] {
        self.find(code).map_or(&[], |tag| tag.bytes.trim_ascii())
    }

    pub(super) fn number_or(&self, code: i16, default: f64) -> f64 {
        self.find(code).map_or(default, |tag| tag.number)
    }

    pub(super) fn number(&self, code: i16) -> f64 {
        self.number_or(code, 0.0)
    }

    pub(super) fn integer(&self, code: i16) -> i32 {
        self.number(code) as i32
    }

    /// Whether any of these bits is set in code 70.
    pub(super) fn has_flag(&self, bits: i32) -> bool {
        self.integer(70) & bits != 0
    }

    /// The point whose X has this code.
    pub(super) fn point(&self, code: i16) -> Point {
        Point::new(self.number(code), self.number(code + 10))
    }

    pub(super) fn point3(&self, code: i16) -> [f64; 3] {
        [code, code + 10, code + 20].map(|code| self.number(code))
    }

    /// The record cut before each tag with this code, such as a polyline into its vertices.
    pub(super) fn groups(&self, code: i16) -> impl Iterator<Item = Self> + use<'a> {
        let groups = self.tags.chunk_by(move |_, next| next.code != code).filter(move |tags| tags[0].code == code);
        groups.map(|tags| Self { kind: String::new(), tags, children: Vec::new() })
    }

    pub(super) fn numbers(&self, code: i16) -> Vec<f64> {
        self.tags.iter().filter(|tag| tag.code == code).map(|tag| tag.number).collect()
    }

    /// The first text in the extended data of an application.
    pub(super) fn extended(&self, application: &str) -> Option<&'a [u8]> {
        let pair = self.tags.windows(2).find(|pair| pair[0].is(1001, application) && pair[1].code == 1000)?;
        Some(pair[1].bytes.trim_ascii())
    }

    /// Refuses a coordinate, a size or an angle that is no number.
    pub(super) fn check_numbers(&self) -> Outcome<()> {
        // A polyline can do without its widths and bulges.
        let is_needed = |code| !(self.kind.ends_with("POLYLINE") && matches!(code, 40..=43));
        let is_bad =
            |tag: &&Tag| matches!(tag.code, 10..=59 | 210..=239) && !tag.number.is_finite() && is_needed(tag.code);
        let Some(tag) = self.tags.iter().chain(self.children.iter().flat_map(|it| it.tags)).find(is_bad) else {
            return Ok(());
        };
        let place = match tag.bytes {
            [] => format!("before byte {} has no number", tag.line),
            bytes => format!("has {} on line {}", quoted(&String::from_utf8_lossy(bytes)), tag.line),
        };
        Err(invalid(format!("The DXF is damaged: the {} {place}, where a number belongs.", self.kind)))
    }
}
