//! What a result promises besides being legal.

use nestwright::{Call, NestResult, Session, UnplacedReason, leftover};
use serde_json::{Value, json};

use crate::support::{job, nest, options, placed, rectangle, run, with};

/// The first result that a session shows, as an early abort gets it.
fn first_result(call: Call, value: &Value, given: &Value) -> NestResult {
    let mut session = Session::new(call, &job(value), &options(given)).unwrap();
    while session.step(f64::INFINITY, || 0.0).revision == 0 {}
    session.best().unwrap()
}

fn reasons(result: &NestResult) -> Vec<UnplacedReason> {
    result.unplaced.iter().map(|entry| entry.reason).collect()
}

fn warns(result: &NestResult, code: &str) -> bool {
    result.warnings.iter().any(|warning| warning.code == code)
}

/// A plate holds 36 of these at one kerf, and 21 at the spacing.
fn tiles(quantity: Value) -> Value {
    json!({
        "parts": [{ "id": "tile", "outline": rectangle(10.0, 10.0), "quantity": quantity }],
        "plates": [{ "id": "s", "width": 95, "height": 42 }], "spacing": 4, "commonLine": { "kerf": 0.5, "minLength": 5 },
    })
}

#[test]
fn no_result_is_worse_than_its_start() {
    for (call, value) in
        [(Call::AutoNest, tiles(json!(432))), (Call::Pack, tiles(json!(432))), (Call::Fill, tiles(json!("unlimited")))]
    {
        let start = run(call, &value, &json!({ "maxSteps": 30_000 }));
        assert_eq!(start.plates[0].placements.len(), 36, "{call:?}");
        let brief = json!({ "maxSteps": 500, "start": start });
        for result in [run(call, &value, &brief), first_result(call, &value, &brief)] {
            assert_eq!(
                (result.plates.len(), placed(&result, "tile")),
                (start.plates.len(), placed(&start, "tile")),
                "{call:?}"
            );
        }
    }
}

#[test]
fn a_start_that_is_short_of_parts_is_completed_before_it_is_shown() {
    let start = nest(&tiles(json!(72)), 10_000);
    let first = first_result(Call::AutoNest, &tiles(json!(80)), &json!({ "start": start }));
    assert_eq!((first.plates.len(), placed(&first, "tile")), (3, 80));
}

#[test]
fn the_lower_bound_is_under_every_legal_cost() {
    let square = |side: f64, quantity: u32| json!([{ "id": "a", "outline": rectangle(side, side), "quantity": quantity, "rotations": [0] }]);
    let bar = json!([{ "id": "a", "outline": rectangle(60.0, 29.0), "quantity": 3, "rotations": [0] }]);
    let turned = json!([{ "part": "a", "x": 90, "y": 0, "rotation": 90 }]);
    for (parts, plate, spacing, possible) in [
        // One part on each roll needs no gap.
        (square(100.0, 10), json!({ "height": 100, "quantity": 10 }), 50, 100_000.0),
        // Corner to corner they are 42.4 apart.
        (square(100.0, 2), json!({ "width": 230, "height": 230, "cost": 1 }), 40, 1.0),
        // A fixed part may lie at any angle.
        (bar, json!({ "width": 119, "height": 60, "cost": 1, "fixed": turned }), 0, 1.0),
    ] {
        let value = json!({ "parts": parts, "plates": [with(plate, json!({ "id": "p" }))], "spacing": spacing });
        let bound = nest(&value, 2_000).stats.lower_bound.unwrap();
        assert!(bound <= possible && bound > 0.99 * possible, "{bound} for {value}");
    }
}

#[test]
fn the_lower_bound_is_for_the_parts_that_the_result_places() {
    let parts = json!([{ "id": "gusset", "outline": [[0, 0], [50, 0], [0, 50]], "quantity": 40 }]);
    let plates = json!([{ "id": "s", "width": 101, "height": 51, "cost": 1, "quantity": 3 }]);
    let result =
        run(Call::AutoNest, &json!({ "parts": parts, "plates": plates }), &json!({ "maxSteps": 3_000, "workers": 2 }));
    assert_eq!((placed(&result, "gusset"), result.stats.lower_bound), (12, Some(3.0)));
}

