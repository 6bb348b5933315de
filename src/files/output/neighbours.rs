//! Whether the cut around each part of a plate leaves the others whole.

use std::collections::BTreeMap;

use super::contents::contour;
use crate::exact::{BoxTree, Frame, Shape, clash};
use crate::files::refusal::{Outcome, quoted};
use crate::files::units::decimal;
use crate::geom::Pose;
use crate::model::read::Fault;
use crate::model::{Part, Placement};

/// One shape for each piece of the part.
fn material_of(part: &Part) -> Vec<Shape> {
    let region = |(outline, holes): (_, &[_])| {
        let holes = holes.iter().map(|hole| contour(hole, Pose::default(), false));
        let holes: Vec<_> = holes.filter(|hole| hole.0.len() > 1).collect();
        Some(contour(outline, Pose::default(), true)).filter(|it| it.0.len() > 1).map(|it| Shape::new(&it, &holes))
    };
    part.regions().filter_map(region).collect()
}

/// Refuses a kerf that is wider than a gap. The cut runs beside its contour, so it takes a whole kerf from the gap.
/// The layout itself is measured, since spacings, clearances and shared edges all have a say in it.
pub(super) fn check_gaps(placed: &[(&Part, &Placement)], kerf: f64, slack: f64) -> Outcome<()> {
    let mut kinds = BTreeMap::new();
    for (part, _) in placed {
        kinds.entry(part.id.as_str()).or_insert_with(|| material_of(part));
    }
    let pieces = placed.iter().enumerate().flat_map(|(index, (part, at))| {
        kinds[part.id.as_str()].iter().map(move |shape| (index, shape, Frame::new(at.pose())))
    });
    let pieces: Vec<_> = pieces.collect();
    let boxes: Vec<_> = pieces.iter().map(|(_, shape, frame)| shape.bounds(frame)).collect();
    let (tree, mut near) = (BoxTree::new(&boxes), Vec::new());
    for (k, (index, shape, frame)) in pieces.iter().enumerate() {
        near.clear();
        tree.find(boxes[k].grown(kerf), &mut near);
        for (other, neighbour, place) in near.iter().filter(|&&later| later > k).map(|&later| &pieces[later]) {
            let Some(clash) = clash(shape, neighbour, &place.seen_from(frame), kerf, slack) else { continue };
            let [first, second] = [index, other].map(|&it| quoted(&placed[it].0.id));
            let (which, advice) = match index == other {
                true => (format!("two pieces of part {first}"), "Draw them further apart"),
                false => (format!("parts {first} and {second}"), "Nest again with a spacing of at least the kerf"),
            };
            let at = frame.point(clash.at);
            let [gap, x, y] = [clash.distance.max(0.0), at.x, at.y].map(|it| decimal(it, 4));
            let complaint = format!(
                "is {kerf}, but {which} are only {gap} apart at ({x}, {y}), \
                 so the cut around one would take material from the other. {advice}."
            );
            return Err(Fault::invalid(complaint).under("kerf").under("options").into());
        }
    }
    Ok(())
}
