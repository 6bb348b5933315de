//! Driving the overlap to zero, and the changes that create it.

use rand::RngExt;

use super::separator::{Placement, Separator};
use crate::geom::Point;
use crate::placing::Context;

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

impl Separator {
    /// Moves overlapping parts until none is left, and says whether that worked. If not, it leaves the least overlap found.
    pub(super) async fn separate(&mut self, context: &mut Context, patience: Patience) -> bool {
        self.forget_weights();
        let (mut least, mut best) = (self.loss(), self.placements.clone());
        let (mut idle, mut strikes, mut mark) = (0, 0, least);
        let mut queue = Vec::with_capacity(self.placements.len());
        while least > 0.0 && strikes < patience.strikes && context.meter.fraction() < patience.until {
            queue.extend(self.ids().filter(|&id| self.loss_of(id) > 0.0));
            while !queue.is_empty() {
                let id = queue.swap_remove(context.random.random_range(0..queue.len() as u32) as usize);
                if self.loss_of(id) > 0.0 {
                    self.relocate(context, id);
                    context.meter.yield_now().await;
                }
            }
            context.meter.spend(200 + 25 * self.placements.len() as u64);
            let loss = self.loss();
            idle += 1;
            if loss < least {
                if loss < PROGRESS * least {
                    idle = 0;
                }
                least = loss;
                best.copy_from_slice(&self.placements);
            }
            self.reweigh();
            if idle >= patience.sweeps {
                if least > patience.hopeless {
                    break;
                }
                strikes = if least < PROGRESS * mark { 0 } else { strikes + 1 };
                (idle, mark) = (0, least);
                self.restore(context, &best).await;
            }
        }
        self.restore(context, &best).await;
        self.loss() == 0.0
    }

    /// How far the parts in a container reach along its axis.
    pub(super) fn end(&self, context: &Context, container: usize) -> f64 {
        let axis = context.container(self.containers[container].stock).axis;
        self.items(container)
            .map(|item| axis.of(item.bounds.max))
            .fold(axis.of(self.containers[container].zone.min), f64::max)
    }

    /// Makes a container end at `end` by taking a slice out at a random place, or putting one in. Fails if a part then fits nowhere.
    pub(super) async fn shrink(&mut self, context: &mut Context, container: usize, end: f64) -> bool {
        let axis = context.container(self.containers[container].stock).axis;
        let (start, before) = (axis.of(self.containers[container].zone.min), self.end(context, container));
        let place = start + (before - start) * context.random.random::<f64>();
        self.containers[container].zone = self.containers[container].zone.ending_at(axis, end);
        for id in self.ids() {
            let mut placement = *self.placement(id);
            if placement.container != container {
                continue;
            }
            if axis.of(placement.at) > place && end < before {
                placement.at += axis.vector(end - before);
            }
            let Some(placement) = self.clamped(context, placement) else { return false };
            if placement.at != self.placement(id).at
                || placement.container != container
                || placement.oriented.turn != self.placement(id).oriented.turn
            {
                self.shift(context, id, placement);
                context.meter.yield_now().await;
            }
        }
        true
    }

    /// The nearest placement that lies within a container: the same orientation and container if it can be.
    pub(super) fn clamped(&self, context: &mut Context, placement: Placement) -> Option<Placement> {
        if let Some(room) = self.room(context, &placement.oriented, placement.container) {
            return Some(Placement { at: room.clamp(placement.at), ..placement });
        }
        let oriented_parts = context.oriented_parts(placement.oriented.part, self.detail);
        let mut containers = (0..self.containers.len()).map(|k| (placement.container + k) % self.containers.len());
        containers.find_map(|container| {
            oriented_parts.iter().find_map(|&oriented| {
                Some(Placement {
                    oriented,
                    at: self.room(context, &oriented, container)?.clamp(placement.at),
                    container,
                })
            })
        })
    }

    /// Adds a copy of a part where it overlaps least, and gives its id; none if it fits no container.
    pub(super) async fn insert(&mut self, context: &mut Context, part: usize) -> Option<usize> {
        let oriented = *context.oriented_parts(part, self.detail).first()?;
        let placement = self.clamped(context, Placement { oriented, at: self.containers[0].zone.max, container: 0 })?;
        let id = self.push(context, placement);
        for _ in 0..12 {
            self.relocate(context, id);
            context.meter.yield_now().await;
        }
        Some(id)
    }

    /// Exchanges two large parts of different kinds, to leave a valley that the search cannot get out of.
    pub(super) fn disrupt(&mut self, context: &mut Context) {
        let area = |root_size: f32| root_size * root_size * root_size * root_size;
        let total: f32 = self.root_size[self.first_part..].iter().map(|root_size| area(*root_size)).sum();
        let mut by_area = || {
            let mut rest = total * context.random.random::<f32>();
            self.ids().find(|&id| {
                rest -= area(self.root_size[id]);
                rest <= 0.0
            })
        };
        let pairs = std::iter::repeat_with(|| by_area().zip(by_area())).take(20).flatten();
        let differ = |&(a, b): &(usize, usize)| self.placement(a).oriented.shape != self.placement(b).oriented.shape;
        let Some((a, b)) = pairs.into_iter().find(differ) else { return };
        let (first, second) = (*self.placement(a), *self.placement(b));
        let place = |placement: Placement, at: Point, container: usize| Placement { at, container, ..placement };
        for (id, placement) in
            [(a, place(first, second.at, second.container)), (b, place(second, first.at, first.container))]
        {
            if let Some(placement) = self.clamped(context, placement) {
                self.shift(context, id, placement);
            }
        }
    }
}