#[test]
fn plates_with_the_same_parts_are_one_run() {
    let plate = |xs: &[f64]| {
        let placements: Value = xs.iter().map(|x| json!({ "part": "tile", "x": x, "y": 0, "rotation": 0 })).collect();
        json!({ "plate": "s", "placements": placements })
    };
    let mut value = tiles(json!(7));
    value["plates"] = json!([{ "id": "s", "width": 21, "height": 10 }]);
    let start = json!({ "plates": [plate(&[0.0, 10.5]), plate(&[0.0]), plate(&[10.5, 0.0]), plate(&[0.25, 10.75])] });
    let result = run(Call::AutoNest, &value, &json!({ "maxSteps": 1, "start": start }));
    let mut counts: Vec<_> = result.layouts.iter().flatten().map(|run| run.count).collect();
    counts.sort_unstable();
    assert_eq!(counts, [1, 3]);
}

#[test]
fn stock_that_is_used_up_leaves_no_room_and_only_a_misfit_is_too_large() {
    let parts = json!([{ "id": "fits", "outline": rectangle(40.0, 20.0) }, { "id": "huge", "outline": rectangle(900.0, 900.0) }]);
    let (used_up, small) = (
        json!({ "id": "s", "width": 100, "height": 50, "quantity": 0 }),
        json!({ "id": "t", "width": 30, "height": 30 }),
    );
    for plates in [json!([used_up]), json!([used_up, small]), json!([{ "id": "roll", "height": 30, "quantity": 0 }])] {
        let result = nest(&json!({ "parts": parts, "plates": plates }), 1_000);
        assert_eq!(reasons(&result), [UnplacedReason::NoRoom, UnplacedReason::TooLarge], "{plates}");
        assert!(!warns(&result, "out-of-time"));
    }
    let fill = run(Call::Fill, &json!({ "parts": [parts[0]], "plates": [used_up] }), &json!({ "maxSteps": 1_000 }));
    assert_eq!(reasons(&fill), [UnplacedReason::NoRoom]);
}

#[test]
fn parts_that_lack_only_time_get_a_warning() {
    let gussets = |quantity: u32| {
        let parts = json!([{ "id": "gusset", "outline": [[0, 0], [50, 0], [0, 50]], "quantity": quantity }]);
        json!({ "parts": parts, "plates": [{ "id": "s", "width": 101, "height": 51, "quantity": 1 }] })
    };
    let (hurried, patient) = (nest(&gussets(4), 1), nest(&gussets(4), 5_000));
    assert!(!hurried.unplaced.is_empty() && warns(&hurried, "out-of-time"));
    assert!(patient.unplaced.is_empty() && patient.warnings.is_empty());
    for short in [nest(&gussets(9), 1), nest(&gussets(9), 5_000)] {
        assert!(!short.unplaced.is_empty() && short.warnings.is_empty());
    }
}

#[test]
fn an_offcut_has_its_share_of_the_cost_and_is_then_preferred() {
    let panel = json!([{ "id": "panel", "outline": rectangle(400.0, 500.0) }]);
    let sheet = json!({ "id": "sheet", "width": 1000, "height": 500, "cost": 80 });
    for guillotine in [false, true] {
        let first = json!({ "parts": panel, "plates": [sheet], "guillotine": guillotine, "gravity": "left" });
        let offcut = leftover(&job(&first), &nest(&first, 500), 0).unwrap();
        assert!((offcut.cost.unwrap() - 48.0).abs() < 0.1, "{offcut:?}");
        assert_eq!((offcut.width, offcut.outline.is_some()), (guillotine.then_some(600.0), !guillotine));
        let next = nest(&with(first, json!({ "plates": [sheet, offcut] })), 500);
        assert_eq!(next.plates[0].plate, "sheet-leftover-1");
    }
    let unpriced = json!({ "parts": panel, "plates": [{ "id": "sheet", "width": 1000, "height": 500 }] });
    assert_eq!(leftover(&job(&unpriced), &nest(&unpriced, 500), 0).unwrap().cost, None);
}

#[test]
fn a_saws_offcut_keeps_the_blade_from_the_parts_and_its_defects_in_place() {
    let sheet = json!({ "id": "s", "width": 1000, "height": 520, "margin": 10, "holes": [[[700, 100], [720, 100], [720, 120]]] });
    let parts = json!([{ "id": "panel", "outline": rectangle(400.0, 500.0), "rotations": [0] }]);
    let value = json!({ "parts": parts, "plates": [sheet], "guillotine": true, "spacing": 4 });
    let offcut = leftover(&job(&value), &nest(&value, 500), 0).unwrap();
    assert_eq!((offcut.width, offcut.height), (Some(576.0), Some(500.0)));
    assert_eq!(json!(offcut.holes[0].0[0]), json!([286.0, 90.0]));
}
