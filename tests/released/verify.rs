//! The check of layouts on the true curves.

use nestwright::geometry::{Point, Pose};
use nestwright::job::ViolationKind::{self, *};
use nestwright::job::read::read;
use nestwright::job::{Call, Job, Order, Placed, Violation};
use nestwright::verify::{MAX_VIOLATIONS, Verifier, validate};
use serde_json::{Value, json};

/// A millionth of the plate.
const SLACK: f64 = 1e-3;

/// A part, where it goes, and its rotation.
type At = (&'static str, f64, f64, f64);

fn job() -> Value {
    let rectangle = |w: f64, h: f64| json!([[0, 0], [w, 0], [w, h], [0, h]]);
    let mut job = json!({
        "parts": [
            {"id": "brick", "outline": rectangle(20.0, 10.0)},
            {"id": "slab", "outline": rectangle(80.0, 80.0)},
            {"id": "hair", "outline": rectangle(50.0, 0.002)},
            {"id": "disc", "outline": [[-10, 0, 1], [10, 0, 1]]},
            {"id": "washer", "outline": [[-30, 0, 1], [30, 0, 1]], "holes": [[[0, -10, 1], [0, 10, 1]]]},
            {"id": "hook", "outline": [[0, 0], [40, 0], [40, 10, -0.5], [10, 30], [0, 30]], "mirror": true},
            {"id": "lobes", "outline": [[0, 0], [9, 0], [9, 9], [0, 9], [0, 0], [-5, 0], [-5, -5], [0, -5]]},
            {"id": "other lobes", "outline": [[0, 0], [9, 0], [9, 9], [0, 9], [0, 0], [-5, 4], [-5, 1]]},
            {"id": "plank", "outline": rectangle(20.0, 5.0), "rotations": {"from": 350, "to": 10}},
        ],
        "plates": [{"id": "sheet", "width": 1000, "height": 500}],
    });
    job["parts"].as_array_mut().unwrap().iter_mut().for_each(|part| part["quantity"] = json!("unlimited"));
    job
}

fn with(key: &str, value: Value) -> Value {
    let mut job = job();
    job[key] = value;
    job
}

fn on(mut plate: Value) -> Value {
    plate["id"] = json!("sheet");
    with("plates", json!([plate]))
}

fn layout(placements: &[At]) -> Value {
    let placements =
        placements.iter().map(|(part, x, y, turn)| json!({"part": part, "x": x, "y": y, "rotation": turn}));
    json!({"plate": "sheet", "placements": placements.collect::<Vec<_>>()})
}

fn check(job: &Value, result: Value) -> Vec<Violation> {
    let validation = validate(&read(job, "").unwrap(), &read(&result, "result").unwrap()).unwrap();
    assert_eq!(validation.valid, validation.violations.is_empty());
    validation.violations
}

fn violations(job: &Value, placements: &[At]) -> Vec<Violation> {
    check(job, json!({"plates": [layout(placements)]}))
}

fn kinds(violations: &[Violation]) -> Vec<ViolationKind> {
    violations.iter().map(|violation| violation.kind).collect()
}

/// The verdict on two parts, the first at the origin. It must not change with their order, or with a turn of both.
#[track_caller]
fn pair(job: &Value, first: &'static str, (second, x, y, rotation): At) -> Vec<ViolationKind> {
    let verdicts = [0.0, 90.0, 37.0, 211.3].map(|turn: f64| {
        let (sin, cos) = turn.to_radians().sin_cos();
        let (a, b) = (
            (first, 200.0, 200.0, turn),
            (second, 200.0 + x * cos - y * sin, 200.0 + x * sin + y * cos, rotation + turn),
        );
        [kinds(&violations(job, &[a, b])), kinds(&violations(job, &[b, a]))]
    });
    assert!(verdicts.as_flattened().iter().all(|verdict| *verdict == verdicts[0][0]), "{verdicts:?}");
    verdicts[0][0].clone()
}

#[test]
fn parts_may_touch_and_sink_in_by_the_slack_but_no_further() {
    for (depth, verdict) in [(0.0, vec![]), (0.4 * SLACK, vec![]), (0.95 * SLACK, vec![]), (1.1 * SLACK, vec![Overlap])]
    {
        for (first, second) in [
            ("brick", ("brick", 20.0 - depth, 0.0, 0.0)),
            ("brick", ("brick", 7.0, 10.0 - depth, 0.0)),
            ("brick", ("brick", 10.0, 10.0 - depth, 45.0)),
            ("brick", ("disc", 9.0, 20.0 - depth, 13.0)),
            ("disc", ("disc", 20.0 - depth, 0.0, 50.0)),
            ("washer", ("disc", depth, 0.0, 20.0)),
        ] {
            assert_eq!(pair(&job(), first, second), verdict, "{first} {second:?}");
        }
    }
    assert_eq!(pair(&job(), "brick", ("brick", 20.0, 10.0, 0.0)), []);
}

#[test]
fn overlaps_with_no_corner_inside_are_found() {
    for (first, second) in [
        ("brick", ("brick", 0.0, 0.0, 0.0)),
        ("brick", ("brick", 20.0, 10.0, 180.0)),
        ("brick", ("brick", 0.5 * SLACK, -0.5 * SLACK, 0.0)),
        ("brick", ("brick", 7.0, 0.0, 0.0)),
        ("brick", ("brick", 15.0, -5.0, 90.0)),
        ("disc", ("disc", 0.0, 0.0, 45.0)),
        ("washer", ("washer", 0.0, 0.0, 10.0)),
        ("hair", ("hair", 20.0, -10.0, 60.0)),
        ("hair", ("hair", 5.0, 0.0, 0.0)),
        ("lobes", ("other lobes", 0.0, 0.0, 0.0)),
    ] {
        assert_eq!(pair(&job(), first, second), [Overlap], "{first} {second:?}");
    }
}

#[test]
fn a_part_inside_another_is_an_overlap_at_any_spacing() {
    for spacing in [0.0, SLACK, 2.0] {
        let job = with("spacing", json!(spacing));
        assert_eq!(pair(&job, "slab", ("brick", 30.0, 30.0, 10.0)), [Overlap]);
        assert_eq!(pair(&job, "slab", ("washer", 40.0, 40.0, 0.0)), [Overlap]);
    }
}

#[test]
fn spacing_is_measured_on_the_arcs() {
    let job = with("spacing", json!(2));
    assert_eq!(pair(&job, "disc", ("disc", 22.0 - 0.9 * SLACK, 0.0, 17.0)), []);
    assert_eq!(pair(&job, "disc", ("disc", 22.0 - 1.1 * SLACK, 0.0, 17.0)), [Spacing]);
    let found =
        violations(&job, &[("slab", 500.0, 0.0, 0.0), ("brick", 100.0, 100.0, 0.0), ("disc", 105.0, 121.5, 33.0)]);
    let [Violation { distance: Some(distance), at: Some(at), required, plate, parts, placements, message, .. }] =
        &found[..]
    else {
        panic!("{found:?}")
    };
    assert!((distance - 1.5).abs() < 1e-9 && at.distance(Point::new(105.0, 110.75)) < 1e-9);
    assert_eq!(
        (*required, *plate, &placements[..], parts.join(" ")),
        (Some(2.0), Some(0), &[1, 2][..], "brick disc".into())
    );
    assert!(message.contains("are 1.5 apart"), "{message}");
}

#[test]
fn a_mirror_flips_the_arcs_too() {
    let verdict = |x: f64, y: f64| {
        let mut plate = layout(&[("hook", 200.0, 200.0, 0.0), ("disc", x, y, 0.0)]);
        plate["placements"][0]["mirrored"] = json!(true);
        kinds(&check(&job(), json!({"plates": [plate]})))
    };
    assert_eq!((verdict(174.0, 222.0), verdict(176.0, 218.0)), (vec![], vec![Overlap]));
}

#[test]
fn holes_are_closed_when_part_in_part_is_off() {
    let job = with("partInPart", json!(false));
    assert_eq!(pair(&job, "washer", ("disc", 0.0, 0.0, 0.0)), [PartInPart]);
    assert_eq!(pair(&job, "washer", ("disc", 5.0, 0.0, 0.0)), [Overlap]);
}

#[test]
fn edges_margins_and_plate_holes_are_kept() {
    let sides = on(json!({"width": 1000, "height": 500, "margin": {"left": 5, "top": 8}}));
    let roll = on(json!({"height": 1000}));
    let round = on(json!({"outline": [[-500, 0, 1], [500, 0, 1]], "margin": 3}));
    let notched = on(json!({"outline": [[0, 0], [1000, 0], [1000, 90], [51, 90], [50, 20], [49, 90], [0, 90]]}));
    let mut holed = on(json!({"width": 1000, "height": 500, "holes": [[[100, 100, 1], [104, 100, 1]]]}));
    holed["spacing"] = json!(2);
    for (job, placement, verdict) in [
        (&sides, ("disc", 15.0, 482.0, 31.0), None),
        (&sides, ("disc", 990.0 + 0.9 * SLACK, 10.0, 31.0), None),
        (&sides, ("disc", 15.0 - 1.1 * SLACK, 100.0, 31.0), Some(Margin)),
        (&sides, ("disc", 100.0, 483.0, 31.0), Some(Margin)),
        (&sides, ("disc", 991.0, 100.0, 31.0), Some(Outside)),
        (&roll, ("disc", 1e7, 990.0, 0.0), None),
        (&roll, ("disc", 1e7, 991.0, 0.0), Some(Outside)),
        (&round, ("disc", 487.0 * 0.6, 487.0 * 0.8, 0.0), None),
        (&round, ("disc", 487.01 * 0.6, 487.01 * 0.8, 0.0), Some(Margin)),
        (&round, ("disc", 2000.0, 0.0, 0.0), Some(Outside)),
        (&notched, ("brick", 0.0, 0.0, 0.0), None),
        (&notched, ("brick", 40.0, 10.0, 0.0), None),
        (&notched, ("brick", 40.0, 50.0, 0.0), Some(Outside)),
        (&notched, ("brick", 0.0, -10.0, 0.0), Some(Outside)),
        (&holed, ("brick", 106.0, 95.0, 0.0), None),
        (&holed, ("washer", 102.0, 100.0, 0.0), None),
        (&holed, ("brick", 105.0, 95.0, 0.0), Some(PlateHole)),
        (&holed, ("slab", 60.0, 60.0, 0.0), Some(PlateHole)),
    ] {
        assert_eq!(kinds(&violations(job, &[placement])), Vec::from_iter(verdict), "{placement:?}");
    }
}

#[test]
fn rotations_mirrors_and_fixed_parts_are_kept() {
    assert_eq!(violations(&job(), &[("plank", 50.0, 50.0, -10.0)]), []);
    assert_eq!(kinds(&violations(&job(), &[("plank", 50.0, 50.0, 11.0)])), [Rotation]);
    let mut flipped = layout(&[("plank", 50.0, 50.0, 0.0)]);
    flipped["placements"][0]["mirrored"] = json!(true);
    assert_eq!(kinds(&check(&job(), json!({"plates": [flipped]}))), [Mirror]);

    let pinned = ("plank", 50.0, 50.0, 90.0);
    let job = on(json!({"width": 1000, "height": 500, "fixed": layout(&[pinned])["placements"]}));
    assert_eq!(violations(&job, &[pinned]), []);
    assert_eq!(kinds(&violations(&job, &[("plank", 50.001, 50.0, 90.0)])), [Rotation, Fixed]);
    assert_eq!(kinds(&check(&job, json!({"plates": []}))), [Fixed]);
    assert_eq!(kinds(&check(&job, json!({"plates": [layout(&[pinned]), layout(&[pinned])]}))), [Stock]);
}

#[test]
fn the_counts_must_add_up() {
    let job = with("parts", json!([{"id": "disc", "outline": [[-10, 0, 1], [10, 0, 1]]}]));
    let (one, two) =
        (layout(&[("disc", 10.0, 10.0, 0.0)]), layout(&[("disc", 10.0, 10.0, 0.0), ("disc", 30.0, 10.0, 0.0)]));
    let left = json!([{"part": "disc", "quantity": 1, "reason": "no-room"}]);
    for (result, verdict) in [
        (json!({"plates": [], "unplaced": left}), vec![]),
        (json!({"plates": [one], "unplaced": left}), vec![Quantity]),
        (json!({"plates": [two]}), vec![Quantity]),
        (json!({"plates": [two], "stats": {"phases": []}}), vec![]),
        (json!({"plates": [one, layout(&[])]}), vec![EmptyPlate]),
        (json!({"plates": [one, layout(&[("ghost", 0.0, 0.0, 0.0)])]}), vec![UnknownPart]),
        (json!({"plates": [one, {"plate": "ghost", "placements": []}]}), vec![UnknownPlate]),
    ] {
        assert_eq!(kinds(&check(&job, result.clone())), verdict, "{result}");
    }
}

fn verifier(job: &Value) -> Verifier {
    let mut job: Job = read(job, "").unwrap();
    job.parts.truncate(1);
    Verifier::new(&Order::new(&job, Call::AutoNest).unwrap().0)
}

#[test]
fn a_check_in_pieces_finds_the_one_fault_in_a_pattern() {
    let verifier = verifier(&job());
    let brick = |x: f64, y: f64| Placed { part: 0, pose: Pose { at: Point::new(x, y), ..Pose::default() } };
    let mut wall: Vec<_> = (0..2000).map(|k| brick(f64::from(k % 50) * 20.0, f64::from(k / 50) * 10.0)).collect();
    assert!(verifier.is_legal(0, &wall));
    wall[1234].pose.at.x += 2.0 * SLACK;
    let (mut check, mut pieces) = (verifier.begin(0, &wall), 1);
    while !check.advance(&verifier, 100) {
        pieces += 1;
    }
    assert!(pieces >= 40 && check.violations() == verifier.check_plate(0, &wall));
    assert!(matches!(check.violations(), [only] if only.placements == [1234, 1235]));

    assert_eq!(verifier.check_plate(0, &[brick(0.0, 0.0); 5000]).len(), MAX_VIOLATIONS);
    assert!(!verifier.is_legal(0, &[brick(f64::NAN, 0.0)]));
}

#[test]
fn a_job_whose_fixed_parts_clash_is_refused() {
    let with_second_at = |x: f64| {
        let fixed = layout(&[("brick", 0.0, 0.0, 0.0), ("brick", x, 0.0, 0.0)])["placements"].clone();
        verifier(&on(json!({"width": 1000, "height": 500, "fixed": fixed}))).check_fixed()
    };
    assert_eq!(with_second_at(20.0), Ok(()));
    for (x, words) in [(15.0, "overlap by 5"), (990.0, "10 past the plate's edge")] {
        let error = with_second_at(x).unwrap_err();
        assert!(error.path == "plates[0].fixed[1]" && error.message.contains(words), "{error}");
    }
}
