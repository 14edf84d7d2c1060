//! Reading the fields of a record, and making inputs of its numbers.

use super::{Model, Result, name_from_id};
use crate::{
    Problem,
    ledger::{Input, Origin, Tonnage},
    library::{Entry, Table, says_assumed},
    scenario::{
        Field, Object, Type,
        check::{missing, unknown_entry},
        edit::source_in,
        fields, join,
    },
};
use serde_json::Value;
use std::sync::Arc;
use windtally_formula::Expr;

/// An activity, a port, the farm, a library entry, or a group of fields within one of these.
#[derive(Clone)]
pub(crate) struct Record<'g> {
    values: Option<&'g Object>,
    /// What the names of its inputs start with.
    pub name: String,
    /// In words.
    pub title: Arc<str>,
    keeper: Keeper<'g>,
}

/// Who knows the sources of a record's figures.
#[derive(Clone, Copy)]
enum Keeper<'g> {
    /// A record's `sources`, and the length of that record's name.
    Scenario(&'g Value, usize),
    Library(Table, &'g Entry),
}

impl<'g> Record<'g> {
    pub fn new(name: String, title: &str, value: &'g Value) -> Self {
        let keeper = Keeper::Scenario(&value[fields::SOURCES.key], name.len());
        Self { values: value.as_object(), name, title: title.into(), keeper }
    }

    /// An item of a list with ids.
    pub fn item(list: &str, id: &str, value: &'g Value) -> Self {
        let title = value["name"].as_str().filter(|name| !name.is_empty());
        Self::new(join(list, id), &title.map_or_else(|| name_from_id(id), String::from), value)
    }

    pub fn get(&self, field: &Field) -> Option<&'g Value> {
        self.values?.get(field.key)
    }

    pub fn has(&self, field: &Field) -> bool {
        self.get(field).is_some()
    }

    pub fn text(&self, field: &Field) -> Option<&'g str> {
        self.get(field).and_then(Value::as_str).map(str::trim).filter(|text| !text.is_empty()).or(field.default_text)
    }

    pub fn flag(&self, field: &Field) -> bool {
        self.get(field).is_some_and(|value| value == true)
    }

    /// The number in `field` or its default, without making it an input.
    pub fn number(&self, field: &Field) -> Result<Option<f64>> {
        match self.get(field) {
            Some(value) => field.read_number(value).map(Some).map_err(|message| self.problem(field, message)),
            None => Ok(field.default_number),
        }
    }

    /// The group of fields in `field`, which may be absent.
    pub fn group(&self, field: &Field) -> Self {
        Self { values: self.get(field).and_then(Value::as_object), name: join(&self.name, field.key), ..self.clone() }
    }

    /// The records in the list `field`, each titled by its name or else its place.
    pub fn list(&self, field: &Field) -> Vec<Self> {
        let items = self.get(field).and_then(Value::as_array).into_iter().flatten();
        let record = |(place, item): (usize, &'g Value)| {
            let name = item["name"].as_str().map(str::trim).filter(|name| !name.is_empty());
            let name = name.map_or_else(|| format!("{} {}", field.label.to_lowercase(), place + 1), String::from);
            Self {
                values: item.as_object(),
                name: format!("{}.{}.{place}", self.name, field.key),
                title: format!("{}, {name}", self.title).into(),
                keeper: self.keeper,
            }
        };
        items.enumerate().map(record).collect()
    }

    /// The same record under a narrower title, for a group whose fields' labels would not say whose they are.
    pub fn titled(self, part: &str) -> Self {
        Self { title: format!("{}, {part}", self.title).into(), ..self }
    }

    /// The library entry that this is. Only for a record from [`Model::entry`].
    pub fn entry(&self) -> &'g Entry {
        match self.keeper {
            Keeper::Library(_, entry) => entry,
            Keeper::Scenario(..) => unreachable!("{} is not a library entry", self.name),
        }
    }

    pub fn path(&self, field: &Field) -> String {
        let name = join(&self.name, field.key);
        if matches!(self.keeper, Keeper::Library(..)) { join("factors", &name) } else { name }
    }

    pub fn problem(&self, field: &Field, message: impl Into<String>) -> Problem {
        Problem::new(self.path(field), message)
    }

    pub fn missing(&self, field: &Field) -> Problem {
        self.problem(field, missing(field))
    }

    /// Whether the figure in `field`, or its default, is marked as assumed.
    pub fn is_assumed(&self, field: &Field) -> bool {
        match self.keeper {
            _ if !self.has(field) => says_assumed(field.default_source),
            Keeper::Scenario(sources, start) => {
                source_in(sources, join(&self.name, field.key)[start..].trim_start_matches('.'))
                    .is_some_and(says_assumed)
            }
            Keeper::Library(_, entry) => entry.is_assumed(field.key),
        }
    }

    /// The gross tonnage that it gives, if any.
    pub fn tonnage(&self) -> Option<Tonnage> {
        let tonnage = self.number(&fields::GROSS_TONNAGE).ok()??;
        Some(Tonnage::Gross { tonnage, assumed: self.is_assumed(&fields::GROSS_TONNAGE) })
    }

    fn describe(&self, field: &'static Field, name: String, leaf: Expr) -> Input {
        let (table, origin, source, assumed) = match self.keeper {
            _ if !self.has(field) => (None, Origin::Default, field.default_source, says_assumed(field.default_source)),
            Keeper::Scenario(sources, start) => {
                let source = source_in(sources, name[start..].trim_start_matches('.')).unwrap_or_default();
                (None, Origin::Entered, source, says_assumed(source))
            }
            Keeper::Library(table, entry) => {
                let changed = Origin::Changed(entry.base.and_then(|base| base.number(field)));
                let origin = if entry.changed.contains_key(field.key) { changed } else { Origin::Library };
                (Some(table), origin, entry.source(field.key), entry.is_assumed(field.key))
            }
        };
        let (owner, id, value, source) = (self.title.clone(), leaf.id(), leaf.value(), source.into());
        Input {
            name,
            owner,
            field,
            own_unit: None,
            table,
            id,
            value,
            origin,
            source,
            assumed,
            discrete: false,
            by_year: None,
        }
    }
}

