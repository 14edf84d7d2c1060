//! The edits that a person makes to a scenario, beyond setting one value.

use super::{Scenario, join, path::position};
use crate::{Problem, library::Table};
use serde_json::{Value, json};

/// A tidy id made from `name` for which `taken` is false.
pub fn fresh_id(name: &str, taken: impl Fn(&str) -> bool) -> String {
    let lower: String = name.to_lowercase().chars().take(40).collect();
    let words: Vec<&str> = lower.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    let stem = if words.is_empty() { "item".into() } else { words.join("-") };
    let mut candidates = std::iter::once(stem.clone()).chain((2..).map(|number| format!("{stem}-{number}")));
    candidates.find(|id| !taken(id)).unwrap_or_default()
}

/// Splits the path of a field into that of the record that keeps its source, and the rest.
pub(super) fn split_record(path: &str) -> Option<(&str, &str)> {
    let depth = match path.split('.').next()? {
        "farm" | "trading" => 1,
        "activities" | "ports" => 2,
        "factors" => 3,
        _ => return None,
    };
    let (end, _) = path.match_indices('.').nth(depth - 1)?;
    Some((&path[..end], &path[end + 1..]))
}

/// The source of `field`: its own, or that of the nearest group around it. An empty one means “none”.
pub(crate) fn source_in<'a>(sources: &'a Value, mut field: &str) -> Option<&'a str> {
    loop {
        if let Some(source) = sources.get(field) {
            return source.as_str().filter(|source| !source.is_empty());
        }
        field = field.rsplit_once('.')?.0;
    }
}

#[doc(hidden)]
impl Scenario {
    /// Sets or clears a value as its author: a source given for the old value no longer holds.
    pub fn enter(&mut self, path: &str, value: Option<Value>) {
        if self.source(path).is_some_and(crate::library::says_assumed) {
            // A spread that was given to an assumption does not fit the figure that replaces it.
            self.remove(&join("uncertainty", path));
        }
        // The source of a changed factor is the user's own, typed beside it.
        if self.source(path).is_some() && !(path.starts_with("factors.") && value.is_some()) {
            self.set_source(path, "");
        }
        // A campaign starts on a day or after another, and the latest choice holds.
        match path.rsplit_once('.').filter(|_| value.is_some() && path.starts_with("activities.")) {
            Some((campaign, "start")) => self.remove(&join(campaign, "after")),
            Some((campaign, "after")) => self.remove(&join(campaign, "start")),
            _ => {}
        }
        match value {
            Some(value) => self.set(path, value),
            None => self.remove(path),
        }
    }

    pub fn source(&self, path: &str) -> Option<&str> {
        let (record, field) = split_record(path)?;
        source_in(self.get(&join(record, "sources"))?, field)
    }

    pub fn set_source(&mut self, path: &str, source: &str) {
        let Some((record, field)) = split_record(path) else { return };
        let at = join(record, "sources");
        let mut sources = self.get(&at).and_then(Value::as_object).cloned().unwrap_or_default();
        sources.shift_remove(field);
        if !source.is_empty() || source_in(&sources.clone().into(), field).is_some() {
            sources.insert(field.into(), source.into());
        }
        if sources.is_empty() { self.remove(&at) } else { self.set(&at, sources) }
    }

    /// Appends to a list that has no ids, such as a campaign's steps.
    pub fn push(&mut self, list: &str, item: Value) {
        self.edit_list(list, |items| items.push(item));
    }

    /// Appends to `activities` or `ports` under a new id made from `name`, and returns that id.
    pub fn add(&mut self, list: &str, name: &str, item: &Value) -> String {
        self.insert(list, self.list(list).len(), name, item)
    }

    /// Adds a new activity, sailing from the first port if it needs one, and returns its id.
    pub fn start_activity(&mut self, kind: &crate::kinds::Kind, phase: crate::ledger::Phase) -> String {
        let mut activity = kind.start(phase);
        if let Some(port) = self.list("ports").first().filter(|_| kind.fields.iter().any(|field| field.key == "port")) {
            activity["port"] = port["id"].clone();
        }
        let id = self.add("activities", kind.label, &activity);
        if kind == &crate::kinds::installation::KIND {
            self.apply_preset(&id, crate::installation::PRESETS[0]);
        }
        id
    }

    fn insert(&mut self, list: &str, at: usize, name: &str, item: &Value) -> String {
        let taken: std::collections::HashSet<_> = self.list(list).iter().filter_map(|i| i["id"].as_str()).collect();
        let id = fresh_id(name, |id| taken.contains(id));
        let mut new = json!({ "id": id });
        for (key, value) in item.as_object().into_iter().flatten().filter(|(key, _)| *key != "id") {
            new[key] = value.clone();
        }
        self.edit_list(list, |items| items.insert(at, new));
        id
    }

    /// Puts a copy of an activity right after it, and returns the copy's id.
    pub fn duplicate_activity(&mut self, key: &str, name: &str) -> Option<String> {
        let at = position(self.list("activities"), key)?;
        let mut copy = self.list("activities")[at].as_object()?.clone();
        copy.insert("name".into(), format!("{name} (copy)").into());
        Some(self.insert("activities", at + 1, key, &copy.into()))
    }

