//! What the plan runs on each kind of job, and what `stats.stages` says of it.

use nestwright::{Call, NestResult};
use serde_json::{Value, json};

use crate::orders::order;
use crate::support::{nest, placed, rectangle, run, stages, strip_job, with};

fn variants(result: &NestResult) -> Vec<Option<&str>> {
    let mut variants: Vec<_> = result.stats.stages.iter().flatten().map(|stage| stage.variant.as_deref()).collect();
    variants.dedup();
    variants
}

fn gussets(quantity: u32, plates: Value) -> Value {
    let part = json!({ "id": "gusset", "outline": [[0, 0], [160, 0], [0, 110]], "quantity": quantity });
    json!({ "parts": [part], "plates": plates, "spacing": 5 })
}

#[test]
fn the_stages_are_listed_in_order_and_their_shares_add_up() {
    let result = nest(&strip_job(4, &json!("any")), 5_000);
    assert_eq!(stages(&result), ["prepare", "pack", "place", "anneal", "separate"]);
    let shares: f64 = result.stats.stages.iter().flatten().map(|stage| stage.share).sum();
    assert!((shares - result.stats.steps as f64 / 5_000.0).abs() < 1e-3, "{shares}");
    assert_eq!(stages(&nest(&order(200), 5_000)), ["prepare", "pack", "place", "plan", "last plate"]);
    assert_eq!(stages(&run(Call::Pack, &order(200), &json!({}))), ["prepare", "pack"]);
    let again = NestResult::from_json(&serde_json::to_string(&result).unwrap()).unwrap();
    assert_eq!(again.stats.stages, result.stats.stages);
}

#[test]
fn each_stage_names_its_material() {
    let part = |id: &str| json!({ "id": id, "outline": [[0, 0], [9, 0], [0, 7]], "quantity": 9, "material": id });
    let plate = |id: &str| json!({ "id": id, "width": 40, "height": 20, "material": id });
    let result = nest(&json!({ "parts": [part("oak"), part("ash")], "plates": [plate("oak"), plate("ash")] }), 2_000);
    let filled = result.stats.stages.iter().flatten().filter(|stage| stage.name == "fill");
    assert_eq!(filled.filter_map(|stage| stage.material.as_deref()).take(2).collect::<Vec<_>>(), ["oak", "ash"]);
}

#[test]
fn one_part_on_a_small_budget_takes_no_more_plates_than_its_fill() {
    let job = gussets(1000, json!([{ "id": "sheet", "width": 2500, "height": 1250, "margin": 10 }]));
    let each = placed(&run(Call::FillExact, &job, &json!({ "maxSteps": 10_000 })), "gusset");
    assert_eq!(nest(&job, 10_000).plates.len(), 1000_usize.div_ceil(each));
}

#[test]
fn one_part_is_filled_on_the_best_plate_wherever_that_is_listed() {
    let dear = json!({ "id": "dear", "width": 2600, "height": 1300, "cost": 300 });
    let cheap = json!({ "id": "cheap", "width": 2500, "height": 1250, "cost": 100 });
    let (alone, second) =
        (nest(&gussets(1000, json!([cheap])), 20_000), nest(&gussets(1000, json!([dear, cheap])), 20_000));
    assert!(second.plates.iter().all(|plate| plate.plate == "cheap") && second.plates.len() == alone.plates.len());
}

#[test]
fn lettering_nests_no_worse_than_its_hulls() {
    let letter = |x: f64, height: f64| {
        let corners =
            [(0.0, 0.0), (6.0, 0.0), (6.0, 2.0), (2.0, 2.0), (2.0, 8.0), (6.0, 8.0), (6.0, 10.0), (0.0, 10.0)];
        corners.map(|(u, v)| json!([(x + u) * height / 10.0, v * height / 10.0])).into_iter().collect::<Value>()
    };
    let length = |as_pieces: bool| {
        let word = |k: u32| {
            let (letters, height) = (3 + k % 5, f64::from(8 + 3 * k % 11));
            let pieces: Value =
                (1..letters).map(|n| json!({ "outline": letter(7.0 * f64::from(n), height) })).collect();
            let shape = match as_pieces {
                true => json!({ "outline": letter(0.0, height), "pieces": pieces }),
                false => json!({ "outline": rectangle((0.7 * f64::from(letters) - 0.1) * height, height) }),
            };
            with(shape, json!({ "id": k.to_string(), "quantity": 3 }))
        };
        let job = json!({ "parts": (0..10).map(word).collect::<Value>(), "plates": [{ "id": "roll", "height": 130 }], "spacing": 0.7 });
        let result = nest(&job, 30_000);
        assert_eq!(variants(&result).contains(&Some("hulls")), as_pieces);
        result.plates[0].used_width
    };
    let (lettering, hulls) = (length(true), length(false));
    assert!(lettering <= 1.01 * hulls, "{lettering} against {hulls}");
}

#[test]
fn a_whole_rack_costs_no_more_than_a_part_of_it() {
    let size = |k: u32| (40.0 + f64::from(k * 37 % 211) / 10.0, 28.0 + f64::from(k * 53 % 163) / 10.0);
    let cost = |k: u32| size(k).0 * size(k).1 * (1.0 + f64::from(k * 29 % 97) / 500.0);
    let price = |kinds: u32| {
        let plate = |k: u32| json!({ "id": k.to_string(), "width": size(k).0, "height": size(k).1, "cost": cost(k), "quantity": 30 });
        let result = nest(&with(order(150), json!({ "plates": (0..kinds).map(plate).collect::<Value>() })), 40_000);
        assert!(stages(&result).contains(&"plan"));
        result.plates.iter().map(|plate| cost(plate.plate.parse().unwrap())).sum::<f64>()
    };
    let (rack, part) = (price(2000), price(200));
    assert!(rack <= 1.01 * part, "{rack} against {part}");
}

#[test]
fn priorities_still_decide_between_equal_shapes_when_the_stock_is_short() {
    let part = |id: &str, side: f64, quantity: u32, priority: u32| json!({ "id": id, "outline": rectangle(side, 10.0), "quantity": quantity, "priority": priority });
    let parts = [part("late", 10.0, 20, 0), part("other", 20.0, 2, 5), part("rush", 10.0, 1, 9)];
    let result =
        nest(&json!({ "parts": parts, "plates": [{ "id": "s", "width": 60, "height": 10, "quantity": 1 }] }), 3_000);
    assert_eq!(["rush", "other", "late"].map(|id| placed(&result, id)), [1, 2, 1]);
}
