//! Checking values against their fields. Every problem is gathered; none stops the others from being found.

use super::{Field, Object, Scenario, Type, join, keys, path::is_id};
use crate::{
    Problem,
    library::{Library, Table},
    problem::{quote, suggest},
};
use serde_json::Value;

pub(crate) const WEIGHT: Field = Field::number("weight", "Weight in the mix", "", 0.0, 1e6);

pub(crate) struct Checker<'a> {
    pub scenario: &'a Scenario,
    pub library: &'a Library,
    pub problems: Vec<Problem>,
}

/// What to say of a required field that is absent.
pub(crate) fn missing(field: &Field) -> String {
    let chosen = matches!(field.ty, Type::Choice(_) | Type::Entry(_) | Type::Item(_) | Type::Day);
    let verb = if chosen { "Choose" } else { "Enter" };
    format!("“{}” is missing. {verb} it.", field.label)
}

pub(crate) fn unknown_entry(library: &Library, table: Table, id: &str) -> String {
    let ids = library.entries(table).map(|entry| entry.id.as_str());
    format!("There is no {} {}. {}", table.noun(), quote(id), suggest(id, ids))
}

/// What is wrong with a record that stands apart from any scenario, such as the answers to a template.
pub fn problems_of(record: &Value, fields: &[Field]) -> Vec<Problem> {
    let scenario = &Scenario::empty("");
    let mut checker = Checker { scenario, library: &Library::of(scenario), problems: Vec::new() };
    checker.record("", record, &[fields]);
    checker.problems
}

impl Checker<'_> {
    pub fn report(&mut self, path: &str, message: impl Into<String>) {
        self.problems.push(Problem::new(path, message));
    }

    pub fn stray(&mut self, path: &str, message: impl Into<String>) {
        self.problems.push(Problem { stray: true, ..Problem::new(path, message) });
    }

    pub fn object<'v>(&mut self, path: &str, value: &'v Value) -> Option<&'v Object> {
        if !value.is_object() {
            self.stray(path, "This must be an object: named fields between { and }.");
        }
        value.as_object()
    }

    /// Checks a record that may have the fields of all `groups`.
    pub fn record(&mut self, path: &str, value: &Value, groups: &[&[Field]]) {
        let Some(object) = self.object(path, value) else { return };
        self.known_fields(path, object.iter(), groups);
        for field in groups.iter().copied().flatten().filter(|f| f.required && !object.contains_key(f.key)) {
            self.report(&join(path, field.key), missing(field));
        }
    }

    pub fn known_fields<'v>(
        &mut self,
        path: &str,
        given: impl Iterator<Item = (&'v String, &'v Value)>,
        groups: &[&[Field]],
    ) {
        let fields = || groups.iter().copied().flatten();
        for (key, value) in given {
            match fields().find(|field| field.key == key) {
                Some(field) => self.value(path, field, value),
                None => {
                    let remedy = suggest(key, fields().map(|field| field.key));
                    self.stray(&join(path, key), format!("There is no field {} here. {remedy}", quote(key)));
                }
            }
        }
    }

    /// Checks that no two items of a list share an id.
    pub fn unique_id(&mut self, path: &str, key: &str, item: &Value) {
        if let Some(id) = item["id"].as_str().filter(|id| is_id(id) && *id != key) {
            self.report(&join(path, "id"), format!("The id {} is used twice. Give this one another.", quote(id)));
        }
    }

    fn value(&mut self, parent: &str, field: &Field, value: &Value) {
        let path = || join(parent, field.key);
        match (field.ty, value) {
            (Type::Group(fields), _) => self.record(&path(), value, &[fields]),
            (Type::List(fields, most), Value::Array(items)) if items.len() <= most => self.list(&path(), fields, items),
            (Type::Weights(table), Value::Object(weights)) => {
                for (id, weight) in weights {
                    if self.library.get(table, id).is_none() {
                        self.stray(&join(&path(), id), unknown_entry(self.library, table, id));
                    } else if let Err(message) = WEIGHT.read_number(weight) {
                        self.report(&join(&path(), id), message);
                    }
                }
            }
            _ => {
                if let Some(message) = self.fault(field, value) {
                    self.report(&path(), message);
                }
            }
        }
    }

    fn list(&mut self, path: &str, fields: &[Field], items: &[Value]) {
        let has_ids = fields.iter().any(|field| field.key == "id");
        for (position, (key, item)) in keys(items).iter().zip(items).enumerate() {
            let path = if has_ids { join(path, key) } else { join(path, &position.to_string()) };
            self.record(&path, item, &[fields]);
            self.unique_id(&path, key, item);
        }
    }

    /// What is wrong with a single value, if anything.
    fn fault(&self, field: &Field, value: &Value) -> Option<String> {
        let unless = |fine: bool, message: &str| (!fine).then(|| message.to_string());
        match (field.ty, value) {
            (Type::Special, _) | (Type::Text | Type::Notes, Value::String(_)) => None,
            (Type::Number(_), _) => field.read_number(value).err(),
            (Type::Flag, _) => unless(value.is_boolean(), "This must be true or false, without quotation marks."),
            (Type::Id, Value::String(id)) => {
                unless(is_id(id), "An id is a short name such as “tug-1”, with no dots and no leading #.")
            }
            (Type::Day, Value::String(day)) => {
                day.parse::<windtally_campaign::MonthDay>().err().map(|error| format!("This {error}."))
            }
            (Type::Choice(options), Value::String(text)) => (!options.iter().any(|option| option.0 == text))
                .then(|| format!("{} is not known here. {}", quote(text), suggest(text, options.iter().map(|o| o.0)))),
            (Type::Entry(table), Value::String(id)) => {
                self.library.get(table, id).is_none().then(|| unknown_entry(self.library, table, id))
            }
            (Type::Item(list), Value::String(id)) => {
                let ids = || self.scenario.list(list).iter().filter_map(|item| item["id"].as_str());
                (!ids().any(|known| known == id))
                    .then(|| format!("There is no {} among the {list}. {}", quote(id), suggest(id, ids())))
            }
            (Type::Texts, _) => unless(
                value.as_array().is_some_and(|texts| texts.iter().all(Value::is_string)),
                "This must be a list of names, such as [\"Array\"].",
            ),
            (Type::Sources, _) => unless(
                value.as_object().is_some_and(|sources| sources.values().all(Value::is_string)),
                "This must give a text for each field, such as {\"site_h\": \"Log book\"}.",
            ),
            (Type::List(_, most), Value::Array(_)) => Some(format!("This list is too long. Keep it to {most} items.")),
            (Type::List(..), _) => Some("This must be a list: items between [ and ].".into()),
            (Type::Weights(_), _) => Some("This must give a weight for each id, such as {\"us-cat3\": 0.2}.".into()),
            _ => Some("This must be text, in quotation marks.".into()),
        }
    }
}
