//! A published solution in the form that users get.

use std::rc::Rc;

use super::panels::cuts;
use crate::geom::{Point, Rect};
use crate::model::{LayoutRun, NestResult, Order, PlateLayout, Rules, Stats, StockShape, Unplaced, Warning};
use crate::placing::USABLE;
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
    NestResult {
        plates: solution.sheets.iter().map(|layout| plate_layout(order, rules, layout)).collect(),
        layouts: Some(runs(solution)),
        unplaced: solution.unplaced.iter().map(unplaced).collect(),
        warnings: warnings.to_vec(),
        stats,
    }
}

fn runs(solution: &CheckedSolution) -> Vec<LayoutRun> {
    let mut next = 0;
    let run = |plates: &[_]| {
        let count = plates.len() as u32;
        next += count;
        LayoutRun { plate: next - count, count }
    };
    solution.sheets.chunk_by(Rc::ptr_eq).map(run).collect()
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
    let holes: Vec<_> = stock.holes.iter().map(|hole| hole.bounds()).collect();
    let remnant = matches!(stock.shape, StockShape::Rectangle { .. }).then(|| remnant(plate, cut, &holes)).flatten();
    PlateLayout {
        plate: stock.id.clone(),
        placements: layout.placed.iter().map(|&placed| order.named(placed)).collect(),
        utilization: (layout.area / area).min(1.0),
        used_width: cut.x - plate.min.x,
        used_height: cut.y - plate.min.y,
        remnant: remnant.map(Into::into),
        cuts: rules.guillotine.map(|saw| cuts(order, saw, layout, plate, remnant)),
    }
}

/// The larger of the strips right of and above the cut that is free of holes and wide enough to use.
fn remnant(plate: Rect, cut: Point, holes: &[Rect]) -> Option<Rect> {
    let past = holes
        .iter()
        .filter(|hole| hole.meets(plate))
        .fold(Rect { min: cut, max: cut }, |all, &hole| all.union(hole))
        .max;
    let strips = [
        Rect::new(past.x, plate.min.y, plate.max.x, plate.max.y),
        Rect::new(plate.min.x, past.y, plate.max.x, plate.max.y),
    ];
    let least = USABLE * plate.width().min(plate.height());
    let usable = strips.into_iter().filter(|strip| strip.width().min(strip.height()) >= least);
    usable.reduce(|best, strip| if strip.area() > best.area() { strip } else { best })
}
