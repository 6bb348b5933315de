//! Two circles about one centre on a part: a hole, and the rim of its counterbore or countersink.

use std::f64::consts::FRAC_PI_4;

use super::effort::Effort;
use super::marking::Marking;
use super::region::Region;
use super::tree::Tree;
use crate::files::layers::Roles;
use crate::files::sketch::Purpose;
use crate::files::warnings::{DrawingWarning, Warnings};

/// Millimetres. A wider circle seats no screw's head, and the disc in it may be a part.
const WIDEST_RIM: f64 = 40.0;

/// The rim's diameter, in diameters of its hole. A disc that nearly fills a hole is a plug or a doubled line.
const RIM_RATIOS: std::ops::RangeInclusive<f64> = 1.2..=4.0;

/// Circles also come as Béziers and as polygons.
fn is_round(region: &Region) -> bool {
    let diameter = region.bounds.longer_side();
    (region.area / (FRAC_PI_4 * diameter * diameter) - 1.0).abs() < 0.02
}

/// Makes marks of the rims. Cutting one would leave too wide a hole, and a disc that nobody asked for.
/// A rim with a pen of its own is left to the warning of mixed pens.
pub(super) fn without_rims(
    tree: Tree,
    roles: &Roles,
    markings: &mut Vec<Marking>,
    effort: &Effort,
    warnings: &mut Warnings,
) -> Tree {
    let (mut children, mut is_rim) = (vec![0; tree.regions.len()], vec![false; tree.regions.len()]);
    tree.parents.iter().flatten().for_each(|&parent| children[parent] += 1);
    for (k, parent) in tree.parents.iter().enumerate() {
        let Some(parent) = parent.filter(|&it| tree.is_hole(it) && children[it] == 1 && children[k] == 0) else {
            continue;
        };
        let (rim, hole) = (&tree.regions[parent], &tree.regions[k]);
        let diameter = rim.bounds.longer_side();
        let is_concentric =
            |other: &Region| is_round(other) && rim.bounds.centre().distance(other.bounds.centre()) < 0.01 * diameter;
        // Rings are drawn one inside another to save material.
        let is_in_a_ring = tree.parents[parent].is_some_and(|outline| is_concentric(&tree.regions[outline]));
        is_rim[parent] = diameter <= WIDEST_RIM
            && RIM_RATIOS.contains(&(diameter / hole.bounds.longer_side()))
            && is_round(rim)
            && is_concentric(hole)
            && !is_in_a_ring
            && rim.contour.pen == hole.contour.pen
            && rim.contour.purpose == Purpose::Unknown
            && !roles.is_given(rim.contour.pen);
    }
    let Some(first) = is_rim.iter().position(|&it| it) else { return tree };
    let at = tree.regions[first].bounds.centre();
    let message = format!(
        "A circle around a hole, as at {}, was taken for a counterbore or a countersink, and is marked. \
         To cut it, set the role of its layer to \"cut\". For washers on a sheet, set the frame option to \"ignore\".",
        warnings.place(at)
    );
    warnings.add(DrawingWarning { at: Some(at), ..DrawingWarning::new("counterbore", message) });
    let mut kept = Vec::new();
    for (region, is_rim) in tree.regions.into_iter().zip(is_rim) {
        if is_rim { markings.push(Marking::Line { stroke: region.contour, cut: false }) } else { kept.push(region) }
    }
    Tree::new(kept, effort)
}
