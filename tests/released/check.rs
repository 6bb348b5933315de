//! Reading and checking jobs and options.

use std::f64::consts::{PI, TAU};
use std::fs;

use nestwright::geometry::Degrees;
use nestwright::job::read::read;
use nestwright::job::*;
use serde_json::{Value, json};

fn square(x: f64, y: f64, side: f64) -> Value {
    json!([[x, y], [x + side, y], [x + side, y + side], [x, y + side]])
}

fn merged(mut base: Value, changes: Value) -> Value {
    for (key, value) in changes.as_object().unwrap() {
        base[key] = value.clone();
    }
    base
}

/// A square on a plate, with keys of the part and of the plate changed.
fn job(part: Value, plate: Value) -> Value {
    let part = merged(json!({"id": "tile", "outline": square(0.0, 0.0, 10.0)}), part);
    json!({"parts": [part], "plates": [merged(json!({"id": "sheet", "width": 100, "height": 50}), plate)]})
}

fn check(job: &Value, call: Call) -> Result<(Order, Vec<Warning>), NestError> {
    Order::new(&read(job, "")?, call)
}

fn part(changes: Value) -> Result<OrderPart, NestError> {
    check(&job(changes, json!({})), Call::AutoNest).map(|(mut order, _)| order.parts.remove(0))
}

#[track_caller]
fn assert_refused<T: std::fmt::Debug>(outcome: Result<T, NestError>, code: ErrorCode, path: &str, words: &str) {
    let error = outcome.unwrap_err();
    assert_eq!((error.code, &*error.path), (code, path), "{error}");
    assert!(error.message.contains(words), "{error}");
}

#[test]
fn the_edge_jobs_are_accepted_or_refused_as_they_say() {
    let files: Vec<_> = fs::read_dir("tests/jobs/edge").unwrap().map(|entry| entry.unwrap().path()).collect();
    assert!(files.len() >= 30);
    for path in files {
        let job: Value = serde_json::from_str(&fs::read_to_string(&path).unwrap()).unwrap();
        match (check(&job, Call::AutoNest), job["meta"]["expect"]["mentions"].as_str()) {
            (Ok(_), None) => {}
            (Err(error), Some(word)) if error.code == ErrorCode::InvalidJob && error.message.contains(word) => {}
            (outcome, _) => panic!("{path:?}: {:?}", outcome.err()),
        }
    }
}

#[test]
fn faults_in_a_part_give_their_path_and_the_part() {
    for (changes, key, words) in [
        (json!({"Mirror": true}), "Mirror", "Did you mean \"mirror\"?"),
        (json!({"material": "steel"}), "material", "Move it into meta"),
        (json!({"quantity": 1.5}), "quantity", "whole number"),
        (json!({"quantity": "3"}), "quantity", "the text \"3\""),
        (json!({"priority": null}), "priority", "but is null"),
        (json!({"outline": [[0, 0], {"x": 1, "y": 0}]}), "outline[1]", "[x, y]"),
        (json!({"holes": square(1.0, 1.0, 2.0)}), "holes[0][0]", "[x, y]"),
        (json!({"holes": [square(8.0, 2.0, 4.0)]}), "holes[0]", "leaves the outline"),
        (json!({"holes": [[], square(20.0, 2.0, 1e-5)]}), "holes[1]", "leaves the outline"),
        (json!({"holes": [[[2, 1, 1], [8, 1]]]}), "holes[0]", "leaves the outline"),
        (json!({"rotations": []}), "rotations", "Use [0]"),
        (json!({"rotations": {"step": 0}}), "rotations.step", "more than 0"),
        (json!({"rotations": {"form": 0}}), "rotations.form", "Did you mean \"from\"?"),
        (json!({"marks": [{"kind": "path", "pth": []}]}), "marks[0].pth", "Did you mean \"path\"?"),
    ] {
        let path = format!("parts[0].{key}");
        assert_refused(part(changes.clone()), ErrorCode::InvalidJob, &path, words);
        assert_refused(part(changes), ErrorCode::InvalidJob, &path, "Part \"tile\"");
    }
}

