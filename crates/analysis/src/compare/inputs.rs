//! The inputs that differ between scenarios: numbers, and choices such as a vessel or a start date.

use crate::{draws::vector::mix, part::Part};
use serde::{Deserialize, Serialize};
use serde_json::Value;
use std::collections::{HashMap, HashSet};
use windtally_emissions::{
    ledger::Input,
    library::Table,
    present::place,
    scenario::{Field, Type, fields, join, keys},
};

/// What describes a scenario without changing its result.
const REMARKS: [&str; 8] = ["$schema", "format", "id", "name", "note", "notes", "source", "sources"];
const LONGEST_TEXT: usize = 120;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Difference {
    /// Its path in the scenario.
    pub input: String,
    pub title: String,
    pub unit: String,
    /// In each scenario: a number, a choice in words, or null where it has none.
    pub values: Vec<Value>,
}

/// One scenario's values by path, with its activities and ports marked as being there.
struct Flat<'s> {
    part: &'s Part<'s>,
    order: Vec<String>,
    values: HashMap<String, Value>,
    inputs: HashMap<String, &'s Input>,
}

impl<'s> Flat<'s> {
    fn new(part: &'s Part<'s>) -> Self {
        let inputs = part.ledger.inputs.iter().map(|input| (input.path(), input)).collect();
        let mut flat = Self { part, order: Vec::new(), values: HashMap::new(), inputs };
        flat.add("", part.scenario.json());
        flat
    }

    fn add(&mut self, path: &str, value: &Value) {
        match value {
            Value::Array(items) if matches!(path, "activities" | "ports") => {
                for (key, item) in keys(items).iter().zip(items) {
                    self.put(&join(path, key), "Included".into());
                    self.add(&join(path, key), item);
                }
            }
            Value::Array(items) if items.iter().any(Value::is_object) => {
                items.iter().enumerate().for_each(|(place, item)| self.add(&join(path, &place.to_string()), item));
            }
            Value::Object(object) if !path.starts_with("uncertainty.") => {
                let kept = object.iter().filter(|(key, _)| !REMARKS.contains(&key.as_str()));
                kept.for_each(|(key, value)| self.add(&join(path, key), value));
            }
            // As floats, so that 75 and 75.0 are the same.
            Value::Number(number) => self.put(path, number.as_f64().into()),
            Value::Object(_) | Value::Array(_) => self.put(path, value.to_string().replace(['"', '{', '}'], "").into()),
            _ => self.put(path, value.clone()),
        }
    }

    fn put(&mut self, path: &str, value: Value) {
        self.order.push(path.into());
        self.values.insert(path.into(), value);
    }

    /// The value at `path`, or what stands in for it: the library's, or the default.
    fn value(&self, path: &str, field: Option<Field>) -> Value {
        let library = &self.part.ledger.library;
        let from_library = || {
            let (table, id, key) = Table::split_path(path)?;
            let value = library.get(table, id)?.values.get(key)?;
            Some(value.as_f64().map_or_else(|| value.clone(), Value::from))
        };
        let default = || match field? {
            Field { ty: Type::Flag, .. } => Some(false.into()),
            field => field.default_number.map(Value::from).or(field.default_text.map(Value::from)),
        };
        let input = || self.inputs.get(path).map(|input| input.value.into());
        let value = self.values.get(path).cloned().or_else(input).or_else(from_library).or_else(default);
        match (value.unwrap_or_default(), field.map(|field| field.ty)) {
            (Value::Bool(on), _) => if on { "Yes" } else { "No" }.into(),
            (Value::String(id), Some(Type::Entry(table))) => library.get(table, &id).map_or(&*id, |e| e.name()).into(),
            (Value::String(key), Some(Type::Choice(options))) => {
                options.iter().find(|option| option.0 == key).map_or(&*key, |option| option.1).into()
            }
            // Such as a weather series, which can only be told apart.
            (Value::String(text), _) if text.len() > LONGEST_TEXT => {
                format!("Data {:06x}", text.bytes().fold(0, |sum, byte| mix(sum ^ u64::from(byte))) >> 40).into()
            }
            (value, _) => value,
        }
    }

    fn field(&self, path: &str) -> Option<Field> {
        let (mut fields, rest) = match (Table::split_path(path), path.strip_prefix("activities.")) {
            (Some((table, _, rest)), _) => (table.fields(), rest),
            (_, Some(rest)) => {
                let (key, rest) = rest.split_once('.')?;
                ([fields::ACTIVITY, self.part.ledger.activity(key)?.kind?.fields].concat(), rest)
            }
            _ => (fields::SCENARIO.to_vec(), path),
        };
        let mut found = None;
        for key in rest.split('.') {
            found = fields.iter().find(|field| field.key == key).copied();
            if let Some(Type::Group(inner) | Type::List(inner, _)) = found.map(|field| field.ty) {
                fields = inner.into();
            }
        }
        found
    }
}

/// The activity or port that `path` is within.
fn owner(path: &str) -> Option<&str> {
    let (end, _) = path.match_indices('.').nth(1)?;
    (path.starts_with("activities.") || path.starts_with("ports.")).then(|| &path[..end])
}

pub(super) fn differences(parts: &[Part]) -> Vec<Difference> {
    let (flats, mut seen) = (parts.iter().map(Flat::new).collect::<Vec<_>>(), HashSet::new());
    let paths = flats.iter().flat_map(|flat| flat.order.iter().map(move |path| (flat, path)));
    let difference = |(first, path): (&Flat, &String)| {
        // The fields of an activity are compared only among the scenarios that have it.
        let has_owner = |flat: &&Flat| owner(path).is_none_or(|owner| flat.values.contains_key(owner));
        if flats.iter().filter(has_owner).all(|flat| flat.values.get(path) == first.values.get(path)) {
            return None;
        }
        let field = first.field(path);
        let values: Vec<_> = flats.iter().map(|flat| has_owner(&flat).then(|| flat.value(path, field))).collect();
        let own = first.value(path, field);
        let ranged = path.strip_prefix("uncertainty.").and_then(|name| first.part.ledger.input(name));
        let title = || place(first.part.scenario, first.part.ledger, path);
        values.iter().flatten().any(|value| *value != own).then(|| Difference {
            input: path.clone(),
            title: ranged.map_or_else(title, |input| format!("Distribution of {}", input.title())),
            unit: first.inputs.get(path).map(|input| input.unit()).or(field.map(|f| f.unit)).unwrap_or_default().into(),
            values: values.iter().cloned().map(Option::unwrap_or_default).collect(),
        })
    };
    paths.filter(|(_, path)| seen.insert(*path)).filter_map(difference).collect()
}
