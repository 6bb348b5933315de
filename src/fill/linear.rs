//! Linear: rows and columns at each candidate turn, as close as the part's NFP with itself allows.

use super::Filler;
use super::race::Allowance;
use super::rows::{Rows, WALLS};
use crate::place::Workshop;

pub(super) async fn sow(shop: &mut Workshop, filler: &mut Filler, until: f64) {
    let allowance = Allowance::new(shop, filler.effort / 8, until);
    for &turn in &filler.unit.turns {
        let tiles = [filler.unit.tile(shop, turn)];
        if filler.room.room_for(tiles[0].bounds, shop.tolerance).is_none() {
            continue;
        }
        for direction in WALLS {
            filler.patterns.push(Rows::new(shop, &filler.unit, &tiles, direction, 0.0).grid());
            shop.meter.breathe().await;
        }
        if allowance.is_spent(shop) {
            break;
        }
    }
}
