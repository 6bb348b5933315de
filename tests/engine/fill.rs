//! `fill`, `fillExact` and `bestFitPairs`, and what `autoNest` makes of them.

use nestwright::{
    Call, Job, NestError, NestResult, Options, Pair, Point, Session, Status, StoppedBy, UnplacedReason, best_fit_pairs,
    validate,
};
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};
use serde_json::{Value, json};

use crate::support::try_call;

fn direction(degrees: f64) -> Point {
    Point::from_radians(degrees.to_radians())
}

fn ell() -> Value {
    json!({"outline": [[0, 0], [10, 0], [10, 5], [5, 5], [5, 10], [0, 10]]})
}

fn tee() -> Value {
    json!({"outline": [[0, 0], [90, 0], [90, 20], [55, 20], [55, 70], [35, 70], [35, 20], [0, 20]]})
}

fn rectangle(width: f64, height: f64) -> Value {
    json!({"outline": [[0, 0], [width, 0], [width, height], [0, height]]})
}

fn sheet(width: f64, height: f64) -> Value {
    json!({"width": width, "height": height})
}

fn with(mut value: Value, more: Value) -> Value {
    value.as_object_mut().unwrap().extend(more.as_object().unwrap().clone());
    value
}

fn job(part: Value, plate: Value, spacing: f64) -> Value {
    json!({"parts": [with(part, json!({"id": "p"}))], "plates": [with(plate, json!({"id": "s"}))], "spacing": spacing})
}

fn parsed(job: &Value, options: Value) -> (Job, Options) {
    let options = with(json!({"maxSteps": 60_000}), options);
    (Job::from_json(&job.to_string()).unwrap(), Options::from_json(&options.to_string()).unwrap())
}

/// The call's result, which must be legal without the final check having thrown any layout away.
fn run(call: Call, job: &Value, options: Value) -> NestResult {
    let (parsed, options) = parsed(job, options);
    let result = try_call(call, &parsed, &options).unwrap();
    assert_eq!(validate(&parsed, &result).unwrap().violations, [], "{job}");
    assert_eq!(result.stats.discarded, 0, "{job}");
    result
}

/// A fill by the strategies alone.
fn race(job: &Value) -> NestResult {
    run(Call::Fill, job, json!({"optimizer": "blf"}))
}

fn refusal(call: Call, job: &Value, options: Value) -> NestError {
    let (job, options) = parsed(job, options);
    try_call(call, &job, &options).unwrap_err()
}

fn count(result: &NestResult) -> usize {
    result.plates.iter().map(|plate| plate.placements.len()).sum()
}

/// Checks that a strategy wins with `least` copies or more, which no strategy before it reached.
fn wins(strategy: &str, least: usize, result: &NestResult) {
    let phases = result.stats.phases.as_ref().unwrap();
    assert_eq!(result.stats.winner.as_deref(), Some(strategy), "{phases:?}");
    assert!(count(result) >= least, "{phases:?}");
    let own = phases.iter().position(|phase| phase.name == strategy).unwrap();
    assert_eq!(phases[own].count as usize, count(result));
    assert!(phases[..own].iter().all(|phase| phase.count < phases[own].count), "{phases:?}");
}

#[test]
fn linear_wins_on_a_part_that_may_not_turn() {
    let result = race(&job(with(rectangle(30.0, 20.0), json!({"rotations": [0]})), sheet(100.0, 90.0), 0.0));
    wins("linear", 12, &result);
    assert_eq!(result.stats.angles, Some(vec![0.0]));
    assert_eq!(result.stats.stopped_by, StoppedBy::Done);
}

#[test]
fn rectangle_wins_on_a_pallet_that_needs_a_pinwheel() {
    wins("rectangle", 23, &race(&job(rectangle(5.0, 3.0), sheet(22.0, 16.0), 0.0)));
}

#[test]
fn pairs_win_on_an_ell() {
    wins("pairs", 96, &race(&job(ell(), sheet(120.0, 60.0), 0.0)));
}

#[test]
fn lattice_wins_on_discs_with_straight_and_staggered_rows() {
    let disc = json!({"outline": [[-4.5, 0, 1], [4.5, 0, 1]]});
    wins("lattice", 89, &race(&job(disc, sheet(120.0, 60.0), 0.2)));
}

#[test]
fn nfp_fill_wins_where_pockets_lie_at_no_one_pitch() {
    let walls = [(10, 11), (21, 25), (35, 37), (47, 54)];
    let holes = walls.map(|(left, right)| json!([[left, -1], [right, -1], [right, 11], [left, 11]]));
    let plate = with(sheet(64.0, 10.0), json!({"holes": holes}));
    wins("nfp", 5, &race(&job(rectangle(10.0, 10.0), plate, 0.0)));
}

