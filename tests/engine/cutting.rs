//! Materials, room around parts, pieces, common lines and quotes.

use std::fs;

use nestwright::{Call, ErrorCode, Job, NestResult, Rates, ViolationKind, best_fit_pairs, leftover, quote, validate};
use serde_json::{Map, Value, from_value, json};

use crate::support::{job, nest, options, placed, rectangle, run, try_call, with};

fn shared_length(result: &NestResult) -> f64 {
    let lines = result.plates.iter().flat_map(|plate| plate.common_lines.iter().flatten());
    lines.map(|line| line.from.distance(line.to)).sum()
}

/// Of the last plate, up to one straight cut past its parts, in percent.
fn density(job: &Job, result: &NestResult) -> f64 {
    let (last, stock) = (result.plates.last().unwrap(), &job.plates[0]);
    100.0 * last.utilization / (last.used_width / stock.width.unwrap()).min(last.used_height / stock.height.unwrap())
}

/// A 10 by 10 square with further keys.
fn square(id: &str, keys: Value) -> Value {
    with(json!({ "id": id, "outline": rectangle(10.0, 10.0) }), keys)
}

fn on_sheet(parts: &[Value], keys: Value) -> Value {
    with(json!({ "parts": parts, "plates": [{ "id": "s", "width": 100, "height": 50 }], "spacing": 2 }), keys)
}

fn laid(spots: &[(&str, f64, f64)]) -> NestResult {
    let placements: Value =
        spots.iter().map(|(id, x, y)| json!({ "part": id, "x": x, "y": y, "rotation": 0 })).collect();
    from_value(json!({ "plates": [{ "plate": "s", "placements": placements }] })).unwrap()
}

fn broken(value: &Value, spots: &[(&str, f64, f64)]) -> Vec<ViolationKind> {
    validate(&job(value), &laid(spots)).unwrap().violations.iter().map(|violation| violation.kind).collect()
}

#[test]
fn every_cutting_job_meets_its_expectation() {
    let files: Vec<_> = fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/jobs/cutting")).unwrap().collect();
    assert!(files.len() >= 12);
    for path in files.into_iter().map(|entry| entry.unwrap().path()) {
        let value: Value = serde_json::from_str(&fs::read_to_string(&path).unwrap()).unwrap();
        let (meta, expect) = (&value["meta"], &value["meta"]["expect"]);
        let steps = if expect["density"].is_null() { 15_000 } else { 45_000 } * meta["seconds"].as_u64().unwrap();
        let result = run(from_value(meta["call"].clone()).unwrap(), &value, &json!({ "maxSteps": steps }));
        let reasons: Map<_, _> = result.unplaced.iter().map(|it| (it.part.clone(), json!(it.reason))).collect();
        assert_eq!(reasons, expect["unplaced"].as_object().cloned().unwrap_or_default(), "{path:?}");
        let (given, placements) = (job(&value), || result.plates.iter().flat_map(|plate| &plate.placements));
        let outline = |id: &str| &given.parts.iter().find(|part| part.id == id).unwrap().outline;
        let outlines: f64 = placements().flat_map(|it| outline(&it.part).edges()).map(|edge| edge.length()).sum();
        let reached = [
            ("placed", placements().count() as f64),
            ("shared", 100.0 * shared_length(&result) / outlines),
            ("density", density(&given, &result)),
        ];
        for (key, figure) in reached {
            assert!(figure >= expect[key].as_f64().unwrap_or(0.0), "{path:?}: {key} is {figure}");
        }
        assert!(result.plates.len() as u64 <= expect["plates"].as_u64().unwrap_or(u64::MAX), "{path:?}");
    }
}

/// In some of these seeds the trial at one kerf is ahead by under 1%, and following it ends two to four points lower.
#[test]
fn a_narrow_lead_of_mixed_gaps_does_not_win_the_search() {
    let value: Value = serde_json::from_str(include_str!("../jobs/cutting/common-steel.json")).unwrap();
    let density_of = |seed: u32| {
        let result = run(Call::AutoNest, &value, &json!({ "maxSteps": 120_000, "seed": seed }));
        let last = result.stats.stages.iter().flatten().last().unwrap();
        assert_eq!(last.variant.as_deref(), Some("pairs"), "seed {seed}");
        density(&job(&value), &result)
    };
    let mean = [1, 6, 7].map(density_of).iter().sum::<f64>() / 3.0;
    assert!(mean >= 73.2, "{mean}");
}

