//! Parts that are wanted in quantity: blocks of their patterns, each leaving its remainder to the next, and pairs.

use std::rc::Rc;

use super::fills::EFFORT;
use crate::fill::{Couple, Filler, Site};
use crate::geometry::{Point, Rect};
use crate::place::{BottomLeft, Detail, Item, Stance, Workshop};

/// Fewer copies than this make no block.
const IN_QUANTITY: u32 = 16;

/// With less work than this for each part, no pattern worth having is found.
const LEAST_EFFORT: f64 = 200_000.0;

/// Once a part finds no room, those above this share of its size are not tried.
pub(super) const SMALLER: f64 = 0.8;

/// With up to this many kinds of part, each is tried on every plate.
pub(super) const FEW_KINDS: usize = 40;

/// The patterns and pairs of a job's parts, each found when first needed.
pub(super) struct Patterns {
    /// By part; 0 for one that is not wanted in quantity.
    efforts: Vec<u64>,
    fillers: Vec<Option<Filler>>,
    couples: Vec<Option<Rc<[Couple]>>>,
    /// The meter's fraction by which the blocks should be laid, and the share of the budget that they have.
    due: f64,
    share: f64,
    /// The area of all copies that may go in blocks.
    area: f64,
}

impl Patterns {
    /// Divides a `share` of the budget among the parts with many copies `left`, by the area that they cover.
    pub(super) fn new(shop: &Workshop, left: &[u32], share: f64) -> Self {
        let counts = |part: usize| left[part] >= IN_QUANTITY && !shop.profiles[part].turns.is_empty();
        let weight = |part: usize| if counts(part) { area_of(shop, left, part).sqrt() } else { 0.0 };
        let total: f64 = (0..left.len()).map(weight).sum();
        // Finding the patterns, fitting them and topping up take about four times the effort.
        let effort = |part: usize| share * shop.meter.capacity() * weight(part) / total / 4.0;
        let bounded = |effort: f64| if effort >= LEAST_EFFORT { (effort as u64).min(EFFORT) } else { 0 };
        let efforts: Vec<_> = (0..left.len()).map(effort).map(bounded).collect();
        let area = (0..left.len()).filter(|&part| efforts[part] > 0).map(|part| area_of(shop, left, part)).sum();
        let (fillers, couples) = (left.iter().map(|_| None).collect(), vec![None; left.len()]);
        Self { efforts, fillers, couples, due: shop.meter.fraction() + share, share, area }
    }

    /// Whether the part is one that gets blocks and pairs.
    pub(super) fn has(&self, part: usize) -> bool {
        self.efforts[part] > 0
    }

    fn filler(&mut self, shop: &mut Workshop, part: usize) -> &mut Filler {
        self.fillers[part].get_or_insert_with(|| {
            let room = shop.beds.iter().map(|bed| bed.zone.moved(-bed.zone.min)).fold(Rect::EMPTY, Rect::union);
            Filler::new(shop, part, &[], room, self.efforts[part])
        })
    }

    /// Places up to `count` copies two at a time where the part interlocks with itself, and says how many.
    pub(super) async fn place_pairs(
        &mut self,
        shop: &mut Workshop,
        floor: &mut BottomLeft,
        part: usize,
        count: u32,
        until: f64,
        items: &mut Vec<Item>,
    ) -> u32 {
        if !self.has(part) || count < 2 {
            return 0;
        }
        if self.couples[part].is_none() {
            self.couples[part] = Some(self.filler(shop, part).couples(shop, until).await.into());
        }
        let (couples, mut placed) = (self.couples[part].clone().unwrap_or_default(), 0);
        let hulls: Vec<Stance> = couples.iter().map(|couple| couple.hull).collect();
        while placed + 2 <= count && shop.meter.fraction() < until {
            let Some((hull, at)) = floor.best_of(shop, &hulls).await else { break };
            for (stance, offset) in couples.iter().filter(|c| c.hull.shape == hull.shape).flat_map(|c| c.members) {
                floor.add(stance.piece(at + offset));
                items.push(stance.item(at + offset));
            }
            placed += 2;
        }
        placed
    }

