//! The pieces of a pattern, with their names, sizes, quantities and grain.

use std::collections::BTreeMap;

use super::fold::{fold_of, unfold};
use super::layers::{BOUNDARY, CUTOUTS, GRAIN_LINE, NOT_DRAWN, edges_on};
use super::points::mark_point;
use crate::files::case::Case;
use crate::files::dxf::document::{Block, Document};
use crate::files::dxf::record::Record;
use crate::files::dxf::walk::{Walker, inside};
use crate::files::options::{LayerRole, Settings};
use crate::files::refusal::{Outcome, listed, quoted};
use crate::files::sketch::{Affine, NamedPart, Sketch};
use crate::files::units::Unit;
use crate::geom::{Degrees, Point};
use crate::model::{Part, Quantity, Rotations};

/// The "Key: value" texts among some entities, by key in small letters.
struct Fields(BTreeMap<String, String>);

impl Fields {
    fn new(entities: &[Record], document: &Document) -> Self {
        let field = |entity: &Record| {
            let text = document.decoder.name(entity.bytes(1));
            let (key, value) = text.split_once(':').filter(|(_, value)| !value.trim().is_empty())?;
            Some((key.trim().lowercased(), value.trim().into()))
        };
        Self(entities.iter().filter(|entity| entity.kind == "TEXT").filter_map(field).collect())
    }

    fn get(&self, key: &str) -> Option<&str> {
        self.0.get(key).map(String::as_str)
    }
}

struct PatternPiece<'a> {
    block: &'a Block<'a>,
    insert: Option<&'a Record<'a>>,
    name: String,
    size: Option<String>,
    /// How many to cut as drawn, and how many mirrored.
    quantity: Option<[u32; 2]>,
}

pub(in crate::files::dxf) struct Pattern<'a> {
    pieces: Vec<PatternPiece<'a>>,
    pub(in crate::files::dxf) unit: Option<Unit>,
}

impl<'a> PatternPiece<'a> {
    /// `None` for a block that has no boundary, or that is not named as a piece where it must be.
    fn new(block: &'a Block, insert: Option<&'a Record>, needs_name: bool, document: &Document) -> Option<Self> {
        block.entities.iter().find(|it| it.kind != "TEXT" && it.bytes(8) == BOUNDARY.as_bytes())?;
        let fields = Fields::new(&block.entities, document);
        let (name, size) = match fields.get("piece name") {
            Some(name) => (name.into(), fields.get("size").or(fields.get("size name")).map(str::to_owned)),
            None if needs_name => return None,
            None => (document.decoder.name(block.head.bytes(2)), None),
        };
        let quantity = fields.get("quantity").and_then(|text| {
            let (drawn, mirrored) = text.split_once(',').unwrap_or((text, "0"));
            Some([drawn.trim().parse().ok()?, mirrored.trim().parse().ok()?])
        });
        Some(Self { block, insert, name, size, quantity })
    }

    fn id(&self) -> String {
        self.size.as_ref().map_or(self.name.clone(), |size| format!("{} {size}", self.name))
    }
}

impl<'a> Pattern<'a> {
    /// `None` for any other kind of DXF.
    pub(in crate::files::dxf) fn of(document: &'a Document<'a>) -> Option<Self> {
        let style = Fields::new(&document.entities, document);
        let unit = match style.get("units").map(str::uppercased).as_deref() {
            Some("METRIC") => Some(Unit::MM),
            Some("ENGLISH") => Some(Unit::INCH),
            _ => None,
        };
        let needs_name = unit.is_none() || style.get("style name").or(style.get("sample size")).is_none();
        let inserts: Vec<_> = document.model_space().filter(|entity| entity.kind == "INSERT").collect();
        let piece = |block, insert| PatternPiece::new(block, insert, needs_name, document);
        let mut pieces: Vec<PatternPiece> = match inserts.is_empty() {
            true => document.blocks().filter_map(|block| piece(block, None)).collect(),
            false => {
                inserts.into_iter().filter_map(|it| piece(document.block(&document.name_in(it))?, Some(it))).collect()
            }
        };
        // Only the sample size has the quantity, and a file in which all are 0 never had them filled in.
        let quantities: BTreeMap<_, _> = pieces.iter().filter_map(|it| Some((it.name.clone(), it.quantity?))).collect();
        let is_filled_in = quantities.values().any(|&quantity| quantity != [0, 0]);
        for piece in &mut pieces {
            piece.quantity = piece.quantity.or(quantities.get(&piece.name).copied()).filter(|_| is_filled_in);
        }
        (!pieces.is_empty()).then_some(Self { pieces, unit })
    }

