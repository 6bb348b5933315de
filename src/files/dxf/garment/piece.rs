//! One block of a pattern, and how it is known for one.

use super::fields::Fields;
use super::layers::{BOUNDARY, GRAIN_LINE, NOTCHES, POINTS, is_standard};
use crate::files::dxf::document::{Block, Document};
use crate::files::dxf::record::Record;

pub(super) struct PatternPiece<'a> {
    pub(super) block: &'a Block<'a>,
    pub(super) insert: Option<&'a Record<'a>>,
    pub(super) name: String,
    pub(super) fields: Fields,
}

pub(super) fn is_on(entity: &Record, layer: &str) -> bool {
    entity.bytes(8) == layer.as_bytes()
}

impl<'a> PatternPiece<'a> {
    /// `None` for a block that has no boundary.
    pub(super) fn new(block: &'a Block, insert: Option<&'a Record>, document: &Document) -> Option<Self> {
        block.entities.iter().find(|it| it.kind != "TEXT" && is_on(it, BOUNDARY))?;
        let fields = Fields::new(&block.entities, document);
        let name = fields.get("piece name").map_or_else(|| document.decoder.name(block.head.bytes(2)), str::to_owned);
        Some(Self { block, insert, name, fields })
    }

    pub(super) fn is_named(&self) -> bool {
        self.fields.get("piece name").is_some()
    }

    pub(super) fn id(&self) -> String {
        let size = self.fields.get("size").or(self.fields.get("size name")).filter(|_| self.is_named());
        size.map_or(self.name.clone(), |size| format!("{} {size}", self.name))
    }

    /// Whether it has one polyline for a boundary, and on each other layer what the standard puts there.
    /// Other drawings number their layers too.
    pub(super) fn keeps_to_layers(&self) -> bool {
        let drawn = || self.block.entities.iter().filter(|it| !matches!(it.kind.as_str(), "TEXT" | "ATTDEF"));
        let is_in_place = |entity: &Record| match (&*String::from_utf8_lossy(entity.bytes(8)), entity.kind.as_str()) {
            (BOUNDARY, kind) => kind.ends_with("POLYLINE"),
            (layer, kind) if POINTS.contains(&layer) => kind == "POINT",
            (layer, kind) if layer == GRAIN_LINE || NOTCHES.contains(&layer) => {
                kind == "POINT" || kind.ends_with("LINE")
            }
            (layer, _) => is_standard(layer),
        };
        drawn().all(is_in_place) && drawn().filter(|it| is_on(it, BOUNDARY)).count() == 1
    }

    /// Whether it has what only a garment has, or is placed as pattern programs place their pieces.
    pub(super) fn shows_its_kind(&self) -> bool {
        let is_telling = |it: &Record| (it.kind == "LINE" && is_on(it, GRAIN_LINE)) || is_on(it, NOTCHES[0]);
        self.block.entities.iter().any(is_telling) || self.insert.is_some_and(|insert| is_on(insert, BOUNDARY))
    }
}
