//! Orders of many plates, and parts that are listed more than once.

use nestwright::{Call, NestResult, Point, StoppedBy, UnplacedReason};
use serde_json::{Value, json};

use crate::shapes::{random, star};
use crate::support::{nest, placed, rectangle, ring, run};

/// Five concave parts, `copies` of each, about nine to a plate.
pub(crate) fn order(copies: u32) -> Value {
    let random = &mut random(21);
    let part = |k: u32| json!({ "id": k.to_string(), "outline": ring(&star(random, 5 + k % 3, 9.0 + 2.0 * f64::from(k))), "quantity": copies, "rotations": [0, 180] });
    json!({ "parts": (0..5).map(part).collect::<Value>(), "plates": [{ "id": "sheet", "width": 50, "height": 36, "cost": 10 }] })
}

fn layouts(result: &NestResult) -> usize {
    result.layouts.as_ref().unwrap().len()
}

fn ell(size: f64, turn: f64, at: Point) -> Value {
    let corners = [(0.0, 0.0), (10.0, 0.0), (10.0, 1.0), (1.0, 1.0), (1.0, 7.0), (0.0, 7.0)];
    ring(&corners.map(|(x, y)| (Point::new(x, y) * size).rotated(Point::from_radians(turn.to_radians())) + at))
}

#[test]
fn an_order_is_cut_in_few_layouts_which_the_result_lists() {
    let result = nest(&order(200), 30_000);
    let runs: Vec<_> = result.plates.chunk_by(|a, b| a == b).map(<[_]>::len).collect();
    let mut first = 0;
    for (run, &count) in result.layouts.as_ref().unwrap().iter().zip(&runs) {
        assert_eq!((run.plate as usize, run.count as usize), (first, count));
        assert!(!result.plates[..first].contains(&result.plates[first]));
        first += count;
    }
    assert!(first == result.plates.len() && runs.len() <= 9 && result.unplaced.is_empty(), "{runs:?}");
    let (bound, cost) = (result.stats.lower_bound.unwrap(), 10.0 * result.plates.len() as f64);
    let area: f64 = result.plates.iter().map(|plate| plate.utilization).sum();
    assert!(bound == 10.0 * area.ceil() && bound < cost, "{bound} for {area} plates of area");
}

#[test]
fn a_hundred_times_the_order_takes_no_more_layouts_and_no_more_plates_for_each_part() {
    let (small, large) = (nest(&order(60), 30_000), nest(&order(6000), 30_000));
    assert!(large.plates.len() <= 100 * small.plates.len() && layouts(&large) <= 9);
}

#[test]
fn a_price_for_set_ups_buys_fewer_layouts() {
    let mut job = order(60);
    let free = nest(&job, 30_000);
    job["setupCost"] = json!(40);
    let dear = nest(&job, 30_000);
    let price = |result: &NestResult| 10 * result.plates.len() + 40 * layouts(result);
    assert!(layouts(&dear) < layouts(&free) && price(&dear) < price(&free), "{} and {}", price(&dear), price(&free));
}

#[test]
fn cheap_stock_is_used_up_before_dear_stock() {
    let mut job = order(80);
    let plate = |id, cost: f64, quantity: Value| json!({ "id": id, "width": 50, "height": 36, "cost": cost, "quantity": quantity });
    job["plates"] =
        json!([plate("new", 10.0, json!("unlimited")), plate("old", 6.0, json!(11)), plate("free", 0.0, json!(4))]);
    let result = nest(&job, 30_000);
    let used = |id: &str| result.plates.iter().filter(|plate| plate.plate == id).count();
    assert_eq!((used("old"), used("free"), result.unplaced.len()), (11, 4, 0));
}

#[test]
fn short_stock_goes_to_the_highest_priority() {
    let mut job = order(100);
    job["plates"][0]["quantity"] = json!(55);
    job["parts"][4]["priority"] = json!(1);
    let result = nest(&job, 30_000);
    assert_eq!((placed(&result, "4"), result.plates.len()), (100, 55));
    assert!(result.unplaced.iter().all(|entry| entry.reason == UnplacedReason::NoRoom) && layouts(&result) <= 9);
}

#[test]
fn fixed_parts_and_fillers_go_with_a_plan() {
    let mut job = order(60);
    let fixed = json!([{ "part": "4", "x": 25, "y": 18, "rotation": 0 }]);
    job["plates"]
        .as_array_mut()
        .unwrap()
        .push(json!({ "id": "begun", "width": 50, "height": 36, "cost": 10, "fixed": fixed }));
    job["parts"]
        .as_array_mut()
        .unwrap()
        .push(json!({ "id": "chip", "outline": rectangle(2.0, 2.0), "quantity": "unlimited" }));
    let result = nest(&job, 40_000);
    assert!(result.unplaced.is_empty() && placed(&result, "chip") > result.plates.len() && layouts(&result) <= 10);
    assert!(result.plates.iter().any(|plate| plate.plate == "begun" && plate.placements.len() > 3));
}

#[test]
fn a_plan_goes_on_from_a_start_and_never_ends_worse() {
    let job = order(60);
    let start = nest(&job, 40_000);
    for steps in [1, 3_000] {
        let again = run(Call::AutoNest, &job, &json!({ "maxSteps": steps, "seed": 9, "start": start }));
        assert!(again.plates.len() <= start.plates.len() && layouts(&again) <= layouts(&start) + 2);
    }
}

#[test]
fn chains_that_pool_their_layouts_repeat_their_result() {
    let two = || run(Call::AutoNest, &order(200), &json!({ "maxSteps": 12_000, "workers": 2 }));
    let (first, again) = (two(), two());
    assert_eq!(first.plates, again.plates);
    assert!(first.plates.len() <= nest(&order(200), 12_000).plates.len());
}

