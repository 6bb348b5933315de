//! One plate with an equal share of every part, searched as a strip until it fits.
//!
//! With dozens of parts to a plate, any mix packs about as well as another, and one layout that is searched long is
//! denser than many that are searched briefly.

use std::rc::Rc;

use super::demand::Demand;
use crate::budget::Period;
use crate::placing::{BottomLeft, Container, Context, Detail, Layout};
use crate::search::{Incumbent, Refit, Schedule, Shortening};

/// The search gives up when the share of the length that is too much, times the share of the time that is gone, passes
/// this; but not before this share of the time.
const HOPELESS: f64 = 0.008;
const GRACE: f64 = 0.1;

/// The share of the budget for taking off what does not fit, and the patience after each copy.
const CROPPING_SHARE: f64 = 0.05;
const CROPPING_SWEEPS: u32 = 30;

/// A layout with one part in `plates` of each wanted quantity, rounded up, or with as much of that as fits.
pub(super) async fn layout(
    context: &mut Context,
    incumbent: &mut Incumbent,
    demand: &Demand,
    stock: usize,
    plates: u32,
    until: f64,
) -> Option<Rc<Layout>> {
    let Container { zone, axis, .. } = *context.container(stock);
    let long = zone.ending_at(axis, axis.of(zone.max) + zone.extent(axis));
    let mut fill = BottomLeft::on_plate(context, stock, long, &[], Detail::Coarse).await;
    let (mut parts, mut items): (Vec<_>, _) = (demand.parts().collect(), Vec::new());
    context.sort_for_placing(&mut parts, false);
    for part in parts {
        let oriented_parts = context.oriented_parts(part, Detail::Coarse);
        fill.place(context, &oriented_parts, demand.copies[part].div_ceil(plates), until, &mut items).await;
    }
    let mut layout = Layout::new(context, stock, items);
    let period = Period::from_now(&context.meter, until);
    let (mut schedule, end) = (Schedule::new(period), axis.of(zone.max));
    'search: while layout.end > end && context.meter.fraction() < until {
        let mut shortening =
            Shortening::new(context, &[layout.clone()], long, axis, &schedule).await?.no_further_than(end);
        while context.meter.fraction() < shortening.until {
            if shortening.attempt(context, &mut schedule).await {
                layout = shortening.layouts(context).remove(0);
            }
            incumbent.checkpoint(context).await;
            let excess = (layout.end - end) / zone.extent(axis);
            let gone = period.gone(&context.meter);
            if shortening.is_at_bound(context.tolerance) || (gone > GRACE && excess > HOPELESS / gone) {
                break 'search;
            }
        }
    }
    cropped(context, &layout, until + CROPPING_SHARE).await
}

/// The layout without as few copies as must go for the others to fit the plate.
async fn cropped(context: &mut Context, layout: &Rc<Layout>, until: f64) -> Option<Rc<Layout>> {
    let Container { zone, axis, .. } = *context.container(layout.stock);
    if layout.end <= axis.of(zone.max) + context.tolerance {
        return Some(layout.clone());
    }
    let mut refit = Refit::new(context, layout, &[], &[]).await?;
    refit.confine(context).await.then_some(())?;
    let order = context.order.clone();
    loop {
        if let Some(layout) = refit.separated(context, CROPPING_SWEEPS, until).await {
            return Some(layout);
        }
        refit.evict(context, |part| order.parts[part].area)?;
    }
}
