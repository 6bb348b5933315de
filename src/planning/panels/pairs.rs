//! Parts that fill their boxes badly, joined into groups that fill theirs better.

use super::group::{BoxedGroup, bounds_of};
use crate::geom::{Axis, Point, Rect};
use crate::placing::{BottomLeft, Context, Detail, Item};
use crate::rectangles::{Pace, sorted};

/// A part that fills more of its box than this has nothing to gain from a partner.
const LOOSE: f64 = 0.9;

/// Only this many kinds are paired, those that waste most, since each pair of kinds takes NFPs.
const MOST_KINDS: usize = 40;

/// A pair is harder to place than its halves, so it must save this share of their boxes.
const LEAST_SAVING: f64 = 0.04;

/// How many of a part's candidate orientations are tried against a partner.
const MOST_ORIENTATIONS: usize = 4;

/// Two copies, and the area that their common box saves.
#[derive(Clone)]
struct Pair {
    members: [Item; 2],
    saving: f64,
}

/// Joins the copies that save most, and takes them out of `counts`.
pub(super) async fn pair_up(context: &mut Context, counts: &mut [u32], pace: Pace) -> Vec<BoxedGroup> {
    let mut loose = BoxedGroup::singles(context, counts).await;
    let waste =
        |group: &BoxedGroup| group.members()[0].bounds.area() - context.profiles[group.members()[0].part].gross_area;
    loose.retain(|group| waste(group) > (1.0 - LOOSE) * group.members()[0].bounds.area());
    loose = sorted(&loose, |group| -waste(group));
    loose.truncate(MOST_KINDS);

    let mut pairs = Vec::new();
    for (index, second) in loose.iter().enumerate() {
        for first in &loose[..index + usize::from(second.count > 1)] {
            if !pace.is_over(&context.meter) {
                pairs.extend(best_pair(context, first.members()[0], second.members()[0]).await);
            }
        }
    }
    let mut groups = Vec::new();
    for Pair { members, .. } in sorted(&pairs, |pair| -pair.saving) {
        let [a, b] = members.map(|item| item.part);
        let count = if a == b { counts[a] / 2 } else { counts[a].min(counts[b]) };
        if count > 0 {
            counts[a] -= count;
            counts[b] -= count;
            groups.push(BoxedGroup::group(context, &members, count));
        }
    }
    groups
}

/// The smallest box around two parts that lie side by side along either axis, if it saves enough and fits a plate.
async fn best_pair(context: &mut Context, first: Item, second: Item) -> Option<Pair> {
    let apart = context.spaced(first.bounds).area() + context.spaced(second.bounds).area();
    let (mut best, mut most) = (None, LEAST_SAVING * apart);
    let [firsts, seconds] = [first, second].map(|item| context.oriented_parts(item.part, Detail::Fine));
    for (a, b) in firsts.iter().take(2).flat_map(|a| seconds.iter().take(MOST_ORIENTATIONS).map(move |b| (a, b))) {
        for axis in [Axis::X, Axis::Y] {
            let (across, fixed) = (axis.across(), a.item(-a.bounds.min));
            let length = a.bounds.extent(axis) + b.bounds.extent(axis) + context.order.spacing;
            let breadth = a.bounds.extent(across).max(b.bounds.extent(across));
            let zone = Rect { min: Point::ZERO, max: axis.vector(length) + across.vector(breadth) };
            let mut fill = BottomLeft::new(zone, axis, context.tolerance, context.index_for(zone));
            fill.add(a.obstacle(fixed.at));
            context.meter.spend(3_000);
            let Some(at) = fill.first(&mut context.nfps, &context.meter.clone(), b).await else { continue };
            let members = [fixed, b.item(at)];
            let saving = apart - context.spaced(bounds_of(&members)).area();
            if saving > most && context.fits_some_plate(bounds_of(&members)) {
                (best, most) = (Some(Pair { members, saving }), saving);
            }
        }
    }
    best
}
