//! `import` and `export`. JavaScript keeps those words for itself, so the functions have longer names.

use crate::convert::{Thrown, bytes, options, parsed, scenario};
use js_sys::Uint8Array;
use serde::Deserialize;
use std::collections::BTreeMap;
use wasm_bindgen::prelude::*;
use windtally_emissions::{Problem, Scenario};
use windtally_files::{
    export,
    import::{self, Preview, TEMPLATES, Template},
};

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = include_str!("../types/exchange.d.ts");

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct ImportOptions {
    answers: BTreeMap<String, serde_json::Value>,
    accept_suggestions: bool,
}

fn read(table: &JsValue, given: &JsValue, into: &JsValue) -> Result<(Preview, bool), Problem> {
    let ImportOptions { answers, accept_suggestions } = options(given)?;
    // A number is passed with digits enough that its point cannot be taken to group thousands.
    let text = |answer: serde_json::Value| {
        answer.as_str().map(String::from).or(answer.as_f64().map(|number| format!("{number:.12}"))).unwrap_or_default()
    };
    let answers = answers.into_iter().map(|(key, answer)| (key, text(answer))).collect();
    let into = if into.is_undefined() || into.is_null() || into.is_function() {
        Scenario::empty("Imported table")
    } else {
        scenario(into)?
    };
    let table = bytes(table).ok_or_else(|| Problem::general("Pass a table: its text, or a file's bytes."))?;
    Ok((import::read(&table, &into, &import::Options { answers, accept_suggestions })?, accept_suggestions))
}

/// The scenario `into`, or an empty one, with a table's rows. Throws each faulty row, and each open question with
/// its key as the path.
#[wasm_bindgen(js_name = importTable, skip_typescript)]
pub fn import_table(table: &JsValue, options: &JsValue, into: &JsValue) -> Result<JsValue, Thrown> {
    let (preview, accept_suggestions) = read(table, options, into)?;
    Ok(parsed(preview.settled(accept_suggestions)?.json()))
}

#[wasm_bindgen(js_name = previewTable, skip_typescript)]
pub fn preview_table(table: &JsValue, options: &JsValue, into: &JsValue) -> Result<JsValue, Thrown> {
    Ok(parsed(&read(table, options, into)?.0))
}

#[wasm_bindgen(js_name = exportAs, skip_typescript)]
pub fn export_as(source: &JsValue, format: &JsValue, given: &JsValue) -> Result<Uint8Array, Thrown> {
    let format = serde_json::from_value(format.as_string().into())
        .map_err(|_| Problem::general("Choose a format from: xlsx, csv, html, library."))?;
    Ok(export::write(&scenario(source)?, format, &options(given)?)?[..].into())
}

#[wasm_bindgen(js_name = openWorkbook, skip_typescript)]
pub fn open_workbook(file: &JsValue) -> Result<JsValue, Thrown> {
    let file = bytes(file).ok_or_else(|| Problem::general("Pass a file's bytes."))?;
    let opened = export::open(&file)?
        .map(|opened| serde_json::json!({ "scenario": opened.scenario.json(), "notes": opened.notes }));
    Ok(parsed(&opened))
}

/// A table to fill in, as a workbook.
#[wasm_bindgen]
pub fn template(#[wasm_bindgen(unchecked_param_type = "TemplateName")] name: &JsValue) -> Result<Uint8Array, Thrown> {
    let names = || TEMPLATES.iter().map(|template| template.name).collect::<Vec<_>>().join(", ");
    let template = name.as_string().and_then(|name| Template::named(&name));
    Ok(template.ok_or_else(|| Problem::general(format!("Choose a template from: {}.", names())))?.xlsx()[..].into())
}
