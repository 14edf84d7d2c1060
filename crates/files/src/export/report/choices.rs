//! The inputs that are no numbers: which vessel an activity uses, and which engine that has.

use serde_json::Value;
use std::collections::HashMap;
use windtally_emissions::{
    Ledger, Scenario,
    ledger::Input,
    library::{Entry, Table},
    name_from_id,
    scenario::{Field, Type, fields::PER_YEAR},
};

/// A choice in words, such as “Main engine: US category 3”.
pub(super) struct Chosen<'l> {
    pub text: String,
    /// For a choice within a library entry.
    pub source: &'l str,
    pub assumed: bool,
    pub changed: bool,
}

pub(super) struct Choices<'l> {
    scenario: &'l Scenario,
    ledger: &'l Ledger,
    /// Activities by their keys, until their choices have been given.
    waiting: HashMap<&'l str, usize>,
}

impl<'l> Choices<'l> {
    pub fn new(scenario: &'l Scenario, ledger: &'l Ledger) -> Self {
        Self { scenario, ledger, waiting: ledger.activities.iter().map(|activity| &*activity.key).zip(0..).collect() }
    }

    /// Those of the activity or library entry that `input` belongs to.
    pub fn beside(&mut self, input: &Input) -> Vec<Chosen<'l>> {
        let mut keys = input.name.split('.');
        match (input.table, keys.next(), keys.next(), keys.count()) {
            (Some(table), _, Some(id), 1) => {
                self.ledger.library.get(table, id).map_or(Vec::new(), |entry| self.of_entry(table, entry))
            }
            (None, Some("activities"), Some(key), _) => {
                let Some(place) = self.waiting.remove(key) else { return Vec::new() };
                let fields = self.ledger.activities[place].kind.iter().flat_map(|kind| kind.fields).chain([&PER_YEAR]);
                let texts = self.of_record(&mut { fields }, &self.scenario.list("activities")[place]);
                texts.into_iter().map(|text| Chosen { text, source: "", assumed: false, changed: false }).collect()
            }
            _ => Vec::new(),
        }
    }

    fn of_entry(&self, table: Table, entry: &'l Entry) -> Vec<Chosen<'l>> {
        let chosen = |field: &Field| {
            let (source, assumed) = (entry.source(field.key), entry.is_assumed(field.key));
            let text = self.text(field, entry.values.get(field.key)?)?;
            Some(Chosen { text, source, assumed, changed: entry.changed.contains_key(field.key) })
        };
        // The other choices of an entry only say how it is filed, or matter only to emissions trading.
        let matters = |field: &&Field| {
            table == Table::Vessels || field.key == "fuel" || table == Table::Fuels && self.ledger.trading.is_some()
        };
        table.figures().filter(matters).filter_map(chosen).collect()
    }

    fn of_record(&self, fields: &mut dyn Iterator<Item = &Field>, record: &Value) -> Vec<String> {
        let texts = |field: &Field| {
            let default = field.default_text.filter(|_| matches!(field.ty, Type::Entry(_))).map(Value::from);
            let within = |fields: &[Field], record| {
                self.of_record(&mut fields.iter(), record).into_iter().map(|text| format!("{} › {text}", field.label))
            };
            match (field.ty, record.get(field.key).or(default.as_ref())) {
                (Type::Group(fields), Some(group)) => within(fields, group).collect(),
                (Type::List(fields, _), Some(Value::Array(items)))
                    if fields.iter().any(|field| field.key == "vessel") =>
                {
                    items.iter().flat_map(|item| within(fields, item)).collect()
                }
                (_, value) => Vec::from_iter(value.and_then(|value| self.text(field, value))),
            }
        };
        fields.flat_map(texts).collect()
    }

    fn text(&self, field: &Field, value: &Value) -> Option<String> {
        let name = match (field.ty, value) {
            (Type::Flag, Value::Bool(true)) => return Some(field.label.into()),
            (Type::Entry(table), Value::String(id)) => self.ledger.library.get(table, id)?.name().into(),
            (Type::Choice(options), Value::String(key)) => options.iter().find(|option| option.0 == key)?.1.into(),
            (Type::Item(list), Value::String(id)) => {
                self.scenario.text(&format!("{list}.{id}.name")).map_or_else(|| name_from_id(id), String::from)
            }
            (Type::Texts, Value::Array(texts)) => texts.iter().filter_map(Value::as_str).collect::<Vec<_>>().join(", "),
            _ => return None,
        };
        Some(format!("{}: {name}", field.label))
    }
}
