//! Linear: rows and columns at each candidate orientation, as close as the part's NFP with itself allows.

use super::Tiler;
use super::race::Allowance;
use super::rows::{Rows, WALLS};
use crate::placing::Context;

pub(super) async fn generate_patterns(context: &mut Context, tiler: &mut Tiler, until: f64) {
    let allowance = Allowance::new(context, tiler.effort / 8, until);
    for &orientation in &tiler.unit.orientations {
        let tiles = [tiler.unit.tile(context, orientation)];
        if tiler.room.room_for(tiles[0].bounds, context.tolerance).is_none() {
            continue;
        }
        for direction in WALLS {
            tiler.patterns.push(Rows::new(context, &tiler.unit, &tiles, direction, 0.0).grid());
            context.meter.yield_now().await;
        }
        if allowance.is_spent(context) {
            break;
        }
    }
}
