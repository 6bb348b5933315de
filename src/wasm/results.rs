use wasm_bindgen::prelude::*;

use super::convert::{from_js, to_js};
use crate::model::{NestError, Rates};

/// Checks a result against its job, on the true curves.
#[wasm_bindgen]
pub fn validate(job: &JsValue, result: &JsValue) -> Result<JsValue, NestError> {
    to_js(&crate::validation::validate(&from_js(job, "")?, &from_js(result, "result")?)?)
}

/// What a result costs, part by part.
#[wasm_bindgen]
pub fn quote(job: &JsValue, result: &JsValue, rates: &JsValue) -> Result<JsValue, NestError> {
    let rates: Option<Rates> = from_js(rates, "rates")?;
    to_js(&crate::quote(&from_js(job, "")?, &from_js(result, "result")?, &rates.unwrap_or_default())?)
}
