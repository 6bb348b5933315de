//! Driving the overlap to zero, and the changes that create it.

use rand::RngExt;

use super::arena::{Arena, Spot};
use crate::geometry::Point;
use crate::place::Workshop;

/// The loss must fall to this share of the least so far to count as progress.
const PROGRESS: f32 = 0.98;

/// How long a separation goes on without progress.
#[derive(Clone, Copy)]
pub(super) struct Patience {
    /// Sweeps without progress after which it goes back to the least overlap so far.
    pub(super) sweeps: u32,
    /// Such returns in a row, with no progress between them, after which it gives up.
    pub(super) strikes: u32,
    /// The meter's fraction at which it gives up.
    pub(super) until: f64,
    /// It gives up at the first return if the least loss is still above this.
    pub(super) hopeless: f32,
}

impl Patience {
    pub(super) fn new(sweeps: u32, strikes: u32, until: f64) -> Self {
        Self { sweeps, strikes, until, hopeless: f32::INFINITY }
    }
}

impl Arena {
    /// Moves overlapping parts until none is left, and says whether that worked. If not, it leaves the least overlap found.
    pub(super) async fn separate(&mut self, shop: &mut Workshop, patience: Patience) -> bool {
        self.forget_weights();
        let (mut least, mut best) = (self.loss(), self.spots.clone());
        let (mut idle, mut strikes, mut mark) = (0, 0, least);
        let mut queue = Vec::with_capacity(self.spots.len());
        while least > 0.0 && strikes < patience.strikes && shop.meter.fraction() < patience.until {
            queue.extend(self.ids().filter(|&id| self.loss_of(id) > 0.0));
            while !queue.is_empty() {
                let id = queue.swap_remove(shop.random.random_range(0..queue.len() as u32) as usize);
                if self.loss_of(id) > 0.0 {
                    self.relocate(shop, id);
                    shop.meter.breathe().await;
                }
            }
            shop.meter.spend(200 + 25 * self.spots.len() as u64);
            let loss = self.loss();
            idle += 1;
            if loss < least {
                if loss < PROGRESS * least {
                    idle = 0;
                }
                least = loss;
                best.copy_from_slice(&self.spots);
            }
            self.reweigh();
            if idle >= patience.sweeps {
                if least > patience.hopeless {
                    break;
                }
                strikes = if least < PROGRESS * mark { 0 } else { strikes + 1 };
                (idle, mark) = (0, least);
                self.restore(shop, &best).await;
            }
        }
        self.restore(shop, &best).await;
        self.loss() == 0.0
    }

    /// How far the parts in a bay reach along its axis.
    pub(super) fn end(&self, shop: &Workshop, bay: usize) -> f64 {
        let axis = shop.beds[self.bays[bay].stock].axis;
        self.items(bay).map(|item| axis.of(item.bounds.max)).fold(axis.of(self.bays[bay].zone.min), f64::max)
    }

    /// Makes a bay end at `end` by taking a slice out at a random place, or putting one in. Fails if a part then fits nowhere.
    pub(super) async fn cut(&mut self, shop: &mut Workshop, bay: usize, end: f64) -> bool {
        let axis = shop.beds[self.bays[bay].stock].axis;
        let (start, before) = (axis.of(self.bays[bay].zone.min), self.end(shop, bay));
        let place = start + (before - start) * shop.random.random::<f64>();
        self.bays[bay].zone = self.bays[bay].zone.ending_at(axis, end);
        for id in self.ids() {
            let mut spot = *self.spot(id);
            if spot.bay != bay {
                continue;
            }
            if axis.of(spot.at) > place && end < before {
                spot.at += axis.vector(end - before);
            }
            let Some(spot) = self.housed(shop, spot) else { return false };
            if spot.at != self.spot(id).at || spot.bay != bay || spot.stance.turn != self.spot(id).stance.turn {
                self.shift(shop, id, spot);
                shop.meter.breathe().await;
            }
        }
        true
    }

    /// The nearest spot that lies within a bay: the same turn and bay if it can be.
    pub(super) fn housed(&self, shop: &mut Workshop, spot: Spot) -> Option<Spot> {
        if let Some(room) = self.room(shop, &spot.stance, spot.bay) {
            return Some(Spot { at: room.clamp(spot.at), ..spot });
        }
        let stances = shop.stances(spot.stance.part, self.detail);
        let mut bays = (0..self.bays.len()).map(|k| (spot.bay + k) % self.bays.len());
        bays.find_map(|bay| {
            stances
                .iter()
                .find_map(|&stance| Some(Spot { stance, at: self.room(shop, &stance, bay)?.clamp(spot.at), bay }))
        })
    }

    /// Adds a copy of a part where it overlaps least, and gives its id; none if it fits no bay.
    pub(super) async fn insert(&mut self, shop: &mut Workshop, part: usize) -> Option<usize> {
        let stance = *shop.stances(part, self.detail).first()?;
        let spot = self.housed(shop, Spot { stance, at: self.bays[0].zone.max, bay: 0 })?;
        let id = self.push(shop, spot);
        for _ in 0..12 {
            self.relocate(shop, id);
            shop.meter.breathe().await;
        }
        Some(id)
    }

    /// Exchanges two large parts of different kinds, to leave a valley that the search cannot get out of.
    pub(super) fn shake(&mut self, shop: &mut Workshop) {
        let area = |heft: f32| heft * heft * heft * heft;
        let total: f32 = self.heft[self.first_part..].iter().map(|heft| area(*heft)).sum();
        let mut by_area = || {
            let mut rest = total * shop.random.random::<f32>();
            self.ids().find(|&id| {
                rest -= area(self.heft[id]);
                rest <= 0.0
            })
        };
        let pairs = std::iter::repeat_with(|| by_area().zip(by_area())).take(20).flatten();
        let differ = |&(a, b): &(usize, usize)| self.spot(a).stance.shape != self.spot(b).stance.shape;
        let Some((a, b)) = pairs.into_iter().find(differ) else { return };
        let (first, second) = (*self.spot(a), *self.spot(b));
        let place = |spot: Spot, at: Point, bay: usize| Spot { at, bay, ..spot };
        for (id, spot) in [(a, place(first, second.at, second.bay)), (b, place(second, first.at, first.bay))] {
            if let Some(spot) = self.housed(shop, spot) {
                self.shift(shop, id, spot);
            }
        }
    }
}
