use wasm_bindgen::prelude::*;

use super::convert::{from_js, to_js};
use crate::model::NestError;

/// Checks a result against its job, on the true curves.
#[wasm_bindgen]
pub fn validate(job: &JsValue, result: &JsValue) -> Result<JsValue, NestError> {
    to_js(&crate::validation::validate(&from_js(job, "")?, &from_js(result, "result")?)?)
}
