//! `example`, `run`, `link`, `open` and `schema`.

use crate::convert::{Thrown, scenario, to_js};
use wasm_bindgen::prelude::*;
use windtally_emissions::{
    EXAMPLES,
    scenario::{json_schema, link::LOCAL_BASE},
};

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = include_str!("../types/scenario.d.ts");

// Its two signatures are in the type declarations.
#[wasm_bindgen(skip_typescript)]
pub fn example(name: Option<String>) -> Result<JsValue, Thrown> {
    Ok(match name {
        Some(name) => to_js(windtally_emissions::example(&name)?.json()),
        None => to_js(&EXAMPLES.iter().map(|example| example.id).collect::<Vec<_>>()),
    })
}

/// Works out a scenario's emissions. Throws a `WindtallyError` with every problem in it.
#[wasm_bindgen(unchecked_return_type = "Results")]
pub fn run(#[wasm_bindgen(unchecked_param_type = "Source")] source: &JsValue) -> Result<JsValue, Thrown> {
    Ok(to_js(&scenario(source)?.evaluate().results()?))
}

/// A link that holds the whole scenario, to the windtally page at `base`.
#[wasm_bindgen]
pub fn link(
    #[wasm_bindgen(unchecked_param_type = "Source")] source: &JsValue,
    base: Option<String>,
) -> Result<String, Thrown> {
    let scenario = scenario(source)?;
    scenario.evaluate().complete()?;
    Ok(scenario.link(base.as_deref().unwrap_or(LOCAL_BASE)))
}

/// The scenario in a link or a file, as an object to change.
#[wasm_bindgen(unchecked_return_type = "Scenario")]
pub fn open(#[wasm_bindgen(unchecked_param_type = "Source")] source: &JsValue) -> Result<JsValue, Thrown> {
    Ok(to_js(scenario(source)?.json()))
}

/// The JSON Schema of scenarios.
#[wasm_bindgen(unchecked_return_type = "object")]
pub fn schema() -> JsValue {
    to_js(&json_schema())
}
