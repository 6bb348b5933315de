//! Whether a part fits any empty plate, where a box cannot tell: on outlines, and among holes.

use crate::geometry::{Degrees, Turn};
use crate::job::RotationRule;
use crate::place::{BottomLeft, Detail, Workshop};

/// Degrees between the turns that are tried when no candidate fits.
const SWEEP: u32 = 3;

/// For each of `parts`, finds a turn at which it fits some plate and makes it a candidate, or marks it too large.
/// Fixed parts are left out of it: a part that only they keep out lacks room, and is not too large.
pub(super) async fn find_fitting_turns(shop: &mut Workshop, parts: &[usize], until: f64) {
    let order = shop.order.clone();
    let in_stock: Vec<_> = (0..shop.beds.len()).filter(|&stock| order.stock[stock].quantity != Some(0)).collect();
    'parts: for &part in parts {
        let (rule, known) = (&order.parts[part].rotations, shop.profiles[part].turns.clone());
        let angles: Vec<_> = match rule {
            RotationRule::List(angles) => angles.iter().copied().step_by(angles.len().div_ceil(360)).collect(),
            RotationRule::Window { .. } => {
                (0..360 / SWEEP).map(|k| rule.nearest(Degrees((k * SWEEP).into()))).collect()
            }
        };
        let sides = [false, true].into_iter().filter(|&mirrored| !mirrored || order.parts[part].mirror);
        let sweep = sides.flat_map(|mirrored| angles.iter().map(move |&angle| Turn { angle, mirrored }));
        for turn in known.iter().copied().chain(sweep) {
            let stance = shop.stance(part, turn, Detail::Fine);
            for &stock in &in_stock {
                if shop.meter.fraction() >= until {
                    return;
                }
                let (zone, axis, meter) = (shop.beds[stock].zone, shop.beds[stock].axis, shop.meter.clone());
                let mut fill = BottomLeft::new(zone, axis, shop.tolerance, shop.index_for(zone));
                let obstacles = shop.obstacles(stock, Detail::Fine).await;
                obstacles[..obstacles.len() - order.stock[stock].fixed.len()].iter().for_each(|&piece| fill.add(piece));
                if fill.first(&mut shop.nfps, &meter, &stance).await.is_some() {
                    if !known.contains(&turn) {
                        shop.add_turn(part, turn);
                    }
                    continue 'parts;
                }
                meter.spend(2_000);
                meter.breathe().await;
            }
        }
        shop.profiles[part].too_large = true;
    }
}
