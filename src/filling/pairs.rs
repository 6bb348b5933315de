//! Pairs: the best pairs in rows and columns, at the angles of their hulls' edges.

use super::Tiler;
use super::race::Allowance;
use super::rows::{Rows, WALLS};
use super::unit::bounds_of;
use crate::placing::Context;

/// How many pairs are tiled, unless the work area is a narrow strip.
const TILED: usize = 50;

pub(super) async fn generate_patterns(context: &mut Context, tiler: &mut Tiler, until: f64) {
    if tiler.unit.size() > 1 || context.meter.fraction() >= until {
        return;
    }
    if tiler.pairings.is_empty() {
        tiler.find_pairings(context, tiler.effort / 5, until).await;
    }
    let (unit, room) = (&tiler.unit, tiler.room);
    // On a strip of a pair or two across, what counts is how a pair uses the width, which its rank does not tell.
    let narrow = room.width().min(room.height())
        < 2.5 * bounds_of(tiler.pairings.first().map_or(&[], |best| &best.tiles)).longer_side();
    let allowance = Allowance::new(context, tiler.effort / 6, until);
    let sound = tiler.pairings.iter().filter(|pairing| pairing.flaw.is_none());
    for pairing in sound.take(if narrow { usize::MAX } else { TILED }) {
        for &angle in &pairing.angles {
            let Some(tiles) = unit.rotated(context, &pairing.tiles, angle) else { continue };
            for direction in WALLS {
                tiler.patterns.push(Rows::new(context, unit, &tiles, direction, 0.0).grid());
                context.meter.yield_now().await;
            }
        }
        if allowance.is_spent(context) {
            break;
        }
    }
}
