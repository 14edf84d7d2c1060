//! Values and errors across the boundary.

use js_sys::{Date, Function, JSON, Reflect, Uint8Array};
use serde::{Serialize, de::DeserializeOwned};
use std::cell::Cell;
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
    if source.is_instance_of::<Uint8Array>() {
        return Ok(windtally_files::open(&bytes(source).unwrap_or_default())?.scenario);
    }
    let text = source.as_string().or_else(|| JSON::stringify(source).ok()?.as_string());
    let unusable = || Problem::general("Pass a scenario: an object, its JSON, a file's bytes, or a link.");
    Scenario::read(text.ok_or_else(unusable)?.as_bytes())
}

/// Like [`to_js`], and several times as fast for thousands of objects.
pub fn parsed(value: &impl Serialize) -> JsValue {
    JSON::parse(&serde_json::to_string(value).expect("results are plain JSON")).unwrap_or_default()
}

/// Of a file or a text. It stops one byte past the limit, which is enough for the reader to refuse it.
pub fn bytes(source: &JsValue) -> Option<Vec<u8>> {
    let start = |bytes: &Uint8Array| bytes.subarray(0, windtally_files::MAX_BYTES as u32 + 1).to_vec();
    source.dyn_ref().map(start).or_else(|| Some(source.as_string()?.into_bytes()))
}

/// Options may be left out.
pub fn options<T: DeserializeOwned>(given: &JsValue) -> Result<T, Problem> {
    let text = JSON::stringify(given).ok().and_then(|text| text.as_string()).filter(|text| text != "null");
    serde_json::from_str(text.as_deref().unwrap_or("{}"))
        .map_err(|error| Problem::general(format!("The options cannot be used: {error}.")))
}

/// Less often than this, a progress bar would stutter; more often, it would cost time.
const REPORT_MS: f64 = 50.0;

pub fn reporter(callback: Option<Function>) -> impl Fn(f64) {
    let (last_done, last_ms) = (Cell::new(0.0), Cell::new(Date::now()));
    move |done| {
        // Even reading the clock is too slow to do for each batch.
        if let Some(callback) = callback.as_ref().filter(|_| done - last_done.get() >= 0.005) {
            last_done.set(done);
            if Date::now() - last_ms.get() >= REPORT_MS {
                last_ms.set(Date::now());
                let _ = callback.call1(&JsValue::NULL, &done.into());
            }
        }
    }
}
