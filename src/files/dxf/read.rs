//! Walks a DXF's model space and its blocks into a sketch.

use std::collections::BTreeSet;

use super::document::{Document, too_deep};
use super::record::Record;
use super::tags::{APPLICATION, read_tags};
use super::{hatch, shapes, text};
use crate::files::color::Color;
use crate::files::limits::MAX_DEPTH;
use crate::files::options::{LayerRole, Settings};
use crate::files::refusal::{Outcome, quoted};
use crate::files::sketch::{Affine, Pen, Purpose, Sketch};
use crate::files::units::Unit;
use crate::geom::{Degrees, Rect};

/// Entities that hold shapes which cannot be read.
const UNREADABLE: &str = "REGION BODY 3DSOLID 3DFACE MESH POLYLINE MLINE MPOLYGON HELIX SURFACE PLANESURFACE \
    ACAD_PROXY_ENTITY IMAGE PDFUNDERLAY DWFUNDERLAY DGNUNDERLAY OLE2FRAME";

/// How the names of blocks start that hold a dimension, a table or a centre mark.
const ANNOTATION_BLOCKS: [&str; 4] = ["*D", "*T", "SW_CENTERMARK", "SW_TABLE"];

pub(in crate::files) fn read(bytes: &[u8], settings: &Settings) -> Outcome<Sketch> {
    let tags = read_tags(bytes)?;
    let document = Document::new(&tags, settings.given.encoding.as_deref())?;
    let declared = settings.source_unit.or(Unit::from_insunits(document.insunits));
    let unit = declared.unwrap_or(Unit::MM);
    let seen_with = |axes| {
        let scale = unit.millimetres;
        Walker::sketch(&document, unit, settings, Affine::flat([scale, 0.0, 0.0, scale, 0.0, 0.0]).along(axes))
    };
    let (right, up, away) = ([1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0; 3]);
    let mut sketch = seen_with([right, up, away])?;
    // A 3D program may write a face where it stands in the model. From above, that is a line.
    let plan = extent(&sketch);
    if is_line(plan) {
        let upright = seen_with(if plan.width() > plan.height() { [right, away, up] } else { [away, right, up] })?;
        if !is_line(extent(&upright)) {
            sketch = upright;
        }
    }
    if declared.is_none() && !sketch.strokes.is_empty() {
        let size = extent(&sketch);
        let (width, height) = (Unit::MM.number(size.width()), Unit::MM.length(size.height()));
        let message = format!(
            "The DXF names no unit, so it was read in millimetres and measures {width} × {height}. \
             If it was drawn in inches, set the source units to \"in\"."
        );
        sketch.warnings.say("no-units", message);
    }
    if sketch.strokes.is_empty() && document.entities.iter().any(|it| is_on_paper(it) && shapes::is_shape(it)) {
        sketch.warnings.say("unsupported", "The DXF's lines are all in paper space. Move the parts to model space.");
    }
    Ok(sketch)
}

fn extent(sketch: &Sketch) -> Rect {
    sketch.strokes.iter().fold(Rect::EMPTY, |bounds, stroke| bounds.union(stroke.bounds()))
}

fn is_line(bounds: Rect) -> bool {
    bounds.longer_side() > 0.0 && bounds.width().min(bounds.height()) < 1e-6 * bounds.longer_side()
}

fn is_on_paper(entity: &Record) -> bool {
    entity.integer(67) == 1
}

/// What a block's entities take from the INSERT that places them.
#[derive(Clone, Copy)]
struct Context {
    world: Affine,
    pen: Pen,
    dashed: bool,
    depth: usize,
}

struct Walker<'a> {
    document: &'a Document<'a>,
    settings: &'a Settings<'a>,
    sketch: Sketch,
    /// In capitals.
    dashed_linetypes: BTreeSet<Vec<u8>>,
    frozen_layers: BTreeSet<usize>,
}

