//! Random shapes.

use std::f64::consts::TAU;

use nestwright::Point;
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

pub(crate) type Random = Xoshiro256PlusPlus;

pub(crate) fn random(seed: u64) -> Random {
    Random::seed_from_u64(seed)
}

/// A concave polygon in general position.
pub(crate) fn star(random: &mut Random, corners: u32, radius: f64) -> Vec<Point> {
    let corner = |k: u32| {
        let angle = (f64::from(k) + random.random_range(0.1..0.5)) * TAU / f64::from(corners);
        Point::from_radians(angle) * (radius * random.random_range(0.3..1.0))
    };
    (0..corners).map(corner).collect()
}

/// Columns of whole-numbered heights: parallel edges, shared lines and exact fits everywhere.
fn skyline(random: &mut Random, columns: u32) -> Vec<Point> {
    let mut points = vec![Point::ZERO, Point::new(columns.into(), 0.0)];
    for column in (0..columns).rev() {
        let height = f64::from(random.random_range(1..5_u32));
        points.extend([column + 1, column].map(|x| Point::new(x.into(), height)));
    }
    points.dedup();
    points
}

/// An outline and its holes: stars, skylines, and frames with a hole that the others may fit in.
pub(crate) fn any_polygon(random: &mut Random) -> (Vec<Point>, Vec<Vec<Point>>) {
    let count = random.random_range(3..16_u32);
    match random.random_range(0..5_u32) {
        0 | 1 => (star(random, count, 4.0), Vec::new()),
        2 | 3 => (skyline(random, 1 + count / 2), Vec::new()),
        _ => {
            let outer = [(-13, -13), (13, -13), (13, 13), (-13, 13)].map(|(x, y)| Point::new(x.into(), y.into()));
            (outer.to_vec(), vec![star(random, count.max(5), 12.0).into_iter().rev().collect()])
        }
    }
}
