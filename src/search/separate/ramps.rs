//! The cost of moving a part a little, as a sum of ramps, and the move that makes it least.

use wide::f32x4;

use crate::geom::{Point, Rect};
use crate::lanes::splat;

/// The first lines are not ramps: the null line, and the nearer wall on each axis.
const WALLS: usize = 3;

/// Lines in all; three SIMD vectors.
const LINES: usize = 12;

/// For a move v, each ramp adds `slope · (depth − normal · v) + step` while that bracket is positive.
pub(super) struct Ramps {
    normal_x: [f32; LINES],
    normal_y: [f32; LINES],
    depth: [f32; LINES],
    slope: [f32; LINES],
    step: [f32; LINES],
    /// One past the last ramp.
    end: usize,
}

impl Default for Ramps {
    #[inline(always)]
    fn default() -> Self {
        let none = [0.0; LINES];
        let mut ramps = Self { normal_x: none, normal_y: none, depth: none, slope: none, step: none, end: WALLS };
        (ramps.normal_x[1], ramps.normal_y[2]) = (1.0, 1.0);
        ramps
    }
}

impl Ramps {
    pub(super) fn len(&self) -> usize {
        self.end - WALLS
    }

    /// Adds a ramp, in place of the first if there is no room.
    #[inline(always)]
    pub(super) fn add(&mut self, normal: Point, depth: f32, slope: f32, step: f32) {
        let k = if self.end < LINES { self.end } else { WALLS };
        (self.normal_x[k], self.normal_y[k]) = (normal.x as f32, normal.y as f32);
        (self.depth[k], self.slope[k], self.step[k]) = (depth, slope, step);
        self.end = self.end.max(k + 1);
    }

    /// Moves the origin. The ramps that it is then on go, since the next evaluation measures those anew.
    pub(super) fn advance(&mut self, [x, y]: [f32; 2], tolerance: f32) {
        let mut kept = WALLS;
        for k in WALLS..self.end.min(LINES) {
            let depth = self.depth[k] - self.normal_x[k] * x - self.normal_y[k] * y;
            (self.normal_x[kept], self.normal_y[kept]) = (self.normal_x[k], self.normal_y[k]);
            (self.depth[kept], self.slope[kept], self.step[kept]) = (depth, self.slope[k], self.step[k]);
            kept += usize::from(depth <= tolerance);
        }
        self.end = kept;
    }

    /// The cheapest move within `room`, and its cost. It ends on a ramp's edge, at most `radius` along from the foot.
    pub(super) fn lowest(&mut self, room: Rect, radius: f32, tolerance: f32) -> ([f32; 2], f32) {
        let (left, bottom) = (splat(room.min.x as f32), splat(room.min.y as f32));
        let (right, top) = (splat(room.max.x as f32), splat(room.max.y as f32));
        let nearer = |low: f64, high: f64| if -low < high { low as f32 } else { high as f32 };
        (self.depth[1], self.depth[2]) = (nearer(room.min.x, room.max.x), nearer(room.min.y, room.max.y));
        let (reach, touching, end) = (splat(radius), splat(tolerance), self.end.min(LINES));
        // Of equal costs the shortest move wins.
        let drag = splat(1e-4 * self.slope[WALLS]);
        let (mut best, mut best_x, mut best_y) = (splat(f32::INFINITY), f32x4::ZERO, f32x4::ZERO);
        for k in WALLS..end {
            let (nx, ny) = (splat(self.normal_x[k]), splat(self.normal_y[k]));
            let (foot_x, foot_y) = (nx * splat(self.depth[k]), ny * splat(self.depth[k]));
            for vector in 0..k.div_ceil(4) {
                let four = |column: &[f32; LINES]| f32x4::from_array(column.as_chunks().0[vector]);
                let (mx, my) = (four(&self.normal_x), four(&self.normal_y));
                // How far along this ramp's edge each earlier line crosses it. The null line gives the foot itself.
                let sine = nx * my - ny * mx;
                let along = (four(&self.depth) - mx * foot_x - my * foot_y) / sine;
                let along = sine.abs().simd_gt(splat(1e-5)) & along.fast_max(-reach).fast_min(reach);
                let x = (foot_x - ny * along).fast_max(left).fast_min(right);
                let y = (foot_y + nx * along).fast_max(bottom).fast_min(top);
                let mut cost = drag * (x.abs() + y.abs());
                for j in WALLS..end {
                    let rest = splat(self.depth[j]) - splat(self.normal_x[j]) * x - splat(self.normal_y[j]) * y;
                    cost += rest.simd_gt(touching) & (rest * splat(self.slope[j]) + splat(self.step[j]));
                }
                let better = cost.simd_lt(best);
                (best, best_x, best_y) =
                    (better.select(cost, best), better.select(x, best_x), better.select(y, best_y));
            }
        }
        let costs = best.to_array();
        let lesser = |a: usize, b: usize| if costs[b & 3] < costs[a & 3] { b } else { a };
        let lane = lesser(lesser(0, 1), lesser(2, 3)) & 3;
        ([best_x.as_array()[lane], best_y.as_array()[lane]], costs[lane])
    }
}

#[cfg(test)]
mod tests {
    use rand::rngs::Xoshiro256PlusPlus;
    use rand::{RngExt, SeedableRng};

    use super::*;

    #[test]
    fn no_point_of_a_fine_grid_is_cheaper_than_the_lowest() {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
        let room = Rect::new(-0.5, -0.4, 40.0, 40.0);
        for count in (1..=9).cycle().take(90) {
            let mut any = || (Point::from_radians(random.random_range(0.0..6.3)), random.random_range(0.01..0.3));
            let list: Vec<(Point, f64)> = (0..count).map(|_| any()).collect();
            let plain = |v: Point| list.iter().map(|(normal, depth)| (depth - normal.dot(v)).max(0.0)).sum::<f64>();
            let mut ramps = Ramps::default();
            list.iter().for_each(|&(normal, depth)| ramps.add(normal, depth as f32, 1.0, 0.0));
            let ([x, y], cost) = ramps.lowest(room, 30.0, 1e-6);
            let found = plain(Point::new(x.into(), y.into()));
            let mut grid = (0..3600).map(|k| room.min + Point::new((k % 60).into(), (k / 60).into()) * 0.02);
            // A corner of the room that lies on no ramp's edge is not among the moves.
            let best_corner = plain(room.min);
            assert!((found - f64::from(cost)).abs() < 0.01 && grid.all(|v| plain(v) > found.min(best_corner) - 0.01));
        }
    }
}
