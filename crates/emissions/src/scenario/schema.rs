//! The JSON Schema and the field reference, both written from the tables of fields.

use super::{Field, MAX_ACTIVITIES, Object, Type, fields};
use crate::{kinds::KINDS, library::Table};
use serde_json::{Value, json};
use std::fmt::Write;
use windtally_figures::exact;

/// A JSON Schema (draft 2020-12) of the scenario. It cannot know whether ids refer to anything.
pub fn json_schema() -> Value {
    let mut schema = record(&[fields::SCENARIO]);
    schema["$schema"] = "https://json-schema.org/draft/2020-12/schema".into();
    schema["title"] = "windtally scenario".into();

    let kinds = KINDS.iter().map(|kind| {
        let mut activity = record(&[fields::ACTIVITY, kind.fields]);
        activity["properties"]["kind"] = json!({ "const": kind.key });
        activity
    });
    schema["properties"]["activities"] =
        json!({ "type": "array", "maxItems": MAX_ACTIVITIES, "items": { "oneOf": kinds.collect::<Vec<_>>() } });

    let tables = Table::ALL.into_iter().map(|table| {
        // An entry may inherit any field, and `null` takes an inherited one away.
        let fields = table
            .fields()
            .into_iter()
            .map(|field| (field.key.into(), json!({ "anyOf": [value(&field), { "type": "null" }] })));
        let entry =
            json!({ "type": "object", "properties": fields.collect::<Object>(), "additionalProperties": false });
        (table.key().into(), json!({ "type": "object", "additionalProperties": entry }))
    });
    schema["properties"]["factors"] =
        json!({ "type": "object", "properties": tables.collect::<Object>(), "additionalProperties": false });
    schema["properties"]["uncertainty"] = super::distribution::schema();
    schema
}

fn record(groups: &[&[Field]]) -> Value {
    let fields = || groups.iter().copied().flatten();
    json!({
        "type": "object",
        "properties": fields().map(|field| (field.key.into(), value(field))).collect::<Object>(),
        "required": fields().filter(|field| field.required).map(|field| field.key).collect::<Vec<_>>(),
        "additionalProperties": false,
    })
}

fn value(field: &Field) -> Value {
    let mut schema = match field.ty {
        Type::Number(bounds) => {
            let name = if bounds.whole { "integer" } else { "number" };
            json!({ "type": name, "minimum": bounds.min, "maximum": bounds.max })
        }
        Type::Flag => json!({ "type": "boolean" }),
        Type::Id => json!({ "type": "string", "pattern": "^[^.#][^.]*$" }),
        Type::Day => json!({ "type": "string", "pattern": "^\\d\\d?-\\d\\d?$" }),
        Type::Choice(options) => json!({ "enum": options.iter().map(|option| option.0).collect::<Vec<_>>() }),
        Type::Texts => json!({ "type": "array", "items": { "type": "string" } }),
        Type::Group(fields) => record(&[fields]),
        Type::List(fields, most) => json!({ "type": "array", "maxItems": most, "items": record(&[fields]) }),
        Type::Weights(_) => json!({ "type": "object", "additionalProperties": { "type": "number", "minimum": 0 } }),
        Type::Sources => json!({ "type": "object", "additionalProperties": { "type": "string" } }),
        Type::Special => json!({}),
        _ => json!({ "type": "string" }),
    };
    schema["title"] = field.label.into();
    if !field.help.is_empty() {
        schema["description"] = field.help.into();
    }
    if let Some(default) = field.default_number.map(Value::from).or(field.default_text.map(Value::from)) {
        schema["default"] = default;
    }
    schema
}

/// Every field of the format, as Markdown.
pub fn reference() -> String {
    let mut text = String::from(
        "# Fields\n\nEvery field of a [scenario](format.md). This page is generated from the descriptions that the \
         checks and the forms use. A field in bold is required.\n",
    );
    section(&mut text, "The scenario", "", fields::SCENARIO);
    section(&mut text, "Every activity", "", fields::ACTIVITY);
    for kind in KINDS {
        section(&mut text, &format!("Activity `{}`", kind.key), kind.help, kind.fields);
    }
    for table in Table::ALL {
        section(&mut text, &format!("Factors `{}`", table.key()), table.help(), &table.fields());
    }
    text
}

fn section(text: &mut String, title: &str, help: &str, fields: &[Field]) {
    let help = if help.is_empty() { String::new() } else { format!("{help}\n\n") };
    let _ = write!(text, "\n## {title}\n\n{help}| Field | Meaning | Values | Default |\n|---|---|---|---|\n");
    rows(text, "", fields);
}

fn rows(text: &mut String, prefix: &str, fields: &[Field]) {
    for field in fields {
        let path = format!("{prefix}{}", field.key);
        let values = match field.ty {
            Type::Number(bounds) => format!("{} to {} {}", exact(bounds.min), exact(bounds.max), field.unit),
            Type::Flag => "true or false".into(),
            Type::Choice(options) => options.iter().map(|o| format!("`{}`", o.0)).collect::<Vec<_>>().join(" "),
            Type::Entry(table) => format!("an id in `{}`", table.key()),
            Type::Item(list) => format!("an id in `{list}`"),
            Type::List(_, most) => format!("a list of up to {most}"),
            Type::Day => "MM-DD".into(),
            Type::Texts => "a list of texts".into(),
            Type::Group(_) | Type::Weights(_) | Type::Sources | Type::Special => String::new(),
            _ => "text".into(),
        };
        let mut default = field.default_number.map(exact).or(field.default_text.map(String::from)).unwrap_or_default();
        if !field.default_source.is_empty() {
            let _ = write!(default, " ({})", field.default_source);
        }
        let bold = if field.required { "**" } else { "" };
        let meaning = format!("{}. {}", field.label, field.help);
        let _ = writeln!(text, "| {bold}`{path}`{bold} | {} | {} | {default} |", meaning.trim(), values.trim());
        match field.ty {
            Type::Group(inner) => rows(text, &format!("{path}."), inner),
            Type::List(inner, _) => rows(text, &format!("{path}[]."), inner),
            _ => {}
        }
    }
}
