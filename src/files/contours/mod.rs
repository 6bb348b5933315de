//! From a sketch's loose strokes to shapes: outlines with their holes and marks.

mod advice;
mod chain;
mod curve;
mod graph;
mod index;
mod open;
mod pieces;
mod region;
mod shapes;
mod tidy;
mod tree;

pub(super) use index::Effort;
pub(super) use shapes::{Assembly, Marking, Shape};

use self::open::Open;
use self::tree::Tree;
use super::layers::Roles;
use super::options::{LayerRole, Settings};
use super::refusal::Outcome;
use super::sketch::{Purpose, Sketch};
use super::warnings::Warnings;

/// What every step needs.
struct Context<'a> {
    /// The join tolerance, in millimetres.
    join: f64,
    effort: Effort,
    warnings: &'a mut Warnings,
}

/// Takes the sketch's strokes and texts, and leaves its layers.
pub(super) fn assemble(
    sketch: &mut Sketch,
    roles: &Roles,
    settings: &Settings,
    warnings: &mut Warnings,
) -> Outcome<Assembly> {
    let effort = Effort::for_edges(sketch.strokes.iter().map(|stroke| stroke.edges.len()).sum());
    let context = &mut Context { join: settings.join, effort, warnings };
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

    let chained = chain::chain(cuts, context);
    let mut regions = tree::without_twins(chained.regions, context);
    if settings.given.ignore_frame {
        advice::remove_frame(&mut regions, context);
    }
    let tree = Tree::new(regions, context);
    let has_hairlines = advice::warn_of_hairlines(&tree, context);
    advice::warn_of_frame(&tree, sketch, has_hairlines, context);
    let tree = tree.resolved(context);
    let assembly = Assembly::new(Open::new(chained.loose, &tree, context), markings, tree, context);
    if let Some(largest) = assembly.shapes.first().filter(|_| settings.source_unit.is_none()) {
        advice::warn_of_size(largest.contours[0].bounds(), sketch, context);
    }
    context.effort.check().map(|()| assembly)
}
