//! Parts on plates that may overlap, with the overlap of each pair and its weight.

use std::rc::Rc;

use super::scans::{least_cell, stamps_pay};
use crate::geometry::{Point, Rect};
use crate::place::{BoxIndex, Detail, Item, Piece, Sheet, Stance, Workshop};

/// One plate in an [`Arena`].
pub(super) struct Bay {
    pub(super) stock: usize,
    /// Where true outlines must stay. A search shortens it.
    pub(super) zone: Rect,
    pub(super) index: BoxIndex,
}

/// Where a movable part is.
#[derive(Clone, Copy)]
pub(super) struct Spot {
    pub(super) stance: Stance,
    pub(super) at: Point,
    pub(super) bay: usize,
}

/// A pair that overlaps, or did lately. Each of the two holds it.
#[derive(Clone, Copy)]
pub(super) struct Link {
    pub(super) other: u32,
    /// Unweighted; 0 once they are apart.
    pub(super) loss: f32,
    pub(super) weight: f32,
}

/// The state of a separation. Ids count the obstacles first and the movable parts after them.
pub(super) struct Arena {
    pub(super) detail: Detail,
    pub(super) bays: Vec<Bay>,
    /// By id.
    pub(super) pieces: Vec<Piece>,
    /// By id: the square root of the part's size with its spacing, so that the product of two is a length.
    pub(super) heft: Vec<f32>,
    /// By id; an obstacle's list stays empty.
    pub(super) links: Vec<Vec<Link>>,
    /// By id less `first_part`.
    pub(super) spots: Vec<Spot>,
    pub(super) first_part: usize,
    /// By id: the weight against the part that is being moved, and 1 between moves.
    pub(super) weights: Vec<f32>,
    pub(super) near: Vec<u32>,
    /// The work at which the current move must end.
    pub(super) move_ends: u64,
    pub(super) tolerance: f32,
    /// The least step, in degrees, by which parts that may turn freely leave their candidate angles.
    pub(super) turn_step: Option<f64>,
    /// Whether parts keep their turn and stay near where they are.
    pub(super) local: bool,
    /// Whether rasters are worth their stamps, and the smallest cell that those may have.
    pub(super) stamps_pay: bool,
    pub(super) least_cell: f64,
}

/// What a pair loses by overlapping at all, as a depth, in shares of its size. It makes one deep overlap cheaper than
/// many shallow ones.
pub(super) const TOUCH: f32 = 0.2;

/// What a sweep multiplies the weight of an overlapping pair by: the least overlap, and the worst. A tenth less or
/// several tenths more each cost half a point of density.
const GROWTH: [f32; 2] = [1.2, 1.58];

/// What a sweep multiplies the weight of any other pair by, down to 1.
const DECAY: f32 = 0.95;

/// The loss of a pair whose hefts multiply to `size`.
#[inline]
pub(super) fn pair_loss(depth: f32, size: f32) -> f32 {
    (depth + TOUCH * size) * size
}

fn heft_of(shop: &Workshop, part: usize) -> f32 {
    (shop.profiles[part].hull_area.sqrt() + shop.order.spacing).sqrt() as f32
}

impl Arena {
    /// The sheets as they are, without their fillers.
    pub(super) async fn new(shop: &mut Workshop, sheets: &[Rc<Sheet>], detail: Detail) -> Self {
        let (mut bays, mut pieces) = (Vec::new(), Vec::new());
        for sheet in sheets {
            let zone = shop.beds[sheet.stock].zone;
            let mut index = shop.index_for(zone);
            for &piece in shop.obstacles(sheet.stock, detail).await.iter() {
                index.insert(pieces.len() as u32, piece.reach);
                pieces.push(piece);
            }
            bays.push(Bay { stock: sheet.stock, zone, index });
        }
        let first_part = pieces.len();
        // Nothing gives way on an obstacle's side, so it counts as much as the largest part.
        let largest = shop.profiles.iter().map(|profile| profile.gross_area).fold(0.0, f64::max);
        let mut arena = Self {
            detail,
            bays,
            pieces,
            heft: vec![(largest.sqrt() + shop.order.spacing).sqrt() as f32; first_part],
            links: vec![Vec::new(); first_part],
            spots: Vec::new(),
            first_part,
            weights: vec![1.0; first_part],
            near: Vec::new(),
            move_ends: 0,
            tolerance: shop.tolerance as f32,
            turn_step: None,
            local: false,
            stamps_pay: stamps_pay(shop, sheets),
            least_cell: least_cell(shop),
        };
        for (bay, sheet) in sheets.iter().enumerate() {
            for item in &sheet.items {
                if !shop.is_filler(item.part) {
                    let stance = shop.stance_of(item, detail);
                    arena.push(shop, Spot { stance, at: item.at, bay });
                    shop.meter.breathe().await;
                }
            }
        }
        arena
    }

    /// The sheets on their coarse outlines if those do not overlap, and else on the fine ones.
    pub(super) async fn without_overlap(shop: &mut Workshop, sheets: &[Rc<Sheet>]) -> Self {
        let coarse = Self::new(shop, sheets, Detail::Coarse).await;
        if coarse.loss() > 0.0 { Self::new(shop, sheets, Detail::Fine).await } else { coarse }
    }

    /// The ids of the movable parts.
    pub(super) fn ids(&self) -> std::ops::Range<usize> {
        self.first_part..self.pieces.len()
    }

    pub(super) fn spot(&self, id: usize) -> &Spot {
        &self.spots[id - self.first_part]
    }

