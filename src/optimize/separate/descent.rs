//! What a position costs a part, and the way down from there.
//!
//! An NFP gives the depth and the way out, so each neighbour is locally a half-plane with a known slope. The sum of
//! such ramps is least where two of their edges cross, or on one edge straight ahead. The descent jumps to that point,
//! measures again, and keeps the half-planes that it has run into. It lands on exact contacts in a few evaluations.

use super::arena::{Arena, Spot, pair_loss, touch};
use super::ramps::Ramps;
use crate::geometry::{Point, Rect};
use crate::place::{Stance, Workshop};

impl Arena {
    /// The weighted loss of a lifted part at a position, roughly; it stops counting once it passes `bound`.
    #[inline(always)]
    pub(super) fn estimate(
        &mut self,
        shop: &mut Workshop,
        heft: f32,
        stance: &Stance,
        bay: usize,
        at: Point,
        bound: f32,
    ) -> f32 {
        self.bays[bay].index.query(stance.reach.moved(at), &mut self.near);
        let (mut total, mut work) = (0.0, 50);
        let error = crate::t!("ERROR", 0.15) as f32 * heft * heft;
        for &other in &self.near {
            let other = other as usize;
            let (piece, size) = (&self.pieces[other], heft * self.heft[other]);
            let placing = shop.nfps.between(&piece.shape, &stance.against(piece));
            let depth = placing.nfp.estimate((at - piece.at).unrotated(placing.axis), error);
            total += self.weights[other]
                * size
                * if depth > 0.0 {
                    depth + crate::t!("ETOUCH", 1.0) as f32 * if depth < 0.1 * size { depth } else { 0.1 * size }
                } else {
                    0.0
                };
            work += 25;
            if total >= bound {
                break;
            }
        }
        shop.meter.spend(work);
        shop.meter.count_evaluations(1);
        total
    }

    /// Moves `spot` downhill within its room, and gives its cost there.
    pub(super) fn descend(&mut self, shop: &mut Workshop, heft: f32, spot: &mut Spot, room: Rect, rival: f32) -> f32 {
        let mut radius = crate::t!("RADIUS", 0.3) as f32 * heft * heft;
        let (mut model, mut at, mut best) = (Ramps::default(), spot.at, f32::INFINITY);
        for round in 0..crate::t!("ROUNDS", 4.0) as u32 {
            let cost = self.survey(shop, heft, spot, at, &mut model);
            if cost < best {
                (best, spot.at) = (cost, at);
            } else {
                radius *= crate::t!("RSHRINK", 0.6) as f32;
            }
            if cost == 0.0 {
                break;
            }
            shop.meter.spend(40 + 8 * (model.len() * model.len()) as u64);
            let (step, promised) = model.lowest(room.moved(-at), radius, self.tolerance);
            if promised > best * crate::t!("GAIN", 0.98) as f32
                || (round >= crate::t!("RIVALAT", 0.0) as u32 && promised > rival * crate::t!("RIVAL", 1.0) as f32)
            {
                break;
            }
            at = room.clamp(at + Point::new(step[0].into(), step[1].into()));
            model.advance(step, self.tolerance);
        }
        best
    }

    /// The cost at a position. Adds a ramp to the model for each overlap.
    #[inline]
    fn survey(&mut self, shop: &mut Workshop, heft: f32, spot: &Spot, at: Point, model: &mut Ramps) -> f32 {
        self.bays[spot.bay].index.query(spot.stance.reach.moved(at), &mut self.near);
        let mut total = 0.0;
        for &other in &self.near {
            let other = other as usize;
            let piece = &self.pieces[other];
            let placing = shop.nfps.between(&piece.shape, &spot.stance.against(piece));
            let point = (at - piece.at).unrotated(placing.axis);
            let depth = placing.nfp.depth(point);
            if depth.distance > self.tolerance {
                let (size, weight) = (heft * self.heft[other], self.weights[other]);
                total += weight * pair_loss(depth.distance, size);
                let (way, distance) = placing.nfp.way_out(point, depth);
                model.add(way.rotated(placing.axis), distance as f32, weight * size, weight * size * size * touch());
            }
        }
        shop.meter.spend(50 + 40 * self.near.len() as u64);
        shop.meter.count_evaluations(1);
        total
    }
}