    pub(in crate::files::dxf) fn sketch(
        &self,
        document: &'a Document,
        unit: Unit,
        settings: &'a Settings,
    ) -> Outcome<Sketch> {
        let mut walker = Walker::new(document, unit, settings);
        let world = Affine::flat([unit.millimetres, 0.0, 0.0, unit.millimetres, 0.0, 0.0]);
        let mut halves = Vec::new();
        for piece in &self.pieces {
            let world = piece.insert.map_or(world, |insert| inside(insert, piece.block, [0, 0], world));
            let entities = &piece.block.entities;
            walker.draw(entities.iter().filter(|entity| is_drawn(entity)), world)?;
            let sketch = &mut walker.sketch;
            entities.iter().filter(|it| it.kind == "POINT").try_for_each(|point| mark_point(point, world, sketch))?;
            match fold_of(sketch) {
                Some(fold) if settings.given.unfold => unfold(sketch, fold)?,
                Some(_) => halves.push(&piece.name),
                None => {}
            }
            set_apart(piece, sketch)?;
        }
        let mut sketch = walker.sketch;
        for layer in &mut sketch.layers {
            let is_cut = [BOUNDARY, CUTOUTS].contains(&layer.name.as_str());
            layer.convention = Some(if is_cut { LayerRole::Cut } else { LayerRole::Mark });
        }
        let unwanted = self.pieces.iter().filter(|piece| piece.quantity == Some([0, 0])).map(|piece| &piece.name);
        if let Some(names) = names_of(unwanted.collect()) {
            sketch
                .warnings
                .say("zero-quantity", format!("The file asks for none of {names}. Raise the quantity to cut them."));
        }
        if let Some(names) = names_of(halves) {
            let advice = "Unless they are cut on the fold, set the option \"unfold\".";
            sketch
                .warnings
                .say("half-piece", format!("Only one half is drawn of {names}, up to a mirror line. {advice}"));
        }
        Ok(sketch)
    }
}

fn names_of(mut names: Vec<&String>) -> Option<String> {
    names.sort_by(Ord::cmp);
    names.dedup();
    (!names.is_empty()).then(|| listed(names.into_iter().map(|name| quoted(name))))
}

/// The texts on the boundary's layer are the piece's fields, and one such as "# 12" numbers a grading rule.
fn is_drawn(entity: &Record) -> bool {
    let is_on = |layer: &str| entity.bytes(8) == layer.as_bytes();
    let is_data = entity.kind == "TEXT" && (is_on(BOUNDARY) || entity.bytes(1).starts_with(b"#"));
    !is_data && entity.kind != "INSERT" && !NOT_DRAWN.into_iter().any(is_on)
}

/// Makes what has been drawn a part, and its mirror image another if the piece is cut both ways.
fn set_apart(piece: &PatternPiece, sketch: &mut Sketch) -> Outcome<()> {
    let grain = edges_on(sketch, GRAIN_LINE).next().map(|edge| edge.to - edge.from);
    let (strokes, texts) = (std::mem::take(&mut sketch.strokes), std::mem::take(&mut sketch.texts));
    let [drawn, mirrored] = piece.quantity.unwrap_or([1, 0]);
    let versions = [(drawn > 0 || mirrored == 0, drawn, 1.0, ""), (mirrored > 0, mirrored, -1.0, " mirrored")];
    for (_, count, sense, suffix) in versions.into_iter().filter(|version| version.0) {
        sketch.count_edges(strokes.iter().map(|stroke| stroke.edges.len()).sum())?;
        let map = Affine::flat([sense, 0.0, 0.0, 1.0, 0.0, 0.0]);
        let rotations = grain.map(|grain| along_x(map.vector(grain)));
        sketch.named_parts.push(NamedPart {
            rules: Part {
                id: piece.id() + suffix,
                quantity: Some(Quantity::Count(count)),
                rotations,
                ..Part::default()
            },
            strokes: strokes.iter().map(|stroke| stroke.mapped(map)).collect(),
            texts: texts.iter().map(|(text, pen)| (map.text(text), *pen)).collect(),
        });
    }
    Ok(())
}

/// The two rotations that lay the grain along X, which is the length of a roll.
fn along_x(grain: Point) -> Rotations {
    let degrees = (-grain.radians().to_degrees() * 1e4).round() / 1e4;
    let first = Degrees(degrees).normalized().0 % 180.0;
    Rotations::List(vec![first, first + 180.0])
}
