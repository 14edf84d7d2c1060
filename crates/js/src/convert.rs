//! Values and errors across the boundary.

use js_sys::{JSON, Reflect, Uint8Array};
use serde::Serialize;
use wasm_bindgen::prelude::*;
use windtally_emissions::{Problem, Problems, Scenario};

/// An `Error` whose `problems` lists each problem with its path.
pub struct Thrown(JsValue);

impl<T: Into<Problems>> From<T> for Thrown {
    fn from(problems: T) -> Self {
        let problems = problems.into();
        let error = js_sys::Error::new(&problems.to_string());
        let _ = Reflect::set(&error, &"problems".into(), &to_js(&problems.0));
        Self(error.into())
    }
}

impl From<Thrown> for JsValue {
    fn from(thrown: Thrown) -> Self {
        thrown.0
    }
}

/// Plain objects and `null`, as `JSON.parse` would give.
pub fn to_js(value: &impl Serialize) -> JsValue {
    value.serialize(&serde_wasm_bindgen::Serializer::json_compatible()).expect("results are plain JSON")
}

/// Objects go through JSON text, so that they meet exactly the checks and limits that a file does.
pub fn scenario(source: &JsValue) -> Result<Scenario, Problem> {
    if let Some(bytes) = source.dyn_ref::<Uint8Array>() {
        return Scenario::read(&bytes.to_vec());
    }
    let text = source.as_string().or_else(|| JSON::stringify(source).ok()?.as_string());
    let unusable = || Problem::general("Pass a scenario: an object, its JSON, a file's bytes, or a link.");
    Scenario::read(text.ok_or_else(unusable)?.as_bytes())
}
