//! Pairs: the best pairs in rows and columns, at the angles of their hulls' edges.

use std::rc::Rc;

use super::allowance::Allowance;
use super::pairing::Pairing;
use super::pattern::Pattern;
use super::rows::{Rows, WALLS};
use super::unit::{Unit, bounds_of};
use crate::geom::Rect;
use crate::placing::Context;

/// How many pairs are tiled, unless the work area is a narrow strip.
const TILED: usize = 50;

pub(super) async fn patterns(
    context: &mut Context,
    unit: &Unit,
    pairings: &[Pairing],
    room: Rect,
    effort: u64,
    until: f64,
) -> Vec<Rc<Pattern>> {
    let mut patterns = Vec::new();
    // On a strip of a pair or two across, what counts is how a pair uses the width, which its rank does not tell.
    let narrow = room.width().min(room.height())
        < 2.5 * bounds_of(pairings.first().map_or(&[], |best| &best.tiles)).longer_side();
    let allowance = Allowance::new(&context.meter, effort / 6, until);
    let sound = pairings.iter().filter(|pairing| pairing.flaw.is_none());
    for pairing in sound.take(if narrow { usize::MAX } else { TILED }) {
        for &angle in &pairing.angles {
            let Some(tiles) = unit.rotated(context, &pairing.tiles, angle) else { continue };
            for direction in WALLS {
                patterns.push(Rows::new(context, unit, &tiles, direction, 0.0).grid());
                context.meter.yield_now().await;
            }
        }
        if allowance.is_spent(&context.meter) {
            break;
        }
    }
    patterns
}
