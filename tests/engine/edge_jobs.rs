//! Walks `tests/jobs/edge`. A regression is a job file there, with what it must reach in `meta.expect`.

use std::fs;

use nestwright::{Job, Options, auto_nest};
use serde_json::{Map, Value, json};

use crate::support::nest;

#[test]
fn every_edge_job_meets_its_expectation() {
    let files: Vec<_> = fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/jobs/edge")).unwrap().collect();
    assert!(files.len() >= 30);
    for path in files.into_iter().map(|entry| entry.unwrap().path()) {
        let text = fs::read_to_string(&path).unwrap();
        let job: Value = serde_json::from_str(&text).unwrap();
        let expect = &job["meta"]["expect"];
        if let Some(name) = expect["mentions"].as_str() {
            let error = Job::from_json(&text).and_then(|job| auto_nest(&job, &Options::default())).unwrap_err();
            assert!(json!(error.code) == expect["error"] && error.message.contains(name), "{path:?}: {error}");
            continue;
        }
        let result = nest(&job, 30_000);
        let reasons: Map<_, _> =
            result.unplaced.iter().map(|entry| (entry.part.clone(), json!(entry.reason))).collect();
        assert_eq!(reasons, expect["unplaced"].as_object().cloned().unwrap_or_default(), "{path:?}");
        let count: usize = result.plates.iter().map(|plate| plate.placements.len()).sum();
        assert!(count as u64 >= expect["placed"].as_u64().unwrap_or(0), "{path:?}");
        assert!(result.plates.len() as u64 <= expect["plates"].as_u64().unwrap_or(u64::MAX), "{path:?}");
        let price =
            |id: &str| job["plates"].as_array().unwrap().iter().find(|plate| plate["id"] == id)?["cost"].as_f64();
        let cost: f64 = result.plates.iter().filter_map(|plate| price(&plate.plate)).sum();
        assert!(cost <= expect["cost"].as_f64().unwrap_or(f64::INFINITY), "{path:?}");
        if let Some(density) = expect["density"].as_f64() {
            assert!(100.0 * result.plates[0].utilization >= density, "{path:?}");
        }
    }
}
