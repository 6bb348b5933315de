//! When the rectangle engine takes a job, and for how long.

use super::improve::{improve, improve_at};
use super::unit::bounds_of;
use crate::model::{Call, OptimizerName, RotationRule, StockShape};
use crate::placing::{Context, Item, Solution};
use crate::rectangles::Pace;
use crate::search::Incumbent;

/// Parts that fill this share of their boxes are rectangles, perhaps with rounded corners.
pub(crate) const ALL_BOXES: f64 = 0.995;

/// From this share on, the parts are so nearly boxes that most of the time goes to them.
const NEARLY_BOXES: f64 = 0.97;

/// From this share on, boxes and pairs get a trial.
const MOSTLY_BOXES: f64 = 0.8;

/// The fractions of the budget at which the trial ends, and at which a mixed job goes on by its true shapes.
const TRIAL_END: f64 = 0.03;
const BOXES_END: f64 = 0.6;

/// A trial succeeds if it fills so many plates to this share. Separation does no better on that many.
const TRIAL_PLATES: usize = 3;
const TRIAL_FILL: f64 = 0.88;

/// With more copies than this on a plate, blocks of one part are as dense as anything that this search finds.
const MOST_ON_A_PLATE: usize = 1000;

/// Where rectangles fill less than this share of their strip, turning a long one askew may shorten it.
const LOOSE: f64 = 0.5;

/// A search that used this share of the budget was ended by it.
const WOUND_UP: f64 = 0.8;

/// The work for a saw's layout where no search was asked for, and the most copies that it is enough for.
const BRIEF_WORK: f64 = 1e7;
const BRIEF_COPIES: usize = 800;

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
    if context.stages().is_some() {
        let copies: usize = incumbent.best().sheets.iter().map(|layout| layout.items.len()).sum();
        if context.call != Call::Pack && optimizer != OptimizerName::Blf {
            improve_to_the_end(context, incumbent).await;
        } else if copies <= BRIEF_COPIES {
            improve_at(context, incumbent, Pace::new(&context.meter, 1.0, BRIEF_WORK)).await;
        }
        return true;
    }
    if context.call == Call::Pack || optimizer != OptimizerName::Auto || !suits_boxes(context, incumbent.best()) {
        return false;
    }
    let share = box_share(context);
    // One part has a fill of its own to come, and obstacles are seldom boxes.
    let kinds = context.order.parts.iter().filter(|part| part.quantity.is_some_and(|count| count > 0)).count();
    if share >= ALL_BOXES && kinds > 1 && context.containers().iter().all(|container| container.plain) {
        improve_to_the_end(context, incumbent).await;
        return !may_gain_askew(context, incumbent.best());
    }
    if (MOSTLY_BOXES..NEARLY_BOXES).contains(&share) {
        improve(context, incumbent, TRIAL_END).await;
    }
    if share >= NEARLY_BOXES || (share >= MOSTLY_BOXES && fills_plates(context, incumbent.best())) {
        improve(context, incumbent, BOXES_END).await;
    }
    false
}

async fn improve_to_the_end(context: &mut Context, incumbent: &mut Incumbent) {
    let last_moment = incumbent.last_moment(context);
    improve(context, incumbent, last_moment).await;
    // The search's last stages may finish before their time, and that is not a sign that nothing can improve.
    if context.meter.fraction() >= WOUND_UP * last_moment {
        context.meter.wind_up();
    }
}

fn suits_boxes(context: &Context, solution: &Solution) -> bool {
    context.order.stock.iter().all(|stock| !matches!(stock.shape, StockShape::Outline(_)))
        && solution.sheets.iter().all(|layout| layout.items.len() <= MOST_ON_A_PLATE)
}

/// Whether the plates before the last are enough, and full enough, for a trial to have succeeded.
fn fills_plates(context: &Context, solution: &Solution) -> bool {
    let full = &solution.sheets[..solution.sheets.len().saturating_sub(1)];
    let material: f64 = full.iter().map(|layout| layout.material(context)).sum();
    full.len() >= TRIAL_PLATES && full.iter().map(|layout| layout.area).sum::<f64>() >= TRIAL_FILL * material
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
