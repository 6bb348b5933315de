//! Pairs: the best pairs in rows and columns, at the angles of their hulls' edges.

use super::Filler;
use super::race::Allowance;
use super::rows::{Rows, WALLS};
use super::unit::bounds_of;
use crate::place::Workshop;

/// How many pairs are tiled, unless the work area is a narrow strip.
const TILED: usize = 50;

pub(super) async fn sow(shop: &mut Workshop, filler: &mut Filler, until: f64) {
    if filler.unit.size() > 1 || shop.meter.fraction() >= until {
        return;
    }
    if filler.pairings.is_empty() {
        filler.find_pairings(shop, filler.effort / 5, until).await;
    }
    let (unit, room) = (&filler.unit, filler.room);
    // On a strip of a pair or two across, what counts is how a pair uses the width, which its rank does not tell.
    let narrow = room.width().min(room.height())
        < 2.5 * bounds_of(filler.pairings.first().map_or(&[], |best| &best.tiles)).longer_side();
    let allowance = Allowance::new(shop, filler.effort / 6, until);
    let sound = filler.pairings.iter().filter(|pairing| pairing.flaw.is_none());
    for pairing in sound.take(if narrow { usize::MAX } else { TILED }) {
        for &angle in &pairing.angles {
            let Some(tiles) = unit.rotated(shop, &pairing.tiles, angle) else { continue };
            for direction in WALLS {
                filler.patterns.push(Rows::new(shop, unit, &tiles, direction, 0.0).grid());
                shop.meter.breathe().await;
            }
        }
        if allowance.is_spent(shop) {
            break;
        }
    }
}
