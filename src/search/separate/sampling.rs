//! Finding the placements that are worth a descent: by a scan where a grid suits the part, and else by random samples.

use rand::Rng;

use super::descent::Move;
use super::grids::Grids;
use super::scans::{any_orientation, scan};
use super::shortlist::{Candidate, Shortlist};
use crate::geom::{Point, Rect};
use crate::placing::{Context, OrientedPart};

/// The samples of one move: near the part, and anywhere.
const NEAR: u32 = 10;
const FAR: u32 = 40;

/// Placements nearer than this share of the part's size are in one valley.
const VALLEY: f64 = 0.15;

/// The most promising placements for a lifted part. With `at_home`, the valley that it is in does not count.
/// With no `grids`, the part keeps its orientation and stays near where it is.
pub(super) fn promising(
    moving: &mut Move,
    context: &mut Context,
    oriented_parts: &[OrientedPart],
    grids: Option<Grids>,
    at_home: bool,
) -> Shortlist {
    let home = moving.home;
    let own =
        oriented_parts.iter().position(|oriented| oriented.turn == home.oriented.turn).unwrap_or(oriented_parts.len());
    let here = Candidate { cost: 0.0, oriented: own, container: home.container, at: home.at };
    let mut list = Shortlist::new(at_home.then_some(here), VALLEY * f64::from(moving.root_size * moving.root_size));
    if !grids.is_some_and(|grids| scan(moving, context, grids, oriented_parts, &mut list)) {
        sample(moving, context, oriented_parts, own, grids.is_none(), &mut list);
    }
    list
}

fn sample(
    moving: &mut Move,
    context: &mut Context,
    oriented_parts: &[OrientedPart],
    own: usize,
    local: bool,
    list: &mut Shortlist,
) {
    let home = moving.home;
    let span = (home.oriented.bounds.max - home.oriented.bounds.min) * 0.8;
    for round in 0..if local { NEAR } else { NEAR + FAR } {
        if context.meter.work() > moving.ends {
            return;
        }
        let bits = context.random.next_u64();
        let share = |shift: u32, width: u32| (bits >> shift & ((1 << width) - 1)) as usize;
        let stays = local || (round < NEAR && share(63, 1) == 0);
        let index = if stays { own } else { any_orientation(&context.profiles, oriented_parts, share(40, 14)) };
        let oriented = oriented_parts.get(index).unwrap_or(&home.oriented);
        let container = if round < NEAR { home.container } else { (share(54, 9) * moving.containers.len()) >> 9 };
        let Some(room) = moving.containers[container].room(oriented) else { continue };
        // Sampling a little beyond the room gives the walls their share.
        let area =
            if round < NEAR { Rect { min: home.at - span, max: home.at + span } } else { room.grown(list.apart) };
        let (x, y) = (share(0, 20) as f64 / 1_048_576.0, share(20, 20) as f64 / 1_048_576.0);
        let at = room.clamp(area.min + Point::new(x * area.width(), y * area.height()));
        let cost = moving.estimate(&mut context.nfps, &context.meter, oriented, container, at, list.bound());
        if cost < list.bound() && !moving.meets_twin(oriented, at) {
            list.offer(Candidate { cost, oriented: index, container, at });
        }
    }
}
