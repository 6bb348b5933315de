//! Finding the placements that are worth a descent: by a scan where a grid suits the part, and else by random samples.

use rand::Rng;

use super::scans::any_orientation;
use super::separator::{Placement, Separator};
use super::shortlist::{Candidate, Shortlist};
use crate::geom::{Point, Rect};
use crate::placing::{Context, OrientedPart};

/// The samples of one move: near the part, and anywhere.
const NEAR: u32 = 10;
const FAR: u32 = 40;

/// Placements nearer than this share of the part's size are in one valley.
const VALLEY: f64 = 0.15;

impl Separator {
    /// The most promising placements for a lifted part. With `at_home`, the valley that it is in does not count.
    pub(super) fn promising(
        &mut self,
        context: &mut Context,
        root_size: f32,
        home: &Placement,
        oriented_parts: &[OrientedPart],
        at_home: bool,
    ) -> Shortlist {
        let own = oriented_parts
            .iter()
            .position(|oriented| oriented.turn == home.oriented.turn)
            .unwrap_or(oriented_parts.len());
        let here = Candidate { cost: 0.0, oriented: own, container: home.container, at: home.at };
        let mut list = Shortlist::new(at_home.then_some(here), VALLEY * f64::from(root_size * root_size));
        if self.local || !self.scan(context, root_size, home, oriented_parts, &mut list) {
            self.sample(context, root_size, home, oriented_parts, own, &mut list);
        }
        list
    }

    fn sample(
        &mut self,
        context: &mut Context,
        root_size: f32,
        home: &Placement,
        oriented_parts: &[OrientedPart],
        own: usize,
        list: &mut Shortlist,
    ) {
        let span = (home.oriented.bounds.max - home.oriented.bounds.min) * 0.8;
        for round in 0..if self.local { NEAR } else { NEAR + FAR } {
            if context.meter.work() > self.move_ends {
                return;
            }
            let bits = context.random.next_u64();
            let share = |shift: u32, width: u32| (bits >> shift & ((1 << width) - 1)) as usize;
            let stays = self.local || (round < NEAR && share(63, 1) == 0);
            let index = if stays { own } else { any_orientation(context, oriented_parts, share(40, 14)) };
            let oriented = oriented_parts.get(index).unwrap_or(&home.oriented);
            let container = if round < NEAR { home.container } else { (share(54, 9) * self.containers.len()) >> 9 };
            let Some(room) = self.room(context, oriented, container) else { continue };
            // Sampling a little beyond the room gives the walls their share.
            let area =
                if round < NEAR { Rect { min: home.at - span, max: home.at + span } } else { room.grown(list.apart) };
            let (x, y) = (share(0, 20) as f64 / 1_048_576.0, share(20, 20) as f64 / 1_048_576.0);
            let at = room.clamp(area.min + Point::new(x * area.width(), y * area.height()));
            let cost = self.estimate(context, root_size, oriented, container, at, list.bound());
            if cost < list.bound() {
                list.offer(Candidate { cost, oriented: index, container, at });
            }
        }
    }
}
