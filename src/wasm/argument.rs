//! JavaScript values as input. Long lists of vertices may come packed, as `js/pool/packing.ts` sends them to a worker.

use std::rc::Rc;

use js_sys::{Array, ArrayBuffer, Float64Array, Map, Object, Reflect};
use wasm_bindgen::prelude::*;

use crate::model::read::{Input, View};

/// A JavaScript value, or a piece of a packed list, which is read without a call into JavaScript.
pub(super) enum Argument {
    Plain(JsValue),
    /// Three numbers for each vertex. A missing bulge is NaN.
    Vertices(Rc<[f64]>),
    Vertex([f64; 3]),
    Number(f64),
}

impl Argument {
    pub(super) fn new(value: JsValue) -> Self {
        let numbers =
            value.dyn_ref::<Map>().and_then(|map| map.get(&"vertices".into()).dyn_into::<Float64Array>().ok());
        numbers.map_or(Self::Plain(value), |numbers| Self::Vertices(numbers.to_vec().into()))
    }
}

impl Input for Argument {
    fn view(&self) -> View {
        match self {
            Self::Plain(value) => value.view(),
            Self::Vertices(numbers) => View::List(numbers.len() / 3),
            Self::Vertex([.., bulge]) => View::List(if bulge.is_nan() { 2 } else { 3 }),
            Self::Number(number) => View::Number(*number),
        }
    }

    fn item(&self, index: usize) -> Self {
        match self {
            Self::Plain(value) => Self::new(value.item(index)),
            Self::Vertices(numbers) => Self::Vertex(numbers.as_chunks().0[index]),
            Self::Vertex(numbers) => Self::Number(numbers[index]),
            Self::Number(number) => Self::Number(*number),
        }
    }

    fn entries(&self) -> Vec<(String, Self)> {
        let Self::Plain(value) = self else { return Vec::new() };
        value.entries().into_iter().map(|(key, value)| (key, Self::new(value))).collect()
    }

    fn kept(&self) -> Option<serde_json::Value> {
        None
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
        let keys = Object::keys(self.unchecked_ref::<Object>());
        // A point whose coordinates are getters, such as a DOMPoint, has no keys of its own.
        let keys = if keys.length() > 0 { keys } else { Array::of3(&"x".into(), &"y".into(), &"bulge".into()) };
        keys.iter().filter_map(entry).collect()
    }

    fn kept(&self) -> Option<serde_json::Value> {
        None
    }
}
