//! Floors under what the search reaches on a budget of steps. Each is the mean of a few seeds, and lies a little
//! under today's figure, so that a change of seed passes and a weaker search does not.

use nestwright::{Call, NestResult};
use serde_json::{Value, json};

use crate::orders::order;
use crate::shapes::{random, star};
use crate::support::{ring, run, strip_job};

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
    assert!(mean(&strip_job(11, &json!([0, 180])), 60_000, density) > 77.0);
}

#[test]
fn a_roll_of_parts_that_turn_freely() {
    assert!(mean(&strip_job(12, &json!("any")), 60_000, density) > 83.4);
}

/// The plates used, the last up to the better straight cut.
fn plates(result: &NestResult) -> f64 {
    let last = result.plates.last().unwrap();
    result.plates.len() as f64 - 1.0 + (last.used_width / 50.0).min(last.used_height / 36.0)
}

#[test]
fn an_order_of_many_plates() {
    assert!(mean(&order(200), 40_000, plates) < 175.5);
}

#[test]
fn an_order_in_which_every_part_differs() {
    let random = &mut random(22);
    let part = |k: u32| json!({ "id": k.to_string(), "outline": ring(&star(random, 5 + k % 3, 9.0 + f64::from(k % 9))), "rotations": [0, 180] });
    let mut job = order(1);
    job["parts"] = (0..160).map(part).collect();
    assert!(mean(&job, 100_000, plates) < 23.3);
}

#[test]
fn mixed_stock() {
    let mut job = order(100);
    let stock = [("large", 50, 36, 10.0), ("long", 70, 24, 9.0), ("small", 30, 30, 4.7)];
    job["plates"] = stock
        .map(|(id, width, height, cost)| json!({ "id": id, "width": width, "height": height, "cost": cost }))
        .into();
    let price = |id: &str| stock.iter().find(|plate| plate.0 == id).unwrap().3;
    assert!(mean(&job, 40_000, |result| result.plates.iter().map(|plate| price(&plate.plate)).sum()) < 880.0);
}

#[test]
fn a_long_roll_is_about_as_dense_as_a_short_one() {
    let short = strip_job(11, &json!([0, 180]));
    // The second has copies that no section takes.
    for more in [0, 1] {
        let mut long = short.clone();
        for (index, part) in long["parts"].as_array_mut().unwrap().iter_mut().enumerate() {
            part["quantity"] = json!(33 + more * index % 3);
        }
        assert!(mean(&long, 60_000, density) > 76.0);
    }
}

/// No section suits parts that all differ, so it is searched in windows.
#[test]
fn a_crowded_plate_that_stands_upright_with_spacing_and_a_margin() {
    let random = &mut random(23);
    let part = |k: u32| json!({ "id": k.to_string(), "outline": ring(&star(random, 4 + k % 3, 5.0 + f64::from(k % 9))), "rotations": [0, 180] });
    let plate = json!({ "id": "plate", "width": 54, "height": 2000, "margin": 2 });
    let job = json!({ "parts": (0..240).map(part).collect::<Vec<_>>(), "plates": [plate], "spacing": 1.5 });
    assert!(mean(&job, 400_000, |result| result.plates[0].used_height) < 659.0);
}

#[test]
fn a_long_roll_on_four_chains_that_each_have_their_own_role() {
    let mut long = strip_job(11, &json!([0, 180]));
    long["parts"].as_array_mut().unwrap().iter_mut().for_each(|part| part["quantity"] = json!(36));
    long["spacing"] = json!(0.5);
    assert!(density(&run(Call::AutoNest, &long, &json!({ "maxSteps": 40_000, "workers": 4 }))) > 71.5);
}
