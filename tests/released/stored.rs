//! Files of each released format, which every later release must read. Add files; never change one.

use nestwright::job::{Call, Job, NestResult, Options, Order};
use nestwright::verify::{Verifier, validate};
use serde_json::{Value, json};

const JOB: &str = include_str!("../formats/job-v1.json");
const RESULT: &str = include_str!("../formats/result-v1.json");

/// Whether `written` has all that `file` has. A later release may add keys, and 1 is 1.0.
fn keeps(written: &Value, file: &Value) -> bool {
    match file {
        Value::Object(keys) => keys.iter().all(|(key, value)| keeps(&written[key], value)),
        Value::Array(items) => written
            .as_array()
            .is_some_and(|ours| ours.len() == items.len() && ours.iter().zip(items).all(|(a, b)| keeps(a, b))),
        Value::Number(number) => written.as_f64() == number.as_f64(),
        _ => written == file,
    }
}

#[test]
fn version_1_files_are_read_and_written_without_loss() {
    assert!(keeps(&json!(Job::from_json(JOB).unwrap()), &serde_json::from_str(JOB).unwrap()));
    assert!(keeps(&json!(NestResult::from_json(RESULT).unwrap()), &serde_json::from_str(RESULT).unwrap()));
}

#[test]
fn a_version_1_result_is_legal_and_serves_as_a_start() {
    let (job, result) = (Job::from_json(JOB).unwrap(), NestResult::from_json(RESULT).unwrap());
    assert_eq!(validate(&job, &result).unwrap().violations, []);
    let options = Options { start: Some(result), ..Options::default() };
    let (order, settings, _) = Order::with_options(&job, Call::AutoNest, &options).unwrap();
    assert_eq!(
        settings.start.iter().map(|(stock, placed)| (*stock, placed.len())).collect::<Vec<_>>(),
        [(0, 4), (1, 1)]
    );
    assert_eq!(Verifier::new(&order).check_fixed(), Ok(()));
}
