//! Small jobs on a whole sheet, held to what the person at the machine would expect.

use std::fs;

use nestwright::{Area, Job, NestResult, Placement, Point, Ring, validate};
use serde_json::{Value, json};

use crate::support::{job, nest, options, rectangle};

/// The corners of the box around a placement.
fn corners(job: &Job, placement: &Placement) -> (Point, Point) {
    let mut outline: Ring = job.parts.iter().find(|part| part.id == placement.part).unwrap().outline.clone();
    for vertex in &mut outline.0 {
        vertex.at = vertex.at.rotated(Point::from_radians(placement.rotation.to_radians()))
            + Point::new(placement.x, placement.y);
    }
    (outline.bounds().min, outline.bounds().max)
}

/// How many parts could still slide left or down by a thousandth of the first plate.
fn loose_parts(job: &Job, result: &NestResult) -> usize {
    let step = job.plates[0].width.unwrap_or(2000.0).max(job.plates[0].height.unwrap_or(0.0)) / 1000.0;
    let can_slide = |plate: usize, index: usize, by: Point| {
        let mut moved = result.clone();
        let placement = &mut moved.plates[plate].placements[index];
        (placement.x, placement.y) = (placement.x - by.x, placement.y - by.y);
        validate(job, &moved).unwrap().valid
    };
    let all = result
        .plates
        .iter()
        .enumerate()
        .flat_map(|(plate, layout)| (0..layout.placements.len()).map(move |index| (plate, index)));
    all.filter(|&(plate, index)| {
        can_slide(plate, index, Point::new(step, 0.0)) || can_slide(plate, index, Point::new(0.0, step))
    })
    .count()
}

/// The parts' area in percent of all plates, the last up to the better straight cut.
fn density(job: &Job, result: &NestResult) -> f64 {
    let (last, plate) = (result.plates.last().unwrap(), &job.plates[0]);
    let used = (last.used_width / plate.width.unwrap()).min(last.used_height / plate.height.unwrap());
    100.0 * result.plates.iter().map(|plate| plate.utilization).sum::<f64>() / (result.plates.len() as f64 - 1.0 + used)
}

/// Walks a folder of `tests/jobs`. Each job has what it must reach in `meta.expect`, and may ask for more `meta.steps`.
fn walk(folder: &str, least: usize, steps: u64) {
    let files: Vec<_> = fs::read_dir(format!("{}/tests/jobs/{folder}", env!("CARGO_MANIFEST_DIR"))).unwrap().collect();
    assert!(files.len() >= least);
    for path in files.into_iter().map(|entry| entry.unwrap().path()) {
        let value: Value = serde_json::from_str(&fs::read_to_string(&path).unwrap()).unwrap();
        let steps = value["meta"]["steps"].as_u64().unwrap_or(steps);
        let (job, expect, result) = (job(&value), &value["meta"]["expect"], nest(&value, steps));
        let last = result.plates.last().unwrap();
        assert_eq!(result.unplaced, [], "{path:?}");
        assert!(result.plates.len() as u64 <= expect["plates"].as_u64().unwrap_or(u64::MAX), "{path:?}");
        if let Some(least) = expect["density"].as_f64() {
            assert!(density(&job, &result) >= least, "{path:?}: {}", density(&job, &result));
        }
        let is_rectangle = |placement: &&Placement| {
            expect["square"] == true
                || expect["square"].as_array().is_some_and(|ids| ids.contains(&json!(placement.part)))
        };
        for placement in result.plates.iter().flat_map(|plate| &plate.placements).filter(is_rectangle) {
            assert_eq!(placement.rotation % 90.0, 0.0, "{path:?}");
        }
        assert!(expect["settled"] != true || loose_parts(&job, &result) == 0, "{path:?}");
        let boxes =
            Ring::through(last.placements.iter().flat_map(|placement| <[Point; 2]>::from(corners(&job, placement))));
        assert!(boxes.bounds().area() <= expect["box"].as_f64().unwrap_or(f64::INFINITY), "{path:?}");
        let remnant = last.remnant.map_or(0.0, |area| area.width * area.height);
        assert!(remnant >= expect["remnant"].as_f64().unwrap_or(0.0), "{path:?}");
    }
}

#[test]
fn each_kind_of_silly_layout_is_avoided() {
    walk("everyday", 14, 100_000);
}

#[test]
fn signs_boxes_brackets_gaskets_and_shelves_come_out_tidy() {
    walk("workshop", 30, 15_000);
}