    /// Adds a part, and gives its id.
    pub(super) fn push(&mut self, shop: &mut Workshop, spot: Spot) -> usize {
        let id = self.pieces.len();
        self.pieces.push(spot.stance.piece(spot.at));
        self.heft.push(heft_of(shop, spot.stance.part));
        self.links.push(Vec::with_capacity(8));
        self.weights.push(1.0);
        self.spots.push(spot);
        self.put_down(shop, id, spot);
        id
    }

    /// Takes a part away. The last part takes over its id, and all weights are forgotten.
    pub(super) fn remove(&mut self, shop: &mut Workshop, id: usize) {
        let last = self.pieces.len() - 1;
        let (spot, heft) = (*self.spot(last), self.heft[last]);
        self.lift(last);
        self.unlink(last);
        self.forget_weights();
        self.pieces.pop();
        self.heft.pop();
        self.links.pop();
        self.weights.pop();
        self.spots.pop();
        if id != last {
            self.heft[id] = heft;
            self.shift(shop, id, spot);
        }
    }

    /// Hides a part from queries until it is put down.
    pub(super) fn lift(&mut self, id: usize) {
        let bay = self.spot(id).bay;
        self.bays[bay].index.remove(id as u32);
    }

    /// Moves a part.
    pub(super) fn shift(&mut self, shop: &mut Workshop, id: usize, spot: Spot) {
        self.lift(id);
        self.put_down(shop, id, spot);
    }

    /// Puts a lifted part down, and measures its overlaps.
    pub(super) fn put_down(&mut self, shop: &mut Workshop, id: usize, spot: Spot) {
        self.unlink(id);
        self.pieces[id] = spot.stance.piece(spot.at);
        self.spots[id - self.first_part] = spot;
        let index = &mut self.bays[spot.bay].index;
        index.query(self.pieces[id].reach, &mut self.near);
        index.insert(id as u32, self.pieces[id].reach);
        shop.meter.spend(150 + 50 * self.near.len() as u64);
        for k in 0..self.near.len() {
            let other = self.near[k] as usize;
            let piece = &self.pieces[other];
            let depth = shop.nfps.between(&piece.shape, &spot.stance.against(piece)).depth(spot.at - piece.at) as f32;
            if depth > self.tolerance {
                let loss = pair_loss(depth, self.heft[id] * self.heft[other]);
                self.set_loss(id, other, loss);
                self.set_loss(other, id, loss);
            }
        }
    }

    fn unlink(&mut self, id: usize) {
        for k in 0..self.links[id].len() {
            let link = &mut self.links[id][k];
            if std::mem::take(&mut link.loss) > 0.0 {
                let other = link.other as usize;
                self.set_loss(other, id, 0.0);
            }
        }
    }

    fn set_loss(&mut self, id: usize, other: usize, loss: f32) {
        if id < self.first_part {
            return;
        }
        match self.links[id].iter_mut().find(|link| link.other as usize == other) {
            Some(link) => link.loss = loss,
            None => self.links[id].push(Link { other: other as u32, loss, weight: 1.0 }),
        }
    }

    /// The unweighted loss of one part.
    pub(super) fn loss_of(&self, id: usize) -> f32 {
        self.links[id].iter().map(|link| link.loss).sum()
    }

    /// The unweighted loss of all parts; 0 exactly when the layout is legal.
    pub(super) fn loss(&self) -> f32 {
        self.ids().map(|id| self.loss_of(id)).sum()
    }

    /// Guided local search (Voudouris and Tsang, 1999): pairs that still overlap grow heavier, and the rest lighter.
    pub(super) fn reweigh(&mut self) {
        let worst =
            self.links.iter().flatten().fold(0.0, |worst, link| if link.loss > worst { link.loss } else { worst });
        let [low, high] = GROWTH;
        for links in &mut self.links {
            links.retain_mut(|link| {
                let factor = if link.loss > 0.0 { low + (high - low) * link.loss / worst } else { DECAY };
                link.weight = if link.weight < 1e12 { link.weight * factor } else { 1e12 * DECAY };
                link.weight > 1.0
            });
        }
    }

    pub(super) fn forget_weights(&mut self) {
        for links in &mut self.links {
            links.retain_mut(|link| {
                link.weight = 1.0;
                link.loss > 0.0
            });
        }
    }

    /// Goes back to an earlier copy of `spots`, with the same parts.
    pub(super) async fn restore(&mut self, shop: &mut Workshop, spots: &[Spot]) {
        for (id, spot) in self.ids().zip(spots) {
            let now = self.spot(id);
            if now.at != spot.at || now.bay != spot.bay || now.stance.shape != spot.stance.shape {
                self.shift(shop, id, *spot);
                shop.meter.breathe().await;
            }
        }
    }

    /// Goes back to an earlier copy of `spots`, whatever parts came and went since.
    pub(super) async fn reset(&mut self, shop: &mut Workshop, spots: &[Spot]) {
        while self.spots.len() > spots.len() {
            self.remove(shop, self.pieces.len() - 1);
        }
        for (id, spot) in self.ids().zip(spots) {
            self.heft[id] = heft_of(shop, spot.stance.part);
        }
        let kept = self.spots.len();
        self.restore(shop, &spots[..kept]).await;
        for &spot in &spots[kept..] {
            self.push(shop, spot);
        }
    }

    /// The parts in one bay.
    pub(super) fn items(&self, bay: usize) -> impl Iterator<Item = Item> + '_ {
        self.spots.iter().filter(move |spot| spot.bay == bay).map(|spot| spot.stance.item(spot.at))
    }

    /// One sheet for each bay.
    pub(super) fn sheets(&self, shop: &Workshop) -> Vec<Rc<Sheet>> {
        self.bays.iter().enumerate().map(|(k, bay)| Sheet::new(shop, bay.stock, self.items(k).collect())).collect()
    }
}
