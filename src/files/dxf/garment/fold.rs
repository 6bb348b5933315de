//! Symmetric pieces of which one half is drawn.

use super::layers::{BOUNDARY, GRAIN_LINE, MIRROR_LINE, edges_on};
use crate::files::dxf::record::Record;
use crate::files::refusal::Outcome;
use crate::files::sketch::{Affine, Sketch, Stroke};
use crate::geom::{Edge, Point};

/// Millimetres. A boundary this close to its mirror line runs along it.
const ON_THE_FOLD: f64 = 0.5;

/// The text beside a line that only one half of the piece has.
pub(super) const NOT_MIRRORED: &[u8] = b"NM";

/// How far a point is to the left of the endless line through `fold`.
fn offset(fold: Edge, point: Point) -> f64 {
    (fold.to - fold.from).unit().cross(point - fold.from)
}

/// The mirror line, if the boundary runs along it and stays on one side.
pub(super) fn fold_of(sketch: &Sketch) -> Option<Edge> {
    let fold = edges_on(sketch, MIRROR_LINE).next()?;
    let offsets = || edges_on(sketch, BOUNDARY).map(|edge| offset(fold, edge.from));
    let is_one_sided = offsets().all(|it| it > -ON_THE_FOLD) || offsets().all(|it| it < ON_THE_FOLD);
    (is_one_sided && offsets().any(|it| it.abs() < ON_THE_FOLD)).then_some(fold)
}

/// Whether each stroke is the one that a text "NM" stands at the start of.
fn unmirrored(sketch: &mut Sketch, entities: &[Record], world: Affine) -> Outcome<Vec<bool>> {
    let mut is_unmirrored = vec![false; sketch.strokes.len()];
    for text in entities.iter().filter(|it| it.kind == "TEXT" && it.bytes(1) == NOT_MIRRORED) {
        sketch.count_edges(sketch.strokes.len() / 16)?;
        let distance = |k: &usize| sketch.strokes[*k].ends()[0].distance(world.point(text.point(10)));
        let is_on_its_layer = |k: &usize| sketch.layers[sketch.strokes[*k].pen.layer].name.as_bytes() == text.bytes(8);
        let nearest =
            (0..sketch.strokes.len()).filter(is_on_its_layer).min_by(|a, b| distance(a).total_cmp(&distance(b)));
        nearest.into_iter().for_each(|k| is_unmirrored[k] = true);
    }
    Ok(is_unmirrored)
}

/// Adds the mirror image of a half piece, and removes the boundary between the two. `world` has placed its `entities`.
pub(super) fn unfold(sketch: &mut Sketch, fold: Edge, entities: &[Record], world: Affine) -> Outcome<()> {
    let (along, mirror) = ((fold.to - fold.from).unit(), Affine::mirror(fold));
    let unmirrored = unmirrored(sketch, entities, world)?;
    let is_on = |point| offset(fold, point).abs() < ON_THE_FOLD;
    let is_along = |edge: &Edge| is_on(edge.from) && is_on(edge.to) && edge.bulge == 0.0;
    let snapped = |point: Point| if is_on(point) { point - along.left() * offset(fold, point) } else { point };
    for (stroke, is_unmirrored) in std::mem::take(&mut sketch.strokes).into_iter().zip(unmirrored) {
        sketch.count_edges(stroke.edges.len())?;
        let layer = sketch.layers[stroke.pen.layer].name.as_str();
        if layer == BOUNDARY {
            for run in stroke.edges.split(is_along).filter(|run| !run.is_empty()) {
                let edges = run.iter().map(|edge| Edge { from: snapped(edge.from), to: snapped(edge.to), ..*edge });
                let half = Stroke { edges: edges.collect(), ..stroke };
                sketch.strokes.extend([half.mapped(mirror), half]);
            }
        } else {
            let has_image = !is_unmirrored && layer != GRAIN_LINE && !stroke.edges.iter().all(is_along);
            sketch.strokes.extend(has_image.then(|| stroke.mapped(mirror)).into_iter().chain([stroke]));
        }
    }
    Ok(())
}
