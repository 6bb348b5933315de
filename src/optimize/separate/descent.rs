//! What a position costs a part, and the way down from there.
//!
//! An NFP gives the depth and the way out, so each neighbour is locally a half-plane with a known slope. The sum of
//! such ramps is least where two of their edges cross, or on one edge straight ahead. The descent jumps to that point,
//! measures again, and keeps the half-planes that it has run into. It lands on exact contacts in a few evaluations.

use wide::f32x4;

use super::arena::{Arena, Spot, pair_loss, touch};
use crate::geometry::{Point, Rect};
use crate::place::{Stance, Workshop};

/// Half-planes in a model; two SIMD vectors.
const RAMPS: usize = 8;

/// The cost of moving by a vector v: each ramp adds `slope · (depth − normal · v) + step` while that bracket is positive.
#[derive(Default)]
struct Model {
    normal_x: [f32; RAMPS],
    normal_y: [f32; RAMPS],
    depth: [f32; RAMPS],
    slope: [f32; RAMPS],
    step: [f32; RAMPS],
    len: usize,
}

impl Arena {
    /// The weighted loss of a lifted part at a position, roughly; it stops counting once it passes `bound`.
    #[inline(always)]
    pub(super) fn estimate(&mut self, shop: &mut Workshop, heft: f32, stance: &Stance, bay: usize, at: Point, bound: f32) -> f32 {
        self.bays[bay].index.query(stance.reach.moved(at), &mut self.near);
        let (mut total, mut work) = (0.0, 50);
        let error = crate::t!("ERROR", 0.15) as f32 * heft * heft;
        for &other in &self.near {
            let other = other as usize;
            let (piece, size) = (&self.pieces[other], heft * self.heft[other]);
            let placing = shop.nfps.between(&piece.shape, &stance.against(piece));
            let depth = placing.nfp.estimate((at - piece.at).unrotated(placing.axis), error);
            total += self.weights[other] * size * if depth > 0.0 { depth + crate::t!("ETOUCH", 1.0) as f32 * if depth < 0.1 * size { depth } else { 0.1 * size } } else { 0.0 };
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
        let bounds = spot.stance.bounds;
        let mut radius = (crate::t!("RADIUS", 0.25) * (bounds.width() * bounds.height()).sqrt()) as f32;
        let (mut model, mut at, mut best) = (Model::default(), spot.at, f32::INFINITY);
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
            shop.meter.spend(40 + 8 * (model.len * model.len) as u64);
            let (step, promised) = model.lowest(room.moved(-at), radius, self.tolerance);
            if promised > best * crate::t!("GAIN", 0.98) as f32
                || (round >= crate::t!("RIVALAT", 0.0) as u32 && promised > rival * crate::t!("RIVAL", 1.5) as f32)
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
    fn survey(&mut self, shop: &mut Workshop, heft: f32, spot: &Spot, at: Point, model: &mut Model) -> f32 {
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

impl Model {
    fn add(&mut self, normal: Point, depth: f32, slope: f32, step: f32) {
        // A full model gives up its oldest ramp.
        if self.len == RAMPS {
            self.drop_ramp(0);
        }
        let k = self.len;
        (self.normal_x[k], self.normal_y[k]) = (normal.x as f32, normal.y as f32);
        (self.depth[k], self.slope[k], self.step[k]) = (depth, slope, step);
        self.len += 1;
    }

    fn drop_ramp(&mut self, k: usize) {
        self.len -= 1;
        for column in [&mut self.normal_x, &mut self.normal_y, &mut self.depth, &mut self.slope, &mut self.step] {
            column[k] = column[self.len];
        }
    }

    /// Moves the model's origin. The ramps that it is then on go, since the next survey measures those anew.
    fn advance(&mut self, [x, y]: [f32; 2], tolerance: f32) {
        for k in (0..self.len).rev() {
            self.depth[k] -= self.normal_x[k] * x + self.normal_y[k] * y;
            if self.depth[k] > tolerance {
                self.drop_ramp(k);
            }
        }
    }

    /// The move within `room` and `radius` that the model likes best, and its cost.
    fn lowest(&self, room: Rect, radius: f32, tolerance: f32) -> ([f32; 2], f32) {
        let [left, bottom, right, top] =
            [room.min.x, room.min.y, room.max.x, room.max.y].map(|side| f32x4::splat(side as f32));
        // The nearer wall on each axis is a line to stop at, like a ramp's edge.
        let nearer = |low: f64, high: f64| if -low < high { low as f32 } else { high as f32 };
        let mut lines = [[0.0; RAMPS + 4]; 3];
        for (line, (walls, ramps)) in lines.iter_mut().zip([
            ([0.0, 1.0, 0.0], &self.normal_x),
            ([0.0, 0.0, 1.0], &self.normal_y),
            ([0.0, nearer(room.min.x, room.max.x), nearer(room.min.y, room.max.y)], &self.depth),
        ]) {
            line[..3].copy_from_slice(&walls);
            line[3..3 + RAMPS].copy_from_slice(ramps);
        }
        let (reach, touching) = (f32x4::splat(radius), f32x4::splat(tolerance));
        // Of equal costs the shortest move wins.
        let drag = f32x4::splat(1e-4 * self.slope[0]);
        let (mut best, mut best_x, mut best_y) = (f32x4::splat(f32::INFINITY), f32x4::ZERO, f32x4::ZERO);
        for k in 0..self.len {
            let [nx, ny, depth] = [self.normal_x[k], self.normal_y[k], self.depth[k]].map(f32x4::splat);
            let (foot_x, foot_y) = (nx * depth, ny * depth);
            for first in (0..k + 3).step_by(4) {
                let [mx, my, offset] =
                    lines.each_ref().map(|line| f32x4::from_array(std::array::from_fn(|lane| line[first + lane])));
                // How far along this ramp's edge each other line crosses it. The null line gives the foot itself.
                let sine = nx * my - ny * mx;
                let along = (offset - mx * foot_x - my * foot_y) / sine;
                let along = sine.abs().simd_gt(f32x4::splat(1e-5)) & along.fast_max(-reach).fast_min(reach);
                let x = (foot_x - ny * along).fast_max(left).fast_min(right);
                let y = (foot_y + nx * along).fast_max(bottom).fast_min(top);
                let mut cost = drag * (x.abs() + y.abs());
                for j in 0..self.len {
                    let [nx, ny, depth] = [self.normal_x[j], self.normal_y[j], self.depth[j]].map(f32x4::splat);
                    let rest = depth - nx * x - ny * y;
                    cost += rest.simd_gt(touching) & (rest * f32x4::splat(self.slope[j]) + f32x4::splat(self.step[j]));
                }
                let better = cost.simd_lt(best);
                (best, best_x, best_y) =
                    (better.select(cost, best), better.select(x, best_x), better.select(y, best_y));
            }
        }
        let costs = best.to_array();
        let lane = (1..4).fold(0, |least, lane| if costs[lane] < costs[least] { lane } else { least });
        ([best_x.as_array()[lane], best_y.as_array()[lane]], costs[lane])
    }
}