#[test]
fn faults_in_a_plate_give_their_path() {
    let pinned = |part: &str, x: f64| json!({"part": part, "x": x, "y": 0, "rotation": 0});
    for (changes, key, words) in [
        (json!({"width": -1}), "width", "Plate \"sheet\""),
        (json!({"height": 0}), "height", "more than 0"),
        (json!({"outline": square(0.0, 0.0, 9.0)}), "width", "cannot go with outline"),
        (json!({"margin": {"top": -1}}), "margin.top", "0 or more"),
        (json!({"cost": -1}), "cost", "0 or more"),
        (json!({"fixed": [pinned("other", 0.0)]}), "fixed[0].part", "\"other\""),
        (json!({"fixed": [pinned("tile", 0.0), pinned("tile", 20.0)]}), "fixed[1]", "quantity of 1"),
    ] {
        let outcome = check(&job(json!({}), changes), Call::AutoNest);
        assert_refused(outcome, ErrorCode::InvalidJob, &format!("plates[0].{key}"), words);
    }
}

#[test]
fn faults_in_the_job_give_their_path() {
    let plain = || job(json!({}), json!({}));
    for (changes, path, words) in [
        (json!({"version": 2, "kerf": 1}), "version", "Update Nestwright"),
        (json!({"plates": []}), "plates", "Add a plate"),
        (json!({"spacing": -1}), "spacing", "0 or more"),
        (json!({"gravity": "down"}), "gravity", "\"bottom\", \"left\""),
    ] {
        assert_refused(check(&merged(plain(), changes), Call::Pack), ErrorCode::InvalidJob, path, words);
    }
    assert_refused(Job::from_json("[]"), ErrorCode::InvalidJob, "", "must be an object");
    assert_refused(Job::from_json("{"), ErrorCode::InvalidJob, "", "not JSON");
    let mut built: Job = read(&plain(), "").unwrap();
    built.parts[0].outline.0[2].at.y = f64::NAN;
    assert_refused(Order::new(&built, Call::Pack), ErrorCode::InvalidJob, "parts[0].outline[2][1]", "finite");
}

#[test]
fn outlines_that_cross_are_refused() {
    let twice: Vec<_> = (0..8).map(|k| square(0.0, 0.0, 5.0)[k % 4].clone()).collect();
    let scribble: Vec<_> = (0..20_000_u64).map(|k| json!([k * k % 1009, k * k * k % 1013])).collect();
    for outline in [
        json!([[0, 0], [30, 10], [30, 0], [0, 2]]),
        json!([[0, 0], [5, 5], [10, 10], [10, 0], [5, 5], [0, 10]]),
        json!([[0, 0, -1], [10, 0], [10, 3], [0, 3]]),
        json!([[0, 0, -0.5], [10, 0], [10, 4, -0.5], [0, 4]]),
        json!([[0, 0], [10, 0], [10, 10], [3, 10], [3, 5], [6, 5], [6, 8], [0, 8]]),
        json!(twice),
        json!(scribble),
    ] {
        assert_refused(part(json!({"outline": outline})), ErrorCode::InvalidJob, "parts[0].outline", "crosses itself");
    }
}

#[test]
fn rings_that_only_touch_are_accepted() {
    for (changes, area) in [
        (json!({"outline": [[0, 0], [5, 0], [5, 5], [10, 5], [10, 10], [5, 10], [5, 5], [0, 5]]}), 50.0),
        (json!({"outline": [[0, 0], [5, 0], [3, 4], [7, 4], [5, 0], [10, 0], [10, 10], [0, 10]]}), 92.0),
        (json!({"outline": [[0, 0], [4, 4], [4, 6], [6, 6], [6, 4], [4, 4], [0, 0], [9, 0], [9, 9], [0, 9]]}), 77.0),
        (json!({"outline": [[0, 0, -1], [10, 0], [10, 5], [0, 5]]}), 50.0 - 12.5 * PI),
        (json!({"outline": [[0, 0], [10.000001, 0], [10, -0.000001], [10, 10], [0, 10]]}), 100.0),
        (json!({"holes": [square(1.0, 1.0, 4.0), square(5.0, 2.0, 4.0), square(0.0, 8.0, 2.0)]}), 64.0),
        (json!({"holes": [[[0, 5, 1], [10, 5, 1]]]}), 100.0 - 25.0 * PI),
    ] {
        let checked = part(changes.clone()).unwrap_or_else(|error| panic!("{changes}: {error}"));
        assert!((checked.area - area).abs() < 1e-4, "{changes}: {}", checked.area);
        assert!(checked.outline.signed_area() > 0.0 && checked.holes.iter().all(|hole| hole.signed_area() < 0.0));
    }
}

