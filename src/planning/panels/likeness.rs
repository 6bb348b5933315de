//! How much of an order the rectangle engine sees, since it knows only boxes that lie square.

use super::group::bounds_of;
use crate::model::RotationRule;
use crate::placing::{Context, Item, Solution};

/// Where rectangles fill less than this share of their strip, turning a long one askew may shorten it.
const LOOSE: f64 = 0.5;

/// The share of their boxes that the wanted parts fill, from 0 to 1. Holes count as filled unless a part may fit in them.
pub(crate) fn box_share(context: &Context) -> f64 {
    let (mut filled, mut boxes) = (0.0, 0.0);
    for (index, (part, profile)) in context.order.parts.iter().zip(&context.profiles).enumerate() {
        if let (Some(count), Some(&way)) = (part.quantity, context.box_orientations(index).first()) {
            let holes: f64 = profile.holes.iter().map(|hole| hole.signed_area()).sum();
            // Boxes all keep the widest gap, which is more than a part with less clearance needs.
            let (bounds, half_gap) = (profile.silhouette.bounds(way), 0.5 * context.order.spacing);
            let needed = bounds.grown(context.growth(index).min(half_gap)).area() / bounds.grown(half_gap).area();
            filled += f64::from(count) * (profile.gross_area + holes) * needed;
            boxes += f64::from(count) * bounds.area();
        }
    }
    if boxes > 0.0 { filled / boxes } else { 0.0 }
}

/// Whether rectangles might do better than square to the plate: one has found no room, or a long one that may turn
/// freely leaves the last plate's strip loosely filled.
pub(crate) fn may_gain_askew(context: &Context, solution: &Solution) -> bool {
    let Some(last) = solution.sheets.last().filter(|_| solution.waiting(context).next().is_none()) else { return true };
    let (zone, used) = (context.container(last.stock).zone, bounds_of(&last.items));
    let is_too_long = |item: &Item| item.bounds.longer_side() > zone.width().min(zone.height());
    let turns_freely = |item: &Item| match &context.order.parts[item.part].rotations {
        RotationRule::List(angles) => angles.iter().any(|angle| angle.0 % 90.0 != 0.0),
        RotationRule::Window { .. } => true,
    };
    let strip = (used.width() * zone.height()).min(used.height() * zone.width());
    let strip = if context.container(last.stock).roll { used.width() * zone.height() } else { strip };
    last.area < LOOSE * strip && last.items.iter().any(|item| is_too_long(item) && turns_freely(item))
}
