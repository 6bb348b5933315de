use nestwright::{Area, Call, UnplacedReason, leftover};
use serde_json::{Value, json};

use crate::support::{job, nest, placed, rectangle, run, strip_job};

fn squares(quantity: u32) -> Value {
    json!({
        "parts": [{ "id": "square", "outline": rectangle(20.0, 20.0), "quantity": quantity }],
        "plates": [{ "id": "sheet", "width": 110, "height": 46, "margin": 2 }],
        "spacing": 2,
    })
}

#[test]
fn the_emptiest_plate_is_last_and_reports_its_remnant() {
    let result = nest(&squares(19), 3000);
    assert_eq!(result.plates.iter().map(|plate| plate.placements.len()).collect::<Vec<_>>(), [8, 8, 3]);
    assert_eq!(result.plates[2].remnant, Some(Area { x: 46.0, y: 0.0, width: 64.0, height: 46.0 }));
}

#[test]
fn the_search_empties_a_plate_that_bottom_left_fill_needs() {
    let mut job = strip_job(7, &json!("any"));
    let length = nest(&job, 60_000).plates[0].used_width;
    job["plates"] = json!([{ "id": "sheet", "width": 0.56 * length, "height": 45 }]);
    let plates =
        |optimizer| run(Call::AutoNest, &job, &json!({ "maxSteps": 80_000, "optimizer": optimizer })).plates.len();
    assert_eq!((plates("blf"), plates("auto")), (3, 2));
}

#[test]
fn the_cheapest_set_of_plates_is_chosen() {
    let mut job = squares(9);
    let plate = |id, width, cost| json!({ "id": id, "width": width, "height": 42, "cost": cost });
    job["plates"] = json!([plate("eight", 86, 8.0), plate("ten", 108, 10.5), plate("two", 20, 3.0)]);
    assert_eq!(nest(&job, 5000).plates.iter().map(|plate| &*plate.plate).collect::<Vec<_>>(), ["ten"]);
}

#[test]
fn parts_go_into_holes_at_any_depth() {
    let disc = |radius: f64| json!([[-radius, 0, 1], [radius, 0, 1]]);
    let washer = |k: u32| {
        let radius = 50.0 - 10.0 * f64::from(k);
        json!({ "id": k.to_string(), "outline": disc(radius), "holes": [disc(radius - 8.5)] })
    };
    let mut job = json!({
        "parts": (0..5).map(washer).collect::<Value>(),
        "plates": [{ "id": "sheet", "width": 100, "height": 100, "quantity": 1 }],
        "spacing": 1,
    });
    assert_eq!(nest(&job, 20_000).unplaced, []);
    job["partInPart"] = json!(false);
    assert!(nest(&job, 20_000).unplaced.len() >= 2);
}

#[test]
fn a_start_is_kept_when_quantities_change() {
    let start = nest(&squares(11), 2000);
    for quantity in [5, 14] {
        let result = run(Call::AutoNest, &squares(quantity), &json!({ "maxSteps": 2000, "start": start }));
        assert_eq!(
            (placed(&result, "square"), result.plates.len()),
            (quantity as usize, quantity.div_ceil(8) as usize)
        );
    }
}

#[test]
fn a_start_that_the_job_no_longer_allows_is_mended() {
    let (start, mut job) = (nest(&squares(11), 2000), squares(11));
    job["spacing"] = json!(5);
    assert_eq!(placed(&run(Call::AutoNest, &job, &json!({ "maxSteps": 2000, "start": start })), "square"), 11);
}

#[test]
fn a_part_that_only_the_outline_keeps_out_is_too_large() {
    let mut job = squares(1);
    job["plates"] = json!([{ "id": "corner", "outline": [[0, 0], [90, 0], [90, 12], [12, 12], [12, 90], [0, 90]] }]);
    assert_eq!(nest(&job, 20_000).unplaced[0].reason, UnplacedReason::TooLarge);
}

#[test]
fn the_spacing_does_not_apply_to_an_outline() {
    let mut job = squares(3);
    job["plates"] =
        json!([{ "id": "corner", "quantity": 1, "outline": [[0, 0], [42, 0], [42, 20], [20, 20], [20, 42], [0, 42]] }]);
    assert_eq!(nest(&job, 5000).unplaced, []);
}

#[test]
fn a_leftover_takes_exactly_the_parts_that_the_plate_still_had_room_for() {
    let first = squares(3);
    let offcut = leftover(&job(&first), &nest(&first, 2000), 0).unwrap();
    let mut next = squares(9);
    next["plates"] = json!([offcut]);
    assert_eq!(placed(&nest(&next, 20_000), "square"), 5);
    assert!(leftover(&job(&first), &nest(&first, 10), 1).unwrap_err().message.contains("plateIndex"));
}

#[test]
fn a_large_order_repeats_its_plates() {
    let mut job = strip_job(8, &json!([0, 180]));
    job["parts"].as_array_mut().unwrap().iter_mut().for_each(|part| part["quantity"] = json!(400));
    job["plates"] = json!([{ "id": "sheet", "width": 120, "height": 60 }]);
    let result = run(Call::AutoNest, &job, &json!({ "maxSteps": 50_000, "optimizer": "blf" }));
    let distinct = result.plates.chunk_by(|a, b| a == b).count();
    assert!(result.unplaced.is_empty() && 2 * distinct < result.plates.len(), "{distinct} of {}", result.plates.len());
}
