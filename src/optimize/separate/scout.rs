//! Finding the spots that are worth a descent: by a scan where a grid suits the part, and else by random samples.

use rand::Rng;

use super::arena::{Arena, Spot};
use super::scans::any_stance;
use super::shortlist::{Lead, Shortlist};
use crate::geometry::{Point, Rect};
use crate::place::{Stance, Workshop};

/// The samples of one move: near the part, and anywhere.
const NEAR: u32 = 10;
const FAR: u32 = 40;

/// Spots nearer than this share of the part's size are in one valley.
const VALLEY: f64 = 0.15;

impl Arena {
    /// The most promising spots for a lifted part. With `at_home`, the valley that it is in does not count.
    pub(super) fn scout(
        &mut self,
        shop: &mut Workshop,
        heft: f32,
        home: &Spot,
        stances: &[Stance],
        at_home: bool,
    ) -> Shortlist {
        let own = stances.iter().position(|stance| stance.turn == home.stance.turn).unwrap_or(stances.len());
        let here = Lead { cost: 0.0, stance: own, bay: home.bay, at: home.at };
        let mut list = Shortlist::new(at_home.then_some(here), VALLEY * f64::from(heft * heft));
        if self.local || !self.scan(shop, heft, home, stances, &mut list) {
            self.sample(shop, heft, home, stances, own, &mut list);
        }
        list
    }

    fn sample(
        &mut self,
        shop: &mut Workshop,
        heft: f32,
        home: &Spot,
        stances: &[Stance],
        own: usize,
        list: &mut Shortlist,
    ) {
        let span = (home.stance.bounds.max - home.stance.bounds.min) * 0.8;
        for round in 0..if self.local { NEAR } else { NEAR + FAR } {
            if shop.meter.work() > self.move_ends {
                return;
            }
            let bits = shop.random.next_u64();
            let share = |shift: u32, width: u32| (bits >> shift & ((1 << width) - 1)) as usize;
            let stays = self.local || (round < NEAR && share(63, 1) == 0);
            let index = if stays { own } else { any_stance(shop, stances, share(40, 14)) };
            let stance = stances.get(index).unwrap_or(&home.stance);
            let bay = if round < NEAR { home.bay } else { (share(54, 9) * self.bays.len()) >> 9 };
            let Some(room) = self.room(shop, stance, bay) else { continue };
            // Sampling a little beyond the room gives the walls their share.
            let area =
                if round < NEAR { Rect { min: home.at - span, max: home.at + span } } else { room.grown(list.apart) };
            let (x, y) = (share(0, 20) as f64 / 1_048_576.0, share(20, 20) as f64 / 1_048_576.0);
            let at = room.clamp(area.min + Point::new(x * area.width(), y * area.height()));
            let cost = self.estimate(shop, heft, stance, bay, at, list.bound());
            if cost < list.bound() {
                list.offer(Lead { cost, stance: index, bay, at });
            }
        }
    }
}
