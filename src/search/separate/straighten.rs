//! Turning parts back that the search left slightly askew, wherever that costs nothing.

use std::rc::Rc;

use super::search::{Patience, separate};
use super::separator::{Placement, Separator};
use crate::placing::{Context, Detail, Layout, OrientedPart, Solution};
use crate::search::Incumbent;

/// A part within so many degrees of a candidate orientation looks as if it had slipped.
const ASKEW: f64 = 12.0;

/// The patience for making room for one part.
const SWEEPS: u32 = 12;

/// Straightens what it can of the incumbent. The last plate's parts stay within their box.
pub(super) async fn straighten(context: &mut Context, incumbent: &mut Incumbent, until: f64) {
    let mut runs = incumbent.best().runs();
    let (last, mut changed) = (runs.len().saturating_sub(1), false);
    for (index, (layout, _)) in runs.iter_mut().enumerate() {
        if let Some(straight) = straightened(context, layout, index == last, until).await {
            (*layout, changed) = (straight, true);
        }
    }
    let solution = Solution::of_runs(context, runs);
    if changed && solution.rank <= incumbent.best().rank {
        incumbent.replace(context, solution);
    }
}

async fn straightened(context: &mut Context, layout: &Rc<Layout>, is_last: bool, until: f64) -> Option<Rc<Layout>> {
    let on_candidates = layout.items.iter().all(|item| context.profiles[item.part].turns.contains(&item.turn));
    if on_candidates || context.meter.fraction() >= until {
        return None;
    }
    let mut separator = Separator::new(context, std::slice::from_ref(layout), Detail::Fine).await;
    if is_last {
        separator.containers[0].zone.max = layout.bounds(context).max;
    }
    separator.local = true;
    let (mut legal, mut changed) = (separator.placements.clone(), false);
    // All at once, since neighbours lean on each other, and then one by one.
    let all: Vec<_> = separator.ids().collect();
    for ids in [&all[..]].into_iter().chain(all.chunks(1)) {
        let mut any = false;
        for &id in ids {
            let placement = *separator.placement(id);
            let straight = nearest_candidate(context, &placement.oriented);
            if let Some(straight) =
                straight.and_then(|oriented| separator.clamped(context, Placement { oriented, ..placement }))
            {
                separator.shift(context, id, straight);
                context.meter.yield_now().await;
                any = true;
            }
        }
        if any && separate(&mut separator, context, Patience::new(SWEEPS, 1, until)).await {
            (legal, changed) = (separator.placements.clone(), true);
        }
        separator.restore(context, &legal).await;
        if context.meter.fraction() >= until {
            break;
        }
    }
    changed.then(|| separator.layouts(context).remove(0))
}

/// The candidate orientation that a part has slipped from, if it has.
fn nearest_candidate(context: &mut Context, oriented: &OrientedPart) -> Option<OrientedPart> {
    let apart = |other: &OrientedPart| other.turn.angle.apart_from(oriented.turn.angle);
    let candidates = context.oriented_parts(oriented.part, Detail::Fine);
    let same_side = candidates.iter().filter(|other| other.turn.mirrored == oriented.turn.mirrored);
    same_side
        .min_by(|a, b| apart(a).total_cmp(&apart(b)))
        .filter(|other| (1e-9..ASKEW).contains(&apart(other)))
        .copied()
}
