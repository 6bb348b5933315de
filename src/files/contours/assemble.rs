//! The steps from strokes to shapes, in their order.

use std::collections::BTreeSet;

use super::advice::warn_of_hairlines;
use super::chain::chain;
use super::counterbores::without_rims;
use super::curve::point_on;
use super::effort::Effort;
use super::faces::with_floors;
use super::fills::{SortedFills, areas_of};
use super::frames::Frames;
use super::marking::Marking;
use super::misreadings::warn_of_misreadings;
use super::open::Open;
use super::panels;
use super::region::Region;
use super::segment::Segment;
use super::shapes::Assembly;
use super::tree::{Tree, without_twins};
use super::unframing::{Surroundings, without_frames};
use crate::files::layers::Roles;
use crate::files::options::{LayerRole, Settings};
use crate::files::refusal::{Outcome, listed, quoted};
use crate::files::sketch::{Pen, Purpose, Sketch, SketchLayer, Stroke};
use crate::files::warnings::{DrawingWarning, Warnings};
use crate::model::TextMark;

/// Makes shapes of strokes and texts that were taken out of `sketch`.
pub(in crate::files) fn assemble(
    strokes: Vec<Stroke>,
    mut texts: Vec<(TextMark, Pen)>,
    sketch: &Sketch,
    roles: &Roles,
    settings: &Settings,
    warnings: &mut Warnings,
) -> Outcome<Assembly> {
    let (join, effort) = (settings.join, &Effort::for_edges(strokes.iter().map(|stroke| stroke.edges.len()).sum()));
    let strokes = with_floors(strokes, &sketch.layers, roles, effort);
    let ByRole { lines, mut fills, hatches, mut markings } = ByRole::new(strokes, roles, effort);
    let mut cut_layers: BTreeSet<usize> = lines.iter().map(|stroke| stroke.pen.layer).collect();

    let mut contours = Contours { tree: Tree::new(Vec::new(), effort), loose: Vec::new() };
    contours.add(lines, settings, effort, warnings);
    let panels = panels::beside(&contours.tree, &mut contours.loose, settings.sole_gap, effort);
    if let Some(panel) = panels.first() {
        panels::warn_of_shared_edge(panel.ends()[0], warnings);
    }
    contours.add(panels, settings, effort, warnings);

    // Fills are parts themselves where no line draws one: there is none, or only the frame.
    let mut engraved_layers = BTreeSet::new();
    if contours.tree.regions.len() > usize::from(settings.given.ignore_frame) {
        let sorted = SortedFills::new(fills, hatches, &contours.tree, join, effort);
        let uncut = sorted.markings.iter().filter_map(Marking::stroke).filter(|it| it.purpose != Purpose::Spare);
        engraved_layers.extend(uncut.map(|stroke| stroke.pen.layer).chain(sorted.blank_layers));
        warn_of_engraving(&engraved_layers, &sketch.layers, warnings);
        markings.extend(sorted.markings);
        fills = sorted.cuts;
    }
    cut_layers.extend(fills.iter().map(|stroke| stroke.pen.layer));
    contours.add(fills, settings, effort, warnings);

    let Contours { mut tree, mut loose } = contours;
    if settings.given.ignore_frame {
        let surroundings = Surroundings { loose: &mut loose, markings: &mut markings, texts: &mut texts };
        tree = without_frames(tree, surroundings, sketch, effort, warnings);
    }
    let (has_hairlines, mut has_frames) = (warn_of_hairlines(&tree, join, effort, warnings), false);
    if !settings.given.ignore_frame {
        let frames = Frames::new(&tree, sketch, has_hairlines);
        frames.warn(sketch, warnings);
        has_frames = !frames.is_empty();
    }

    let tree = without_rims(tree, roles, &mut markings, effort, warnings);
    if !has_hairlines {
        warn_of_misreadings(&tree, has_frames, roles, effort, warnings);
    }

    let texts = texts.into_iter().filter(|(_, pen)| roles.of_pen(*pen) != LayerRole::Ignore);
    markings.extend(texts.map(|(text, pen)| Marking::Text(text, pen)));
    let (open, tree) = (Open::new(loose, join, effort), tree.resolved(effort, warnings));
    let mut assembly = Assembly::new(open, markings, tree, sketch.has_bend_notes, join, effort);
    assembly.engraved_layers.extend(engraved_layers.into_iter().filter(|layer| !cut_layers.contains(layer)));
    effort.check().map(|()| assembly)
}

#[derive(Default)]
struct ByRole {
    /// To be cut.
    lines: Vec<Stroke>,
    /// On a cut layer, but they may be engraving.
    fills: Vec<Stroke>,
    /// Solid ones on a cut layer, which are engraving or nothing.
    hatches: Vec<Stroke>,
    markings: Vec<Marking>,
}

impl ByRole {
    fn new(strokes: Vec<Stroke>, roles: &Roles, effort: &Effort) -> Self {
        let (mut sorted, mut engraving) = (Self::default(), Vec::new());
        for stroke in strokes {
            match (roles.of(stroke.pen, stroke.purpose), stroke.element.fill) {
                (LayerRole::Cut, Some(_)) if !roles.is_given(stroke.pen) => sorted.fills.push(stroke),
                (LayerRole::Cut, _) => sorted.lines.push(stroke),
                (LayerRole::Mark, Some(_)) => engraving.push(stroke),
                (LayerRole::Mark, None) => {
                    sorted.markings.push(Marking::Line { cut: stroke.purpose == Purpose::Slit, stroke });
                }
                (LayerRole::Ignore, Some(_)) if roles.of_pen(stroke.pen) == LayerRole::Cut => {
                    sorted.hatches.push(stroke)
                }
                (LayerRole::Ignore, _) => {}
            }
        }
        sorted.markings.extend(areas_of(engraving, effort).into_iter().map(Marking::Area));
        sorted
    }
}

/// The closed contours so far, and the segments that are on none.
struct Contours {
    tree: Tree,
    loose: Vec<Segment>,
}

impl Contours {
    fn add(&mut self, strokes: Vec<Stroke>, settings: &Settings, effort: &Effort, warnings: &mut Warnings) {
        if strokes.is_empty() {
            return;
        }
        let join = settings.join;
        let chained = chain(strokes, join, settings.sole_gap, effort, warnings);
        let regions: Vec<Region> = self.tree.regions.drain(..).chain(chained.regions).collect();
        self.tree = Tree::new(without_twins(regions, join, effort, warnings), effort);
        self.loose.extend(chained.loose);
        // A line that only repeats an edge of a contour counts once.
        let is_on_contours = |edge| {
            [0.5, 0.0, 1.0, 0.25, 0.75].iter().all(|&share| self.tree.is_near(point_on(edge, share), join, effort))
        };
        self.loose.retain(|segment| !is_on_contours(segment.edge));
    }
}

fn warn_of_engraving(engraved: &BTreeSet<usize>, layers: &[SketchLayer], warnings: &mut Warnings) {
    let Some(&first) = engraved.first() else { return };
    let names = listed(engraved.iter().map(|&layer| quoted(&layers[layer].name)));
    let message = format!(
        "Filled shapes in {names} were taken for engraving or captions, as the parts are drawn in lines. \
         To cut them, set their role to \"cut\"."
    );
    warnings
        .add(DrawingWarning { layer: Some(layers[first].name.clone()), ..DrawingWarning::new("layer-role", message) });
}
