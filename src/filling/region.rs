//! The place to fill: a rectangle of a plate, and what is in the way there.

use super::pattern::Block;
use super::unit::Tile;
use crate::geom::{Axis, Point, Rect};
use crate::model::limits::MAX_COPIES;
use crate::placing::{BottomLeft, BoxIndex, Context, Detail, Item, Obstacle};

/// A rectangle of one kind of plate.
#[derive(Clone)]
pub struct FillRegion {
    /// An index into the order's stock.
    pub stock: usize,
    /// Where true outlines must stay.
    pub zone: Rect,
    /// Parts gather at the low end of this axis.
    pub axis: Axis,
    /// The box around the plate's fixed parts.
    pub(super) fixed: Rect,
    pub(super) obstacles: Vec<Obstacle>,
    index: BoxIndex,
}

impl FillRegion {
    /// `zone` of a plate that has `items` on it besides its own obstacles.
    pub async fn new(context: &mut Context, stock: usize, zone: Rect, items: &[Item]) -> Self {
        let (spacing, tolerance) = (context.order.spacing, context.tolerance);
        let mut obstacles = context.obstacles(stock, Detail::Fine).await.to_vec();
        obstacles.retain(|obstacle| obstacle.reach.meets(zone.grown(spacing)));
        for item in items.iter().filter(|item| item.bounds.meets(zone.grown(spacing - 2.0 * tolerance))) {
            obstacles.push(context.oriented_of(item, Detail::Fine).obstacle(item.at));
            context.meter.yield_now().await;
        }
        let mut index = BoxIndex::new(zone, obstacles.len());
        obstacles.iter().zip(0..).for_each(|(obstacle, id)| index.insert(id, obstacle.reach));
        context.meter.spend(1_000 + 5 * items.len() as u64 + 100 * obstacles.len() as u64);
        let fixed = context.order.stock[stock].fixed.iter().map(|placed| context.item_of(placed).bounds);
        Self {
            stock,
            zone,
            axis: context.container(stock).axis,
            fixed: fixed.fold(Rect::EMPTY, Rect::union),
            obstacles,
            index,
        }
    }

    /// Adds the parts of a block's tiles that meet no obstacle.
    pub(super) async fn lay(&self, context: &mut Context, block: &Block, items: &mut Vec<Item>) {
        let (mut runs, mut near) = (Vec::new(), Vec::new());
        if block.count as usize * block.pattern.tiles[0].members.len() <= 4 * MAX_COPIES {
            let mut note = |tile: &Tile, first, length| runs.push((tile.clone(), first, length));
            block.pattern.runs(block.zone, block.origin, &mut note);
        }
        for (tile, first, length) in runs {
            for k in 0..length {
                let at = first + block.pattern.along * f64::from(k) + tile.at;
                if self.obstacles.is_empty() || self.is_clear(context, &tile, at, &mut near) {
                    items.extend(tile.members.iter().map(|(oriented, offset)| oriented.item(at + *offset)));
                }
                context.meter.spend(30 * tile.members.len() as u64);
                context.meter.yield_now().await;
            }
        }
    }

    fn is_clear(&self, context: &mut Context, tile: &Tile, at: Point, near: &mut Vec<u32>) -> bool {
        tile.members.iter().all(|(oriented, offset)| {
            self.index.query(oriented.reach.moved(at + *offset), near);
            context.meter.spend(60 + 90 * near.len() as u64);
            near.iter().map(|&id| &self.obstacles[id as usize]).all(|obstacle| {
                let placed_nfp = context.nfps.between(&obstacle.shape, &oriented.against(obstacle));
                placed_nfp.depth(at + *offset - obstacle.at) <= context.tolerance
            })
        })
    }

    /// A bottom-left fill of `zone` toward the low end of `axis`, around the obstacles and `items`.
    pub(super) async fn bottom_left(
        &self,
        context: &mut Context,
        zone: Rect,
        axis: Axis,
        items: &[Item],
    ) -> BottomLeft {
        let mut fill = BottomLeft::new(zone, axis, context.tolerance, context.index_for(zone));
        self.obstacles.iter().for_each(|&obstacle| fill.add(obstacle));
        let (reach, mut last) = (zone.grown(context.order.spacing), None);
        for item in items.iter().filter(|item| item.bounds.meets(reach)) {
            let known = last.filter(|oriented: &crate::placing::OrientedPart| oriented.turn == item.turn);
            fill.add(last.insert(known.unwrap_or_else(|| context.oriented_of(item, Detail::Fine))).obstacle(item.at));
            context.meter.spend(150);
            context.meter.yield_now().await;
        }
        context.meter.spend(1_000 + 5 * items.len() as u64 + 100 * self.obstacles.len() as u64);
        fill
    }
}
