//! NFP fill: copy after copy at its first free position, with no pattern.

use super::Race;
use super::allowance::Allowance;
use super::unit::Unit;
use crate::placing::{BottomLeft, Context, Item, OrientedPart};

/// A part that fills more of its box than this gains nothing on an open rectangle from its true shape.
const BOXY: f64 = 0.95;

/// Beyond this many copies a pattern wins, and placing them one by one only takes time.
pub(super) const MOST_COPIES: usize = 500;

pub(super) async fn run(context: &mut Context, unit: &Unit, race: &mut Race) {
    let oriented_parts = oriented_parts(context, unit, race);
    let area = context.profiles[unit.part].gross_area;
    let boxy =
        oriented_parts.iter().any(|oriented| area > BOXY * oriented.bounds.area()) && race.site.obstacles.is_empty();
    if boxy || race.count() as usize > MOST_COPIES {
        return;
    }
    let (allowance, axis) = (race.allow(&context.meter, 20), race.site.axis);
    // All orientations together, and then each one first.
    for first in 0..=oriented_parts.len() {
        for axis in [axis, axis.across()] {
            if allowance.is_spent(&context.meter) {
                return;
            }
            let (mut fill, mut items) = (race.site.bottom_left(context, race.site.zone, axis, &[]).await, Vec::new());
            top_up(context, &mut fill, &oriented_parts, first, race.wanted, allowance, &mut items).await;
            race.offer(context, items, 1, false);
        }
    }
}

/// The part at those of its candidate orientations that fit the zone; none for a group, whose copies stay together.
pub(super) fn oriented_parts(context: &mut Context, unit: &Unit, race: &Race) -> Vec<OrientedPart> {
    let orientations = unit.orientations.iter().filter(|_| unit.size() == 1);
    let mut oriented_parts: Vec<_> =
        orientations.map(|&orientation| unit.tile(context, orientation).members[0].0).collect();
    oriented_parts.retain(|oriented| race.site.zone.room_for(oriented.bounds, context.tolerance).is_some());
    oriented_parts
}

/// Adds copies up to `wanted` in all: at the oriented part numbered `first` from 1 while that fits, and then at any.
pub(super) async fn top_up(
    context: &mut Context,
    fill: &mut BottomLeft,
    oriented_parts: &[OrientedPart],
    first: usize,
    wanted: u32,
    allowance: Allowance,
    items: &mut Vec<Item>,
) {
    let most = (wanted as usize).min(items.len() + MOST_COPIES);
    for oriented_parts in [&oriented_parts[first.saturating_sub(1)..first], oriented_parts] {
        while items.len() < most && !allowance.is_spent(&context.meter) {
            let Some((oriented, at)) = fill.best_of(context, oriented_parts).await else { break };
            fill.add(oriented.obstacle(at));
            items.push(oriented.item(at));
        }
    }
}
