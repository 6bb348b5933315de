//! When a search may stop because nothing can improve.

use crate::geom::{Axis, Point, Rect, contour};
use crate::model::RotationRule;
use crate::placing::{Context, Layout, Solution};

/// The work without progress, per cubed part count, after which a tiny job has been searched through.
const PATIENCE: f64 = 12e6;

/// The work without progress, about a second, after which a large order that costs the least possible is left alone.
const PATIENCE_AT_BOUND: u64 = 1_000_000_000;

/// An order is large from this many plates on, unless it has so few copies that it is searched whole.
const LARGE_ORDER_PLATES: usize = 4;
const FEW_COPIES: f64 = 150.0;

/// The work without progress after which searching on is pointless.
pub(super) fn patience(context: &Context, solution: &Solution, meets_cost_bound: impl Fn() -> bool) -> u64 {
    let (plates, waiting) = (&solution.sheets, solution.waiting(context).count());
    let copies = (plates.iter().map(|layout| layout.items.len()).sum::<usize>() + waiting) as f64;
    let large = plates.len() >= LARGE_ORDER_PLATES && copies > FEW_COPIES;
    if large && waiting == 0 && meets_cost_bound() {
        return PATIENCE_AT_BOUND;
    }
    (PATIENCE * copies * copies * copies) as u64
}

/// Whether all parts are placed, on as little of one kind of plate as their areas and widths allow.
pub(super) fn is_shortest(context: &Context, solution: &Solution) -> bool {
    if solution.waiting(context).next().is_some() {
        return false;
    }
    let Some((last, full)) = solution.sheets.split_last() else { return true };
    let (container, bounds) = (context.container(last.stock), last.bounds(context));
    let brim_full = |layout: &Layout| layout.area >= container.zone.area() * (1.0 - 1e-9);
    let cannot_gain = |axis: Axis| {
        let end = least_end(context, last, container.zone, axis) + 4.0 * context.tolerance;
        axis.of(bounds.max) <= end || container.offcut(axis, bounds.ending_at(axis, end)) < last.offcut(context)
    };
    context.containers().len() == 1
        && full.iter().all(|layout| brim_full(layout))
        && container.offcut_axes(&context.order).all(cannot_gain)
}

/// No arrangement of the layout's parts in `zone` ends before this along `axis`.
pub(super) fn least_end(context: &Context, layout: &Layout, zone: Rect, axis: Axis) -> f64 {
    let start = axis.of(zone.min);
    let width_of = |part: usize| {
        let profile = &context.profiles[part];
        let narrowest_candidate = || {
            let widths = profile.turns.iter().map(|&orientation| profile.silhouette.bounds(orientation).extent(axis));
            widths.fold(f64::INFINITY, f64::min)
        };
        match &context.order.parts[part].rotations {
            RotationRule::List(angles) if angles.len() <= 8 => narrowest_candidate(),
            _ if context.is_rectangle(part) && profile.turns.iter().all(|&turn| context.lies_square(part, turn)) => {
                narrowest_candidate()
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
    let fixed =
        context.order.stock[layout.stock].fixed.iter().map(|placed| axis.of(context.item_of(placed).bounds.max));
    let pinned = &context.order.stock[layout.stock].fixed;
    let moves =
        |&&(part, count): &&(usize, u32)| count as usize > pinned.iter().filter(|placed| placed.part == part).count();
    let widths = layout
        .counts
        .iter()
        .filter(moves)
        .filter(|(part, _)| !context.is_filler(*part))
        .map(|&(part, _)| start + width_of(part));
    widths.chain(fixed).fold(start + layout.area / zone.extent(axis.across()), f64::max)
}
