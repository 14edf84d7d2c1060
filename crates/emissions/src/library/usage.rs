//! Finding where a scenario uses an entry of the library.

use super::Table;
use crate::{
    Scenario,
    kinds::Kind,
    problem::quote,
    scenario::{Field, Type, fields::SCENARIO},
};
use serde_json::Value;

/// The activities, entries and settings that name the entry, in words.
pub fn users(scenario: &Scenario, table: Table, id: &str) -> Vec<String> {
    let mut users = Vec::new();
    if SCENARIO.iter().any(|field| refers(field, &scenario.json()[field.key], table, id)) {
        users.push("the scenario's settings".to_string());
    }
    let uses = |fields: &[Field], record: &Value| fields.iter().any(|f| refers(f, &record[f.key], table, id));
    for activity in scenario.list("activities") {
        if Kind::of(activity).is_some_and(|kind| uses(kind.fields, activity)) {
            let name = activity["name"].as_str().or(activity["id"].as_str()).unwrap_or_default();
            users.push(format!("the activity {}", quote(name)));
        }
    }
    for other in Table::ALL {
        for (other_id, entry) in scenario.json()["factors"][other.key()].as_object().into_iter().flatten() {
            if uses(&other.fields(), entry) && (other, other_id.as_str()) != (table, id) {
                users.push(format!("the {} {}", other.noun(), quote(entry["name"].as_str().unwrap_or(other_id))));
            }
        }
    }
    users
}

fn refers(field: &Field, value: &Value, table: Table, id: &str) -> bool {
    let within = |fields: &[Field], record: &Value| fields.iter().any(|f| refers(f, &record[f.key], table, id));
    match field.ty {
        Type::Entry(of) => of == table && value == id,
        Type::Weights(of) => of == table && value.get(id).is_some(),
        Type::Group(fields) => within(fields, value),
        Type::List(fields, _) => value.as_array().is_some_and(|items| items.iter().any(|item| within(fields, item))),
        _ => false,
    }
}
