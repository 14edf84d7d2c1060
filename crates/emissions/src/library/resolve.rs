//! Laying a scenario's `factors` over the built-in tables: overrides, additions and `like`.

use super::{Entry, Library, Table};
use crate::{
    Problem, Scenario,
    problem::{quote, suggest},
    scenario::{Object, check::Checker, fields::ID, join},
};
use serde_json::Value;
use std::collections::BTreeMap;

/// How many entries may start from one another in a row.
const LONGEST_CHAIN: usize = 50;

impl Library {
    pub fn of(scenario: &Scenario) -> Self {
        let own = Table::ALL.map(|table| {
            let mut resolved = BTreeMap::new();
            if let Some(given) = scenario.json()["factors"][table.key()].as_object() {
                given.keys().for_each(|id| resolve(table, given, id, &mut Vec::new(), &mut resolved));
            }
            resolved
        });
        Self { own }
    }

    /// Checks the scenario's `factors`, and bars each entry that has a problem from use.
    pub(crate) fn check(&mut self, scenario: &Scenario) -> Vec<Problem> {
        let mut checker = Checker { scenario, library: self, problems: Vec::new() };
        let mut faults = Vec::new();
        let tables = scenario.get("factors").and_then(|factors| checker.object("factors", factors));
        for (key, entries) in tables.into_iter().flatten() {
            let path = join("factors", key);
            let Some(table) = Table::from_key(key) else {
                let remedy = suggest(key, Table::ALL.map(Table::key));
                checker.stray(&path, format!("There is no table {}. {remedy}", quote(key)));
                continue;
            };
            let fields = table.fields();
            for (id, entry) in checker.object(&path, entries).into_iter().flatten() {
                let (path, before) = (table.path(id), checker.problems.len());
                checker.known_fields(&path, [(&ID.key.to_string(), &id.as_str().into())].into_iter(), &[&[ID]]);
                let given = checker.object(&path, entry).into_iter().flatten();
                checker.known_fields(&path, given.filter(|(_, value)| !value.is_null()), &[&fields]);
                checker.problems.extend(self.get(table, id).and_then(|entry| entry.fault.clone()));
                faults.extend(checker.problems.get(before).map(|fault| (table, id, fault.clone())));
            }
        }
        let problems = checker.problems;
        for (table, id, fault) in faults {
            self.own[table as usize].entry(id.clone()).and_modify(|entry| entry.fault = Some(fault));
        }
        problems
    }
}

fn resolve<'a>(
    table: Table,
    given: &'a Object,
    id: &'a str,
    chain: &mut Vec<&'a str>,
    resolved: &mut BTreeMap<String, Entry>,
) {
    let Some(own) = given.get(id).filter(|_| !resolved.contains_key(id)) else { return };
    let built_in = |id| table.built_in(id).map(|base| Entry { base: Some(base), ..base.clone() });
    chain.push(id);
    let parent = match own["like"].as_str() {
        None => built_in(id),
        Some(like) if chain.contains(&like) || chain.len() > LONGEST_CHAIN => {
            let message = format!(
                "These entries start from one another without end, or more than 50 in a row: {} → {like}. Let one \
                 start from a built-in {}.",
                chain.join(" → "),
                table.noun()
            );
            Some(Entry { fault: Some(Problem::new(join(&table.path(id), "like"), message)), ..Entry::default() })
        }
        Some(like) => {
            resolve(table, given, like, chain, resolved);
            let mut parent = resolved.get(like).cloned().or_else(|| built_in(like));
            parent.iter_mut().for_each(|parent| drop(parent.values.shift_remove("name")));
            parent
        }
    };
    chain.pop();
    let mut entry = Entry { id: id.into(), ..parent.unwrap_or_default() };
    overlay(table, &mut entry, own);
    resolved.insert(id.into(), entry);
}

fn overlay(table: Table, entry: &mut Entry, own: &Value) {
    let sets = |key: &&str| !own[*key].is_null();
    for [one, other] in table.alternatives() {
        match (one.iter().copied().find(sets), other.iter().copied().find(sets)) {
            (Some(first), Some(second)) if table == Table::Vessels => {
                let label = |key| table.figures().find(|field| field.key == key).map_or("", |field| field.label);
                let message = format!("“{}” is given too, and only one can count. Clear one.", label(first));
                entry.fault = Some(Problem::new(join(&table.path(&entry.id), second), message));
            }
            (Some(_), None) => entry.values.retain(|key, _| !other.contains(&key.as_str())),
            (None, Some(_)) => entry.values.retain(|key, _| !one.contains(&key.as_str())),
            _ => {}
        }
    }
    // A mix replaces the figures that the engine would otherwise inherit.
    if table == Table::Engines && sets(&"mix") {
        entry.values.retain(|key, _| key == "name");
    }
    for (key, value) in own.as_object().into_iter().flatten() {
        if value.is_null() {
            entry.values.shift_remove(key);
        } else {
            entry.values.insert(key.clone(), value.clone());
        }
        if table.figures().any(|field| field.key == key) {
            let source = own["sources"][key].as_str().or(own["source"].as_str()).unwrap_or_default();
            entry.changed.insert(key.clone(), source.into());
        }
    }
}
