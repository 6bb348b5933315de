//! Pricing by bottom-left fill, which is quick and finds the obvious.

use std::ops::Range;
use std::rc::Rc;

use rand::RngExt;

use super::demand::Demand;
use super::relaxation::Relaxation;
use crate::placing::{BottomLeft, Context, Detail, Layout};

/// Values are divided by sizes to a random power: at 1 the best buy comes first, and below that large parts do.
const SIZE_POWERS: Range<f64> = 0.3..1.0;

/// Each part's key is multiplied by up to this by chance.
const NOISE: f64 = 1.3;

/// The layout with as many wanted copies of `parts` added as fit, in that order.
pub(super) async fn topped_up(
    context: &mut Context,
    layout: &Rc<Layout>,
    parts: &[usize],
    demand: &Demand,
    until: f64,
) -> Rc<Layout> {
    let (mut items, container) = (layout.items.clone(), context.container(layout.stock));
    let (zone, mut free) = (container.zone, container.area * (1.0 + 1e-9) - layout.area);
    let mut fill = BottomLeft::on_plate(context, layout.stock, zone, &items, Detail::Coarse).await;
    for &part in parts {
        let (wanted, area) =
            (demand.copies[part].saturating_sub(layout.count_of(part)), context.order.parts[part].area);
        if wanted > 0 && area <= free {
            let oriented_parts = context.oriented_parts(part, Detail::Coarse);
            free -= area * f64::from(fill.place(context, &oriented_parts, wanted, until, &mut items).await);
        }
    }
    if items.len() == layout.items.len() { layout.clone() } else { Layout::new(context, layout.stock, items) }
}

/// The wanted parts, roughly by what they are worth for their size.
pub(super) fn by_worth(context: &mut Context, relaxation: &Relaxation) -> Vec<usize> {
    let power = context.random.random_range(SIZE_POWERS);
    let mut key = |part: usize| {
        relaxation.values[part] / libm::pow(context.profiles[part].hull_area, power)
            * context.random.random_range(1.0..NOISE)
    };
    let mut parts: Vec<_> = relaxation.demand.parts().map(|part| (key(part), part)).collect();
    parts.sort_by(|a, b| b.0.total_cmp(&a.0));
    context.meter.spend(200 * parts.len() as u64);
    parts.into_iter().map(|(_, part)| part).collect()
}