    /// Swaps an item with the one before or after it, skipping activities of other phases.
    pub fn shift(&mut self, list: &str, key: &str, later: bool) {
        let swapped = self.edit_list(list, |items| {
            let at = position(items, key)?;
            let alike = |other: &usize| items[*other]["phase"] == items[at]["phase"];
            let other = if later { (at + 1..items.len()).find(alike) } else { (0..at).rev().find(alike) };
            items.swap(at, other?);
            Some((at, other?))
        });
        if let Some((a, b)) = swapped {
            self.renumber(list, &|place| {
                Some(if place == a {
                    b
                } else if place == b {
                    a
                } else {
                    place
                })
            });
        }
    }

    /// Gives an activity or a port another id, and returns what it goes by now. What names it follows.
    pub fn rename_item(&mut self, list: &str, key: &str, id: &str) -> String {
        let Some(at) = position(self.list(list), key) else { return key.into() };
        self.set(&format!("{list}.#{}.id", at + 1), id);
        let renamed = super::keys(self.list(list))[at].to_string();
        self.move_distributions(&join(list, key), &join(list, &renamed));
        if renamed == id {
            let field = if list == "ports" { "port" } else { "after" };
            let users = |items: &mut Vec<Value>| {
                items.iter_mut().filter(|item| item[field] == key).for_each(|item| item[field] = id.into());
            };
            self.edit_list("activities", users);
        }
        renamed
    }

    /// Removes an item of a list, with the distributions given for its inputs.
    pub fn remove_item(&mut self, list: &str, key: &str) {
        let path = join(list, key);
        if list == "activities" {
            self.hand_start_to_followers(key);
        }
        self.remove(&path);
        self.forget_distributions(&path);
        if let Ok(gone) = key.parse::<usize>() {
            self.renumber(list, &|place| (place != gone).then(|| place - usize::from(place > gone)));
        }
    }

    /// The campaigns that start after `key` start when it did instead.
    fn hand_start_to_followers(&mut self, key: &str) {
        let start =
            ["start", "after"].map(|field| Some((field, self.get(&format!("activities.{key}.{field}"))?.clone())));
        self.edit_list("activities", |items| {
            for follower in items.iter_mut().filter(|item| item["after"] == key).filter_map(Value::as_object_mut) {
                follower.shift_remove("after");
                follower.extend(start.iter().flatten().map(|(field, value)| (field.to_string(), value.clone())));
            }
        });
    }

    fn forget_distributions(&mut self, owner: &str) {
        let names = self.0["uncertainty"].as_object().into_iter().flat_map(|given| given.keys());
        let names: Vec<String> = names.filter(|name| name.starts_with(&format!("{owner}."))).cloned().collect();
        names.iter().for_each(|name| self.remove(&join("uncertainty", name)));
    }

    /// Adds an entry to the scenario's own factors, and returns its id.
    pub fn add_factor(&mut self, table: Table, name: &str, like: Option<&str>) -> String {
        let id = fresh_id(name, |id| table.built_in(id).is_some() || self.get(&table.path(id)).is_some());
        let entry = like.map_or_else(|| json!({ "name": name }), |like| json!({ "like": like, "name": name }));
        self.set(&table.path(&id), entry);
        id
    }

    /// Resets a built-in entry, or removes one of the scenario's own unless something uses it.
    pub fn remove_factor(&mut self, table: Table, id: &str) -> Result<(), Problem> {
        if table.built_in(id).is_none() {
            let users = crate::library::users(self, table, id);
            if !users.is_empty() {
                let message = format!("This is used by {}. Choose another there first.", users.join(", "));
                return Err(Problem::new(table.path(id), message));
            }
            self.forget_distributions(&join(table.key(), id));
        }
        self.remove(&table.path(id));
        Ok(())
    }

    /// Returns every built-in entry to its own values. Added entries stay.
    pub fn reset_factors(&mut self) {
        for table in Table::ALL {
            table.built_ins().iter().for_each(|entry| self.remove(&table.path(&entry.id)));
        }
    }

    /// This scenario's factors and ports alone: a set of defaults, to start other scenarios from.
    pub fn factor_set(&self, name: &str) -> Self {
        let mut set = Self::empty(name);
        set.adopt(self);
        set
    }

    /// Takes over the factors and ports of `set`. Where both have the same id, the set's wins.
    pub fn adopt(&mut self, set: &Self) {
        for table in Table::ALL {
            for (id, entry) in set.0["factors"][table.key()].as_object().into_iter().flatten() {
                self.set(&table.path(id), entry.clone());
            }
        }
        for port in set.list("ports") {
            self.edit_list("ports", |ports| match ports.iter_mut().find(|own| own["id"] == port["id"]) {
                Some(own) => own.clone_from(port),
                None => ports.push(port.clone()),
            });
        }
    }
}
