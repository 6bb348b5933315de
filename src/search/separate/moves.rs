//! Where one part goes next: it stays and slides, or it jumps to one of many sampled placements.

use rand::RngExt;

use super::separator::{Placement, Separator};
use crate::geom::{Degrees, Orientation, Rect};
use crate::model::RotationRule;
use crate::placing::{Context, OrientedPart};

/// The least step, in degrees, by which a part turns while the solution is still changing.
pub(super) const TURN_STEP: f64 = 2.5;

/// The share of the work that may go to building NFPs before parts stop trying new angles.
const ROTATION_SHARE: f64 = 0.3;

/// A move that has taken this much work, which only new NFPs of intricate parts do, looks no further.
const MOVE_WORK: u64 = 4_000_000;

impl Separator {
    /// Moves a part to the cheapest placement that it finds.
    pub(super) fn relocate(&mut self, context: &mut Context, id: usize) {
        self.move_ends = context.meter.work() + MOVE_WORK;
        self.lift(id);
        self.overlaps[id].iter().for_each(|overlap| self.weights[overlap.other as usize] = overlap.weight);
        let (root_size, home) = (self.root_size[id], *self.placement(id));
        let mut best = home;
        let mut cost = self.room(context, &home.oriented, home.container).map_or(f32::INFINITY, |room| {
            best.at = room.clamp(best.at);
            self.descend(context, root_size, &mut best, room, f32::INFINITY)
        });
        if cost > 0.0 {
            self.jump(context, root_size, &mut best, &mut cost);
        }
        if let Some(step) = self.turn_step.filter(|_| cost > 0.0 && context.meter.work() < self.move_ends) {
            self.rotate(context, root_size, &mut best, cost, step);
        }
        self.overlaps[id].iter().for_each(|overlap| self.weights[overlap.other as usize] = 1.0);
        self.put_down(context, id, best);
    }

    /// Where an oriented part's centre may be in a container.
    #[inline]
    pub(super) fn room(&self, context: &Context, oriented: &OrientedPart, container: usize) -> Option<Rect> {
        self.containers[container].zone.room_for(oriented.bounds, context.tolerance)
    }

    /// Looks for placements near and far, at any candidate orientation, and descends from the most promising.
    fn jump(&mut self, context: &mut Context, root_size: f32, best: &mut Placement, cost: &mut f32) {
        let home = *best;
        let oriented_parts = context.oriented_parts(home.oriented.part, self.detail);
        for candidate in self.promising(context, root_size, &home, &oriented_parts, cost.is_finite()).candidates() {
            let oriented = *oriented_parts.get(candidate.oriented).unwrap_or(&home.oriented);
            self.try_placement(
                context,
                root_size,
                Placement { oriented, at: candidate.at, container: candidate.container },
                best,
                cost,
            );
        }
    }

    /// Descends from a placement, which replaces `best` if it then costs less.
    fn try_placement(
        &mut self,
        context: &mut Context,
        root_size: f32,
        mut placement: Placement,
        best: &mut Placement,
        cost: &mut f32,
    ) -> bool {
        let worth_it = *cost > 0.0 && (cost.is_infinite() || context.meter.work() < self.move_ends);
        let Some(room) = self.room(context, &placement.oriented, placement.container).filter(|_| worth_it) else {
            return false;
        };
        placement.at = room.clamp(placement.at);
        let found = self.descend(context, root_size, &mut placement, room, *cost);
        let better = found < *cost;
        if better {
            (*best, *cost) = (placement, found);
        }
        better
    }

    /// Tries a small rotation to either side, beyond the candidate angles, as long as new NFPs stay a small share of the work.
    fn rotate(&mut self, context: &mut Context, root_size: f32, best: &mut Placement, mut cost: f32, step: f64) {
        let OrientedPart { part, turn: orientation, .. } = best.oriented;
        let order = context.order.clone();
        let rule = &order.parts[part].rotations;
        let free = !matches!(rule, RotationRule::List(angles) if angles.len() <= context.profiles[part].turns.len());
        if !free
            || context.profiles[part].is_round()
            || context.nfps.work_spent() as f64 > ROTATION_SHARE * context.meter.work() as f64
        {
            return;
        }
        // Steps are multiples of one angle, so that relative rotations recur and their NFPs are found in the cache.
        let step = step * f64::from(1 << context.random.random_range(0..2_u32));
        let first = if context.random.random() { step } else { -step };
        for step in [first, -first] {
            let angle = rule.nearest(Degrees(orientation.angle.0 + step));
            let oriented = context.oriented(part, Orientation { angle, ..orientation }, self.detail);
            if angle != orientation.angle
                && self.try_placement(context, root_size, Placement { oriented, ..*best }, best, &mut cost)
            {
                return;
            }
        }
    }
}
