//! Symmetric pieces of which one half is drawn.

use super::layers::{BOUNDARY, GRAIN_LINE, MIRROR_LINE, edges_on};
use crate::files::refusal::Outcome;
use crate::files::sketch::{Affine, Sketch, Stroke};
use crate::geom::{Edge, Point};

/// Millimetres. A boundary this close to its mirror line runs along it.
const ON_THE_FOLD: f64 = 0.5;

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

/// Adds the mirror image of a half piece, and removes the boundary between the two.
pub(super) fn unfold(sketch: &mut Sketch, fold: Edge) -> Outcome<()> {
    let along = (fold.to - fold.from).unit();
    let (cosine, sine) = (along.x * along.x - along.y * along.y, 2.0 * along.x * along.y);
    let mirror =
        Affine::flat([cosine, sine, sine, -cosine, fold.from.x, fold.from.y]).at([-fold.from.x, -fold.from.y, 0.0]);
    let is_on = |point| offset(fold, point).abs() < ON_THE_FOLD;
    let is_along = |edge: &Edge| is_on(edge.from) && is_on(edge.to) && edge.bulge == 0.0;
    let snapped = |point: Point| if is_on(point) { point - along.left() * offset(fold, point) } else { point };
    for stroke in std::mem::take(&mut sketch.strokes) {
        sketch.count_edges(stroke.edges.len())?;
        let layer = sketch.layers[stroke.pen.layer].name.as_str();
        if layer == BOUNDARY {
            for run in stroke.edges.split(is_along).filter(|run| !run.is_empty()) {
                let edges = run.iter().map(|edge| Edge { from: snapped(edge.from), to: snapped(edge.to), ..*edge });
                let half = Stroke { edges: edges.collect(), ..stroke };
                sketch.strokes.extend([half.mapped(mirror), half]);
            }
        } else {
            let has_image = layer != GRAIN_LINE && !stroke.edges.iter().all(is_along);
            sketch.strokes.extend(has_image.then(|| stroke.mapped(mirror)).into_iter().chain([stroke]));
        }
    }
    Ok(())
}
