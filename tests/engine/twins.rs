//! Strips whose parts come in pairs, which are searched as twins first.

use nestwright::{Call, NestResult};
use serde_json::{Value, json};

use crate::support::{run, strip_job};

fn job_with(quantities: [u32; 8], rotations: &Value) -> Value {
    let mut job = strip_job(11, rotations);
    for (part, quantity) in job["parts"].as_array_mut().unwrap().iter_mut().zip(quantities) {
        part["quantity"] = json!(quantity);
    }
    job
}

fn nested(job: &Value, steps: u64, seed: u32) -> NestResult {
    let result = run(Call::AutoNest, job, &json!({ "maxSteps": steps, "seed": seed }));
    assert_eq!((result.plates.len(), result.unplaced.len()), (1, 0), "{job}");
    result
}

#[test]
fn parts_in_pairs_nest_denser_than_the_same_parts_one_by_one() {
    let paired = job_with([6; 8], &json!([0, 180]));
    // A third rotation that has no opposite rules twins out, and takes no layout away.
    let single = job_with([6; 8], &json!([0, 180, 0.001]));
    let mean = |job: &Value| (1..=4).map(|seed| 25.0 * nested(job, 60_000, seed).plates[0].utilization).sum::<f64>();
    let (paired, single) = (mean(&paired), mean(&single));
    println!("mean {paired} against {single}");
    assert!(paired > single + 0.3);
}

#[test]
fn twins_keep_within_margins_and_spacing_along_either_axis() {
    for (seed, gravity) in (1..).zip(["left", "bottom", "left", "bottom"]) {
        let mut job = job_with([4, 6, 4, 2, 4, 4, 2, 4], &json!("any"));
        job["plates"] = json!([{ "id": "sheet", "width": 90, "height": 80, "margin": 3 }]);
        (job["spacing"], job["gravity"]) = (json!(0.4), json!(gravity));
        assert_eq!(nested(&job, 20_000, seed).plates[0].placements.len(), 30);
    }
}

#[test]
fn an_image_takes_only_rotations_that_the_job_lists() {
    let lists = [vec![30.0, 210.0], vec![10.1, 190.1], vec![0.0, 90.0, 180.0], vec![270.0, 0.0, 180.0, 90.0]];
    for (seed, list) in (1..).zip(lists) {
        let result = nested(&job_with([4; 8], &json!(list)), 20_000, seed);
        assert!(result.plates[0].placements.iter().all(|placement| list.contains(&placement.rotation)), "{list:?}");
    }
    let result = nested(&job_with([4; 8], &json!({ "from": 0, "to": 185 })), 20_000, 1);
    assert!(result.plates[0].placements.iter().all(|placement| placement.rotation <= 185.0));
}