impl<'a> Walker<'a> {
    fn sketch(document: &'a Document, unit: Unit, settings: &'a Settings, world: Affine) -> Outcome<Sketch> {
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
        };
        document.layers.iter().for_each(|layer| walker.define_layer(layer));
        let pen = Pen { layer: walker.sketch.layer("0", Color::BLACK), color: Color::BLACK };
        for entity in document.entities.iter().filter(|entity| !is_on_paper(entity)) {
            walker.entity(entity, Context { world, pen, dashed: false, depth: 0 })?;
        }
        Ok(walker.sketch)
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
        if entity.integer(60) == 1 {
            return Ok(());
        }
        let context = self.context_of(entity, outer);
        let (Context { world, pen, .. }, kind) = (context, entity.kind.as_str());
        if shapes::is_shape(entity) {
            entity.check_numbers()?;
            shapes::trace(entity, world, &mut self.sketch.tracer);
            return self.sketch.end_stroke(pen, purpose_of(entity, context.dashed));
        }
        match kind {
            "INSERT" => self.insert(entity, context)?,
            "HATCH" if entity.check_numbers().is_ok() => hatch::trace(entity, world, pen, &mut self.sketch)?,
            // Flag 1 hides an attribute.
            "ATTRIB" if entity.has_flag(1) => {}
            "TEXT" | "ATTRIB" => {
                let line = text::single_line(entity, &self.document.decoder);
                self.sketch.add_text(shapes::own_plane(entity, world).text(&line), pen)?;
            }
            "MTEXT" => {
                let angle = Degrees(if entity.find(11).is_some() { 0.0 } else { entity.number(50) });
                let plane = shapes::directed_plane(entity, world).turned(angle);
                for line in text::paragraphs(entity, &self.document.decoder) {
                    self.sketch.add_text(plane.text(&line), pen)?;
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

    fn insert(&mut self, insert: &Record, context: Context) -> Outcome<()> {
        let name = self.document.name_in(insert);
        if self.frozen_layers.contains(&context.pen.layer) {
            self.sketch.layers[context.pen.layer].entities += 1;
            return Ok(());
        }
        if ANNOTATION_BLOCKS.iter().any(|start| name.starts_with(start)) {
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
        let placed = shapes::own_system(insert, context.world).at(insert.point3(10)).turned(Degrees(insert.number(50)));
        let scale = [41, 42, 43].map(|code| Some(insert.number(code)).filter(|&factor| factor != 0.0).unwrap_or(1.0));
        let base = block.head.point3(10).map(|coordinate| -coordinate);
        for row in 0..insert.integer(71).max(1) {
            for column in 0..insert.integer(70).max(1) {
                // An array turns with its block, but its spacing is not scaled.
                let offset = [f64::from(column) * insert.number(44), f64::from(row) * insert.number(45), 0.0];
                let world = placed.at(offset).scaled(scale).at(base);
                for entity in &block.entities {
                    self.entity(entity, Context { world, depth: context.depth + 1, ..context })?;
                }
            }
        }
        insert.children.iter().try_for_each(|attribute| self.entity(attribute, context))
    }
}

/// A layer that is off has its colour negated.
fn own_color(record: &Record) -> Option<Color> {
    let indexed =
        u8::try_from(record.integer(62).unsigned_abs()).ok().filter(|&index| index > 0).map(Color::from_index);
    record.find(420).map(|tag| Color::from_number(tag.number as i64 as u32)).or(indexed)
}

fn purpose_of(entity: &Record, dashed: bool) -> Purpose {
    let ours = entity.tags.windows(2).find(|pair| pair[0].is(1001, APPLICATION));
    let stated = ours.and_then(|pair| Purpose::from_word(std::str::from_utf8(pair[1].bytes.trim_ascii()).ok()?));
    stated.unwrap_or(match entity.kind.as_str() {
        "SOLID" | "TRACE" => Purpose::Spare,
        _ if dashed => Purpose::Dashed,
        _ => Purpose::Unknown,
    })
}
