//! A published solution in the form that users get.

use std::rc::Rc;

use super::panels::cuts;
use crate::geom::{Point, Rect};
use crate::model::{LayoutRun, NestResult, Order, PlateLayout, Rules, Stats, StockShape, Unplaced, Warning};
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
    // One straight cut this far along each axis frees the parts with their margin.
    let cut = layout.bounds.max + Point::new(stock.margins.right, stock.margins.top);
    let (plate, area) = match &stock.shape {
        StockShape::Rectangle { width, height } => (Rect::new(0.0, 0.0, *width, *height), width * height),
        StockShape::Roll { height } => (Rect::new(0.0, 0.0, cut.x, *height), cut.x * height),
        StockShape::Outline(ring) => (ring.bounds(), ring.signed_area()),
    };
    let cut = plate.clamp(cut);
    PlateLayout {
        plate: stock.id.clone(),
        placements: layout.placed.iter().map(|&placed| order.named(placed)).collect(),
        utilization: (layout.area / area).min(1.0),
        used_width: cut.x - plate.min.x,
        used_height: cut.y - plate.min.y,
        remnant: layout.remnant.map(Into::into),
        cuts: rules.guillotine.map(|saw| cuts(order, saw, layout, plate, layout.remnant)),
        common_lines: None,
    }
}
