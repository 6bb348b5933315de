//! When a search may stop because nothing can improve.

use crate::geom::{Point, contour};
use crate::model::RotationRule;
use crate::placing::{Context, Layout, Solution};

/// The work without progress, per cubed part count, after which a tiny job has been searched through.
const PATIENCE: f64 = 12e6;

/// The work without progress after which a solution of so few parts has been searched through.
pub(super) fn patience(context: &Context, solution: &Solution) -> u64 {
    let copies = (solution.sheets.iter().map(|layout| layout.items.len()).sum::<usize>()
        + solution.waiting(context).count()) as f64;
    (PATIENCE * copies * copies * copies) as u64
}

/// Whether all parts are placed, on as little of one kind of plate as their areas and widths allow.
pub(super) fn is_shortest(context: &Context, solution: &Solution) -> bool {
    if solution.waiting(context).next().is_some() {
        return false;
    }
    let Some((last, full)) = solution.sheets.split_last() else { return true };
    let container = context.container(last.stock);
    let brim_full = |layout: &Layout| layout.area >= container.zone.area() * (1.0 - 1e-9);
    context.containers().len() == 1
        && full.iter().all(|layout| brim_full(layout))
        && last.end <= least_end(context, last) + 4.0 * context.tolerance
}

/// No arrangement of the layout's parts on its plate ends before this.
pub(super) fn least_end(context: &Context, layout: &Layout) -> f64 {
    let container = context.container(layout.stock);
    let start = container.axis.of(container.zone.min);
    let width_of = |part: usize| {
        let profile = &context.profiles[part];
        match &context.order.parts[part].rotations {
            RotationRule::List(angles) if angles.len() <= 8 => {
                let widths = profile
                    .turns
                    .iter()
                    .map(|&orientation| profile.silhouette.bounds(orientation).extent(container.axis));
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
    let fixed = context.order.stock[layout.stock]
        .fixed
        .iter()
        .map(|placed| container.axis.of(context.item_of(placed).bounds.max));
    let pinned = &context.order.stock[layout.stock].fixed;
    let moves =
        |&&(part, count): &&(usize, u32)| count as usize > pinned.iter().filter(|placed| placed.part == part).count();
    let widths = layout
        .counts
        .iter()
        .filter(moves)
        .filter(|(part, _)| !context.is_filler(*part))
        .map(|&(part, _)| start + width_of(part));
    widths.chain(fixed).fold(start + layout.area / container.zone.extent(container.axis.across()), f64::max)
}
