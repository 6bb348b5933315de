//! A published solution in the form that users get.

use std::rc::Rc;

use super::panels::cuts;
use crate::model::{LayoutRun, NestResult, Order, PlateLayout, Rules, Stats, Unplaced, Warning};
use crate::search::{CheckedLayout, CheckedSolution};

pub(super) fn result(
    order: &Order,
    rules: &Rules,
    solution: &CheckedSolution,
    warnings: &[Warning],
    stats: Stats,
) -> NestResult {
    let unplaced =
        |&(part, quantity, reason): &(usize, _, _)| Unplaced { part: order.parts[part].id.clone(), quantity, reason };
    let (mut plates, mut layouts) = (Vec::with_capacity(solution.sheets.len()), Vec::new());
    for run in solution.sheets.chunk_by(Rc::ptr_eq) {
        layouts.push(LayoutRun { plate: plates.len() as u32, count: run.len() as u32 });
        plates.extend(std::iter::repeat_n(plate_layout(order, rules, &run[0]), run.len()));
    }
    NestResult {
        plates,
        layouts: Some(layouts),
        unplaced: solution.unplaced.iter().map(unplaced).collect(),
        warnings: warnings.to_vec(),
        stats,
    }
}

fn plate_layout(order: &Order, rules: &Rules, layout: &CheckedLayout) -> PlateLayout {
    let stock = &order.stock[layout.stock];
    let (plate, used) = (stock.bounds(layout.bounds), stock.used(layout.bounds));
    PlateLayout {
        plate: stock.id.clone(),
        placements: layout.placed.iter().map(|&placed| order.named(placed)).collect(),
        utilization: (layout.area / stock.area(layout.bounds)).min(1.0),
        used_width: used.x,
        used_height: used.y,
        remnant: layout.remnant.map(Into::into),
        cuts: rules.guillotine.map(|saw| cuts(order, rules, saw, layout, plate, layout.remnant)),
        common_lines: rules.common_line.map(|_| layout.common_lines.clone()),
    }
}
