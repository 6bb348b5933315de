//! Where one part goes next: it stays and slides, or it jumps to one of many sampled spots.

use rand::{Rng, RngExt};

use super::arena::{Arena, Spot};
use crate::geometry::{Degrees, Point, Rect, Turn};
use crate::job::RotationRule;
use crate::place::{Stance, Workshop};
use crate::t;

/// The most samples that are followed downhill.
const SHORTLIST: usize = 4;

#[derive(Clone, Copy)]
struct Sample {
    cost: f32,
    /// An index into the part's stances; one past them is the stance that it has now.
    stance: usize,
    bay: usize,
    at: Point,
}

impl Arena {
    /// Moves a part to the cheapest spot that it finds.
    pub(super) fn relocate(&mut self, shop: &mut Workshop, id: usize) {
        self.lift(id);
        self.links[id].iter().for_each(|link| self.weights[link.other as usize] = link.weight);
        let (heft, home) = (self.heft[id], *self.spot(id));
        let mut best = home;
        let mut cost = self.room(shop, &home.stance, home.bay).map_or(f32::INFINITY, |room| {
            best.at = room.clamp(best.at);
            self.descend(shop, heft, &mut best, room, f32::INFINITY)
        });
        if cost > 0.0 && (cost == f32::INFINITY || shop.random.random::<f64>() < t!("PJUMP", 1.0)) {
            self.jump(shop, heft, &mut best, &mut cost);
        }
        if cost > 0.0 && self.turning {
            self.twist(shop, heft, &mut best, cost);
        }
        self.links[id].iter().for_each(|link| self.weights[link.other as usize] = 1.0);
        self.put_down(shop, id, best);
    }

    /// Where a stance's centre may be in a bay.
    #[inline]
    pub(super) fn room(&self, shop: &Workshop, stance: &Stance, bay: usize) -> Option<Rect> {
        self.bays[bay].zone.room_for(stance.bounds, shop.tolerance)
    }

    /// Tries spots near and far, at any candidate turn, and descends from the most promising.
    fn jump(&mut self, shop: &mut Workshop, heft: f32, best: &mut Spot, cost: &mut f32) {
        let home = *best;
        let stances = shop.stances(home.stance.part, self.detail);
        let plain = shop.profiles[home.stance.part].plain_turns.min(stances.len());
        let stance_at = |k: usize| stances.get(k).unwrap_or(&home.stance);
        let (near, far, keep) = (t!("NEAR", 12.0) as u32, t!("FAR", 25.0) as u32, t!("KEEP", 2.0) as usize);
        let span = Point::new(home.stance.bounds.width(), home.stance.bounds.height()) * t!("SPAN", 0.5);
        let around = Rect { min: home.at - span, max: home.at + span };
        let apart = t!("APART", 0.1) * home.stance.bounds.width().min(home.stance.bounds.height());
        let bound = *cost * t!("BOUND", 1e9) as f32;
        let mut list = [Sample { cost: bound, stance: 0, bay: 0, at: Point::ZERO }; SHORTLIST];
        for round in 0..near + far {
            let bits = shop.random.next_u64();
            let share = |shift: u32, width: u32| (bits >> shift & ((1 << width) - 1)) as usize;
            let choice = if share(60, 4) < t!("FURTHER", 4.0) as usize { stances.len() + 1 } else { plain };
            let mut index = (share(40, 10) * choice) >> 10;
            if round < near && share(50, 4) < t!("SAME", 8.0) as usize {
                index = stances.len();
            }
            let (stance, bay) =
                (stance_at(index), if round < near { home.bay } else { (share(50, 10) * self.bays.len()) >> 10 });
            let Some(room) = self.room(shop, stance, bay) else { continue };
            let edge = t!("EDGE", 0.1) * stance.bounds.width().min(stance.bounds.height());
            let area = if round < near { around } else { room.grown(edge) };
            let (x, y) = (share(0, 20) as f64 / 1_048_576.0, share(20, 20) as f64 / 1_048_576.0);
            let at = room.clamp(area.min + Point::new(x * area.width(), y * area.height()));
            let same = |turn: Turn, other: usize, there: Point| {
                turn == stance.turn && other == bay && (at.x - there.x).abs() < apart && (at.y - there.y).abs() < apart
            };
            if same(home.stance.turn, home.bay, home.at) && cost.is_finite() {
                continue;
            }
            let sample =
                Sample { cost: self.estimate(shop, heft, stance, bay, at, list[keep - 1].cost), stance: index, bay, at };
            if sample.cost < list[keep - 1].cost {
                let twin =
                    list[..keep].iter().position(|s| s.cost < bound && same(stance_at(s.stance).turn, s.bay, s.at));
                let mut slot = twin.unwrap_or(keep - 1);
                if sample.cost < list[slot].cost {
                    while slot > 0 && sample.cost < list[slot - 1].cost {
                        list[slot] = list[slot - 1];
                        slot -= 1;
                    }
                    list[slot] = sample;
                }
            }
        }
        for sample in list[..keep].iter().filter(|sample| sample.cost < bound) {
            let spot = Spot { stance: *stance_at(sample.stance), at: sample.at, bay: sample.bay };
            self.try_spot(shop, heft, spot, best, cost);
        }
    }

    /// Descends from a spot, which replaces `best` if it then costs less.
    fn try_spot(&mut self, shop: &mut Workshop, heft: f32, mut spot: Spot, best: &mut Spot, cost: &mut f32) -> bool {
        let Some(room) = self.room(shop, &spot.stance, spot.bay).filter(|_| *cost > 0.0) else { return false };
        spot.at = room.clamp(spot.at);
        let found = self.descend(shop, heft, &mut spot, room, *cost);
        let better = found < *cost;
        if better {
            (*best, *cost) = (spot, found);
        }
        better
    }

    /// Tries a turn to either side, beyond the candidate angles, as long as new NFPs stay a small share of the work.
    fn twist(&mut self, shop: &mut Workshop, heft: f32, best: &mut Spot, mut cost: f32) {
        let Stance { part, turn, .. } = best.stance;
        let order = shop.order.clone();
        let rule = &order.parts[part].rotations;
        let free = !matches!(rule, RotationRule::List(angles) if angles.len() <= shop.profiles[part].turns.len());
        if !free
            || shop.nfps.work_spent() as f64 > t!("TWSHARE", 0.3) * shop.meter.work() as f64
            || shop.random.random::<f64>() > t!("PTWIST", 0.5)
        {
            return;
        }
        // Steps are multiples of one angle, so that relative rotations recur and their NFPs are found in the cache.
        let step = t!("TWSTEP", 1.0) * f64::from(1 << shop.random.random_range(0..t!("TWN", 4.0) as u32));
        let first = if shop.random.random() { step } else { -step };
        for step in [first, -first] {
            let angle = rule.nearest(Degrees(turn.angle.0 + step));
            let stance = shop.stance(part, Turn { angle, ..turn }, self.detail);
            if angle != turn.angle && self.try_spot(shop, heft, Spot { stance, ..*best }, best, &mut cost) {
                return;
            }
        }
    }
}
