//! Between JavaScript values and the public formats.

use serde::Serialize;
use wasm_bindgen::prelude::*;

use super::argument::Argument;
use crate::model::read::{Readable, read};
use crate::model::{ErrorCode, NestError};

/// Reads an argument. Paths in errors start with `name`, which is empty for a job.
pub(crate) fn from_js<T: Readable>(value: &JsValue, name: &str) -> Result<T, NestError> {
    read(Argument::new(value.clone()), name)
}

/// The value as plain objects, arrays and numbers.
pub(crate) fn to_js<T: Serialize + ?Sized>(value: &T) -> Result<JsValue, NestError> {
    value
        .serialize(&serde_wasm_bindgen::Serializer::json_compatible())
        .map_err(|_| NestError::new(ErrorCode::Internal, "", "A value could not be handed to JavaScript."))
}

/// An export that returns `Result<_, NestError>` throws `{ code, path, message }`, which survives `postMessage`.
impl From<NestError> for JsValue {
    fn from(error: NestError) -> Self {
        to_js(&error).unwrap_or_else(|_| error.message.into())
    }
}