#[test]
fn an_order_that_meets_its_bound_ends_early() {
    let triangle = |id, width| json!({ "id": id, "outline": [[0, 0], [width, 0], [0, 10]], "quantity": 400, "rotations": [0, 180] });
    let job = json!({ "parts": [triangle("a", 10), triangle("b", 20)], "plates": [{ "id": "sheet", "width": 30, "height": 20, "cost": 3 }] });
    let result = nest(&job, 2_000_000);
    assert_eq!(
        (result.plates.len(), result.stats.lower_bound, result.stats.stopped_by),
        (100, Some(300.0), StoppedBy::Done)
    );
    assert!(result.stats.steps < 500_000, "{}", result.stats.steps);
}

#[test]
fn the_bound_counts_the_room_that_large_rectangles_must_waste() {
    let job = json!({
        "parts": [{ "id": "a", "outline": rectangle(51.0, 34.0), "quantity": 20, "rotations": [0] }],
        "plates": [{ "id": "sheet", "width": 100, "height": 100, "cost": 1 }],
    });
    assert_eq!(nest(&job, 2_000).stats.lower_bound, Some(10.0));
}

#[test]
fn copies_drawn_anywhere_and_at_any_angle_nest_as_one_kind() {
    let plates = json!([{ "id": "sheet", "width": 60, "height": 30 }]);
    let once = json!({ "parts": [{ "id": "ell", "outline": ell(1.0, 0.0, Point::ZERO), "quantity": 40 }], "plates": plates, "spacing": 0.1 });
    let apart = |k: u32| json!({ "id": k.to_string(), "outline": ell(1.0, 37.3 * f64::from(k), Point::new(50.0 * f64::from(k), -9.0)) });
    let apart = json!({ "parts": (0..40).map(apart).collect::<Value>(), "plates": plates, "spacing": 0.1 });
    let (once, apart) = (nest(&once, 20_000), nest(&apart, 20_000));
    let used = |result: &NestResult| (result.plates[0].used_width * 30.0).min(result.plates[0].used_height * 60.0);
    assert!(apart.plates.len() == 1 && used(&apart) <= 1.02 * used(&once), "{} against {}", used(&apart), used(&once));
}

#[test]
fn equal_parts_keep_their_own_rules_and_their_runs_stay_whole() {
    // The second is the first drawn a quarter turn on, with a rule to match; the third has the first's shape and not its rule.
    let part = |id, turn, rotations: Value| json!({ "id": id, "outline": ell(1.0, turn, Point::new(3.0, 4.0)), "quantity": 120, "rotations": rotations });
    let job = json!({
        "parts": [part("a", 0.0, json!([0, 180])), part("b", 90.0, json!([90, 270])), part("c", 0.0, json!([90]))],
        "plates": [{ "id": "sheet", "width": 16, "height": 12 }],
    });
    let result = nest(&job, 20_000);
    assert!(result.unplaced.is_empty() && layouts(&result) <= 8, "{}", layouts(&result));
    let again = run(Call::AutoNest, &job, &json!({ "maxSteps": 1, "start": result }));
    assert!(again.plates.len() <= result.plates.len());
}

#[test]
fn a_mirror_image_is_an_equal_part_only_if_both_may_be_flipped() {
    let flipped: Value =
        ell(1.0, 0.0, Point::ZERO).as_array().unwrap().iter().map(|p| json!([-p[0].as_f64().unwrap(), p[1]])).collect();
    for mirror in [false, true] {
        let part = |id, outline: &Value| json!({ "id": id, "outline": outline, "quantity": 9, "mirror": mirror });
        let job = json!({ "parts": [part("left", &ell(1.0, 0.0, Point::ZERO)), part("right", &flipped)], "plates": [{ "id": "roll", "height": 13 }] });
        assert_eq!(nest(&job, 5_000).unplaced, []);
    }
}

#[test]
fn equal_parts_that_do_not_fit_are_unplaced_by_their_own_ids() {
    let part = |id, size| json!({ "id": id, "outline": rectangle(size, size), "quantity": 3 });
    let job = json!({
        "parts": [part("a", 10.0), part("b", 10.0), part("huge", 30.0), part("vast", 30.0)],
        "plates": [{ "id": "sheet", "width": 20, "height": 20, "quantity": 1 }],
    });
    let result = nest(&job, 3_000);
    let left =
        |reason| result.unplaced.iter().filter(|entry| entry.reason == reason).map(|entry| entry.quantity).sum::<u32>();
    assert_eq!((left(UnplacedReason::NoRoom), left(UnplacedReason::TooLarge)), (2, 6));
}

/// The doors decide the number of plates, so the slats are worth nothing to a relaxation and end up anywhere.
#[test]
fn rectangles_that_fill_gaps_take_fewer_layouts_than_there_are_kinds() {
    let part = |k: u32| {
        let (width, height) = if k < 6 { (60 + 3 * k, 52 + 2 * k) } else { (9 + 7 * k % 23, 14 + 5 * k % 19) };
        json!({ "id": k.to_string(), "outline": rectangle(width.into(), height.into()), "quantity": 17 + k * k * 7 % 41 })
    };
    let mut job = json!({ "parts": (0..20).map(part).collect::<Value>(), "plates": [{ "id": "sheet", "width": 100, "height": 100 }] });
    for saw in [json!(false), json!({ "stages": 3 })] {
        job["guillotine"] = saw;
        let result = nest(&job, 100_000);
        let doors: usize = (0..6).map(|k| placed(&result, &k.to_string())).sum();
        assert!(result.unplaced.is_empty() && result.plates.len() == doors, "{} plates", result.plates.len());
        assert!(layouts(&result) <= 15, "{} layouts", layouts(&result));
    }
}
