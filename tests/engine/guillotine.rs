//! Jobs for a saw. Each result is cut apart by its own `cuts`, with no help from the engine.

use nestwright::{Call, ErrorCode, NestResult, PlateLayout, ViolationKind};
use rand::RngExt;
use serde_json::{Value, json};

use crate::shapes::{Random, random, star};
use crate::support::{job, nest, options, placed, rectangle, ring, run, try_call};

/// The low and the high end along X and along Y.
type Bounds = [[f64; 2]; 2];

/// A piece of plate between centre lines, and the stage and axis of the cut that made it.
struct Piece {
    bounds: Bounds,
    made_by: Option<(u32, usize)>,
}

fn find<'a>(list: &'a Value, id: &str) -> &'a Value {
    list.as_array().unwrap().iter().find(|entry| entry["id"] == id).unwrap()
}

fn boxes(job: &Value, layout: &PlateLayout) -> Vec<Bounds> {
    let bounds = |placement: &nestwright::Placement| {
        let (sin, cos) = placement.rotation.to_radians().sin_cos();
        let corners = find(&job["parts"], &placement.part)["outline"].as_array().unwrap().iter();
        corners.fold([[f64::INFINITY, f64::NEG_INFINITY]; 2], |bounds: Bounds, corner| {
            let (x, y) = (corner[0].as_f64().unwrap(), corner[1].as_f64().unwrap());
            let at = [placement.x + x * cos - y * sin, placement.y + x * sin + y * cos];
            [0, 1].map(|axis| [bounds[axis][0].min(at[axis]), bounds[axis][1].max(at[axis])])
        })
    };
    layout.placements.iter().map(bounds).collect()
}

/// Makes the plate's cuts in their order, and checks that each part comes out whole, alone and trimmed to size.
fn cut_apart(job: &Value, layout: &PlateLayout) {
    let plate = find(&job["plates"], &layout.plate);
    let whole = [[0.0, plate["width"].as_f64().unwrap_or(layout.used_width)], [0.0, plate["height"].as_f64().unwrap()]];
    let (half_blade, slack) = (0.5 * job["spacing"].as_f64().unwrap_or(0.0), 2e-6 * whole[0][1].max(whole[1][1]));
    let (parts, limit) = (boxes(job, layout), job["guillotine"]["stages"].as_u64().unwrap_or(u64::MAX));
    let near = |a: f64, b: f64| (a - b).abs() <= slack;
    let holds = |piece: &Bounds, part: &Bounds| {
        (0..2).all(|k| piece[k][0] - slack <= part[k][0] && part[k][1] <= piece[k][1] + slack)
    };

    let mut pieces = vec![Piece { bounds: whole, made_by: None }];
    for cut in layout.cuts.as_ref().unwrap() {
        let (from, to) = ([cut.from.x, cut.from.y], [cut.to.x, cut.to.y]);
        let axis = usize::from(from[0] != to[0]);
        assert_eq!(from[axis], to[axis], "{cut:?} is askew in {job}");
        let crosses = |piece: &Piece| {
            let ([low, high], [start, end]) = (piece.bounds[axis], piece.bounds[1 - axis]);
            low < from[axis] && from[axis] < high && near(start, from[1 - axis]) && near(end, to[1 - axis])
        };
        let index = pieces.iter().position(crosses).unwrap_or_else(|| panic!("{cut:?} spans no piece in {job}"));
        let Piece { bounds, made_by } = pieces.swap_remove(index);
        let stage = made_by.map_or(1, |(stage, earlier)| stage + u32::from(earlier != axis));
        assert!(cut.stage >= stage, "{cut:?} is of stage {stage} in {job}");
        let inside = parts.iter().filter(|part| holds(&bounds, part)).count();
        assert!(u64::from(cut.stage) <= limit || inside == 1, "{cut:?} takes too many stages in {job}");
        for side in 0..2 {
            let mut bounds = bounds;
            bounds[axis][side] = from[axis];
            pieces.push(Piece { bounds, made_by: Some((cut.stage, axis)) });
        }
    }
    for part in &parts {
        // The blade's centre runs half its width from the part, unless that is off the plate.
        let cut_out = [0, 1].map(|k| [(part[k][0] - half_blade).max(0.0), (part[k][1] + half_blade).min(whole[k][1])]);
        let freed = |piece: &Piece| holds(&piece.bounds, &cut_out) && holds(&cut_out, &piece.bounds);
        let index = pieces.iter().position(freed).unwrap_or_else(|| panic!("{part:?} is not freed in {job}"));
        pieces.swap_remove(index);
    }
}

