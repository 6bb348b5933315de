//! When a search may stop because nothing can improve.

use crate::geometry::{Point, contour};
use crate::job::RotationRule;
use crate::place::{Layout, Sheet, Workshop};

/// The work without progress, per cubed part count, after which a tiny job has been searched through.
const PATIENCE: f64 = 12e6;

/// The work without progress after which a layout of so few parts has been searched through.
pub(super) fn patience(shop: &Workshop, layout: &Layout) -> u64 {
    let copies =
        (layout.sheets.iter().map(|sheet| sheet.items.len()).sum::<usize>() + layout.waiting(shop).count()) as f64;
    (PATIENCE * copies * copies * copies) as u64
}

/// Whether all parts are placed, on as little of one kind of plate as their areas and widths allow.
pub(super) fn is_shortest(shop: &Workshop, layout: &Layout) -> bool {
    if layout.waiting(shop).next().is_some() {
        return false;
    }
    let Some((last, full)) = layout.sheets.split_last() else { return true };
    let bed = &shop.beds[last.stock];
    let brim_full = |sheet: &Sheet| sheet.area >= bed.zone.area() * (1.0 - 1e-9);
    shop.beds.len() == 1
        && full.iter().all(|sheet| brim_full(sheet))
        && last.end <= least_end(shop, last) + 4.0 * shop.tolerance
}

/// No layout of the sheet's parts on its plate ends before this.
pub(super) fn least_end(shop: &Workshop, sheet: &Sheet) -> f64 {
    let bed = &shop.beds[sheet.stock];
    let start = bed.axis.of(bed.zone.min);
    let width_of = |part: usize| {
        let profile = &shop.profiles[part];
        match &shop.order.parts[part].rotations {
            RotationRule::List(angles) if angles.len() <= 8 => {
                let widths = profile.turns.iter().map(|&turn| profile.silhouette.bounds(turn).extent(bed.axis));
                widths.fold(f64::INFINITY, f64::min)
            }
            // A hull is narrowest across one of its edges. With many edges, its area gives a bound more cheaply.
            _ if profile.hull.len() > 32 => profile.hull_area / contour::bounds(&profile.hull).longer_side() / 1.5,
            _ => {
                let across = |(a, b): (Point, Point)| {
                    profile.hull.iter().map(|&p| (b - a).unit().cross(p - a)).fold(0.0, f64::max)
                };
                contour::edges(&profile.hull).map(across).fold(f64::INFINITY, f64::min)
            }
        }
    };
    let fixed = shop.order.stock[sheet.stock].fixed.iter().map(|placed| bed.axis.of(shop.item_of(placed).bounds.max));
    let pinned = &shop.order.stock[sheet.stock].fixed;
    let moves =
        |&&(part, count): &&(usize, u32)| count as usize > pinned.iter().filter(|placed| placed.part == part).count();
    let widths = sheet
        .counts
        .iter()
        .filter(moves)
        .filter(|(part, _)| !shop.is_filler(*part))
        .map(|&(part, _)| start + width_of(part));
    widths.chain(fixed).fold(start + sheet.area / bed.zone.extent(bed.axis.across()), f64::max)
}
