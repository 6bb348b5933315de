//! Whether a part fits any empty plate, where a box cannot tell: on outlines, and among holes.

use crate::geom::{Degrees, Orientation};
use crate::model::RotationRule;
use crate::placing::{BottomLeft, Context, Detail};

/// Degrees between the orientations that are tried when no candidate fits.
const SWEEP: u32 = 3;

/// For each of `parts`, finds an orientation at which it fits some plate and makes it a candidate, or marks it too large.
/// Fixed parts are left out of it: a part that only they keep out lacks room, and is not too large.
pub(super) async fn find_fitting_orientations(context: &mut Context, parts: &[usize], until: f64) {
    let order = context.order.clone();
    let in_stock: Vec<_> =
        (0..context.containers().len()).filter(|&stock| order.stock[stock].quantity != Some(0)).collect();
    'parts: for &part in parts {
        let (rule, known) = (&order.parts[part].rotations, context.profiles[part].turns.clone());
        let angles: Vec<_> = match rule {
            RotationRule::List(angles) => angles.iter().copied().step_by(angles.len().div_ceil(360)).collect(),
            RotationRule::Window { .. } => {
                (0..360 / SWEEP).map(|k| rule.nearest(Degrees((k * SWEEP).into()))).collect()
            }
        };
        let sides = [false, true].into_iter().filter(|&mirrored| !mirrored || order.parts[part].mirror);
        let sweep = sides.flat_map(|mirrored| angles.iter().map(move |&angle| Orientation { angle, mirrored }));
        for orientation in known.iter().copied().chain(sweep) {
            let oriented = context.oriented(part, orientation, Detail::Fine);
            for &stock in &in_stock {
                if context.meter.fraction() >= until {
                    return;
                }
                let (zone, axis, meter) =
                    (context.container(stock).zone, context.container(stock).axis, context.meter.clone());
                let mut fill = BottomLeft::new(zone, axis, context.tolerance, context.index_for(zone));
                let obstacles = context.obstacles(stock, Detail::Fine).await;
                obstacles[..obstacles.len() - order.stock[stock].fixed.len()]
                    .iter()
                    .for_each(|&obstacle| fill.add(obstacle));
                if fill.first(&mut context.nfps, &meter, &oriented).await.is_some() {
                    if !known.contains(&orientation) {
                        context.add_orientation(part, orientation);
                    }
                    continue 'parts;
                }
                meter.spend(2_000);
                meter.yield_now().await;
            }
        }
        context.profiles[part].too_large = true;
    }
}
