//! A lower bound on what the plates for some parts must cost.

use std::f64::consts::PI;

use crate::geom::{Point, Rect};
use crate::model::{RotationRule, StockShape};
use crate::placing::{Context, Solution};

/// Sums of areas are taken to be this share too large, so that rounding never costs a plate.
const ROUNDING: f64 = 1e-5;

/// Whether no plates for the solution's parts can cost less than its own.
pub(crate) fn meets_cost_bound(context: &Context, solution: &Solution) -> bool {
    let runs = solution.runs();
    let cost: f64 = runs.iter().map(|(layout, count)| layout.cost(context) * f64::from(*count)).sum();
    // Where plates are free, the cost says nothing of how well they are used.
    cost > 0.0 && cost <= least_cost(context, solution) * (1.0 + ROUNDING)
}

/// No plates for the parts that the solution places cost less than this.
pub(super) fn least_cost(context: &Context, solution: &Solution) -> f64 {
    let order = &context.order;
    let copies = order.parts.iter().zip(&solution.left).map(|(part, left)| part.quantity.unwrap_or(0) - left);
    let placed: Vec<_> = copies.enumerate().filter(|&(_, count)| count > 0).collect();
    context.meter.spend(500 + 100 * (placed.len() + order.stock.len()) as u64);
    let area: f64 = placed.iter().map(|&(part, count)| claimed_area(context, part) * f64::from(count)).sum();
    let in_stock: Vec<_> = (0..order.stock.len()).filter(|&stock| order.stock[stock].quantity != Some(0)).collect();
    let by_area = cheapest_area(context, &in_stock, area * (1.0 - ROUNDING));
    if in_stock.iter().any(|&stock| context.container(stock).roll) {
        return by_area;
    }
    // Plates come whole, so the least number of them at the least price is a bound too.
    let zones = in_stock.iter().map(|&stock| context.container(stock).zone);
    let largest = zones.map(|zone| zone.moved(-zone.min)).fold(Rect::EMPTY, Rect::union).grown(0.5 * order.spacing);
    let most_room = in_stock.iter().map(|&stock| room(context, stock)).fold(f64::MIN_POSITIVE, f64::max);
    let plates = (area / most_room).max(plates_for_boxes(context, &placed, largest.max - largest.min));
    let least_price = in_stock.iter().map(|&stock| order.stock[stock].cost).reduce(f64::min).unwrap_or(0.0);
    by_area.max((plates * (1.0 - ROUNDING)).ceil() * least_price)
}

/// The area that a copy keeps others out of, at least: half the spacing adds the least to a disc.
fn claimed_area(context: &Context, part: usize) -> f64 {
    let (gross, half) = (context.profiles[part].gross_area, 0.5 * context.order.spacing);
    let material = if context.order.part_in_part { context.order.parts[part].area } else { gross };
    material + 2.0 * (PI * gross).sqrt() * half + PI * half * half
}

/// The most area that copies with half their spacing can claim on a plate.
fn room(context: &Context, stock: usize) -> f64 {
    let (zone, spacing) = (context.container(stock).zone, context.order.spacing);
    let within_walls = zone.grown(0.5 * spacing).area().max(0.0);
    match &context.order.stock[stock].shape {
        StockShape::Outline(ring) => {
            let perimeter: f64 = ring.edges().map(|edge| edge.length()).sum();
            within_walls.min(ring.signed_area() + 0.5 * spacing * perimeter + spacing * spacing)
        }
        _ => within_walls,
    }
}

/// The cost of so much room if plates could be bought in fractions, the cheapest room first.
fn cheapest_area(context: &Context, in_stock: &[usize], mut area: f64) -> f64 {
    let offer = |&stock: &usize| {
        let (plate, container, room) = (&context.order.stock[stock], context.container(stock), room(context, stock));
        let (height, spacing) = (container.zone.height(), context.order.spacing);
        match plate.quantity.map_or(f64::INFINITY, f64::from) {
            // A roll with no price costs the area used, of which the spacing past its ends is no part.
            _ if container.roll && plate.cost == 0.0 => {
                let price = container.bounds.height() / (height + spacing).max(f64::MIN_POSITIVE);
                [(0.0, spacing * (height + spacing)), (price, f64::INFINITY)]
            }
            count => {
                [(0.0, 0.0), (plate.cost / room.max(f64::MIN_POSITIVE), if room > 0.0 { room * count } else { 0.0 })]
            }
        }
    };
    let mut offers: Vec<_> = in_stock.iter().flat_map(offer).filter(|offer| offer.1 > 0.0).collect();
    offers.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut cost = 0.0;
    for (price, supply) in offers {
        cost += price * area.min(supply);
        area -= area.min(supply);
    }
    cost
}

/// A bound on the plates for the rectangles that cannot leave their quarter turns. It scales each side by a dual
/// feasible function (Fekete and Schepers, 2004), which counts the room that a side's multiples must waste.
fn plates_for_boxes(context: &Context, placed: &[(usize, u32)], plate: Point) -> f64 {
    const MOST_DIVISIONS: u32 = 4;
    let scaled = |share: f64, divisions: u32| match f64::from(divisions) {
        0.0 => share,
        divisions => (((divisions + 1.0) * share * (1.0 - ROUNDING)).ceil() - 1.0) / divisions,
    };
    let boxes_of = |&(part, count): &(usize, u32)| {
        let (profile, own) = (&context.profiles[part], &context.order.parts[part]);
        let RotationRule::List(angles) = &own.rotations else { return None };
        let solid = own.area >= profile.silhouette.bounds(Default::default()).area() * (1.0 - 1e-9);
        let sizes = profile.turns.iter().map(|&orientation| profile.silhouette.bounds(orientation));
        let sizes = sizes.map(|size| size.max - size.min + Point::new(1.0, 1.0) * context.order.spacing);
        (solid && angles.iter().all(|angle| angle.0 % 90.0 == 0.0)).then(|| (sizes.collect::<Vec<_>>(), count))
    };
    let boxes: Vec<_> = placed.iter().filter_map(boxes_of).filter(|(sizes, _)| !sizes.is_empty()).collect();
    let bound = |[across, up]: [u32; 2]| {
        let weight = |size: &Point| scaled(size.x / plate.x, across) * scaled(size.y / plate.y, up);
        let least = |sizes: &[Point]| sizes.iter().map(weight).fold(f64::INFINITY, f64::min);
        boxes.iter().map(|(sizes, count)| least(sizes) * f64::from(*count)).sum::<f64>()
    };
    context.meter.spend(600 * boxes.len() as u64);
    (0..=MOST_DIVISIONS)
        .flat_map(|across| (0..=MOST_DIVISIONS).map(move |up| [across, up]))
        .map(bound)
        .fold(0.0, f64::max)
}
