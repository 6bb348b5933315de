//! The pieces of a pattern, with their names, sizes, quantities, materials and grain.

use std::collections::{BTreeMap, BTreeSet};

use super::fields::Fields;
use super::fold::{NOT_MIRRORED, fold_of, unfold};
use super::layers::{BOUNDARY, CUTOUTS, GRAIN_LINE, MIRROR_LINE, NOT_DRAWN, edges_on};
use super::piece::{PatternPiece, is_on};
use super::placing::Placing;
use super::points::mark_point;
use crate::files::case::Case;
use crate::files::dxf::document::Document;
use crate::files::dxf::record::Record;
use crate::files::dxf::walk::{Walker, inside};
use crate::files::layer_names::has_word;
use crate::files::options::{LayerRole, Settings};
use crate::files::refusal::{Outcome, listed, quoted};
use crate::files::sketch::{Affine, NamedPart, Sketch};
use crate::files::units::Unit;
use crate::geom::{Edge, Point};
use crate::model::{Part, Quantity};

/// Words in the names of cloths that go with a garment's main one.
const SECOND_CLOTHS: &str = "lining* interfac* interlin* fus* contrast* rib* wadding batting futter* einlage* doublure \
    forro entretela fodera";

/// Each warning's code, and what comes before and after the names of its pieces.
type Remark = (&'static str, &'static str, &'static str);

const UNWANTED: Remark = ("zero-quantity", "The file asks for none of", ". Raise the quantity to cut them.");
const HALF: Remark = (
    "half-piece",
    "Only one half is drawn of",
    ", up to a mirror line. Unless they are cut on the fold, set the option \"unfold\".",
);
const PAIR: Remark = (
    "pair",
    "The file asks for an even number of",
    ", and all were read alike. If they are left and right pairs, write the quantity as \"1,1\", or cut the cloth folded.",
);
const SECOND_USE: Remark =
    ("unsupported", "Only the first material on the label was read for", ". Add a copy for each of the others.");

pub(in crate::files::dxf) struct Pattern<'a> {
    pieces: Vec<PatternPiece<'a>>,
    pub(in crate::files::dxf) unit: Option<Unit>,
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
        let inserts: Vec<_> = document.model_space().filter(|entity| entity.kind == "INSERT").collect();
        let inserted = |&it: &&'a Record| PatternPiece::new(document.block(&document.name_in(it))?, Some(it), document);
        let mut pieces: Vec<PatternPiece> = match inserts.is_empty() {
            true => document.blocks().filter_map(|block| PatternPiece::new(block, None, document)).collect(),
            false => inserts.iter().filter_map(inserted).collect(),
        };
        let has_style = unit.is_some() && style.get("style name").or(style.get("sample size")).is_some();
        let has_its_form = pieces.len() >= inserts.len()
            && document.model_space().all(|it| matches!(it.kind.as_str(), "INSERT" | "TEXT"))
            && pieces.iter().all(PatternPiece::keeps_to_layers)
            && pieces.iter().any(PatternPiece::shows_its_kind);
        pieces.retain(|piece| has_style || has_its_form || piece.is_named());
        let mut of_name: BTreeMap<String, Fields> = BTreeMap::new();
        pieces.iter().for_each(|piece| of_name.entry(piece.name.clone()).or_default().complete(&piece.fields));
        pieces.iter_mut().for_each(|piece| piece.fields.complete(&of_name[&piece.name]));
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
        // A file in which all quantities are 0 never had them filled in.
        let is_filled_in =
            self.pieces.iter().filter_map(|it| it.fields.quantity()).any(|it| it.0 > 0 || it.1 > Some(0));
        let (materials, mut remarks) = (self.materials(), BTreeMap::<Remark, BTreeSet<&str>>::new());
        for (piece, material) in self.pieces.iter().zip(materials) {
            let world = piece.insert.map_or(world, |insert| inside(insert, piece.block, [0, 0], world));
            let entities = &piece.block.entities;
            walker.draw(entities.iter().filter(|entity| is_drawn(entity)), world)?;
            let sketch = &mut walker.sketch;
            entities.iter().filter(|it| it.kind == "POINT").try_for_each(|point| mark_point(point, world, sketch))?;
            let (fold, quantity) = (fold_of(sketch), piece.fields.quantity().filter(|_| is_filled_in));
            let is_symmetric = edges_on(sketch, MIRROR_LINE).next().is_some();
            if let Some(fold) = fold.filter(|_| settings.given.unfold) {
                unfold(sketch, fold, entities, world)?;
            }
            let found = [
                (HALF, fold.is_some() && !settings.given.unfold),
                (UNWANTED, matches!(quantity, Some((0, None | Some(0))))),
                (PAIR, !is_symmetric && matches!(quantity, Some((count @ 2.., None)) if count % 2 == 0)),
                (SECOND_USE, piece.fields.get("also cut from").is_some()),
            ];
            for (remark, _) in found.into_iter().filter(|it| it.1) {
                remarks.entry(remark).or_default().insert(&piece.name);
            }
            let counts = quantity.map_or([1, 0], |(drawn, mirrored)| [drawn, mirrored.unwrap_or(0)]);
            set_apart(piece, counts, material, sketch)?;
        }
        let mut sketch = walker.sketch;
        for layer in &mut sketch.layers {
            let is_cut = [BOUNDARY, CUTOUTS].contains(&layer.name.as_str());
            layer.convention = Some(if is_cut { LayerRole::Cut } else { LayerRole::Mark });
        }
        for ((code, before, after), names) in remarks {
            sketch.warnings.say(code, format!("{before} {}{after}", listed(names.into_iter().map(quoted))));
        }
        Ok(sketch)
    }

    /// Each piece's material, spelt as the first of that name is. Plates must name a part's material too, so a file
    /// that is all of one main cloth names none.
    fn materials(&self) -> Vec<Option<&str>> {
        let mut spellings = BTreeMap::new();
        let given = self.pieces.iter().map(|piece| piece.fields.material());
        let names: Vec<_> = given.map(|name| *spellings.entry(name.map(str::lowercased)).or_insert(name)).collect();
        names.into_iter().map(|it| it.filter(|name| spellings.len() > 1 || has_word(name, SECOND_CLOTHS))).collect()
    }
}

