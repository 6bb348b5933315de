//! Handing a container to the compaction, and making what comes back legal.

use super::search::{Patience, separate};
use super::separator::{Placement, Separator};
use crate::geom::{Degrees, Orientation};
use crate::placing::{Context, OrientedPart};
use crate::search::compaction::Compaction;

/// With more parts than this, a step of the compaction would outlast a time slice.
const MOST_PARTS: usize = 1000;

/// A part that overlaps after turning less than this from a candidate angle was wedged in an exact fit, and turns back.
const WEDGED: f64 = 0.05;

/// The shares of the compaction's gain that are given back, one after the other, while overlaps remain.
const CONCESSIONS: [f64; 3] = [0.0, 0.1, 0.4];

/// Compacts a legal container until the fraction `release`, and separates what overlaps until `until`. Says whether the
/// container is then legal and shorter.
pub(super) async fn compact(
    separator: &mut Separator,
    context: &mut Context,
    container: usize,
    release: f64,
    until: f64,
) -> bool {
    let (stock, zone, end) =
        (separator.containers[container].stock, separator.containers[container].zone, separator.end(container));
    let (axis, obstacles) = (separator.containers[container].axis, context.obstacles(stock, separator.detail).await);
    let ids: Vec<_> = separator.ids().filter(|&id| separator.placement(id).container == container).collect();
    if ids.len() < 2 || ids.len() + obstacles.len() > MOST_PARTS || obstacles.iter().any(|obstacle| obstacle.rim) {
        return false;
    }
    let parts = ids.iter().map(|&id| (separator.obstacles[id], Some(separator.placement(id).oriented.part)));
    let all: Vec<_> = parts.chain(obstacles.iter().map(|&obstacle| (obstacle, None))).collect();
    let mut compaction = Compaction::new(context, &all, zone.ending_at(axis, end), axis);
    compaction.run(context, release).await;

    let (poses, pressed) = compaction.outcome(context.order.spacing);
    if pressed >= end {
        return false;
    }
    separator.containers[container].zone = zone.ending_at(axis, pressed);
    let mut placements = Vec::with_capacity(ids.len());
    for (&id, (turned, at)) in ids.iter().zip(poses) {
        let OrientedPart { part, turn: orientation, .. } = separator.placement(id).oriented;
        let angle = context.order.parts[part].rotations.nearest(Degrees(orientation.angle.0 + turned.0));
        let oriented = context.oriented(part, Orientation { angle, ..orientation }, separator.detail);
        let Some(placement) = separator.clamped(context, Placement { oriented, at, container }) else { return false };
        placements.push(placement);
    }
    // All are lifted first, so that no NFP is built against an angle that is about to change.
    ids.iter().for_each(|&id| separator.lift(id));
    for (&id, &placement) in ids.iter().zip(&placements) {
        separator.put_down(context, id, placement);
        context.meter.yield_now().await;
    }
    unwedge(separator, context, &ids).await;
    for concession in CONCESSIONS {
        separator.containers[container].zone = zone.ending_at(axis, pressed + concession * (end - pressed));
        separator.local = concession == 0.0;
        if separate(separator, context, Patience::new(20, 1, until)).await {
            return true;
        }
    }
    false
}

async fn unwedge(separator: &mut Separator, context: &mut Context, ids: &[usize]) {
    for id in ids.iter().copied().filter(|&id| separator.loss_of(id) > 0.0).collect::<Vec<_>>() {
        let placement = *separator.placement(id);
        let Orientation { angle, mirrored } = placement.oriented.turn;
        let near = |oriented: &&OrientedPart| {
            oriented.turn.mirrored == mirrored && oriented.turn.angle.apart_from(angle) < WEDGED
        };
        let straight = context.oriented_parts(placement.oriented.part, separator.detail).iter().find(near).copied();
        if let Some(placement) =
            straight.and_then(|oriented| separator.clamped(context, Placement { oriented, ..placement }))
        {
            separator.shift(context, id, placement);
            context.meter.yield_now().await;
        }
    }
}
