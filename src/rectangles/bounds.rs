//! Goals that no search can reach.

use super::packing::Packing;
use super::{Problem, Size};
use crate::geom::Rect;

/// No plates that hold the pieces of `packing` cost less than this.
pub(super) fn least_price(problem: &Problem, packing: &Packing) -> f64 {
    let in_stock = problem.bins.iter().filter(|bin| bin.count > 0);
    let (optional, given): (Vec<_>, Vec<_>) = in_stock.partition(|bin| bin.fixed.is_empty());
    let given_price: f64 = given.iter().map(|bin| bin.price * f64::from(bin.count)).sum();
    let given_area: f64 = given.iter().map(|bin| bin.zone.area() * f64::from(bin.count)).sum();
    let area = (packing.plates.iter().map(|plate| plate.area).sum::<f64>() - given_area).max(0.0);
    let [bin] = optional[..] else {
        return given_price
            + optional.iter().map(|bin| area * bin.price / bin.zone.area()).reduce(f64::min).unwrap_or(0.0);
    };
    // Two pieces that are each more than half as wide and half as high as the plate cannot share it.
    let room = Size::of(bin.zone).grown(problem.tolerance);
    let covers_middle = |size: Size| !room.holds(size) || size.exceeds_half_of(room);
    let pieces = packing.plates.iter().flat_map(|plate| plate.pieces());
    let large = pieces.filter(|placed| problem.kinds[placed.piece.kind as usize].sizes().all(covers_middle));
    let large = if given.is_empty() { large.count() } else { 0 };
    given_price + bin.price * (area / room.area()).ceil().max(large as f64)
}

/// Whether the pieces of `packing` might still fit if the plate at `index` kept to `zone`.
pub(super) fn might_fit(problem: &Problem, packing: &Packing, index: usize, zone: Rect) -> bool {
    let (plate, room) = (&packing.plates[index], Size::of(zone).grown(problem.tolerance));
    let others = || packing.in_use(problem).filter(|(other, _)| *other != index).map(|(_, plate)| plate);
    let spare: f64 = others().map(|other| problem.bins[other.bin].zone.area() - other.area).sum();
    let fits = |kind: u32| problem.kinds[kind as usize].sizes().any(|size| room.holds(size));
    problem.bins[plate.bin].fixed.iter().all(|fixed| zone.grown(problem.tolerance).contains(fixed.max))
        && zone.width().min(zone.height()) > 0.0
        && plate.area <= room.area() + spare
        && (others().next().is_some() || plate.pieces().iter().all(|placed| fits(placed.piece.kind)))
}