/// The texts on the boundary's layer are the piece's fields, and one such as "# 12" numbers a grading rule.
fn is_drawn(entity: &Record) -> bool {
    let text = entity.bytes(1);
    let is_data = entity.kind == "TEXT" && (is_on(entity, BOUNDARY) || text.starts_with(b"#") || text == NOT_MIRRORED);
    !is_data && entity.kind != "INSERT" && !NOT_DRAWN.into_iter().any(|layer| is_on(entity, layer))
}

/// Makes what has been drawn a part, and its mirror image another if the piece is cut both ways. That is flipped about
/// the grain line, so that at one rotation both point the same way along the nap.
fn set_apart(piece: &PatternPiece, counts: [u32; 2], material: Option<&str>, sketch: &mut Sketch) -> Outcome<()> {
    let grain = edges_on(sketch, GRAIN_LINE).next();
    let placing = Placing::new(&piece.fields, grain.map(|it| it.to - it.from), &piece.name, &mut sketch.warnings);
    let (strokes, texts) = (std::mem::take(&mut sketch.strokes), std::mem::take(&mut sketch.texts));
    // Without a grain line, a piece that may not turn freely is taken to be drawn along the roll.
    let axis = if placing.rotations.is_some() { Point::new(1.0, 0.0) } else { Point::new(0.0, 1.0) };
    let flip = Affine::mirror(grain.unwrap_or(Edge { from: Point::ZERO, to: axis, bulge: 0.0 }));
    let [drawn, mirrored] = counts;
    let versions =
        [(drawn > 0 || mirrored == 0, drawn, Affine::IDENTITY, ""), (mirrored > 0, mirrored, flip, " mirrored")];
    for (_, count, map, suffix) in versions.into_iter().filter(|version| version.0) {
        sketch.count_edges(strokes.iter().map(|stroke| stroke.edges.len()).sum())?;
        sketch.named_parts.push(NamedPart {
            rules: Part {
                id: piece.id() + suffix,
                quantity: Some(Quantity::Count(count)),
                rotations: placing.rotations.clone(),
                // Flipping one of a pair would leave two of one hand.
                mirror: (placing.may_flip && mirrored == 0).then_some(true),
                material: material.map(str::to_owned),
                ..Part::default()
            },
            strokes: strokes.iter().map(|stroke| stroke.mapped(map)).collect(),
            texts: texts.iter().map(|(text, pen)| (map.text(text), *pen)).collect(),
        });
    }
    Ok(())
}
