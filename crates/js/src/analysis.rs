//! `uncertainty`, `sensitivity` and `compare`.

use crate::convert::{Thrown, reporter, scenario, to_js};
use js_sys::{Array, Function};
use serde_json::Value;
use wasm_bindgen::prelude::*;
use windtally_emissions::Problem;

// The signatures are in the type declarations.
#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = include_str!("../types/analysis.d.ts");

fn read(options: JsValue) -> Result<Value, Problem> {
    let unusable = |_| Problem::general("Give the options as a plain object, such as {draws: 100000}.");
    let mut read: Value = serde_wasm_bindgen::from_value(options.clone()).map_err(unusable)?;
    // NaN and Infinity arrive as null, which would pass for an option that was left out.
    for (key, value) in read.as_object_mut().into_iter().flatten().filter(|(_, value)| value.is_null()) {
        if js_sys::Reflect::get(&options, &key.into()).is_ok_and(|given| given.as_f64().is_some()) {
            *value = f64::MAX.into();
        }
    }
    Ok(read)
}

#[wasm_bindgen(skip_typescript)]
pub fn uncertainty(source: &JsValue, options: JsValue, progress: Option<Function>) -> Result<JsValue, Thrown> {
    Ok(to_js(&windtally_analysis::uncertainty(&scenario(source)?, &read(options)?, &reporter(progress))?.json()))
}

#[wasm_bindgen(skip_typescript)]
pub fn sensitivity(source: &JsValue, options: JsValue, progress: Option<Function>) -> Result<JsValue, Thrown> {
    Ok(to_js(&windtally_analysis::sensitivity(&scenario(source)?, &read(options)?, &reporter(progress))?))
}

#[wasm_bindgen(skip_typescript)]
pub fn compare(sources: &JsValue, options: JsValue, progress: Option<Function>) -> Result<JsValue, Thrown> {
    let sources =
        sources.dyn_ref::<Array>().ok_or_else(|| Problem::general("Pass an array of two to six scenarios."))?;
    let scenarios: Vec<_> = sources.iter().map(|source| scenario(&source)).collect::<Result<_, _>>()?;
    Ok(to_js(&windtally_analysis::compare(&scenarios, &read(options)?, &reporter(progress))?))
}
