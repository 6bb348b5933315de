//! The two stages of an order in quantity: planning its layouts, and then shortening its last plate.

use super::planner::Planner;
use crate::budget::Period;
use crate::placing::{Context, Solution};
use crate::planning::panels;
use crate::search::{Incumbent, tighten};

/// The least and the most of the time that planning leaves for the last plate. Rectangles need this part of it.
const LEAST_FOR_LAST_PLATE: f64 = 0.04;
const MOST_FOR_LAST_PLATE: f64 = 0.3;
const LAST_BOXES: f64 = 0.25;

/// The best plan, from the layouts of the incumbent and of the `first` solution. With `boxes`, all parts are rectangles.
pub(in crate::planning) async fn plan(
    context: &mut Context,
    incumbent: &mut Incumbent,
    first: &Solution,
    boxes: bool,
    until: f64,
) -> Solution {
    let mut planner = Planner::new(context, incumbent.best());
    planner.pool_layouts_of(context, first);
    // The fewer the plates, the more the last one's offcut counts.
    let kept = (1.0 / incumbent.best().sheets.len() as f64).clamp(LEAST_FOR_LAST_PLATE, MOST_FOR_LAST_PLATE);
    let until = Period::from_now(&context.meter, until).at(1.0 - if boxes { LAST_BOXES * kept } else { kept });
    planner.run(context, incumbent, boxes, until).await
}

/// Wins back as much of the last plate of a `planned` solution as can be.
pub(in crate::planning) async fn shorten_last_plate(
    context: &mut Context,
    incumbent: &mut Incumbent,
    planned: Solution,
    boxes: bool,
    until: f64,
) {
    incumbent.renew_patience(context);
    if !boxes {
        return tighten(context, incumbent, planned, until).await;
    }
    repack_last(context, incumbent, &planned, until).await;
    if !incumbent.meets_cost_bound(context, &planned) {
        context.meter.wind_up();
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