#[test]
fn remainder_wins_where_another_pattern_suits_the_last_strip() {
    let gusset = json!({"outline": [[0, 0], [250, 0], [270, 20], [270, 200], [180, 200], [0, 70]],
        "rotations": [0, 90, 180, 270]});
    wins("remainder", 463, &race(&job(gusset, sheet(7099.0, 3000.0), 0.0)));
}

#[test]
fn separation_finds_room_that_no_strategy_does() {
    let gusset = job(json!({"outline": [[0, 0], [8, 0], [8, 1], [1, 8], [0, 8]]}), sheet(60.0, 16.85), 0.25);
    wins("separate", 23, &run(Call::Fill, &gusset, json!({"optimizer": "separate", "maxSteps": 100_000})));
}

/// A concave outline around the origin.
fn star(random: &mut Xoshiro256PlusPlus, radius: f64) -> Vec<Point> {
    let corners = random.random_range(5..12_u32);
    let corner = |k: u32| direction(360.0 * f64::from(k) / f64::from(corners));
    (0..corners).map(|k| corner(k) * (radius * random.random_range(0.3..1.0))).collect()
}

fn ring(points: &[Point]) -> Value {
    points.iter().map(|p| json!([p.x, p.y])).collect()
}

#[test]
fn fills_of_random_concave_parts_are_legal() {
    let rules = [json!("any"), json!([0]), json!([0, 180]), json!([10, 100, 215]), json!({"from": 340, "to": 30})];
    for seed in 0..30 {
        let random = &mut Xoshiro256PlusPlus::seed_from_u64(seed);
        let mut part = json!({"outline": ring(&star(random, 20.0)), "mirror": seed % 4 == 0});
        part["rotations"] = rules[seed as usize % rules.len()].clone();
        let (width, height) = (random.random_range(90.0..220.0), random.random_range(50.0..140.0));
        let plate = match seed % 3 {
            0 => with(sheet(width, height), json!({"margin": {"left": 3, "top": 1.5}})),
            1 => with(sheet(width, height), json!({"holes": [[[45, 30, 1], [70, 30, 1]]]})),
            _ => json!({"outline": ring(&star(random, 160.0)), "margin": 2}),
        };
        let call = if seed % 2 == 0 { Call::Fill } else { Call::FillExact };
        if call == Call::FillExact {
            part["quantity"] = json!(random.random_range(2..20));
        }
        let job = job(part, plate, random.random_range(0.0..3.0));
        assert!(count(&run(call, &job, json!({"optimizer": "blf"}))) >= 2, "{job}");
    }
}

#[test]
fn how_a_part_was_drawn_does_not_change_the_count() {
    for seed in 0..6 {
        let random = &mut Xoshiro256PlusPlus::seed_from_u64(seed);
        let outline = star(random, 20.0);
        let fill = |outline: &[Point]| count(&race(&job(json!({"outline": ring(outline)}), sheet(230.0, 140.0), 1.0)));
        let axis = direction(random.random_range(0.0..360.0));
        let mut redrawn: Vec<_> = outline.iter().rev().map(|p| p.rotated(axis) + Point::new(-700.0, 3000.0)).collect();
        redrawn.rotate_left(2);
        assert_eq!(fill(&outline), fill(&redrawn), "seed {seed}");
    }
}

#[test]
fn of_equal_counts_the_larger_remnant_wins() {
    let result = race(&job(rectangle(30.0, 20.0), sheet(79.0, 39.0), 0.0));
    assert_eq!((count(&result), result.plates[0].used_width), (3, 60.0));
    let result = race(&job(rectangle(30.0, 20.0), sheet(65.0, 29.0), 0.0));
    assert_eq!((count(&result), result.plates[0].used_height), (2, 20.0));
}

#[test]
fn a_slanted_offcut_is_tiled_along_its_own_sides() {
    let corners = [(0., 0.), (900., 0.), (900., 200.), (480., 200.), (480., 440.), (0., 440.)];
    let outline = corners.map(|(x, y)| Point::new(x, y).rotated(direction(23.0)));
    assert_eq!(count(&race(&job(rectangle(60.0, 40.0), json!({"outline": ring(&outline)}), 0.0))), 123);
}

#[test]
fn fixed_parts_stay_and_count_toward_the_quantity() {
    let plate = with(sheet(40.0, 20.0), json!({"fixed": [{"part": "p", "x": 10, "y": 0, "rotation": 0}]}));
    assert_eq!(count(&race(&job(rectangle(10.0, 10.0), plate.clone(), 0.0))), 8);
    let result = run(Call::FillExact, &job(with(rectangle(10.0, 10.0), json!({"quantity": 4})), plate, 0.0), json!({}));
    assert_eq!((count(&result), result.plates[0].used_width), (4, 20.0));
}