#[test]
fn repeats_and_spikes_go_wherever_the_ring_starts() {
    let mut points = [[0., 0.], [0., 0.], [10., 0.], [15., 0.], [20., 3.], [15., 0.], [10., 0.], [10., 10.], [0., 10.]];
    for _ in 0..points.len() {
        points.rotate_left(1);
        let checked = part(json!({"outline": points})).unwrap();
        assert_eq!((checked.outline.0.len(), checked.area), (4, 100.0), "{points:?}");
    }
    let disc = part(json!({"outline": [[0, 0, -1], [2, 0, -1], [0, 0]]})).unwrap();
    assert!(disc.outline.0.len() == 2 && (disc.area - PI).abs() < 1e-12);
}

#[test]
fn a_comb_of_20_000_vertices_is_accepted() {
    let teeth = (0..10_000).flat_map(|k| [json!([k as f64 * 0.01, 1]), json!([k as f64 * 0.01 + 0.005, 90])]);
    let outline: Vec<_> = teeth.chain([json!([100, 0]), json!([0, 0])]).collect();
    assert_eq!(part(json!({"outline": outline})).unwrap().outline.0.len(), 20_002);
}

#[test]
fn parts_with_no_area_and_overlapping_holes_get_a_warning() {
    for (changes, code, area) in [
        (json!({"outline": []}), "no-area", 0.0),
        (json!({"outline": [[1, 1], [1, 1], [1, 1]]}), "no-area", 0.0),
        (json!({"outline": [[0, 0], [0.1, 0.3], [0.3, 0.9]]}), "no-area", 0.0),
        (json!({"outline": [[0, 0, 1], [5, 0, -1]]}), "no-area", 0.0),
        (json!({"holes": [square(0.0, 0.0, 10.0)]}), "no-area", 0.0),
        (json!({"holes": [square(1.0, 1.0, 2.0), square(2.0, 2.0, 4.0)]}), "holes-overlap", 84.0),
        (json!({"holes": [square(1.0, 1.0, 2.0), square(1.0, 1.0, 2.0)]}), "holes-overlap", 96.0),
    ] {
        let (order, warnings) = check(&job(changes.clone(), json!({})), Call::AutoNest).unwrap();
        let codes: Vec<_> = warnings.iter().map(|warning| (&*warning.code, warning.part.as_deref())).collect();
        assert_eq!((codes, order.parts[0].area), (vec![(code, Some("tile"))], area), "{changes}");
        assert!(order.parts[0].tolerance > 0.0);
    }
}

#[test]
fn rotations_become_lists_and_windows() {
    let list = |angles: &[f64]| RotationRule::List(angles.iter().copied().map(Degrees).collect());
    for (given, rule) in [
        (json!([180, -90, 540, 360]), list(&[180.0, 270.0, 0.0])),
        (json!({"step": 120}), list(&[0.0, 120.0, 240.0])),
        (json!({"from": 350, "to": 10, "step": 10}), list(&[350.0, 0.0, 10.0])),
        (json!({"from": 30, "to": 30}), list(&[30.0])),
        (json!({"from": -10, "to": 10}), RotationRule::Window { from: Degrees(350.0), span: 20.0 }),
    ] {
        assert_eq!(part(json!({"rotations": given})).unwrap().rotations, rule);
    }
    let finest = part(json!({"rotations": {"step": 0.1}})).unwrap().rotations;
    assert!(matches!(finest, RotationRule::List(angles) if angles.len() == limits::MAX_ROTATIONS));
}