#[test]
fn a_bad_value_is_refused_by_name() {
    let piece = |x: f64| json!({ "outline": [[x, 0], [x + 5.0, 0], [x, 5]] });
    let plate = json!([{ "id": "s", "width": 100, "height": 50, "spacing": 0.1 }]);
    for (part, keys, path) in [
        (json!({ "clearance": -1 }), json!({}), "parts[0].clearance"),
        (json!({ "pieces": [piece(8.0)] }), json!({}), "parts[0].pieces[0]"),
        (json!({ "pieces": [piece(20.0), piece(21.0)] }), json!({}), "parts[0].pieces[1]"),
        (json!({ "keepOut": [[[0, 0], [1, 1]]] }), json!({}), "parts[0].keepOut[0]"),
        (json!({}), json!({ "commonLine": { "kerf": 3 } }), "commonLine.kerf"),
        (json!({}), json!({ "commonLine": { "kerf": 1 }, "plates": plate }), "commonLine.kerf"),
        (json!({}), json!({ "commonLine": { "kerf": 1, "minLength": -1 } }), "commonLine.minLength"),
    ] {
        let error =
            try_call(Call::Pack, &job(&on_sheet(&[square("a", part)], keys)), &options(&json!({}))).unwrap_err();
        assert_eq!((error.code, &*error.path), (ErrorCode::InvalidJob, path));
    }
}

#[test]
fn validate_counts_clearances_zones_pieces_and_slits() {
    let beyond = json!([[10, 4], [15, 4], [15, 6], [10, 6]]);
    let slit = |cut: bool| json!({ "marks": [{ "kind": "path", "path": [[5, 5], [15, 5]], "cut": cut }] });
    for (keys, least) in [
        (json!({ "clearance": 5 }), 17.0),
        (json!({ "keepOut": [beyond] }), 17.0),
        (json!({ "pieces": [{ "outline": beyond }] }), 17.0),
        (slit(true), 17.0),
        (slit(false), 12.0),
    ] {
        let value = on_sheet(&[square("a", keys), square("b", json!({}))], json!({}));
        assert_eq!(broken(&value, &[("a", 0.0, 0.0), ("b", least, 0.0)]), [], "{value}");
        assert_eq!(broken(&value, &[("a", 0.0, 0.0), ("b", least - 0.1, 0.0)]), [ViolationKind::Spacing], "{value}");
    }
    let value = on_sheet(&[square("a", slit(true)), square("b", json!({ "material": "oak" }))], json!({}));
    assert_eq!(broken(&value, &[("a", 90.0, 0.0), ("b", 0.0, 0.0)]), [ViolationKind::Outside, ViolationKind::Material]);
}

#[test]
fn only_a_cluster_may_lie_one_kerf_apart() {
    let rule = json!({ "commonLine": { "kerf": 0.5 } });
    let three = on_sheet(&[square("a", json!({ "quantity": 3 }))], rule.clone());
    // The second and the third meet only at a corner, and are joined through the first.
    assert_eq!(broken(&three, &[("a", 0.0, 0.0), ("a", 10.5, 0.0), ("a", 0.0, 10.5)]), []);
    for (keys, x, y) in [(json!({}), 10.6, 0.0), (json!({}), 10.5, 3.0), (json!({ "commonLine": false }), 10.5, 0.0)] {
        let two = on_sheet(&[square("a", json!({})), square("b", keys)], rule.clone());
        assert_eq!(broken(&two, &[("a", 0.0, 0.0), ("b", x, y)]), [ViolationKind::Spacing], "{x} {y}");
    }
}

#[test]
fn every_call_shares_edges_and_a_restart_keeps_them() {
    let value = on_sheet(&[square("a", json!({ "quantity": 36 }))], json!({ "commonLine": { "kerf": 0.5 } }));
    let steps = json!({ "maxSteps": 20_000 });
    for call in [Call::AutoNest, Call::Fill, Call::FillExact, Call::Pack] {
        // At the spacing, the plate holds only 32.
        let result = run(call, &value, &steps);
        assert_eq!((result.plates.len(), placed(&result, "a")), (1, 36), "{call:?}");
        let again = run(call, &value, &json!({ "maxSteps": 500, "start": result }));
        assert!(shared_length(&again) >= 590.0 - 1e-3, "{call:?}");
    }
    let best = &best_fit_pairs(&job(&value), &options(&steps)).unwrap()[0];
    assert!((best.width.max(best.height) - 20.5).abs() < 1e-4);
}

