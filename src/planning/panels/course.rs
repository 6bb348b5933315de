//! When the rectangle engine takes a job, and for how long.

use super::improve::{MOST_COPIES, improve, improve_at};
use super::unit::bounds_of;
use crate::model::{Call, OptimizerName, RotationRule, StockShape};
use crate::placing::{Context, Item, Solution};
use crate::rectangles::Pace;
use crate::search::Incumbent;

/// Parts that fill this share of their boxes are rectangles, perhaps with rounded corners.
const ALL_BOXES: f64 = 0.995;

/// Below this share, boxes waste more than the faster search wins back.
const MOSTLY_BOXES: f64 = 0.88;

/// The fractions of the budget up to which a mixed job is searched as boxes: where separation does well on its own, and
/// where it does not, because the parts are many or nearly rectangles.
const START_SHARES: [f64; 2] = [0.05, 0.6];
const MANY_COPIES: usize = 150;
const NEARLY_BOXES: f64 = 0.97;

/// Where rectangles fill less than this share of their strip, turning a long one askew may shorten it.
const LOOSE: f64 = 0.5;

/// The work for a saw's layout where no search was asked for.
const BRIEF_WORK: f64 = 1e7;

/// The share of their boxes that the wanted parts fill, from 0 to 1. Holes count as filled unless a part may fit in them.
pub(crate) fn box_share(context: &Context) -> f64 {
    let (mut filled, mut boxes) = (0.0, 0.0);
    for (index, (part, profile)) in context.order.parts.iter().zip(&context.profiles).enumerate() {
        if let (Some(count), Some(&way)) = (part.quantity, context.box_orientations(index).first()) {
            let holes: f64 = profile.holes.iter().map(|hole| hole.signed_area()).sum();
            filled += f64::from(count) * (profile.gross_area + holes);
            boxes += f64::from(count) * profile.silhouette.bounds(way).area();
        }
    }
    if boxes > 0.0 { filled / boxes } else { 0.0 }
}

/// Improves the incumbent where the job is for a saw or mostly rectangles. Says whether that is all there is to do.
pub(crate) async fn run(context: &mut Context, incumbent: &mut Incumbent, optimizer: OptimizerName) -> bool {
    let (saw, last_moment) = (context.stages().is_some(), incumbent.last_moment(context));
    if saw && (context.call == Call::Pack || optimizer == OptimizerName::Blf) {
        improve_at(context, incumbent, Pace::new(&context.meter, 1.0, BRIEF_WORK)).await;
        return true;
    }
    if !saw && (context.call == Call::Pack || optimizer != OptimizerName::Auto) {
        return false;
    }
    let Some(until) = (if saw { Some(1.0) } else { share_of_budget(context, incumbent) }) else { return false };
    improve(context, incumbent, until.min(last_moment)).await;
    if context.meter.fraction() >= 0.98 * last_moment {
        context.meter.wind_up();
    }
    saw || (until >= 1.0 && !may_gain_askew(context, incumbent.best()))
}

/// Whether rectangles might do better than square to the plate: one has found no room, or a long one that may turn
/// freely leaves the last plate's strip loosely filled.
fn may_gain_askew(context: &Context, solution: &Solution) -> bool {
    let Some(last) = solution.sheets.last().filter(|_| solution.waiting(context).next().is_none()) else { return true };
    let (zone, used) = (context.container(last.stock).zone, bounds_of(&last.items));
    let is_too_long = |item: &Item| item.bounds.longer_side() > zone.width().min(zone.height());
    let turns_freely = |item: &Item| match &context.order.parts[item.part].rotations {
        RotationRule::List(angles) => angles.iter().any(|angle| angle.0 % 90.0 != 0.0),
        RotationRule::Window { .. } => true,
    };
    let strip = (used.width() * zone.height()).min(used.height() * zone.width());
    let strip = if context.container(last.stock).roll { used.width() * zone.height() } else { strip };
    last.area < LOOSE * strip && last.items.iter().any(|item| is_too_long(item) && turns_freely(item))
}

/// The fraction of the budget up to which a job without a saw is searched as boxes, if at all.
fn share_of_budget(context: &Context, incumbent: &Incumbent) -> Option<f64> {
    let copies = || incumbent.best().sheets.iter().map(|layout| layout.items.len());
    let outlined = context.order.stock.iter().any(|stock| matches!(stock.shape, StockShape::Outline(_)));
    let share = if outlined || copies().any(|count| count > MOST_COPIES) { 0.0 } else { box_share(context) };
    // One part has a fill of its own to come, whose patterns a search on many copies does not find.
    let kinds = context.order.parts.iter().filter(|part| part.quantity.is_some_and(|count| count > 0)).count();
    if share >= ALL_BOXES && kinds > 1 && context.containers().iter().all(|container| container.plain) {
        return Some(1.0);
    }
    (share >= MOSTLY_BOXES)
        .then(|| START_SHARES[usize::from(share >= NEARLY_BOXES || copies().sum::<usize>() >= MANY_COPIES)])
}
