//! Walks a DXF's entities and their blocks into a sketch.

use std::collections::BTreeSet;

use super::document::{Block, Document, too_deep};
use super::record::Record;
use super::tags::{APPLICATION, HATCH_EDGE};
use super::{hatch, plane, shapes, text};
use crate::files::color::Color;
use crate::files::layer_names::{CUT_CONTOUR, is_cut_contour};
use crate::files::limits::MAX_DEPTH;
use crate::files::options::{LayerRole, Settings};
use crate::files::refusal::{Outcome, quoted};
use crate::files::sketch::{Affine, Pen, Purpose, Sketch};
use crate::files::units::Unit;
use crate::geom::Degrees;
use crate::model::TextMark;

/// Entities that hold shapes which cannot be read.
const UNREADABLE: &str = "REGION BODY 3DSOLID 3DFACE MESH POLYLINE MLINE MPOLYGON HELIX SURFACE PLANESURFACE \
    ACAD_PROXY_ENTITY IMAGE PDFUNDERLAY DWFUNDERLAY DGNUNDERLAY OLE2FRAME";

/// How the names of blocks start that hold a dimension, a table, the lines of an R12 hatch, or a SolidWorks symbol.
const ANNOTATION_BLOCKS: &str = "*D *T *X SW_CENTERMARK SW_TABLE SW_NOTE SW_SFSYMBOL SW_DATUM SW_GTOL SW_BREAKLINE";

/// What a block's entities take from the INSERT that places them.
#[derive(Clone, Copy)]
struct Context {
    world: Affine,
    pen: Pen,
    dashed: bool,
    depth: usize,
}

pub(super) struct Walker<'a> {
    document: &'a Document<'a>,
    settings: &'a Settings<'a>,
    pub(super) sketch: Sketch,
    /// Whether anything that was drawn leaves the horizontal.
    pub(super) has_tilt: bool,
    /// In capitals.
    dashed_linetypes: BTreeSet<Vec<u8>>,
    frozen_layers: BTreeSet<usize>,
}

impl<'a> Walker<'a> {
    pub(super) fn new(document: &'a Document, unit: Unit, settings: &'a Settings) -> Self {
        let has_gaps = |linetype: &&Record| linetype.numbers(49).iter().any(|&dash| dash < 0.0);
        let mut walker = Self {
            document,
            settings,
            sketch: Sketch::new(unit, settings),
            dashed_linetypes: document
                .linetypes
                .iter()
                .filter(has_gaps)
                .map(|it| it.bytes(2).to_ascii_uppercase())
                .collect(),
            frozen_layers: BTreeSet::new(),
            has_tilt: false,
        };
        document.layers.iter().for_each(|layer| walker.define_layer(layer));
        walker.sketch.layer("0", Color::BLACK);
        walker
    }