#[test]
fn materials_are_grouped_and_keep_their_own_spacing() {
    let of = |id: &str, material: &str| square(id, json!({ "material": material, "quantity": 10 }));
    let plate =
        |id: &str, spacing: f64| json!({ "id": id, "material": id, "width": 50, "height": 10, "spacing": spacing });
    let parts = [of("a", "thin"), of("b", "thick"), of("c", "thin"), of("d", "brass")];
    let value = on_sheet(&parts, json!({ "plates": [plate("thick", 3.0), plate("thin", 0.0)] }));
    let result = nest(&value, 5_000);
    let plates: Vec<_> = result.plates.iter().map(|plate| &*plate.plate).collect();
    assert_eq!(plates, ["thin", "thin", "thin", "thin", "thick", "thick", "thick"]);
    assert_eq!(result.stats.lower_bound, Some(3500.0));
    assert!(result.unplaced.len() == 1 && result.warnings[0].message.contains("\"brass\""));
    let offcut = leftover(&job(&value), &result, 6).unwrap();
    assert_eq!((offcut.material.as_deref(), offcut.spacing), (Some("thick"), Some(3.0)));
    assert_eq!(result.plates, nest(&value, 5_000).plates);
}

#[test]
fn a_quote_splits_material_by_area_and_a_shared_edge_in_half() {
    let wide = json!({ "id": "b", "outline": rectangle(30.0, 10.0), "holes": [[[5, 2], [15, 2], [15, 7], [5, 7]]] });
    let plates = json!([{ "id": "s", "width": 81, "height": 10, "cost": 70 }]);
    let value = on_sheet(&[square("a", json!({})), wide], json!({ "commonLine": { "kerf": 0.5 }, "plates": plates }));
    let result = laid(&[("a", 0.0, 0.0), ("b", 10.5, 0.0)]);
    let quoted = |rates: Value| quote(&job(&value), &result, &from_value::<Rates>(rates).unwrap());
    let prices =
        quoted(json!({ "cutSpeed": 60, "pierceSeconds": 5, "pricePerHour": 3600, "offcutCredit": 1 })).unwrap();
    let figures =
        |costs: nestwright::Costs| [costs.material_cost, costs.cut_length, costs.pierces, costs.price].map(f64::round);
    assert_eq!(figures(prices.parts[0].total), [10.0, 35.0, 1.0, 50.0]);
    assert_eq!(figures(prices.parts[1].each), [25.0, 105.0, 2.0, 140.0]);
    assert_eq!(figures(prices.total), [35.0, 140.0, 3.0, 190.0]);
    assert_eq!(quoted(json!({})).unwrap().total.price.round(), 70.0);
    assert_eq!(
        quoted(json!({ "materials": { "oak": { "cutSpeed": 0 } } })).unwrap_err().path,
        "rates.materials.oak.cutSpeed"
    );
}

#[test]
fn a_restart_on_a_saw_forms_no_clusters() {
    let ell = json!([[0, 0], [35, 0], [35, 10], [10, 10], [10, 35], [0, 35]]);
    let mut job = json!({
        "parts": [{ "id": "ell", "outline": ell, "quantity": 12, "rotations": { "step": 45 }, "mirror": true }],
        "plates": [{ "id": "s", "width": 100, "height": 80, "margin": 5, "quantity": 3, "spacing": 0 }],
        "spacing": 0.2, "gravity": "bottom", "guillotine": { "stages": 1 }, "commonLine": { "kerf": 0 },
    });
    let options = json!({ "maxSteps": 2_000, "optimizer": "blf" });
    let start = run(Call::AutoNest, &job, &options);
    job["parts"][0]["quantity"] = json!(14);
    assert!(shared_length(&start) > 0.0);
    assert_eq!(placed(&run(Call::AutoNest, &job, &with(options, json!({ "start": start }))), "ell"), 6);
}

#[test]
fn holes_that_share_an_edge_stay_two_in_a_part_of_several_pieces() {
    let holes = json!([[[1, 1], [5, 1], [5, 9], [1, 9]], [[5, 1], [9, 1], [9, 9], [5, 9]]]);
    let pieces = json!([{ "outline": [[11, 0], [12, 0], [12, 10], [11, 10]] }]);
    let parts = [
        square("frame", json!({ "holes": holes, "pieces": pieces, "rotations": [0] })),
        json!({ "id": "wide", "outline": rectangle(6.0, 6.0) }),
        json!({ "id": "slim", "outline": rectangle(3.99, 7.99), "quantity": 2 }),
    ];
    let plates = json!([{ "id": "s", "width": 12, "height": 10, "quantity": 1 }]);
    let result = nest(&json!({ "parts": parts, "plates": plates }), 5_000);
    assert_eq!(["frame", "wide", "slim"].map(|id| placed(&result, id)), [1, 0, 2]);
}
