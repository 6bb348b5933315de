//! Between JavaScript values and the public formats.

use js_sys::{Array, ArrayBuffer, Object, Reflect};
use serde::Serialize;
use wasm_bindgen::prelude::*;

use crate::job::read::{Input, Readable, View, read};
use crate::job::{ErrorCode, NestError};

/// Reads an argument. Paths in errors start with `name`, which is empty for a job.
pub(crate) fn from_js<T: Readable>(value: &JsValue, name: &str) -> Result<T, NestError> {
    read(value.clone(), name)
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

impl Input for JsValue {
    fn view(&self) -> View {
        if let Some(number) = self.as_f64() {
            View::Number(number)
        } else if Array::is_array(self) || ArrayBuffer::is_view(self) {
            View::List(self.unchecked_ref::<Array>().length() as usize)
        } else if let Some(text) = self.as_string() {
            View::Text(text)
        } else if self.is_object() {
            View::Object
        } else if let Some(value) = self.as_bool() {
            View::Bool(value)
        } else if self.is_undefined() {
            View::Absent
        } else if self.is_null() {
            View::Null
        } else {
            View::Other
        }
    }

    fn item(&self, index: usize) -> Self {
        self.unchecked_ref::<Array>().get(index as u32)
    }

    fn entries(&self) -> Vec<(String, Self)> {
        let entry = |key: Self| {
            let value = Reflect::get(self, &key).ok().filter(|value| !value.is_undefined())?;
            Some((key.as_string()?, value))
        };
        Object::keys(self.unchecked_ref::<Object>()).iter().filter_map(entry).collect()
    }

    fn kept(&self) -> Option<serde_json::Value> {
        None
    }
}