#[test]
fn fills_take_one_part_and_an_end() {
    let mut two = job(json!({}), json!({}));
    assert_eq!(check(&two, Call::Fill).unwrap().0.parts[0].quantity, None);
    two["parts"].as_array_mut().unwrap().push(json!({"id": "more", "outline": square(0.0, 0.0, 1.0)}));
    assert_refused(check(&two, Call::FillExact), ErrorCode::InvalidJob, "parts", "autoNest");

    let roll = merged(job(json!({}), json!({})), json!({"plates": [{"id": "roll", "height": 50}]}));
    assert_refused(check(&roll, Call::Fill), ErrorCode::InvalidJob, "plates[0].width", "never end");
    let options = Options { area: Some(Area { x: 0.0, y: 0.0, width: 80.0, height: 50.0 }), ..Options::default() };
    assert!(Order::with_options(&read(&roll, "").unwrap(), Call::Fill, &options).is_ok());
}

#[test]
fn limits_are_kept() {
    let many: Vec<_> = (0..=limits::MAX_SHAPE_VERTICES).map(|k| (k as f64 * TAU / 2e5).sin_cos()).collect();
    for (changes, path) in [
        (json!({"quantity": limits::MAX_COPIES + 1}), "parts[0].quantity"),
        (json!({"quantity": 1e30}), "parts[0].quantity"),
        (json!({"rotations": {"step": 1e-300}}), "parts[0].rotations"),
        (json!({"outline": square(0.0, 0.0, 1e13)}), "parts[0].outline[1][0]"),
        (json!({"outline": square(1e11, 0.0, 1.0)}), "parts[0].outline"),
        (json!({"outline": many}), "parts[0].outline"),
        (json!({"holes": [many[1..]]}), "parts[0]"),
    ] {
        assert_refused(part(changes), ErrorCode::LimitExceeded, path, "\"tile\"");
    }
    assert!(part(json!({"quantity": 100_000})).is_ok());

    let mut huge = job(json!({}), json!({"width": 1e6, "height": 1e6}));
    assert_refused(check(&huge, Call::Fill), ErrorCode::LimitExceeded, "parts[0].quantity", "unlimited");
    let filler = json!({"id": "dust", "outline": square(0.0, 0.0, 1.0), "quantity": "unlimited"});
    huge["parts"].as_array_mut().unwrap().push(filler);
    assert_refused(check(&huge, Call::AutoNest), ErrorCode::LimitExceeded, "parts[1].quantity", "\"dust\"");
    assert!(check(&job(json!({"quantity": 1e9}), json!({})), Call::Fill).is_ok());
}

#[test]
fn options_are_checked_against_the_job() {
    let job: Job = read(&job(json!({}), json!({})), "").unwrap();
    let with = |call, options: Value| Order::with_options(&job, call, &read(&options, "options")?);
    let at = |part: &str| json!({"part": part, "x": 1, "y": 2, "rotation": 90});
    for (options, key, words) in [
        (json!({"timeLimit": 5}), "timeLimit", "Did you mean \"timeLimitMs\"?"),
        (json!({"timeLimitMs": -1}), "timeLimitMs", "0 or more"),
        (json!({"seed": 0.5}), "seed", "whole number"),
        (json!({"maxSteps": -1}), "maxSteps", "whole number"),
        (json!({"optimizer": "best"}), "optimizer", "\"anneal\""),
        (json!({"stepSize": 0}), "stepSize", "more than 0"),
        (json!({"area": {"x": 0, "y": 0, "width": -1, "height": 1}}), "area.width", "more than 0"),
        (json!({"group": [at("other")]}), "group[0].part", "no such part"),
        (json!({"start": {}}), "start.plates", "missing"),
    ] {
        assert_refused(with(Call::Fill, options), ErrorCode::InvalidJob, &format!("options.{key}"), words);
    }
    assert_refused(with(Call::Pack, json!({"group": [at("tile")]})), ErrorCode::InvalidJob, "options.group", "fill");

    let start = json!({"start": {"plates": [{"plate": "sheet", "placements": [at("gone"), at("tile")]}]}});
    let (order, settings, warnings) = with(Call::AutoNest, start).unwrap();
    let kept = order.placed(&read(&at("tile"), "").unwrap()).unwrap();
    assert_eq!((settings.start, &*warnings[0].code), (vec![(0, vec![kept])], "start-changed"));
}
