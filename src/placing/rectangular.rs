//! Which parts a person sees as rectangles, and so expects to lie square to the plate.

use super::Profile;
use crate::geom::{Degrees, Orientation, Point, Rect, tightest_direction};

/// A rectangle fills this share of its box, so its corners may be rounded or notched.
const FILLED: f64 = 0.85;

/// And straight edges run along this share of each side.
const STRAIGHT: f64 = 0.5;

/// An edge this share of the box's size from a side lies on it.
const ON_SIDE: f64 = 1e-4;

/// The rotation within an eighth of a turn that lays a part square, if it is a rectangle.
pub(super) fn squaring_angle(profile: &Profile) -> Option<Degrees> {
    profile.hull.first()?;
    let angle = Degrees((45.0 - tightest_direction(&profile.hull).radians().to_degrees()).rem_euclid(90.0) - 45.0);
    let orientation = Orientation { angle, mirrored: false };
    let (bounds, map) = (profile.silhouette.bounds(orientation), orientation.map());
    let straight =
        || profile.outline.edges().filter(|edge| edge.arc().is_none()).map(|edge| [map(edge.from), map(edge.to)]);
    let is_straight = |[from, to]: [Point; 2]| {
        let side = Rect::around([from, to]).grown(ON_SIDE * bounds.longer_side());
        let on_it = straight().filter(|ends| ends.iter().all(|&end| side.contains(end)));
        on_it.map(|[a, b]| a.distance(b)).sum::<f64>() >= STRAIGHT * from.distance(to)
    };
    let corners = bounds.corners();
    let sides = || (0..4).map(|k| [corners[k], corners[(k + 1) % 4]]);
    (profile.gross_area >= FILLED * bounds.area() && sides().all(is_straight)).then_some(angle)
}

/// Whether a rectangle with this squaring angle lies square at an orientation.
pub(super) fn is_square(squaring: Degrees, orientation: Orientation) -> bool {
    let own = if orientation.mirrored { -squaring.0 } else { squaring.0 };
    Degrees(4.0 * orientation.angle.0).apart_from(Degrees(4.0 * own)) < 1e-2
}

/// Leaves a rectangle only its square orientations, if one of those fits.
pub(super) fn keep_square(profile: &mut Profile, squaring: Degrees) {
    if profile.turns.iter().any(|&orientation| is_square(squaring, orientation)) {
        profile.turns.retain(|&orientation| is_square(squaring, orientation));
        profile.plain_turns = profile.turns.len();
    }
}