fn slats() -> Value {
    json!({
        "parts": [
            { "id": "slat", "outline": [[0, 0], [1800, 0], [1750, 60], [50, 60]], "quantity": 3, "rotations": [0, 180] },
            { "id": "knob", "outline": [[0, 0, 1], [50, 0, 1]], "quantity": 2 },
        ],
        "plates": [{ "id": "sheet", "width": 2440, "height": 1220 }],
    })
}

#[test]
fn the_offcut_follows_a_given_gravity_and_else_the_better_axis() {
    let mut job = slats();
    assert!(nest(&job, 10_000).plates[0].used_height < 181.0);
    job["gravity"] = json!("left");
    assert!(nest(&job, 10_000).plates[0].used_width < 1801.0);
}

#[test]
fn a_rectangle_drawn_askew_ends_square_among_other_shapes() {
    let askew = [(0.0, 0.0), (300.0, 0.0), (300.0, 200.0), (0.0, 200.0)]
        .map(|(x, y)| Point::new(x, y).rotated(Point::from_radians(0.02)));
    let mut job = slats();
    job["parts"][0] = json!({ "id": "panel", "outline": crate::support::ring(&askew), "quantity": 7 });
    job["parts"][1] = json!({ "id": "wedge", "outline": [[0, 0], [400, 0], [90, 310]], "quantity": 9 });
    for placement in nest(&job, 20_000).plates[0].placements.iter().filter(|placement| placement.part == "panel") {
        assert!((2.0 * (placement.rotation.to_radians() + 0.02)).sin().abs() < 1e-9, "{}", placement.rotation);
    }
}

#[test]
fn round_parts_fit_round_holes_exactly_wherever_those_are() {
    let disc = |radius: f64, x: f64| json!([[x - radius, 60, 1], [x + radius, 60, 1]]);
    let job = json!({
        "parts": [
            { "id": "panel", "outline": rectangle(300.0, 120.0), "holes": [disc(55.0, 60.0), disc(30.0, 200.0)], "rotations": [90] },
            { "id": "plug", "outline": disc(50.0, 7.0) },
            { "id": "square", "outline": rectangle(30.0, 40.0) },
        ],
        "plates": [{ "id": "sheet", "width": 120, "height": 300, "quantity": 1 }],
        "spacing": 5,
    });
    assert_eq!(nest(&job, 10_000).unplaced, []);
}

#[test]
fn the_remnant_is_the_largest_clear_rectangle_that_is_wide_enough() {
    let mut job = json!({
        "parts": [{ "id": "tile", "outline": rectangle(20.0, 40.0), "rotations": [0] }],
        "plates": [{ "id": "offcut", "outline": [[0, 0], [100, 0], [100, 15], [60, 15], [60, 40], [0, 40]] }],
    });
    assert_eq!(nest(&job, 2_000).plates[0].remnant, Some(Area { x: 20.0, y: 0.0, width: 40.0, height: 40.0 }));
    job["minRemnant"] = json!(41);
    assert_eq!(nest(&job, 2_000).plates[0].remnant, None);
}

#[test]
fn a_search_that_is_cut_short_still_gives_a_settled_layout() {
    let mut value = slats();
    value["parts"][0] = json!({ "id": "wedge", "outline": [[0, 0], [400, 0], [90, 310]], "quantity": 20 });
    let (job, separate) = (job(&value), options(&json!({ "optimizer": "separate", "maxSteps": 1_000_000 })));
    let mut session = nestwright::Session::new(nestwright::Call::AutoNest, &job, &separate).unwrap();
    while session.step(0.0, || 0.0).steps < 10_000 {}
    // A part that grazes a neighbour's edge may be held by the tolerance alone.
    assert!(loose_parts(&job, &session.best().unwrap()) <= 1);
}

#[test]
fn a_rectangle_with_a_lead_in_lies_square() {
    let lead_in = json!([[[300, 90], [330, 90], [330, 120], [300, 120]]]);
    let mut job = slats();
    job["parts"][0] = json!({ "id": "panel", "outline": rectangle(300.0, 200.0), "keepOut": lead_in, "quantity": 17 });
    job["parts"][1] = json!({ "id": "wedge", "outline": [[0, 0], [400, 0], [90, 310]], "quantity": 9 });
    let result = nest(&job, 10_000);
    let panels = result.plates[0].placements.iter().filter(|placement| placement.part == "panel");
    assert_eq!(panels.filter(|placement| placement.rotation % 90.0 == 0.0).count(), 17);
}