fn sawn(call: Call, job: &Value, options: &Value) -> NestResult {
    let result = run(call, job, options);
    result.plates.iter().for_each(|layout| cut_apart(job, layout));
    result
}

fn random_plate(random: &mut Random, id: u32, unit: f64) -> Value {
    let (width, height) = (random.random_range(60.0..120.0) * unit, random.random_range(50.0..80.0) * unit);
    let mut plate = json!({ "id": format!("plate {id}"), "height": height, "margin": unit * f64::from(random.random_range(0..3_u32)) });
    if random.random_bool(0.8) {
        plate["width"] = json!(width);
        plate["cost"] = json!(random.random_range(0..4_u32));
    }
    if random.random_bool(0.3) {
        plate["quantity"] = json!(random.random_range(1..3_u32));
    }
    if random.random_bool(0.3) {
        let mut defect = || {
            let (x, y) = (random.random_range(20.0..60.0) * unit, random.random_range(-3.0..50.0) * unit);
            json!([[x, y], [x + 6.0 * unit, y], [x, y + 5.0 * unit]])
        };
        plate["holes"] = json!([defect(), defect()]);
    }
    if id == 0 && random.random_bool(0.3) {
        let fixed = |x: f64, y: f64| json!({ "part": "0", "x": x * unit, "y": y * unit, "rotation": 0 });
        plate["fixed"] = json!([fixed(3.0, 4.0), fixed(5.0, 30.0)]);
    }
    plate
}

/// A job in any unit, with any mix of the features that a saw has to work with.
fn random_job(seed: u64, kinds: u32) -> Value {
    let random = &mut random(seed);
    let unit = [1.0, 0.001, 25.4][random.random_range(0..3_u32) as usize];
    let mut part = |id: u32| {
        let outline = match id {
            0 => rectangle(9.0 * unit, 13.0 * unit),
            _ if random.random_bool(0.2) => ring(&star(random, 5, 15.0 * unit)),
            _ => rectangle(random.random_range(4.0..55.0) * unit, f64::from(random.random_range(4..30_u32)) * unit),
        };
        let rotations = [json!("any"), json!([0]), json!([0, 90]), json!([90, 270])]
            [random.random_range(0..4_u32) as usize]
            .clone();
        let quantity =
            if id > 3 && random.random_bool(0.1) { json!("unlimited") } else { json!(random.random_range(2..9_u32)) };
        json!({ "id": id.to_string(), "outline": outline, "rotations": rotations, "quantity": quantity, "priority": random.random_range(0..2_u32) })
    };
    let parts: Value = (0..kinds).map(&mut part).collect();
    let plates: Value = (0..random.random_range(1..4_u32)).map(|id| random_plate(random, id, unit)).collect();
    let stages = random.random_range(0..5_u32);
    let guillotine = if stages == 0 { json!(true) } else { json!({ "stages": stages }) };
    let spacing = [0.0, 0.7, 3.0][seed as usize % 3] * unit;
    json!({ "parts": parts, "plates": plates, "spacing": spacing, "guillotine": guillotine })
}

#[test]
fn random_nests_come_apart_by_their_own_cuts() {
    for seed in 0..80 {
        let job = random_job(seed, 1 + seed as u32 % 8);
        let (packed, nested) =
            (sawn(Call::Pack, &job, &json!({})), sawn(Call::AutoNest, &job, &json!({ "maxSteps": 3_000 })));
        let unlimited = job["plates"]
            .as_array()
            .unwrap()
            .iter()
            .any(|plate| plate["quantity"].is_null() && plate["holes"].is_null() && plate["fixed"].is_null());
        for result in [packed, nested] {
            assert!(!result.plates.is_empty() && (!unlimited || result.unplaced.len() <= 1), "{job}");
        }
    }
}

