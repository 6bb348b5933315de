//! Which groups share edges with whatever is pushed against them.

use super::group::RigidGroup;
use super::material::Material;
use crate::geom::{Point, Rect, contour, tightest_direction};
use crate::validation::Sharing;

/// A box fills this share of the rectangle around it, so its corners may be rounded or notched.
const FILLED: f64 = 0.85;

/// And straight edges run along this share of each side.
const STRAIGHT: f64 = 0.5;

/// Whether the group has straight edges along all four sides of its tightest rectangle, long enough to share.
pub(super) fn is_box(material: &Material, group: &RigidGroup, sharing: Sharing) -> bool {
    let hull = group.hull(material);
    if hull.len() < 3 || !group.members.iter().all(|member| material.rules().part(member.part).may_share_edges()) {
        return false;
    }
    let edges = group.straight_edges(material);
    let gross: f64 = group.members.iter().map(|member| material.part(member.part).outline.signed_area()).sum();
    let axis = tightest_direction(&hull);
    let bounds = Rect::around(hull.iter().map(|corner| corner.unrotated(axis)));
    let along = |(from, to): (Point, Point)| {
        let side = Rect::around([from, to]).grown(sharing.slack);
        let on_it = edges.iter().filter(|ends| ends.iter().all(|end| side.contains(end.unrotated(axis))));
        (on_it.map(|[a, b]| a.distance(*b)).sum::<f64>(), from.distance(to))
    };
    let sides: Vec<_> = contour::edges(&bounds.corners()).map(along).collect();
    gross >= FILLED * bounds.area()
        && sides.iter().all(|(straight, whole)| *straight >= STRAIGHT * whole)
        && sides.iter().any(|(straight, _)| *straight >= sharing.least_length)
}
