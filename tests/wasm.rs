//! The engine as compiled for wasm32, SIMD included, run in a browser by wasm-bindgen-test.
#![cfg(all(target_arch = "wasm32", feature = "engine"))]

use nestwright::{Call, ErrorCode, Job, NestResult, Options, Session, StoppedBy, validate};
use wasm_bindgen_test::{wasm_bindgen_test, wasm_bindgen_test_configure};

wasm_bindgen_test_configure!(run_in_dedicated_worker);

fn job() -> Job {
    Job::from_json(include_str!("../examples/job.json")).unwrap()
}

fn session(options: &str) -> Session {
    Session::new(Call::AutoNest, &job(), &Options::from_json(options).unwrap()).unwrap()
}

fn finish(mut session: Session, slice_ms: f64) -> NestResult {
    let began = js_sys::Date::now();
    while session.step(slice_ms, || js_sys::Date::now() - began).done.is_none() {}
    session.best().unwrap()
}

fn assert_complete_and_legal(result: &NestResult) {
    assert_eq!(result.plates.iter().map(|plate| plate.placements.len()).sum::<usize>(), 50);
    assert_eq!(validate(&job(), result).unwrap().violations, []);
}

#[wasm_bindgen_test]
fn the_first_slice_gives_a_legal_layout() {
    let mut session = session("{}");
    let status = session.step(f64::INFINITY, || 0.0);
    assert_eq!((status.revision, status.done), (1, None));
    assert_complete_and_legal(&session.best().unwrap());
}

#[wasm_bindgen_test]
fn each_search_beats_packed_boxes_and_stays_legal() {
    let boxes = finish(Session::new(Call::Pack, &job(), &Options::default()).unwrap(), 20.0);
    for optimizer in ["blf", "anneal", "separate"] {
        let result = finish(session(&format!(r#"{{"optimizer": "{optimizer}", "maxSteps": 8000}}"#)), 20.0);
        assert_complete_and_legal(&result);
        assert_eq!(result.stats.discarded, 0, "{optimizer}");
        assert!(result.plates[0].used_width < boxes.plates[0].used_width, "{optimizer}");
    }
}

#[wasm_bindgen_test]
fn a_budget_of_steps_gives_one_layout_however_it_is_sliced() {
    let [fine, whole] = [0.0, f64::INFINITY].map(|slice_ms| finish(session(r#"{"maxSteps": 4000}"#), slice_ms));
    assert_eq!(fine.stats.stopped_by, StoppedBy::Steps);
    assert_eq!(fine.plates, whole.plates);
}

#[wasm_bindgen_test]
fn a_bad_job_is_an_error_and_no_trap() {
    let mut job = job();
    job.spacing = Some(-1.0);
    let error = Session::new(Call::AutoNest, &job, &Options::default()).err().unwrap();
    assert_eq!((error.code, error.path.as_str()), (ErrorCode::InvalidJob, "spacing"));
}
