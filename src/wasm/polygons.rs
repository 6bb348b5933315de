use wasm_bindgen::prelude::*;

use super::convert::{from_js, to_js};
use crate::geom::Ring;
use crate::model::read::{Fault, Input, Node, Readable};
use crate::model::{Gravity, NestError};
use crate::planning;

/// Where `b`'s origin makes it overlap `a`.
#[wasm_bindgen(js_name = noFitPolygon, unchecked_return_type = "Ring[]")]
pub fn no_fit_polygon(a: &JsValue, b: &JsValue) -> Result<JsValue, NestError> {
    to_js(&planning::no_fit_polygon(&from_js(a, "a")?, &from_js(b, "b")?)?)
}

/// Where `part`'s origin keeps it inside `container`.
#[wasm_bindgen(js_name = innerFitPolygon, unchecked_return_type = "Ring[]")]
pub fn inner_fit_polygon(container: &JsValue, part: &JsValue) -> Result<JsValue, NestError> {
    to_js(&planning::inner_fit_polygon(&from_js(container, "container")?, &from_js(part, "part")?)?)
}

/// The ring grown by `distance`, or shrunk by a negative one.
#[wasm_bindgen(js_name = offsetPolygon, unchecked_return_type = "Ring[]")]
pub fn offset_polygon(ring: &JsValue, distance: &JsValue, tolerance: &JsValue) -> Result<JsValue, NestError> {
    let (distance, tolerance) = (from_js(distance, "distance")?, from_js(tolerance, "tolerance")?);
    to_js(&planning::offset_polygon(&from_js(ring, "ring")?, distance, tolerance)?)
}

#[derive(Default)]
struct FillOptions {
    spacing: Option<f64>,
    gravity: Option<Gravity>,
}

impl Readable for FillOptions {
    fn read<I: Input>(node: &Node<I>) -> Result<Self, Fault> {
        node.object(|fields| Ok(Self { spacing: fields.optional("spacing")?, gravity: fields.optional("gravity")? }))
    }
}

/// Places the parts in order, unturned.
#[wasm_bindgen(js_name = bottomLeftFill, unchecked_return_type = "(Point | null)[]")]
pub fn bottom_left_fill(container: &JsValue, parts: &JsValue, options: &JsValue) -> Result<JsValue, NestError> {
    let FillOptions { spacing, gravity } = from_js::<Option<_>>(options, "options")?.unwrap_or_default();
    let parts: Vec<Ring> = from_js(parts, "parts")?;
    to_js(&planning::bottom_left_fill(&from_js(container, "container")?, &parts, spacing, gravity)?)
}
