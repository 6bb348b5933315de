use nestwright::Call;
use serde_json::{Value, json};

use crate::support::{nest, rectangle, run, strip_job};

fn length(call: Call, job: &Value, optimizer: &str) -> f64 {
    run(call, job, &json!({ "maxSteps": 40_000, "optimizer": optimizer })).plates[0].used_width
}

#[test]
fn each_method_is_denser_than_the_one_before() {
    let job = strip_job(1, &json!([0, 180]));
    let lengths = ["blf", "anneal", "separate"].map(|optimizer| length(Call::AutoNest, &job, optimizer));
    assert!(
        length(Call::Pack, &job, "auto") > lengths[0] && lengths[0] > lengths[1] && lengths[1] > lengths[2],
        "{lengths:?}"
    );
}

#[test]
fn free_rotation_turns_parts_beyond_their_candidates() {
    let free = nest(&strip_job(2, &json!({ "from": 350, "to": 40 })), 60_000);
    let mut angles: Vec<_> = free.plates[0].placements.iter().map(|placement| placement.rotation).collect();
    angles.sort_by(f64::total_cmp);
    angles.dedup();
    assert!(angles.len() > 12, "{angles:?}");
    assert!(free.plates[0].used_width < nest(&strip_job(2, &json!([0])), 60_000).plates[0].used_width);
}

#[test]
fn compaction_finds_an_angle_that_no_step_of_turning_gives() {
    // Three bars lean against each other; the roll is shortest when each just spans its height.
    let job = json!({
        "parts": [{ "id": "bar", "outline": rectangle(100.0, 4.0), "quantity": 3 }, { "id": "chip", "outline": rectangle(9.0, 7.0) }],
        "plates": [{ "id": "roll", "height": 97 }],
    });
    let angle = (97.0 / 100_f64.hypot(4.0)).asin() - 4_f64.atan2(100.0);
    let shortest = 100.0 * angle.cos() + 4.0 * angle.sin() + 2.0 * 4.0 / angle.sin();
    let length = nest(&job, 50_000).plates[0].used_width;
    assert!((shortest - 1e-3..shortest + 0.02).contains(&length), "{length} against {shortest}");
}

#[test]
fn going_on_from_a_result_never_ends_worse() {
    let job = strip_job(3, &json!("any"));
    let start = nest(&job, 40_000);
    for steps in [1, 5_000] {
        let again = run(Call::AutoNest, &job, &json!({ "maxSteps": steps, "seed": 9, "start": start }));
        assert!(again.plates[0].used_width <= start.plates[0].used_width + 1e-6);
    }
}

#[test]
fn a_long_row_of_exact_fits_gathers_no_error() {
    let tile = json!([[0, 0], [0.1, 0], [0.15, 0.5], [0.1, 1], [0, 1], [0.05, 0.5]]);
    let job = json!({
        "parts": [{ "id": "chevron", "outline": tile, "quantity": 300, "rotations": [0] }],
        "plates": [{ "id": "bar", "width": 30.05, "height": 1, "quantity": 1 }],
    });
    assert_eq!(nest(&job, 20_000).unplaced, []);
}

#[test]
fn a_part_far_longer_than_its_roll_is_high_stays_legal() {
    let wedge = json!([[0, 0], [4000, 0], [4000, 2], [0, 9]]);
    let job = json!({
        "parts": [{ "id": "wedge", "outline": wedge, "quantity": 5 }, { "id": "chip", "outline": rectangle(30.0, 3.0), "quantity": 9 }],
        "plates": [{ "id": "roll", "height": 12 }],
    });
    assert!(nest(&job, 20_000).plates[0].used_width < 13_000.0);
}

#[test]
fn a_keep_out_zone_may_be_far_larger_than_its_plate() {
    let mut job = strip_job(5, &json!([0, 180]));
    let zone = json!([[-1e7, -1e7], [6, -1e7], [6, 6], [-1e7, 6]]);
    job["plates"] = json!([{ "id": "sheet", "width": 200, "height": 45, "holes": [zone] }]);
    assert_eq!(nest(&job, 40_000).unplaced, []);
}
