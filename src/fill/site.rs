//! The place to fill: a rectangle of a plate, and what is in the way there.

use super::pattern::Block;
use super::unit::Tile;
use crate::geometry::{Axis, Point, Rect};
use crate::job::limits::MAX_COPIES;
use crate::place::{BottomLeft, BoxIndex, Detail, Item, Piece, Workshop};

/// A rectangle of one kind of plate.
#[derive(Clone)]
pub struct Site {
    /// An index into the order's stock.
    pub stock: usize,
    /// Where true outlines must stay.
    pub zone: Rect,
    /// Parts gather at the low end of this axis.
    pub axis: Axis,
    /// The box around the plate's fixed parts.
    pub(super) fixed: Rect,
    pub(super) obstacles: Vec<Piece>,
    index: BoxIndex,
}

impl Site {
    /// `zone` of a plate that has `items` on it besides its own obstacles.
    pub async fn new(shop: &mut Workshop, stock: usize, zone: Rect, items: &[Item]) -> Self {
        let (spacing, tolerance) = (shop.order.spacing, shop.tolerance);
        let mut obstacles = shop.obstacles(stock, Detail::Fine).await.to_vec();
        obstacles.retain(|piece| piece.reach.meets(zone.grown(spacing)));
        for item in items.iter().filter(|item| item.bounds.meets(zone.grown(spacing - 2.0 * tolerance))) {
            obstacles.push(shop.stance_of(item, Detail::Fine).piece(item.at));
            shop.meter.breathe().await;
        }
        let mut index = BoxIndex::new(zone, obstacles.len());
        obstacles.iter().zip(0..).for_each(|(piece, id)| index.insert(id, piece.reach));
        shop.meter.spend(1_000 + 5 * items.len() as u64 + 100 * obstacles.len() as u64);
        let fixed = shop.order.stock[stock].fixed.iter().map(|placed| shop.item_of(placed).bounds);
        Self { stock, zone, axis: shop.beds[stock].axis, fixed: fixed.fold(Rect::EMPTY, Rect::union), obstacles, index }
    }

    /// Adds the parts of a block's tiles that meet no obstacle.
    pub(super) async fn lay(&self, shop: &mut Workshop, block: &Block, items: &mut Vec<Item>) {
        let (mut runs, mut near) = (Vec::new(), Vec::new());
        if block.count as usize * block.pattern.tiles[0].members.len() <= 4 * MAX_COPIES {
            let mut note = |tile: &Tile, first, length| runs.push((tile.clone(), first, length));
            block.pattern.runs(block.zone, block.origin, shop.tolerance, &mut note);
        }
        for (tile, first, length) in runs {
            for k in 0..length {
                let at = first + block.pattern.along * f64::from(k) + tile.at;
                if self.obstacles.is_empty() || self.is_clear(shop, &tile, at, &mut near) {
                    items.extend(tile.members.iter().map(|(stance, offset)| stance.item(at + *offset)));
                }
                shop.meter.spend(30 * tile.members.len() as u64);
                shop.meter.breathe().await;
            }
        }
    }

    fn is_clear(&self, shop: &mut Workshop, tile: &Tile, at: Point, near: &mut Vec<u32>) -> bool {
        tile.members.iter().all(|(stance, offset)| {
            self.index.query(stance.reach.moved(at + *offset), near);
            shop.meter.spend(60 + 90 * near.len() as u64);
            near.iter().map(|&id| &self.obstacles[id as usize]).all(|piece| {
                let placing = shop.nfps.between(&piece.shape, &stance.against(piece));
                placing.depth(at + *offset - piece.at) <= shop.tolerance
            })
        })
    }

    /// A bottom-left fill of `zone` toward the low end of `axis`, around the obstacles and `items`.
    pub(super) async fn floor(&self, shop: &mut Workshop, zone: Rect, axis: Axis, items: &[Item]) -> BottomLeft {
        let mut floor = BottomLeft::new(zone, axis, shop.tolerance, shop.index_for(zone));
        self.obstacles.iter().for_each(|&piece| floor.add(piece));
        let (reach, mut last) = (zone.grown(shop.order.spacing), None);
        for item in items.iter().filter(|item| item.bounds.meets(reach)) {
            let known = last.filter(|stance: &crate::place::Stance| stance.turn == item.turn);
            floor.add(last.insert(known.unwrap_or_else(|| shop.stance_of(item, Detail::Fine))).piece(item.at));
            shop.meter.spend(150);
            shop.meter.breathe().await;
        }
        shop.meter.spend(1_000 + 5 * items.len() as u64 + 100 * self.obstacles.len() as u64);
        floor
    }
}
