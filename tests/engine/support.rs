use std::f64::consts::TAU;

use nestwright::geometry::{Point, Polygon};
use nestwright::job::{Call, Job, NestResult, Options};
use nestwright::{plan, verify};
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};
use serde_json::{Value, json};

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
pub(crate) fn skyline(random: &mut Random, columns: u32) -> Vec<Point> {
    let mut points = vec![Point::ZERO, Point::new(columns.into(), 0.0)];
    for column in (0..columns).rev() {
        let height = f64::from(random.random_range(1..5_u32));
        points.extend([column + 1, column].map(|x| Point::new(x.into(), height)));
    }
    points.dedup();
    points
}

/// Stars, skylines, and frames with a hole that the others may fit in.
pub(crate) fn any_polygon(random: &mut Random) -> Polygon {
    let count = random.random_range(3..16_u32);
    match random.random_range(0..5_u32) {
        0 | 1 => Polygon::solid(star(random, count, 4.0)),
        2 | 3 => Polygon::solid(skyline(random, 1 + count / 2)),
        _ => {
            let outer = [(-13, -13), (13, -13), (13, 13), (-13, 13)].map(|(x, y)| Point::new(x.into(), y.into()));
            Polygon { outer: outer.to_vec(), holes: vec![star(random, count.max(5), 12.0).into_iter().rev().collect()] }
        }
    }
}

pub(crate) fn ring(points: &[Point]) -> Value {
    points.iter().map(|p| json!([p.x, p.y])).collect()
}

pub(crate) fn rectangle(width: f64, height: f64) -> Value {
    json!([[0, 0], [width, 0], [width, height], [0, height]])
}

pub(crate) fn job(value: &Value) -> Job {
    Job::from_json(&value.to_string()).unwrap()
}

pub(crate) fn options(value: &Value) -> Options {
    Options::from_json(&value.to_string()).unwrap()
}

/// Runs a call, and holds its result to the promise.
pub(crate) fn run(call: Call, job_value: &Value, options_value: &Value) -> NestResult {
    let job = job(job_value);
    let result = plan::nest(call, &job, &options(options_value)).unwrap();
    assert_eq!(verify::validate(&job, &result).unwrap().violations, [], "{job_value}");
    assert_eq!(result.stats.discarded, 0, "{job_value}");
    result
}

pub(crate) fn nest(job: &Value, steps: u64) -> NestResult {
    run(Call::AutoNest, job, &json!({ "maxSteps": steps }))
}

pub(crate) fn placed(result: &NestResult, part: &str) -> usize {
    result.plates.iter().flat_map(|plate| &plate.placements).filter(|placement| placement.part == part).count()
}

/// Two dozen concave parts on a roll.
pub(crate) fn strip_job(seed: u64, rotations: &Value) -> Value {
    let random = &mut random(seed);
    let part = |k: u32| json!({ "id": k.to_string(), "outline": ring(&star(random, 5 + k % 4, 10.0)), "quantity": 3, "rotations": rotations });
    json!({ "parts": (0..8).map(part).collect::<Value>(), "plates": [{ "id": "roll", "height": 45 }] })
}
