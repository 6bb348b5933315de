//! NFP fill: copy after copy at its first free position, with no pattern.

use super::Race;
use super::race::Allowance;
use super::unit::Unit;
use crate::place::{BottomLeft, Item, Stance, Workshop};

/// A part that fills more of its box than this gains nothing on an open rectangle from its true shape.
const BOXY: f64 = 0.95;

/// Beyond this many copies a pattern wins, and placing them one by one only takes time.
pub(super) const MOST_COPIES: usize = 500;

pub(super) async fn run(shop: &mut Workshop, unit: &Unit, race: &mut Race) {
    let stances = stances(shop, unit, race);
    let area = shop.profiles[unit.part].gross_area;
    let boxy = stances.iter().any(|stance| area > BOXY * stance.bounds.area()) && race.site.obstacles.is_empty();
    if boxy || race.count() as usize > MOST_COPIES {
        return;
    }
    let (allowance, axis) = (race.allow(shop, 20), race.site.axis);
    // All turns together, and then each one first.
    for first in 0..=stances.len() {
        for axis in [axis, axis.across()] {
            if allowance.is_spent(shop) {
                return;
            }
            let (mut floor, mut items) = (race.site.floor(shop, race.site.zone, axis, &[]).await, Vec::new());
            top_up(shop, &mut floor, &stances, first, race.wanted, allowance, &mut items).await;
            race.offer(shop, items, 1, false);
        }
    }
}

/// The part at those of its candidate turns that fit the zone; none for a group, whose copies stay together.
pub(super) fn stances(shop: &mut Workshop, unit: &Unit, race: &Race) -> Vec<Stance> {
    let turns = unit.turns.iter().filter(|_| unit.size() == 1);
    let mut stances: Vec<_> = turns.map(|&turn| unit.tile(shop, turn).members[0].0).collect();
    stances.retain(|stance| race.site.zone.room_for(stance.bounds, shop.tolerance).is_some());
    stances
}

/// Adds copies up to `wanted` in all: at the stance numbered `first` from 1 while that fits, and then at any.
pub(super) async fn top_up(
    shop: &mut Workshop,
    floor: &mut BottomLeft,
    stances: &[Stance],
    first: usize,
    wanted: u32,
    allowance: Allowance,
    items: &mut Vec<Item>,
) {
    let most = (wanted as usize).min(items.len() + MOST_COPIES);
    for stances in [&stances[first.saturating_sub(1)..first], stances] {
        while items.len() < most && !allowance.is_spent(shop) {
            let Some((stance, at)) = floor.best_of(shop, stances).await else { break };
            floor.add(stance.piece(at));
            items.push(stance.item(at));
        }
    }
}
