//! From a sketch's loose strokes to shapes: outlines with their holes and marks.

mod advice;
mod chain;
mod curve;
mod effort;
mod graph;
mod joining;
mod open;
mod region;
mod segment;
mod shapes;
mod tidy;
mod tree;

pub(super) use effort::Effort;
pub(super) use shapes::{Assembly, Marking, Shape};

use self::open::Open;
use self::tree::Tree;
use super::layers::Roles;
use super::options::{LayerRole, Settings};
use super::refusal::Outcome;
use super::sketch::{Purpose, Sketch};
use super::warnings::Warnings;

/// Takes the sketch's strokes and texts, and leaves its layers.
pub(super) fn assemble(
    sketch: &mut Sketch,
    roles: &Roles,
    settings: &Settings,
    warnings: &mut Warnings,
) -> Outcome<Assembly> {
    let effort = Effort::for_edges(sketch.strokes.iter().map(|stroke| stroke.edges.len()).sum());
    let (join, effort) = (settings.join, &effort);
    let (mut cuts, mut markings) = (Vec::new(), Vec::new());
    for stroke in std::mem::take(&mut sketch.strokes) {
        match roles.of(stroke.pen.layer, stroke.purpose) {
            LayerRole::Cut => cuts.push(stroke),
            LayerRole::Mark => {
                let cut = stroke.purpose == Purpose::Slit;
                markings.push(Marking::Line { stroke, cut });
            }
            LayerRole::Ignore => {}
        }
    }
    let texts =
        std::mem::take(&mut sketch.texts).into_iter().filter(|(_, pen)| roles.of_layer[pen.layer] != LayerRole::Ignore);
    markings.extend(texts.map(|(text, pen)| Marking::Text(text, pen)));

    let chained = chain::chain(cuts, join, effort, warnings);
    let mut regions = tree::without_twins(chained.regions, join, effort, warnings);
    if settings.given.ignore_frame {
        advice::remove_frame(&mut regions, effort);
    }
    let tree = Tree::new(regions, effort);
    let has_hairlines = advice::warn_of_hairlines(&tree, join, effort, warnings);
    advice::warn_of_frame(&tree, sketch, has_hairlines, warnings);
    let tree = tree.resolved(effort, warnings);
    let assembly = Assembly::new(Open::new(chained.loose, &tree, join, effort), markings, tree, join, effort, warnings);
    if let Some(largest) = assembly.shapes.first().filter(|_| settings.source_unit.is_none()) {
        advice::warn_of_size(largest.contours[0].bounds(), sketch, warnings);
    }
    effort.check().map(|()| assembly)
}