#[test]
fn large_random_nests_come_apart_by_their_own_cuts() {
    for seed in 200..220 {
        let mut job = random_job(seed, 4);
        job["parts"][0]["quantity"] = json!(200);
        assert!(placed(&sawn(Call::AutoNest, &job, &json!({ "maxSteps": 10_000 })), "0") > 0, "{job}");
    }
}

#[test]
fn random_fills_come_apart_by_their_own_cuts() {
    for seed in 100..130 {
        let mut job = random_job(seed, 1);
        job["parts"][0]["quantity"] = json!(3 + seed % 20);
        assert!(placed(&sawn(Call::FillExact, &job, &json!({ "maxSteps": 3_000 })), "0") >= 3, "{job}");
        if !job["plates"][0]["width"].is_null() {
            job["parts"][0]["quantity"] = json!("unlimited");
            assert!(placed(&sawn(Call::Fill, &job, &json!({ "maxSteps": 1_000 })), "0") >= 3, "{job}");
        }
    }
}

fn pinwheel(guillotine: &Value) -> Value {
    let part = json!({ "id": "a", "outline": rectangle(30.0, 20.0), "quantity": 4 });
    json!({ "parts": [part], "plates": [{ "id": "p", "width": 50, "height": 50, "quantity": 1 }], "guillotine": guillotine })
}

#[test]
fn a_pinwheel_is_neither_made_nor_accepted_nor_kept_from_a_start() {
    let (free, saw) = (nest(&pinwheel(&json!(false)), 20_000), pinwheel(&json!(true)));
    assert_eq!((placed(&free, "a"), &free.plates[0].cuts), (4, &None));
    let violations = nestwright::validate(&job(&saw), &free).unwrap().violations;
    assert!(
        matches!(&violations[..], [only] if only.kind == ViolationKind::Guillotine && only.placements == [0, 1, 2, 3])
    );
    for call in [Call::AutoNest, Call::Pack, Call::Fill, Call::FillExact] {
        assert_eq!(placed(&sawn(call, &saw, &json!({ "maxSteps": 5_000, "start": free })), "a"), 3);
    }
}

#[test]
fn validate_counts_stages_from_the_better_direction_and_leaves_trimming_out() {
    // A strip along the bottom, and above it a square beside two that are stacked. Their widths all differ.
    let sizes = [
        ("long", 90.0, 10.0, 0, 0),
        ("large", 30.0, 30.0, 0, 12),
        ("low", 20.0, 10.0, 32, 12),
        ("high", 15.0, 10.0, 32, 24),
    ];
    let parts: Value = sizes.iter().map(|(id, w, h, ..)| json!({ "id": id, "outline": rectangle(*w, *h) })).collect();
    let placements: Value =
        sizes.iter().map(|(id, _, _, x, y)| json!({ "part": id, "x": x, "y": y, "rotation": 0 })).collect();
    let result =
        NestResult::from_json(&json!({ "plates": [{ "plate": "p", "placements": placements }] }).to_string()).unwrap();
    let violations = |stages: u32| {
        let plates = json!([{ "id": "p", "width": 100, "height": 50 }]);
        let job = job(&json!({ "parts": parts, "plates": plates, "spacing": 2, "guillotine": { "stages": stages } }));
        nestwright::validate(&job, &result).unwrap().violations
    };
    assert_eq!(violations(3), []);
    assert!(matches!(&violations(2)[..], [only] if only.parts == ["low", "high"] && only.message.contains("stages")));
    assert!(matches!(&violations(1)[..], [only] if only.placements == [1, 2, 3]));
}

#[test]
fn parts_that_only_their_shapes_keep_apart_are_a_violation() {
    let part = json!({ "id": "a", "outline": [[0, 0], [10, 0], [0, 10]], "quantity": 2 });
    let job =
        job(&json!({ "parts": [part], "plates": [{ "id": "p", "width": 20, "height": 20 }], "guillotine": true }));
    let placements =
        json!([{ "part": "a", "x": 0, "y": 0, "rotation": 0 }, { "part": "a", "x": 10, "y": 10, "rotation": 180 }]);
    let result =
        NestResult::from_json(&json!({ "plates": [{ "plate": "p", "placements": placements }] }).to_string()).unwrap();
    assert_eq!(nestwright::validate(&job, &result).unwrap().violations[0].kind, ViolationKind::Guillotine);
}

