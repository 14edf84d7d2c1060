//! `weather`, `plan`, `estimate` and `cuts`.

use crate::convert::{Thrown, options, reporter, scenario, to_js};
use js_sys::{Array, Function, Reflect, Uint8Array};
use serde_json::{Value, json};
use wasm_bindgen::prelude::*;
use windtally_emissions::Problem;
use windtally_files::weather::{self as files, MAX_BYTES, Options};

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = include_str!("../types/planning.d.ts");

fn named_bytes(files: &JsValue) -> Result<Vec<(String, Vec<u8>)>, Problem> {
    let unusable = || Problem::general("Pass a list of files, each as {name, bytes} with a Uint8Array.");
    let (mut named, mut room) = (Vec::new(), MAX_BYTES as u32 + 1);
    for file in files.dyn_ref::<Array>().ok_or_else(unusable)?.iter() {
        let [name, bytes] = ["name", "bytes"].map(|key| Reflect::get(&file, &key.into()).unwrap_or_default());
        // One byte past the limit is enough for the reader to refuse them.
        let bytes = bytes.dyn_ref::<Uint8Array>().ok_or_else(unusable)?.subarray(0, room);
        room -= bytes.length();
        named.push((name.as_string().ok_or_else(unusable)?, bytes.to_vec()));
    }
    Ok(named)
}

/// What is understood of weather files, and the series for a scenario's `weather`. If an option would settle a
/// doubt, the error has a `question`.
#[wasm_bindgen(unchecked_return_type = "Reading")]
pub fn weather(
    #[wasm_bindgen(unchecked_param_type = "WeatherFile[]")] files: &JsValue,
    #[wasm_bindgen(js_name = options, unchecked_optional_param_type = "WeatherOptions")] given: JsValue,
) -> Result<JsValue, JsValue> {
    let given: Options = options(&given).map_err(Thrown::from)?;
    let reading = files::read(&named_bytes(files).map_err(Thrown::from)?, &given).map_err(|mut error| {
        let question = error.question.take();
        let thrown = JsValue::from(Thrown::from(Problem::general(error.to_string())));
        let question =
            question.map(|asked| json!({ "file": error.file, "option": asked.option, "choices": asked.choices }));
        let _ = Reflect::set(&thrown, &"question".into(), &to_js(&question));
        thrown
    })?;
    let result = to_js(&reading);
    let _ = Reflect::set(
        &result,
        &"weather".into(),
        &to_js(&json!({ "name": reading.name(), "series": reading.series.pack() })),
    );
    Ok(result)
}

#[derive(serde::Deserialize)]
#[serde(deny_unknown_fields)]
struct PlanOptions {
    campaign: Option<String>,
}

/// Tries a campaign from every start day and with each strategy.
#[wasm_bindgen(unchecked_return_type = "Plan")]
pub fn plan(
    #[wasm_bindgen(unchecked_param_type = "Source")] source: &JsValue,
    #[wasm_bindgen(js_name = options, unchecked_optional_param_type = "{ campaign?: string }")] given: JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "(done: number) => void")] progress: Option<Function>,
) -> Result<JsValue, Thrown> {
    let PlanOptions { campaign } = options(&given)?;
    Ok(to_js(&windtally_analysis::plan::plan(&scenario(source)?, campaign.as_deref(), &reporter(progress))?))
}

/// A whole-life scenario that is sized from six numbers.
#[wasm_bindgen(unchecked_return_type = "Scenario")]
pub fn estimate(#[wasm_bindgen(unchecked_param_type = "Project")] project: &JsValue) -> Result<JsValue, Thrown> {
    Ok(to_js(windtally_emissions::estimate::estimate(&options::<Value>(project)?)?.json()))
}

/// The changes that would cut a scenario's CO₂e, the largest saving first.
#[wasm_bindgen(unchecked_return_type = "Cut[]")]
pub fn cuts(
    #[wasm_bindgen(unchecked_param_type = "Source")] source: &JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "(done: number) => void")] progress: Option<Function>,
) -> Result<JsValue, Thrown> {
    Ok(to_js(&windtally_analysis::cuts::cuts(&scenario(source)?, &reporter(progress))?))
}
