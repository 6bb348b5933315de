//! Remainder: a leading pattern gives up its last rows or columns, and the strip is filled again.

use std::rc::Rc;

use super::Race;
use super::allowance::Allowance;
use super::nfp_fill::{self, MOST_COPIES};
use super::pattern::{Block, Pattern, fullest};
use super::race::LEADERS;
use super::unit::Unit;
use crate::budget::Meter;
use crate::geom::{Axis, Rect};
use crate::placing::{Context, Item};

/// How many cuts are tried on each side of a block. Each takes off a third of a tile or more.
const CUTS: u32 = 9;

pub(super) async fn run(context: &mut Context, unit: &Unit, patterns: &[Rc<Pattern>], race: &mut Race) {
    let regular = race.best.items.clone();
    split(context, unit, race, patterns, 2).await;
    if race.count() as usize <= 20 * MOST_COPIES {
        refill(context, unit, race, regular).await;
    }
}

/// Offers the best two blocks side by side. Up to `further` times, one of the blocks is split again.
pub(super) async fn split(context: &mut Context, unit: &Unit, race: &mut Race, patterns: &[Rc<Pattern>], further: u32) {
    let allowance = race.allow(&context.meter, if further == 0 { 4 } else { 14 });
    let floor = race.leaders.first().map_or(0, |block| block.count);
    let Some(halves) =
        best_split(&context.meter, context.order.spacing, &race.leaders, patterns, floor.saturating_sub(1), allowance)
            .await
    else {
        return;
    };
    let (mut blocks, allowance) = (halves.to_vec(), race.allow(&context.meter, 6));
    for index in 0..further as usize {
        let leaders = fullest(&context.meter, patterns, blocks[index].zone, LEADERS / 2, 0).await;
        if let Some([near, far]) =
            best_split(&context.meter, context.order.spacing, &leaders, patterns, blocks[index].count, allowance).await
        {
            blocks[index] = near;
            blocks.push(far);
        }
    }
    race.offer_blocks(context, unit, &blocks, false).await;
}

/// A leader cut short and the best block beyond it, if together they have more than `floor` tiles.
async fn best_split(
    meter: &Meter,
    spacing: f64,
    leaders: &[Block],
    patterns: &[Rc<Pattern>],
    mut floor: u32,
    allowance: Allowance,
) -> Option<[Block; 2]> {
    let mut best = None;
    for (leader, axis) in leaders.iter().flat_map(|leader| [(leader, Axis::X), (leader, Axis::Y)]) {
        let (mut near, step) = (leader.clone(), leader.pattern.tiles[0].bounds.extent(axis) / 3.0);
        for _ in 0..CUTS {
            if near.count == 0 || allowance.is_spent(meter) {
                break;
            }
            let end = axis.of(near.bounds.max);
            let strip = beyond(leader.zone, axis, end + spacing);
            if let Some(far) = fullest(meter, patterns, strip, 1, floor.saturating_sub(near.count)).await.pop() {
                floor = near.count.saturating_add(far.count);
                best = Some([Block { zone: leader.zone.ending_at(axis, end), ..near }, far]);
            }
            near = leader.pattern.fit(meter, leader.zone.ending_at(axis, end - step));
            meter.yield_now().await;
        }
    }
    best
}

/// What of a zone lies past `start` along an axis.
fn beyond(zone: Rect, axis: Axis, start: f64) -> Rect {
    Rect { min: zone.min + axis.vector(start - axis.of(zone.min)), max: zone.max }
}

/// Refills by bottom-left fill, which also reaches into the gaps at the rows' ends.
async fn refill(context: &mut Context, unit: &Unit, race: &mut Race, regular: Vec<Item>) {
    let (oriented_parts, zone) = (nfp_fill::oriented_parts(context, unit, race), race.site.zone);
    let Some(size) = oriented_parts.first().map(|oriented| oriented.bounds.longer_side()) else { return };
    let allowance = race.allow(&context.meter, 25);
    let mut bases = vec![race.best.items.clone(), regular];
    for leader in race.leaders.iter().take(if race.count() as usize > MOST_COPIES { 1 } else { 4 }) {
        let mut items = Vec::new();
        race.site.lay(context, leader, &mut items).await;
        bases.push(items);
    }
    bases.dedup();
    for first in 0..=oriented_parts.len() {
        for (base, cut) in [0.0, 0.2, 0.7, 1.2].into_iter().flat_map(|cut| bases.iter().map(move |base| (base, cut))) {
            for axis in [race.site.axis, race.site.axis.across()] {
                if allowance.is_spent(&context.meter) || race.is_complete() {
                    return;
                }
                let end =
                    base.iter().map(|item| axis.of(item.bounds.max)).fold(axis.of(zone.min), f64::max) - cut * size;
                let mut items = base.clone();
                items.retain(|item| axis.of(item.bounds.max) <= end);
                context.meter.spend(20 * base.len() as u64);
                // Obstacles leave gaps anywhere, and a small fill is soon searched whole.
                let whole =
                    cut == 0.0 && first == 0 && (base.len() < MOST_COPIES / 4 || !race.site.obstacles.is_empty());
                let strip = if whole { zone } else { beyond(zone, axis, (end - 1.5 * size).max(axis.of(zone.min))) };
                let mut floor = race
                    .site
                    .bottom_left(context, strip, if first % 2 == 0 { axis } else { axis.across() }, &items)
                    .await;
                nfp_fill::top_up(context, &mut floor, &oriented_parts, first, race.wanted, allowance, &mut items).await;
                race.offer(context, items, 1, false);
            }
        }
    }
}