#[test]
fn outlines_and_fixed_parts_that_no_saw_can_cut_are_refused() {
    let refusal = |value: &Value| try_call(Call::Pack, &job(value), &options(&json!({}))).unwrap_err();
    let mut value = pinwheel(&json!(true));
    value["plates"][0]["fixed"] = json!(nest(&pinwheel(&json!(false)), 20_000).plates[0].placements);
    assert!(refusal(&value).message.contains("edge to edge"));
    value["plates"] = json!([{ "id": "p", "outline": rectangle(50.0, 50.0) }]);
    assert_eq!(refusal(&value).code, ErrorCode::InvalidJob);
}

#[test]
fn a_grid_fits_exactly_and_takes_no_needless_cut() {
    // Thirds and sevenths do not add up in binary.
    let part = json!({ "id": "a", "outline": rectangle((1.0 - 0.02 - 0.006) / 3.0, (0.8 - 0.02 - 0.018) / 7.0), "quantity": 21, "rotations": [0] });
    let plate = json!({ "id": "p", "width": 1.0, "height": 0.8, "margin": 0.01 });
    let job = json!({ "parts": [part], "plates": [plate], "spacing": 0.003, "guillotine": { "stages": 2 } });
    for call in [Call::Pack, Call::AutoNest, Call::FillExact] {
        let result = sawn(call, &job, &json!({ "maxSteps": 2_000 }));
        // Three strips take four cuts with the margins, and seven parts eight.
        assert_eq!((result.plates.len(), result.plates[0].cuts.as_ref().unwrap().len()), (1, 4 + 3 * 8));
    }
}

#[test]
fn a_fill_finds_the_blocks_that_rows_miss() {
    let count = |guillotine: Value| {
        let parts = json!([{ "id": "a", "outline": rectangle(5.0, 3.0) }]);
        let job =
            json!({ "parts": parts, "plates": [{ "id": "p", "width": 45, "height": 22 }], "guillotine": guillotine });
        placed(&sawn(Call::Fill, &job, &json!({ "maxSteps": 10_000 })), "a")
    };
    // 22 = 2 × 5 + 4 × 3 leaves nothing over, and one stage makes only slices.
    assert_eq!((count(json!(true)), count(json!({ "stages": 1 }))), (66, 15));
}

#[test]
fn a_group_takes_stages_of_its_own() {
    let group =
        json!([{ "part": "a", "x": 0, "y": 0, "rotation": 0 }, { "part": "a", "x": 10, "y": 2, "rotation": 0 }]);
    for (stages, wanted) in [(3, 40), (2, 10), (1, 2)] {
        let parts = json!([{ "id": "a", "outline": rectangle(10.0, 8.0), "rotations": [0] }]);
        let job = json!({ "parts": parts, "plates": [{ "id": "p", "width": 80, "height": 50 }], "guillotine": { "stages": stages } });
        assert!(placed(&sawn(Call::Fill, &job, &json!({ "maxSteps": 2_000, "group": group })), "a") >= wanted);
    }
}

#[test]
fn a_bar_that_fits_only_askew_is_too_large() {
    let parts = json!([{ "id": "bar", "outline": rectangle(110.0, 2.0) }]);
    let job = json!({ "parts": parts, "plates": [{ "id": "p", "width": 100, "height": 80 }], "guillotine": true });
    assert_eq!(nest(&job, 1_000).unplaced[0].reason, nestwright::UnplacedReason::TooLarge);
}

#[test]
fn the_first_cuts_leave_the_remnant_whole() {
    let parts = json!([{ "id": "a", "outline": rectangle(30.0, 24.0), "quantity": 4, "rotations": [0] }]);
    let job = json!({ "parts": parts, "plates": [{ "id": "p", "width": 200, "height": 50 }], "spacing": 2, "guillotine": true });
    let layout = &sawn(Call::AutoNest, &job, &json!({ "maxSteps": 2_000 })).plates[0];
    assert_eq!(layout.remnant.unwrap().x, 62.0);
    assert!(layout.cuts.as_ref().unwrap().iter().all(|cut| cut.to.x <= 63.0));
}
