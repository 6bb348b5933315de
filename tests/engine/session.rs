use std::cell::Cell;

use nestwright::job::{Call, NestResult, StoppedBy};
use nestwright::plan::{Session, Status};
use nestwright::verify::validate;
use serde_json::json;

use crate::support::{job, nest, options, rectangle, strip_job};

/// A clock that advances by a millisecond each time it is read.
fn ticking(now: &Cell<f64>) -> impl Fn() -> f64 + Copy {
    || now.replace(now.get() + 1.0)
}

#[test]
fn a_budget_of_steps_gives_one_result_however_it_is_sliced() {
    let (job, options) = (job(&strip_job(4, &json!("any"))), options(&json!({ "maxSteps": 8000, "seed": 5 })));
    let sliced = |ms: f64| {
        let (mut session, now) = (Session::new(Call::AutoNest, &job, &options, 0, 1).unwrap(), Cell::new(0.0));
        while session.step(ms, ticking(&now)).done.is_none() {}
        let NestResult { plates, stats, .. } = session.best().unwrap();
        (plates, stats.steps, stats.stopped_by)
    };
    assert_eq!(sliced(1.0), sliced(77.0));
    assert_eq!(sliced(1.0).2, StoppedBy::Steps);
}

#[test]
fn every_report_is_legal_and_better_than_the_last_until_the_time_is_up() {
    let (job, options) = (job(&strip_job(5, &json!("any"))), options(&json!({ "timeLimitMs": 1500 })));
    let (mut session, now) = (Session::new(Call::AutoNest, &job, &options, 0, 1).unwrap(), Cell::new(0.0));
    let mut last = Status::default();
    while last.done.is_none() {
        let status = session.step(5.0, ticking(&now));
        if status.revision > last.revision {
            assert!(validate(&job, &session.best().unwrap()).unwrap().valid);
            assert!(last.revision == 0 || status.rank <= last.rank);
        }
        assert!(status.fraction >= last.fraction);
        last = status;
    }
    assert!(last.revision > 2 && last.done == Some(StoppedBy::Time) && (1500.0..1640.0).contains(&now.get()));
}

#[test]
fn a_chain_takes_up_a_better_layout_at_a_barrier() {
    let value = strip_job(6, &json!([0, 180]));
    let better = nest(&value, 60_000);
    let mut session = Session::new(Call::AutoNest, &job(&value), &options(&json!({ "maxSteps": 400 })), 1, 2).unwrap();
    let now = Cell::new(0.0);
    while !session.step(10.0, ticking(&now)).waiting {}
    assert!(session.best().unwrap().plates[0].used_width > better.plates[0].used_width);
    session.offer(&better);
    while {
        session.resume();
        session.step(10.0, ticking(&now)).done.is_none()
    } {}
    assert!(session.best().unwrap().plates[0].used_width <= better.plates[0].used_width + 1e-6);
}

#[test]
fn it_returns_early_when_nothing_can_improve() {
    let job = json!({
        "parts": [{ "id": "tile", "outline": rectangle(10.0, 10.0), "quantity": 30 }],
        "plates": [{ "id": "sheet", "width": 100, "height": 50 }],
    });
    let result = nest(&job, 10_000_000);
    assert!(result.stats.stopped_by == StoppedBy::Done && result.stats.steps < 100_000, "{:?}", result.stats);
}
