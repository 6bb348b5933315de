//! When a search may stop because nothing can improve.

use super::Record;
use crate::geometry::{Point, contour};
use crate::job::RotationRule;
use crate::place::{Layout, Sheet, Workshop};

/// The work without progress, per cubed part count, after which a tiny job has been searched through.
const PATIENCE: f64 = 12e6;

/// Whether the best layout is provably the best, or so small that searching on is pointless.
pub fn settled(shop: &Workshop, record: &Record) -> bool {
    let layout = record.best();
    let waiting = layout.waiting(shop).count();
    let copies = layout.sheets.iter().map(|sheet| sheet.items.len()).sum::<usize>() + waiting;
    let searched_through = record.stalled_for(shop) as f64 >= PATIENCE * (copies * copies) as f64 * copies as f64;
    searched_through || (waiting == 0 && is_shortest(shop, layout))
}

/// Whether one kind of plate is used as little as the parts' areas and widths allow.
fn is_shortest(shop: &Workshop, layout: &Layout) -> bool {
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
    let movable = sheet.counts.iter().filter(|(part, _)| sheet.items.iter().any(|item| item.part == *part));
    let widths = movable.filter(|(part, _)| !shop.is_filler(*part)).map(|&(part, _)| start + width_of(part));
    widths.chain(fixed).fold(start + sheet.area / bed.zone.extent(bed.axis.across()), f64::max)
}
