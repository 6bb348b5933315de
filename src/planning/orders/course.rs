//! Which orders are planned, and how the time is divided.

use super::planner::Planner;
use crate::budget::Period;
use crate::model::{OptimizerName, StockShape};
use crate::placing::{Context, Detail, Solution};
use crate::planning::construct::{Method, construct};
use crate::planning::{panels, starts};
use crate::search::{Incumbent, is_searched_whole, meets_cost_bound, tighten};

/// With more kinds of part or of plate than this, or fewer copies of each part, hardly a layout would repeat.
const MOST_KINDS: usize = 200;
const LEAST_COPIES_OF_A_KIND: usize = 4;

/// True shapes are dear to price. Of more kinds than this, each needs so many copies and so much of the budget, a
/// seventh of a second, for a plan to beat exchanging parts between plates.
const FEW_SHAPES: usize = 40;
const COPIES_OF_A_SHAPE: usize = 10;
const WORK_FOR_A_SHAPE: f64 = 1.4e8;

/// A plate with more copies than this is too slow to search for the many layouts that a plan chooses from.
const MOST_ON_A_PLATE: usize = 300;

/// Fewer plates than this have nothing to repeat.
const LEAST_PLATES: usize = 3;

/// The rectangle engine searches up to this many copies better as they are.
const FEW_BOXES: usize = 150;

/// From this many copies to a plate on, blocks of one part may be denser than what separation finds.
const MANY_ON_A_PLATE: usize = 80;

/// The share of the time for searching rectangles as they are.
const BOX_SHARE: f64 = 0.1;

/// The least and the most of the time for the last plate. Rectangles need this part of it.
const LAST_PLATE_SHARES: [f64; 2] = [0.04, 0.3];
const LAST_BOXES: f64 = 0.25;

/// Whether the order that `solution` answers is one to plan.
pub(in crate::planning) fn suits(context: &Context, solution: &Solution) -> bool {
    let kinds = context.order.parts.iter().filter(|part| part.quantity > Some(0)).count();
    let (plates, copies) =
        (solution.sheets.len(), solution.sheets.iter().map(|layout| layout.items.len()).sum::<usize>());
    let repeats = plates >= LEAST_PLATES && kinds <= MOST_KINDS && copies >= LEAST_COPIES_OF_A_KIND * kinds;
    let rolls = context.containers().iter().any(|container| container.roll);
    let affords = copies >= COPIES_OF_A_SHAPE * kinds && context.meter.capacity() >= WORK_FOR_A_SHAPE * kinds as f64;
    let pays = || {
        if is_boxes(context) {
            copies > FEW_BOXES
        } else {
            !is_searched_whole(solution) && (kinds <= FEW_SHAPES || affords)
        }
    };
    let fits = context.containers().len() <= MOST_KINDS && copies <= MOST_ON_A_PLATE * plates;
    // Only a plan weighs the price of layouts.
    repeats && !rolls && fits && (context.rules.setup_cost > 0.0 || pays())
}

fn is_boxes(context: &Context) -> bool {
    let outlined = context.order.stock.iter().any(|stock| matches!(stock.shape, StockShape::Outline(_)));
    context.rules.guillotine.is_some() || (!outlined && panels::box_share(context) >= panels::ALL_BOXES)
}

/// Plans the order, and then shortens its last plate. `base` has the plates that `start` gave.
pub(in crate::planning) async fn run(context: &mut Context, incumbent: &mut Incumbent, base: &Solution, until: f64) {
    let (period, boxes) = (Period::from_now(&context.meter, until), is_boxes(context));
    let mut planner = Planner::new(context, incumbent.best());
    let copies: usize = incumbent.best().sheets.iter().map(|layout| layout.items.len()).sum();
    if boxes {
        panels::improve(context, incumbent, period.at(BOX_SHARE)).await;
    } else if copies >= MANY_ON_A_PLATE * incumbent.best().sheets.len() {
        starts::start(context, incumbent, base, OptimizerName::Auto, starts::FIRST_SHARE).await;
    } else {
        let filled = construct(context, base, Method::Shapes(Detail::Coarse, None), None, starts::FIRST_SHARE).await;
        incumbent.submit(context, filled);
    }
    planner.adopt(context, incumbent.best());
    // The fewer the plates, the more the last one's offcut counts.
    let last_plate = (1.0 / incumbent.best().sheets.len() as f64).clamp(LAST_PLATE_SHARES[0], LAST_PLATE_SHARES[1]);
    let planned = planner
        .run(context, incumbent, boxes, period.at(1.0 - if boxes { LAST_BOXES * last_plate } else { last_plate }))
        .await;
    incumbent.renew_patience(context);
    if boxes {
        repack_last(context, incumbent, &planned, until).await;
        if !meets_cost_bound(context, &planned) {
            context.meter.wind_up();
        }
    } else {
        tighten(context, incumbent, planned, until).await;
    }
}

/// Packs the boxes on the last plate again, for its offcut.
async fn repack_last(context: &mut Context, incumbent: &mut Incumbent, solution: &Solution, until: f64) {
    let mut runs = solution.runs();
    let Some((last, _)) = runs.last_mut() else { return };
    let (mut copies, mut plates) = (vec![0; solution.left.len()], vec![0; context.containers().len()]);
    last.movable(context).for_each(|part| copies[part] += 1);
    plates[last.stock] = 1;
    if let Some(packed) = panels::pack(context, &copies, &plates, until).await.pop() {
        *last = packed;
        incumbent.submit(context, Solution::of_runs(context, runs));
    }
}