impl<'g> Model<'g> {
    /// The scenario's own top-level fields.
    pub fn settings(&self) -> Record<'g> {
        Record::new(String::new(), "Scenario", self.scenario.json())
    }

    pub fn farm(&self) -> Record<'g> {
        Record::new(fields::FARM.key.into(), fields::FARM.label, &self.scenario.json()[fields::FARM.key])
    }

    /// The library entry that `field` of `record` names.
    pub fn entry(&mut self, record: &Record<'g>, field: &Field) -> Result<Record<'g>> {
        let Type::Entry(table) = field.ty else { unreachable!("{} names no entry", field.key) };
        let id = record.text(field).ok_or_else(|| record.missing(field))?;
        self.entry_by_id(table, id).map_err(|problem| match problem.path.is_empty() {
            true => record.problem(field, problem.message),
            false => problem,
        })
    }

    pub fn entry_by_id(&mut self, table: Table, id: &str) -> Result<Record<'g>> {
        let library = self.library;
        let entry = library.get(table, id).ok_or_else(|| Problem::general(unknown_entry(library, table, id)))?;
        if let Some(fault) = &entry.fault {
            return Err(fault.clone());
        }
        if let Some(note) = entry.caution() {
            self.warn(table.path(id), format!("{}: {}.", entry.name(), note.trim_end_matches('.')));
        }
        let (name, keeper) = (join(table.key(), id), Keeper::Library(table, entry));
        Ok(Record { values: Some(&entry.values), name, title: entry.name().into(), keeper })
    }

    /// The input for `field`, if it has a value or a default.
    pub fn optional(&mut self, record: &Record<'g>, field: &'static Field) -> Result<Option<Expr<'g>>> {
        let Some(value) = record.number(field)? else { return Ok(None) };
        let name = join(&record.name, field.key);
        Ok(Some(self.leaf(name, value, |name, leaf| record.describe(field, name, leaf))))
    }

    pub fn input(&mut self, record: &Record<'g>, field: &'static Field) -> Result<Expr<'g>> {
        self.optional(record, field)?.ok_or_else(|| record.missing(field))
    }

    /// The value of an input that decides something before the graph is built, such as a number of trips.
    pub fn discrete(&mut self, record: &Record<'g>, field: &'static Field) -> Result<f64> {
        let input = self.input(record, field)?;
        self.described(input).discrete = true;
        Ok(input.value())
    }

    /// A number that was counted or simulated, entering the graph as an input. `how` is its source.
    pub fn worked_out(&mut self, record: &Record<'g>, field: &'static Field, value: f64, how: &str) -> Expr<'g> {
        self.leaf(join(&record.name, field.key), value, |name, leaf| Input {
            origin: Origin::WorkedOut,
            source: how.into(),
            ..record.describe(field, name, leaf)
        })
    }

    /// The description of an input, to add to it.
    pub fn described(&mut self, input: Expr) -> &mut Input {
        let number = self.ledger.inputs.partition_point(|known| known.id < input.id());
        &mut self.ledger.inputs[number]
    }

    pub(super) fn leaf(&mut self, name: String, value: f64, describe: impl FnOnce(String, Expr) -> Input) -> Expr<'g> {
        if let Some(&number) = self.numbers.get(&name) {
            return self.expr(self.ledger.inputs[number].id);
        }
        let leaf = self.graph.input(value);
        self.numbers.insert(name.clone(), self.ledger.inputs.len());
        self.ledger.inputs.push(describe(name, leaf));
        leaf
    }

    /// The weight of one part of a mix.
    pub(super) fn weight(&mut self, record: &Record<'g>, mix: &'static Field, part: &str, value: f64) -> Expr<'g> {
        let name = join(&join(&record.name, mix.key), part);
        let part = self.library.get(Table::Engines, part).map_or(part, Entry::name);
        self.leaf(name, value, |name, leaf| Input {
            owner: format!("{}, {part}", record.title).into(),
            field: &crate::scenario::check::WEIGHT,
            ..record.describe(mix, name, leaf)
        })
    }
}
