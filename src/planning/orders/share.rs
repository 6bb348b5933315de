//! One plate with an equal share of every part, searched as a strip until it fits.
//!
//! With dozens of parts to a plate, any mix packs about as well as another, and one layout that is searched long is
//! denser than many that are searched briefly.

use std::rc::Rc;

use super::demand::Demand;
use crate::budget::Period;
use crate::geom::Rect;
use crate::placing::{BottomLeft, Container, Context, Detail, Layout};
use crate::search::{Incumbent, Next, Refit, Schedule, Shortening, Strip, shorten};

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
    let period = Period::from_now(&context.meter, until);
    let share = &mut Share { layout: Layout::new(context, stock, items), long, period };
    shorten(context, incumbent, share, &mut Schedule::new(period), until).await;
    cropped(context, &share.layout, until + CROPPING_SHARE).await
}

/// A layout on a plate that is made `long`, and has to shrink to the plate's true length within a period.
struct Share {
    layout: Rc<Layout>,
    long: Rect,
    period: Period,
}

impl Strip for Share {
    async fn search(&mut self, context: &mut Context, schedule: &Schedule) -> Option<Shortening> {
        let Container { zone, axis, .. } = *context.container(self.layout.stock);
        let search = Shortening::new(context, std::slice::from_ref(&self.layout), self.long, axis, schedule).await?;
        Some(search.no_further_than(axis.of(zone.max)))
    }

    fn take(&mut self, context: &Context, _: &mut Incumbent, search: &Shortening, _: &mut Schedule) -> Next {
        self.layout = search.layouts(context).remove(0);
        Next::GoOn
    }

    fn is_over(&self, context: &Context, _: &Incumbent) -> bool {
        let Container { zone, axis, .. } = *context.container(self.layout.stock);
        let (excess, gone) =
            ((self.layout.end - axis.of(zone.max)) / zone.extent(axis), self.period.gone(&context.meter));
        excess <= 0.0 || (gone > GRACE && excess > HOPELESS / gone)
    }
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