#[test]
fn an_area_is_filled_and_nothing_beyond_it() {
    let area = json!({"area": {"x": 25, "y": 10, "width": 30, "height": 500}});
    for plate in [sheet(100.0, 50.0), json!({"height": 50})] {
        let result =
            run(Call::Fill, &job(with(rectangle(10.0, 10.0), json!({"rotations": [0]})), plate, 0.0), area.clone());
        assert_eq!(count(&result), 12);
        assert!(result.plates[0].placements.iter().all(|p| (25.0..=45.0).contains(&p.x) && p.y >= 10.0));
    }
}

#[test]
fn a_group_is_tiled_whole() {
    let member = |x: f64, y: f64, rotation: f64| json!({"part": "p", "x": x, "y": y, "rotation": rotation});
    let job = job(ell(), sheet(120.0, 60.0), 0.0);
    let result = run(Call::Fill, &job, json!({"group": [member(-50.0, 0.0, 0.0), member(-30.0, 10.0, 180.0)]}));
    assert!(count(&result) >= 72);
    for pair in result.plates[0].placements.chunks(2) {
        let offset = Point::new(pair[1].x - pair[0].x, pair[1].y - pair[0].y).unrotated(direction(pair[0].rotation));
        assert!(offset.distance(Point::new(20.0, 10.0)) < 1e-5);
        assert!((direction(pair[1].rotation) + direction(pair[0].rotation)).length() < 1e-9);
    }
    let row: Vec<_> = (0..12).map(|k| member(10.0 * f64::from(k), 0.0, 0.0)).collect();
    assert_eq!(count(&run(Call::Fill, &job, json!({"group": row}))), 72);
    assert_eq!(count(&run(Call::Fill, &job, json!({"group": [member(3.0, 4.0, 20.0)]}))), 96);
    let clash = refusal(Call::Fill, &job, json!({"group": [member(0.0, 0.0, 0.0), member(2.0, 2.0, 0.0)]}));
    assert_eq!(clash.path, "options.group[1]");
}

#[test]
fn a_part_that_fits_only_another_plate_is_too_large() {
    let mut job = job(tee(), sheet(50.0, 50.0), 0.0);
    job["plates"].as_array_mut().unwrap().push(with(sheet(500.0, 500.0), json!({"id": "large"})));
    let result = race(&job);
    assert_eq!((count(&result), result.unplaced[0].reason), (0, UnplacedReason::TooLarge));
}

#[test]
fn a_fill_never_ends_worse_than_its_start() {
    let job = job(tee(), sheet(400.0, 300.0), 2.0);
    let (good, hurried) = (race(&job), run(Call::Fill, &job, json!({"maxSteps": 1})));
    assert!((1..count(&good)).contains(&count(&hurried)));
    assert_eq!(count(&run(Call::Fill, &job, json!({"maxSteps": 1, "start": good}))), count(&good));
}

#[test]
fn each_improvement_lowers_the_rank_whatever_the_slices() {
    for (call, quantity) in [(Call::Fill, json!("unlimited")), (Call::FillExact, json!(30))] {
        let (job, options) =
            parsed(&job(with(tee(), json!({"quantity": quantity})), sheet(500.0, 300.0), 2.0), json!({}));
        let mut session = Session::new(call, &job, &options).unwrap();
        let (mut last, mut phases) = (session.step(0.0, || 0.0), Vec::new());
        let rank = |status: &Status| serde_json::from_value::<Vec<f64>>(json!(status)["rank"].take()).unwrap();
        while last.done.is_none() {
            let status = session.step(0.0, || 0.0);
            assert!(status.revision == last.revision || last.revision == 0 || rank(&status) < rank(&last));
            phases.push(status.phase);
            last = status;
        }
        assert!(last.revision > 1 && phases.contains(&"pairs") && phases.contains(&"lattice"));
        assert_eq!(session.best().unwrap().plates, try_call(call, &job, &options).unwrap().plates);
    }
}

fn exact(part: Value, quantity: u32, plate: Value) -> NestResult {
    run(Call::FillExact, &job(with(part, json!({"quantity": quantity})), plate, 0.0), json!({}))
}

