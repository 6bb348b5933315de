//! Nesting a plate's parts again from nothing, by bottom-left fill.

use std::rc::Rc;

use crate::geom::{Axis, Rect};
use crate::placing::{BottomLeft, Context, Detail, Layout};

/// The outlines of each try, and the plain orientation that it prefers, if any. Fine outlines find exact fits.
const TRIES: [(Detail, Option<usize>); 4] =
    [(Detail::Coarse, None), (Detail::Fine, None), (Detail::Fine, Some(0)), (Detail::Fine, Some(1))];

/// The shortest of a few fills of `zone` along `axis` that hold all the layout's parts, largest first.
pub(super) async fn renested(
    context: &mut Context,
    layout: &Layout,
    zone: Rect,
    axis: Axis,
    until: f64,
) -> Option<Rc<Layout>> {
    let mut parts: Vec<_> = layout.movable(context).collect();
    context.sort_for_placing(&mut parts, false);
    let mut best: Option<(f64, Rc<Layout>)> = None;
    for (detail, preferred) in TRIES {
        let mut fill = BottomLeft::new(zone, axis, context.tolerance, context.index_for(zone));
        context.obstacles(layout.stock, detail).await.iter().for_each(|&obstacle| fill.add(obstacle));
        let mut items = Vec::new();
        for run in parts.chunk_by(|a, b| a == b) {
            let (count, all) = (run.len() as u32, context.oriented_parts(run[0], detail));
            let first = preferred.and_then(|index| all.get(index..=index)).unwrap_or_default();
            let placed = fill.place(context, first, count, until, &mut items).await;
            if fill.place(context, &all, count - placed, until, &mut items).await < count - placed {
                break;
            }
        }
        let end = items.iter().map(|item| axis.of(item.bounds.max)).fold(f64::NEG_INFINITY, f64::max);
        if items.len() == parts.len() && best.as_ref().is_none_or(|best| end < best.0 - context.tolerance) {
            best = Some((end, Layout::new(context, layout.stock, items)));
        }
    }
    best.map(|best| best.1)
}
