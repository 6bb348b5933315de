//! Where one part goes next: it stays and slides, or it jumps to one of many sampled spots.

use rand::RngExt;

use super::arena::{Arena, Spot};
use crate::geometry::{Degrees, Rect, Turn};
use crate::job::RotationRule;
use crate::place::{Stance, Workshop};

/// The least step, in degrees, by which a part turns while the layout is still changing.
pub(super) const TURN_STEP: f64 = 2.5;

/// The share of the work that may go to building NFPs before parts stop trying new angles.
const TWIST_SHARE: f64 = 0.3;

/// A move that has taken this much work, which only new NFPs of intricate parts do, looks no further.
const MOVE_WORK: u64 = 4_000_000;

impl Arena {
    /// Moves a part to the cheapest spot that it finds.
    pub(super) fn relocate(&mut self, shop: &mut Workshop, id: usize) {
        self.move_ends = shop.meter.work() + MOVE_WORK;
        self.lift(id);
        self.links[id].iter().for_each(|link| self.weights[link.other as usize] = link.weight);
        let (heft, home) = (self.heft[id], *self.spot(id));
        let mut best = home;
        let mut cost = self.room(shop, &home.stance, home.bay).map_or(f32::INFINITY, |room| {
            best.at = room.clamp(best.at);
            self.descend(shop, heft, &mut best, room, f32::INFINITY)
        });
        if cost > 0.0 {
            self.jump(shop, heft, &mut best, &mut cost);
        }
        if let Some(step) = self.turn_step.filter(|_| cost > 0.0 && shop.meter.work() < self.move_ends) {
            self.twist(shop, heft, &mut best, cost, step);
        }
        self.links[id].iter().for_each(|link| self.weights[link.other as usize] = 1.0);
        self.put_down(shop, id, best);
    }

    /// Where a stance's centre may be in a bay.
    #[inline]
    pub(super) fn room(&self, shop: &Workshop, stance: &Stance, bay: usize) -> Option<Rect> {
        self.bays[bay].zone.room_for(stance.bounds, shop.tolerance)
    }

    /// Looks for spots near and far, at any candidate turn, and descends from the most promising.
    fn jump(&mut self, shop: &mut Workshop, heft: f32, best: &mut Spot, cost: &mut f32) {
        let home = *best;
        let stances = shop.stances(home.stance.part, self.detail);
        for lead in self.scout(shop, heft, &home, &stances, cost.is_finite()).leads() {
            let stance = *stances.get(lead.stance).unwrap_or(&home.stance);
            self.try_spot(shop, heft, Spot { stance, at: lead.at, bay: lead.bay }, best, cost);
        }
    }

    /// Descends from a spot, which replaces `best` if it then costs less.
    fn try_spot(&mut self, shop: &mut Workshop, heft: f32, mut spot: Spot, best: &mut Spot, cost: &mut f32) -> bool {
        let worth_it = *cost > 0.0 && (cost.is_infinite() || shop.meter.work() < self.move_ends);
        let Some(room) = self.room(shop, &spot.stance, spot.bay).filter(|_| worth_it) else { return false };
        spot.at = room.clamp(spot.at);
        let found = self.descend(shop, heft, &mut spot, room, *cost);
        let better = found < *cost;
        if better {
            (*best, *cost) = (spot, found);
        }
        better
    }

    /// Tries a turn to either side, beyond the candidate angles, as long as new NFPs stay a small share of the work.
    fn twist(&mut self, shop: &mut Workshop, heft: f32, best: &mut Spot, mut cost: f32, step: f64) {
        let Stance { part, turn, .. } = best.stance;
        let order = shop.order.clone();
        let rule = &order.parts[part].rotations;
        let free = !matches!(rule, RotationRule::List(angles) if angles.len() <= shop.profiles[part].turns.len());
        if !free
            || shop.profiles[part].is_round()
            || shop.nfps.work_spent() as f64 > TWIST_SHARE * shop.meter.work() as f64
        {
            return;
        }
        // Steps are multiples of one angle, so that relative rotations recur and their NFPs are found in the cache.
        let step = step * f64::from(1 << shop.random.random_range(0..2_u32));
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