#[test]
fn fill_exact_takes_the_smallest_strip() {
    let used = |result: NestResult| {
        let size = [result.plates[0].used_width, result.plates[0].used_height].map(|side| (side * 1e6).round() / 1e6);
        (count(&result), size[0], size[1])
    };
    assert_eq!(used(exact(ell(), 24, sheet(120.0, 60.0))), (24, 30.0, 60.0));
    assert_eq!(used(exact(ell(), 24, json!({"height": 60}))), (24, 30.0, 60.0));
    // One row along the plate wastes nothing, and columns across it do.
    assert_eq!(used(exact(rectangle(10.0, 10.0), 10, sheet(100.0, 45.0))), (10, 100.0, 10.0));
    assert_eq!(count(&exact(ell(), 50, sheet(1e7, 1e7))), 50);
    let too_many = exact(rectangle(10.0, 10.0), 40, sheet(50.0, 30.0));
    assert_eq!((count(&too_many), too_many.unplaced[0].quantity), (15, 25));
}

#[test]
fn fill_exact_keeps_to_a_given_gravity() {
    let squares = job(with(rectangle(10.0, 10.0), json!({"quantity": 10})), sheet(100.0, 45.0), 0.0);
    let result = run(Call::FillExact, &with(squares, json!({"gravity": "left"})), json!({}));
    assert_eq!(result.plates[0].used_width, 30.0);
}

fn pairs(job: &Value, options: Value) -> Vec<Pair> {
    let (job, options) = parsed(job, options);
    best_fit_pairs(&job, &options).unwrap()
}

#[test]
fn pairs_are_ranked_and_lie_legally_in_their_rectangles() {
    assert_eq!(pairs(&job(ell(), json!({"height": 12}), 0.0), json!({}))[0].utilization, 1.0);
    let part = with(tee(), json!({"rotations": [0, 90, 180], "quantity": 2}));
    let found = pairs(&job(part.clone(), sheet(150.0, 110.0), 3.0), json!({}));
    let (kept, dropped) = found.split_at(found.iter().filter(|pair| pair.kept).count());
    assert!(kept.len() > 5 && kept.windows(2).all(|two| two[0].utilization >= two[1].utilization - 1e-6));
    assert!(kept.iter().all(|pair| pair.reason.is_none() && pair.width <= 150.001 && pair.height <= 110.001));
    assert!(!dropped.is_empty() && dropped.iter().all(|pair| !pair.kept && pair.reason.is_some()));
    for pair in &found {
        let plate = json!({ "plate": "s", "placements": pair.placements });
        let (job, _) = parsed(&job(part.clone(), sheet(pair.width, pair.height), 3.0), json!({}));
        let result = serde_json::from_value(json!({ "plates": [plate] })).unwrap();
        assert_eq!(validate(&job, &result).unwrap().violations, []);
    }
}

#[test]
fn pairs_follow_the_step_and_say_why_they_are_dropped() {
    let wedge = job(json!({"outline": [[0, 0], [40, 0], [9, 5]], "rotations": [0, 90, 180]}), sheet(200.0, 200.0), 0.0);
    let (fine, coarse) = (pairs(&wedge, json!({"stepSize": 2})), pairs(&wedge, json!({"stepSize": 50})));
    assert!(fine.len() > 2 * coarse.len());
    for reason in ["too long", "under 30%"] {
        assert!(fine.iter().any(|pair| pair.reason.as_ref().is_some_and(|text| text.contains(reason))), "{reason}");
    }
}

#[test]
fn a_nest_of_one_part_is_never_worse_than_fill_exact() {
    let cases = [(tee(), 37, sheet(1000.0, 500.0)), (rectangle(10.0, 10.0), 10, sheet(100.0, 45.0))];
    for (part, quantity, plate) in cases {
        let (width, height) = (plate["width"].as_f64().unwrap(), plate["height"].as_f64().unwrap());
        let job = job(with(part, json!({"quantity": quantity})), plate, 0.0);
        let [exact, nested] = [Call::FillExact, Call::AutoNest].map(|call| {
            let result = run(call, &job, json!({"maxSteps": 30_000}));
            assert_eq!((count(&result), result.plates.len()), (quantity, 1));
            (result.plates[0].used_width * height).min(result.plates[0].used_height * width)
        });
        assert!(nested <= exact + 1e-3, "{nested} against {exact}");
    }
    let many = run(Call::AutoNest, &job(with(ell(), json!({"quantity": 984})), sheet(120.0, 60.0), 0.0), json!({}));
    assert!(many.plates.len() == 11 && many.plates[10].used_width < 30.001);
}

#[test]
fn a_large_order_is_laid_in_blocks() {
    let wedge =
        |k: u32| json!({"id": format!("w{k}"), "outline": [[0, 0], [20 + 3 * k, 0], [0, 14 + k]], "quantity": 400});
    let job = json!({"parts": (0..5).map(wedge).collect::<Vec<_>>(), "plates": [{"id": "roll", "height": 300}]});
    let result = run(Call::AutoNest, &job, json!({}));
    assert_eq!(count(&result), 2000);
    assert!(result.plates[0].utilization > 0.96, "{}", result.plates[0].utilization);
}
