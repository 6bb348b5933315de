use serde::{Deserialize, Deserializer, de};
use serde_json::Value;

use super::{Input, Readable, View, read};
use crate::model::{ErrorCode, Job, NestError, NestResult, Options, Part, Placement, Plate, Rates};

impl Input for &Value {
    fn view(&self) -> View {
        match self {
            Value::Null => View::Null,
            Value::Bool(value) => View::Bool(*value),
            Value::Number(number) => number.as_f64().map_or(View::Other, View::Number),
            Value::String(text) => View::Text(text.clone()),
            Value::Array(items) => View::List(items.len()),
            Value::Object(_) => View::Object,
        }
    }

    fn item(&self, index: usize) -> Self {
        &self[index]
    }

    fn entries(&self) -> Vec<(String, Self)> {
        self.as_object().into_iter().flatten().map(|(key, value)| (key.clone(), value)).collect()
    }

    fn kept(&self) -> Option<Value> {
        Some((*self).clone())
    }
}

/// Reads JSON text. Paths in errors start with `name`, which is empty for a job.
pub(crate) fn from_json<T: Readable>(text: &str, name: &str) -> Result<T, NestError> {
    let value: Value = serde_json::from_str(text.trim_start_matches('\u{feff}'))
        .map_err(|error| NestError::new(ErrorCode::InvalidJob, name, format!("The text is not JSON: {error}.")))?;
    read(&value, name)
}

impl Job {
    /// Reads a job from JSON text.
    pub fn from_json(text: &str) -> Result<Self, NestError> {
        from_json(text, "")
    }
}

impl Options {
    /// Reads options from JSON text.
    pub fn from_json(text: &str) -> Result<Self, NestError> {
        from_json(text, "options")
    }
}

impl Rates {
    /// Reads rates from JSON text.
    pub fn from_json(text: &str) -> Result<Self, NestError> {
        from_json(text, "rates")
    }
}

impl NestResult {
    /// Reads a result from JSON text.
    pub fn from_json(text: &str) -> Result<Self, NestError> {
        from_json(text, "result")
    }
}

macro_rules! deserialize_by_reading {
    ($($format:ty => $name:literal),*) => {$(
        impl<'de> Deserialize<'de> for $format {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                read(&Value::deserialize(deserializer)?, $name).map_err(de::Error::custom)
            }
        }
    )*};
}

deserialize_by_reading!(
    Job => "", Part => "part", Plate => "plate", Placement => "placement", Options => "options", NestResult => "result",
    Rates => "rates"
);
