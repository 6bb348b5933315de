//! What a position costs a part, and the way down from there.
//!
//! An NFP gives the depth and the way out, so each neighbour is locally a half-plane with a known slope. The sum of
//! such ramps is least where two of their edges cross, or on one edge straight ahead. The descent jumps to that point,
//! measures again, and keeps the half-planes that it has run into. It lands on exact contacts in a few evaluations.

use super::arena::{Arena, Spot, TOUCH, pair_loss};
use super::ramps::Ramps;
use crate::geometry::{Point, Rect};
use crate::place::{Stance, Workshop};

/// The positions that one descent measures. More go deeper, but more descents go further.
const SURVEYS: u32 = 3;

/// How far one step slides along a neighbour, in shares of the part's size.
const RADIUS: f32 = 0.22;

/// The error that an estimate may have near a neighbour's boundary, in shares of the part's size.
const ROUGH: f32 = 0.15;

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
        let error = ROUGH * heft * heft;
        for &other in &self.near {
            let other = other as usize;
            let (piece, size) = (&self.pieces[other], heft * self.heft[other]);
            let placing = shop.nfps.between(&piece.shape, &stance.against(piece));
            let depth = placing.nfp.estimate((at - piece.at).unrotated(placing.axis), error);
            // The cost of touching at all comes in as a slope, since a rough depth cannot say which side of zero it is on.
            let touch = if depth < 0.1 * size { depth } else { 0.1 * size };
            total += self.weights[other] * size * if depth > 0.0 { depth + touch } else { 0.0 };
            work += 25;
            if total >= bound {
                break;
            }
        }
        shop.meter.spend(work);
        shop.meter.count_evaluations(1);
        total
    }

    /// Moves `spot` downhill within its room, and gives its cost there. It gives up when it cannot beat `rival`.
    pub(super) fn descend(&mut self, shop: &mut Workshop, heft: f32, spot: &mut Spot, room: Rect, rival: f32) -> f32 {
        let mut radius = RADIUS * heft * heft;
        let (mut model, mut at, mut best) = (Ramps::default(), spot.at, f32::INFINITY);
        for survey in 0..SURVEYS {
            let cost = self.survey(shop, heft, spot, at, &mut model);
            if cost < best {
                (best, spot.at) = (cost, at);
            } else {
                radius *= 0.6;
            }
            if cost == 0.0 || survey + 1 == SURVEYS {
                break;
            }
            shop.meter.spend(40 + 8 * (model.len() * model.len()) as u64);
            let (step, promised) = model.lowest(room.moved(-at), radius, self.tolerance);
            if promised > 0.98 * best || promised > rival {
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
                model.add(way.rotated(placing.axis), distance as f32, weight * size, weight * size * size * TOUCH);
            }
        }
        shop.meter.spend(50 + 40 * self.near.len() as u64);
        shop.meter.count_evaluations(1);
        total
    }
}