    /// Draws entities that stand by themselves, where `world` puts them.
    pub(super) fn draw<'e>(
        &mut self,
        mut entities: impl Iterator<Item = &'e Record<'e>>,
        world: Affine,
    ) -> Outcome<()> {
        let pen = Pen { layer: self.sketch.layer("0", Color::BLACK), color: Color::BLACK };
        entities.try_for_each(|entity| self.entity(entity, Context { world, pen, dashed: false, depth: 0 }))
    }

    fn define_layer(&mut self, record: &Record) {
        let name = self.document.decoder.name(record.bytes(2));
        let index = self.sketch.layer(&name, own_color(record).unwrap_or_default());
        self.sketch.layers[index].hidden = record.has_flag(1) || record.integer(62) < 0;
        self.sketch.layers[index].dashed = self.is_dashed(record.bytes(6));
        if record.has_flag(1) && matches!(self.settings.role_of(&name), None | Some(LayerRole::Ignore)) {
            self.frozen_layers.insert(index);
        }
    }

    /// A file without tables names the standard linetypes all the same.
    fn is_dashed(&self, linetype: &[u8]) -> bool {
        let name = linetype.to_ascii_uppercase();
        let standard = [&b"CENTER"[..], b"DASH", b"HIDDEN", b"PHANTOM"];
        self.dashed_linetypes.contains(&name) || standard.iter().any(|start| name.starts_with(start))
    }

    /// The entity's own pen and linetype, with layer 0 and BYBLOCK taken from `outer`.
    fn context_of(&mut self, entity: &Record, outer: Context) -> Context {
        let layer = match entity.bytes(8) {
            // Code 430 is the name of a colour from a book.
            _ if is_cut_contour(&String::from_utf8_lossy(entity.bytes(430))) => {
                self.sketch.layer(CUT_CONTOUR, Color::BLACK)
            }
            b"" | b"0" => outer.pen.layer,
            name => self.sketch.layer(&self.document.decoder.name(name), Color::BLACK),
        };
        let inherited =
            if entity.number_or(62, 256.0) == 0.0 { outer.pen.color } else { self.sketch.layers[layer].color };
        let by_block = entity.bytes(6).eq_ignore_ascii_case(b"BYBLOCK");
        let dashed = if by_block { outer.dashed } else { self.is_dashed(entity.bytes(6)) };
        Context { pen: Pen { layer, color: own_color(entity).unwrap_or(inherited) }, dashed, ..outer }
    }

    fn entity(&mut self, entity: &Record, outer: Context) -> Outcome<()> {
        if entity.integer(60) == 1 || entity.extended(APPLICATION) == Some(HATCH_EDGE.as_bytes()) {
            return Ok(());
        }
        let context = self.context_of(entity, outer);
        let (Context { world, pen, .. }, kind) = (context, entity.kind.as_str());
        self.has_tilt |= !self.sketch.layers[pen.layer].hidden && plane::is_tilted(entity);
        if shapes::is_shape(entity) {
            return self.shape(entity, context);
        }
        match kind {
            "INSERT" => self.insert(entity, context)?,
            "HATCH" if entity.check_numbers().is_ok() => {
                hatch::trace(entity, world, pen, purpose_of(entity, context.dashed), &mut self.sketch)?;
            }
            // Flag 1 hides an attribute.
            "ATTRIB" if entity.has_flag(1) => {}
            "TEXT" | "ATTRIB" => {
                let line = text::single_line(entity, &self.document.decoder);
                self.text(entity, shapes::own_plane(entity, world).text(&line), pen)?;
            }
            "MTEXT" => {
                let angle = Degrees(if entity.find(11).is_some() { 0.0 } else { entity.number(50) });
                let plane = shapes::directed_plane(entity, world).turned(angle);
                for line in text::paragraphs(entity, &self.document.decoder) {
                    self.text(entity, plane.text(&line), pen)?;
                }
            }
            _ if UNREADABLE.split(' ').any(|name| name == kind) && !self.sketch.layers[pen.layer].hidden => {
                let what = if kind == "POLYLINE" { "mesh" } else { kind };
                let advice = "If they are parts, explode them into lines and arcs and save again.";
                self.sketch.warnings.say("unsupported", format!("The DXF's {what} entities were left out. {advice}"));
            }
            _ => {}
        }
        Ok(())
    }

    fn shape(&mut self, entity: &Record, context: Context) -> Outcome<()> {
        entity.check_numbers()?;
        if shapes::longest_lost_arc(entity) * context.world.axes[0].length() > self.settings.join {
            let message = "A polyline has an arc whose bulge is no number. That edge was read as straight; check it.";
            self.sketch.warnings.say("unsupported", message);
        }
        self.sketch.start_element(None, false);
        shapes::trace(entity, context.world, &mut self.sketch.tracer);
        self.sketch.end_stroke(context.pen, purpose_of(entity, context.dashed))
    }

    fn text(&mut self, entity: &Record, line: TextMark, pen: Pen) -> Outcome<()> {
        if text::is_bend_note(&line.text) && entity.extended(APPLICATION).is_none() {
            self.sketch.has_bend_notes = true;
            return Ok(());
        }
        match self.document.style_of(entity) {
            Some(style) => self.sketch.add_text(text::in_style(line, style, &self.document.decoder), pen),
            None => self.sketch.add_text(line, pen),
        }
    }

    fn insert(&mut self, insert: &Record, context: Context) -> Outcome<()> {
        let name = self.document.name_in(insert);
        if self.frozen_layers.contains(&context.pen.layer) {
            self.sketch.layers[context.pen.layer].entities += 1;
            return Ok(());
        }
        let is_hatch = insert.extended("ACAD") == Some(b"HATCH");
        if is_hatch || ANNOTATION_BLOCKS.split(' ').any(|start| name.starts_with(start)) {
            return Ok(());
        }
        // Flag 4 marks a reference to another file.
        let Some(block) = self.document.block(&name).filter(|it| !(it.head.has_flag(4) && it.entities.is_empty()))
        else {
            let advice = "Bind or explode it, and save again.";
            let message = format!("Block {} is not in the file, and was left out. {advice}", quoted(&name));
            self.sketch.warnings.say("unsupported", message);
            return Ok(());
        };
        if context.depth >= MAX_DEPTH {
            return Err(too_deep());
        }
        insert.check_numbers()?;
        if self.document.is_clipped(insert) {
            let advice = "Explode it and trim what is not to be cut.";
            let message =
                format!("Block {} is clipped where it is inserted, and was read whole. {advice}", quoted(&name));
            self.sketch.warnings.say("unsupported", message);
        }
        for row in 0..insert.integer(71).max(1) {
            for column in 0..insert.integer(70).max(1) {
                let world = inside(insert, block, [column, row], context.world);
                for entity in &block.entities {
                    self.entity(entity, Context { world, depth: context.depth + 1, ..context })?;
                }
            }
        }
        insert.children.iter().try_for_each(|attribute| self.entity(attribute, context))
    }
}

/// The map for the entities of an inserted block, in one column and row of its array.
pub(super) fn inside(insert: &Record, block: &Block, [column, row]: [i32; 2], world: Affine) -> Affine {
    let placed = shapes::own_system(insert, world).at(insert.point3(10)).turned(Degrees(insert.number(50)));
    let scale = [41, 42, 43].map(|code| Some(insert.number(code)).filter(|&factor| factor != 0.0).unwrap_or(1.0));
    // An array turns with its block, but its spacing is not scaled.
    let offset = [f64::from(column) * insert.number(44), f64::from(row) * insert.number(45), 0.0];
    placed.at(offset).scaled(scale).at(block.head.point3(10).map(|coordinate| -coordinate))
}

/// A layer that is off has its colour negated.
fn own_color(record: &Record) -> Option<Color> {
    let indexed =
        u8::try_from(record.integer(62).unsigned_abs()).ok().filter(|&index| index > 0).map(Color::from_index);
    record.find(420).map(|tag| Color::from_number(tag.number as i64 as u32)).or(indexed)
}

fn purpose_of(entity: &Record, dashed: bool) -> Purpose {
    let stated = entity.extended(APPLICATION).and_then(|word| Purpose::from_word(std::str::from_utf8(word).ok()?));
    stated.unwrap_or(match entity.kind.as_str() {
        "SOLID" | "TRACE" | "HATCH" => Purpose::Spare,
        _ if dashed => Purpose::Dashed,
        _ => Purpose::Unknown,
    })
}