    /// Lays a block of each part of `queue` beyond `items`, and tops each up with whatever fits its gaps. Gives the
    /// part of the plate that is left.
    pub(super) async fn lay_blocks(
        &mut self,
        shop: &mut Workshop,
        stock: usize,
        queue: &[usize],
        left: &mut [u32],
        until: f64,
        items: &mut Vec<Item>,
    ) -> Rect {
        let (zone, axis, spacing) = (shop.beds[stock].zone, shop.beds[stock].axis, shop.order.spacing);
        let from = |start: f64| Rect { min: zone.min + axis.vector((start - axis.of(zone.min)).max(0.0)), ..zone };
        let end_of =
            |items: &[Item]| items.iter().map(|item| axis.of(item.bounds.max)).fold(f64::NEG_INFINITY, f64::max);
        let (mut end, mut open) = (end_of(items), zone);
        let mut to_lay: f64 = queue.iter().filter(|&&part| self.has(part)).map(|&part| area_of(shop, left, part)).sum();
        let mut largest = f64::INFINITY;
        for &part in queue {
            let strip = from(end + spacing);
            let fits = |&turn: &_| strip.room_for(shop.item(part, turn, Point::ZERO).bounds, shop.tolerance).is_some();
            shop.meter.spend(20);
            let due = self.has(part) && left[part] >= IN_QUANTITY / 2 && shop.meter.fraction() < until;
            if !due || shop.profiles[part].hull_area > largest || !shop.profiles[part].turns.iter().any(fits) {
                continue;
            }
            let site = Site::new(shop, stock, strip, &[]).await;
            // Behind schedule, each block gets less work, since one that is left to the boxes loses far more.
            let pace = ((self.due - shop.meter.fraction()) / self.share / (to_lay / self.area)).clamp(0.1, 1.0);
            let effort = (self.efforts[part] as f64 * pace * pace).max(LEAST_EFFORT) as u64;
            let filler = self.filler(shop, part);
            filler.effort = effort;
            let block = filler.block(shop, &site, left[part], until).await;
            to_lay -= block.len() as f64 * shop.profiles[part].gross_area;
            if left[part] - block.len() as u32 >= IN_QUANTITY && queue.len() > FEW_KINDS {
                largest = SMALLER * shop.profiles[part].hull_area;
            }
            let Some(size) = block.first().map(|item| item.bounds.longer_side()) else { continue };
            left[part] -= block.len() as u32;
            end = end_of(&block);
            items.extend(block);
            let slack = self.due + self.share * (0.5 - to_lay / self.area);
            top_up(shop, stock, open.ending_at(axis, end), queue, left, slack.min(until), items).await;
            open = from(end - 1.5 * size);
        }
        open
    }
}

fn area_of(shop: &Workshop, left: &[u32], part: usize) -> f64 {
    f64::from(left[part]) * shop.profiles[part].gross_area
}

/// A bottom-left fill of `zone` that knows only the items near it.
pub(super) async fn floor_near(
    shop: &mut Workshop,
    stock: usize,
    zone: Rect,
    items: &[Item],
    detail: Detail,
) -> BottomLeft {
    let reach = zone.grown(shop.order.spacing);
    let near: Vec<_> = items.iter().filter(|item| item.bounds.meets(reach)).copied().collect();
    shop.meter.spend(5 * items.len() as u64);
    BottomLeft::on_plate(shop, stock, zone, &near, detail).await
}

/// Fills the gaps and holes in `zone`, the largest parts first.
async fn top_up(
    shop: &mut Workshop,
    stock: usize,
    zone: Rect,
    queue: &[usize],
    left: &mut [u32],
    until: f64,
    items: &mut Vec<Item>,
) {
    let Some(&smallest) = queue.iter().rfind(|&&part| left[part] > 0) else { return };
    if shop.meter.fraction() >= until {
        return;
    }
    let mut floor = floor_near(shop, stock, zone, items, Detail::Fine).await;
    let stances = shop.stances(smallest, Detail::Fine);
    if floor.best_of(shop, &stances).await.is_none() {
        return;
    }
    let mut largest = f64::INFINITY;
    for &part in queue {
        let area = shop.profiles[part].hull_area;
        if left[part] > 0 && (area <= largest || part == smallest) {
            let stances = shop.stances(part, Detail::Fine);
            left[part] -= floor.place(shop, &stances, left[part], until, items).await;
            largest = if left[part] > 0 { SMALLER * area } else { largest };
        }
    }
}
