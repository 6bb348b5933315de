//! Shaper's attributes, which tell a pocket from a cut that goes through.

use std::ops::Range;

use roxmltree::Node;

use super::look::Look;
use super::names::SHAPER;
use crate::exact::BoxTree;
use crate::files::color::Color;
use crate::files::depths::{level_of, pocket_layer};
use crate::files::options::LayerRole;
use crate::files::refusal::Outcome;
use crate::files::sketch::{Pen, Purpose, Sketch};
use crate::files::units::Unit;
use crate::geom::Rect;

/// Cuts that go through are given a little more than the thickness, and not all the same. A shallower one is a pocket.
const THROUGH: f64 = 0.9;

#[derive(Clone, Copy, PartialEq, Eq)]
enum CutType {
    Outside,
    Inside,
    OnLine,
    Pocket,
    Guide,
}

/// What an element, or a group around it, says of its cut.
#[derive(Clone, Copy, Default)]
pub(super) struct Machining {
    cut_type: Option<CutType>,
    /// Millimetres.
    pub(super) depth: Option<f64>,
}

impl Machining {
    /// `page` is the unit of a depth that names none.
    pub(super) fn inside(self, node: Node, page: Unit) -> Self {
        let cut_type = node.attribute((SHAPER, "cutType")).and_then(|name| match name {
            "outside" => Some(CutType::Outside),
            "inside" => Some(CutType::Inside),
            "online" => Some(CutType::OnLine),
            "pocket" => Some(CutType::Pocket),
            "guide" => Some(CutType::Guide),
            _ => None,
        });
        let depth = node.attribute((SHAPER, "cutDepth")).and_then(|text| {
            let (number, unit) =
                text.split_at(text.find(|c: char| c.is_alphabetic() || c == '"').unwrap_or(text.len()));
            let unit = if unit.is_empty() { page } else { Unit::named(unit)? };
            Some(number.trim().parse::<f64>().ok()? * unit.millimetres).filter(|it| *it > 0.0 && it.is_finite())
        });
        Self { cut_type: cut_type.or(self.cut_type), depth: depth.or(self.depth) }
    }

    /// The cut of a shape, if anything is said of it. Without a type, its fill gives one.
    pub(super) fn cut(self, look: Look, strokes: Range<usize>) -> Option<Cut> {
        let by_fill = match look.fill() {
            None => CutType::OnLine,
            Some(fill) if fill.is_like(Color::BLACK) => CutType::Outside,
            Some(fill) if fill.is_like(Color::WHITE) => CutType::Inside,
            Some(_) => CutType::Pocket,
        };
        let cut_type = self.cut_type.or(self.depth.map(|_| by_fill)).filter(|_| !strokes.is_empty())?;
        Some(Cut { cut_type, depth: self.depth, fill: look.fill(), strokes })
    }
}

pub(super) struct Cut {
    cut_type: CutType,
    depth: Option<f64>,
    fill: Option<Color>,
    /// Indices into the sketch's strokes.
    strokes: Range<usize>,
}

/// Moves pockets and guides to layers of their own, and makes the other cuts lines, however they are filled.
pub(super) fn sort_cuts(cuts: &[Cut], sketch: &mut Sketch) -> Outcome<()> {
    if cuts.is_empty() {
        return Ok(());
    }
    // Only what is neither a pocket nor a guide can be the outline around one.
    let (mut depths, mut is_aside) = (vec![None; sketch.strokes.len()], vec![false; sketch.strokes.len()]);
    for cut in cuts {
        depths[cut.strokes.clone()].fill(cut.depth);
        is_aside[cut.strokes.clone()].fill(matches!(cut.cut_type, CutType::Guide | CutType::Pocket));
    }
    let boxes: Vec<Rect> = sketch.strokes.iter().map(|stroke| stroke.bounds()).collect();
    let (tree, mut near) = (BoxTree::new(&boxes), Vec::new());
    for cut in cuts {
        let first = &sketch.strokes[cut.strokes.start];
        // Our own files and OpenCutList's say what each path is in other ways.
        if first.purpose.word().is_some() || level_of(&sketch.layers[first.pen.layer].name).is_some() {
            continue;
        }
        let own = boxes[cut.strokes.clone()].iter().fold(Rect::EMPTY, |all, it| all.union(*it));
        near.clear();
        sketch.count_edges(tree.find(own, &mut near) / 64)?;
        near.retain(|&k| !cut.strokes.contains(&k) && !is_aside[k] && boxes[k].area() > own.area());
        let thickness = near.iter().filter_map(|&k| depths[k]).reduce(f64::max);
        let is_pocket = match (cut.cut_type, cut.depth.zip(thickness)) {
            (CutType::Outside | CutType::Guide, _) => false,
            (_, Some((depth, thickness))) => depth < THROUGH * thickness,
            (CutType::Pocket, None) => true,
            (cut_type, None) => cut_type == CutType::OnLine && cut.depth.is_some() && !near.is_empty(),
        };
        match cut.cut_type {
            CutType::Guide => move_to(cut, "Guides", LayerRole::Ignore, sketch),
            _ if is_pocket => move_to(cut, &pocket_layer(cut.depth), LayerRole::Mark, sketch),
            _ => sketch.strokes[cut.strokes.clone()].iter_mut().for_each(|stroke| stroke.element.fill = None),
        }
    }
    Ok(())
}

fn move_to(cut: &Cut, name: &str, role: LayerRole, sketch: &mut Sketch) {
    for index in cut.strokes.clone() {
        let before = sketch.strokes[index].pen;
        let color = cut.fill.filter(|_| cut.cut_type == CutType::Pocket).unwrap_or(before.color);
        let layer = sketch.layer(name, color);
        sketch.layers[before.layer].entities -= 1;
        sketch.layers[layer].entities += 1;
        sketch.layers[layer].convention = Some(role);
        (sketch.strokes[index].pen, sketch.strokes[index].purpose) = (Pen { layer, color }, Purpose::Unknown);
    }
}
