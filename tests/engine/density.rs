//! Floors under what the search reaches on a budget of steps. Each is the mean of a few seeds, and lies a little
//! under today's figure, so that a change of seed passes and a weaker search does not.

use nestwright::{Call, NestResult};
use serde_json::{Value, json};

use crate::support::{run, strip_job};

fn mean(job: &Value, steps: u64, measure: impl Fn(&NestResult) -> f64) -> f64 {
    let of_seed = |seed: u32| measure(&run(Call::AutoNest, job, &json!({ "maxSteps": steps, "seed": seed })));
    let mean = (1..=3).map(of_seed).sum::<f64>() / 3.0;
    println!("mean {mean}");
    mean
}

fn density(result: &NestResult) -> f64 {
    100.0 * result.plates[0].utilization
}

#[test]
fn a_roll_of_concave_parts() {
    assert!(mean(&strip_job(11, &json!([0, 180])), 60_000, density) > 77.4);
}

#[test]
fn a_roll_of_parts_that_turn_freely() {
    assert!(mean(&strip_job(12, &json!("any")), 60_000, density) > 83.0);
}
