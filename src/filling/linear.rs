//! Linear: rows and columns at each candidate orientation, as close as the part's NFP with itself allows.

use std::rc::Rc;

use super::allowance::Allowance;
use super::pattern::Pattern;
use super::rows::{Rows, WALLS};
use super::unit::Unit;
use crate::geom::Rect;
use crate::placing::Context;

pub(super) async fn patterns(
    context: &mut Context,
    unit: &Unit,
    room: Rect,
    effort: u64,
    until: f64,
) -> Vec<Rc<Pattern>> {
    let (allowance, mut patterns) = (Allowance::new(&context.meter, effort / 8, until), Vec::new());
    for &orientation in &unit.orientations {
        let tiles = [unit.tile(context, orientation)];
        if room.room_for(tiles[0].bounds, context.tolerance).is_none() {
            continue;
        }
        for direction in WALLS {
            patterns.push(Rows::new(context, unit, &tiles, direction, 0.0).grid());
            context.meter.yield_now().await;
        }
        if allowance.is_spent(&context.meter) {
            break;
        }
    }
    patterns
}
