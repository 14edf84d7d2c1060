//! Scenarios in local storage, one to a key: `{"revision": …, "saved_ms": …, "scenario": …}`.
//!
//! What the browser will not take is held in memory instead, so that the page still works and nothing is dropped
//! while the tab lives.

use crate::browser::random_id;
use gloo::storage::{LocalStorage, SessionStorage, Storage};
use serde_json::Value;
use std::collections::BTreeMap;
use windtally_emissions::{Problem, Scenario};
use windtally_figures::sort_by_number;

const PREFIX: &str = "windtally.";
const SCENARIO: &str = "scenario.";
const LAST: &str = "windtally.last";

pub struct Store {
    blocked: bool,
    /// By key. These come before what the browser has.
    unsaved: BTreeMap<String, String>,
    /// The revision of the open scenario that this tab last read or wrote.
    revision: String,
}

#[derive(Clone, PartialEq)]
pub struct Listed {
    pub id: String,
    /// Or why the entry cannot be read.
    pub name: Result<String, Problem>,
    pub saved_ms: f64,
    pub unsaved: bool,
}

pub enum Refusal {
    /// Another tab has written the scenario since this one read it.
    Conflict,
    NoRoom,
}

impl Store {
    pub fn open() -> Self {
        // gloo panics on a blocked store, so look first.
        let window = gloo::utils::window();
        let blocked = !matches!((window.local_storage(), window.session_storage()), (Ok(Some(_)), Ok(Some(_))));
        Self { blocked, unsaved: BTreeMap::new(), revision: String::new() }
    }

    pub fn is_blocked(&self) -> bool {
        self.blocked
    }

    pub fn holds_unsaved_scenarios(&self) -> bool {
        self.unsaved.keys().any(|key| key.starts_with(SCENARIO))
    }

    pub fn is_unsaved(&self, id: &str) -> bool {
        self.unsaved.contains_key(&Self::key(id))
    }

    pub fn get(&self, key: &str) -> Option<String> {
        let stored = || (!self.blocked).then(|| LocalStorage::raw().get_item(&[PREFIX, key].concat()).ok()?)?;
        self.unsaved.get(key).cloned().or_else(stored)
    }

    /// Whether the browser took it.
    pub fn set(&mut self, key: &str, text: String) -> bool {
        let taken = !self.blocked && LocalStorage::raw().set_item(&[PREFIX, key].concat(), &text).is_ok();
        if taken {
            self.unsaved.remove(key)
        } else {
            self.unsaved.insert(key.into(), text)
        };
        taken
    }

    pub fn remove(&mut self, key: &str) {
        self.unsaved.remove(key);
        if !self.blocked {
            LocalStorage::delete([PREFIX, key].concat());
        }
        // There may be room now.
        std::mem::take(&mut self.unsaved).into_iter().for_each(|(key, text)| _ = self.set(&key, text));
    }

    pub fn key(id: &str) -> String {
        [SCENARIO, id].concat()
    }

    fn entry(&self, id: &str) -> Value {
        self.get(&Self::key(id)).and_then(|text| serde_json::from_str(&text).ok()).unwrap_or_default()
    }

    fn scenario_of(mut entry: Value) -> Result<Scenario, Problem> {
        let scenario = entry.get_mut("scenario").ok_or_else(|| Problem::general("This entry is damaged."))?;
        Scenario::from_json(scenario.take())
    }

    pub fn read(&self, id: &str) -> Result<Scenario, Problem> {
        Self::scenario_of(self.entry(id))
    }

    /// Reads a scenario in order to edit it.
    pub fn check_out(&mut self, id: &str) -> Result<Scenario, Problem> {
        let entry = self.entry(id);
        let revision = entry["revision"].as_str().unwrap_or_default().into();
        let scenario = Self::scenario_of(entry)?;
        self.revision = revision;
        self.remember(id);
        Ok(scenario)
    }

    /// Writes the open scenario, unless that would replace another tab's work.
    pub fn check_in(&mut self, id: &str, scenario: &Scenario) -> Result<(), Refusal> {
        let ours = format!(r#"{{"revision":"{}""#, self.revision);
        // Our own entries start with their revision, which saves parsing them on every write.
        if self.get(&Self::key(id)).is_some_and(|text| !text.starts_with(&ours))
            && self.entry(id)["revision"] != *self.revision
        {
            return Err(Refusal::Conflict);
        }
        self.revision = random_id();
        self.remember(id);
        if self.write(id, &self.revision.clone(), scenario) { Ok(()) } else { Err(Refusal::NoRoom) }
    }

    /// Stores a scenario without opening it, and returns its id.
    pub fn add(&mut self, scenario: &Scenario) -> String {
        let id = random_id();
        self.write(&id, &random_id(), scenario);
        id
    }

    /// Adds the entries of a backup that are not here yet, and returns how many scenarios those are.
    pub fn restore(&mut self, entries: &[(&String, &str)]) -> usize {
        let here: Vec<String> = self.keys().iter().filter_map(|key| self.get(key)).collect();
        let mut added = 0;
        for &(key, text) in entries.iter().filter(|entry| !here.iter().any(|own| own == entry.1)) {
            if key.starts_with(SCENARIO) {
                self.set(&Self::key(&random_id()), text.into());
                added += 1;
            } else if self.get(key).is_none() {
                self.set(key, text.into());
            }
        }
        added
    }

    fn write(&mut self, id: &str, revision: &str, scenario: &Scenario) -> bool {
        let light = scenario.without_series(true);
        let (now, json) = (js_sys::Date::now(), light.as_ref().unwrap_or(scenario).json());
        self.set(&Self::key(id), format!(r#"{{"revision":"{revision}","saved_ms":{now},"scenario":{json}}}"#))
    }

    pub fn keys(&self) -> Vec<String> {
        let stored = (0..if self.blocked { 0 } else { LocalStorage::length() })
            .filter_map(|place| Some(LocalStorage::raw().key(place).ok()??.strip_prefix(PREFIX)?.to_string()));
        stored.filter(|key| !self.unsaved.contains_key(key)).chain(self.unsaved.keys().cloned()).collect()
    }

    /// Newest first.
    pub fn list(&self) -> Vec<Listed> {
        let listed = |key: &String| {
            let id = key.strip_prefix(SCENARIO)?;
            let entry = self.entry(id);
            let saved_ms = entry["saved_ms"].as_f64().unwrap_or(0.0);
            let name = Self::scenario_of(entry).map(|scenario| scenario.name().to_string());
            Some(Listed { id: id.into(), name, saved_ms, unsaved: self.is_unsaved(id) })
        };
        let mut list: Vec<Listed> = self.keys().iter().filter_map(listed).collect();
        sort_by_number(&mut list, |entry| -entry.saved_ms);
        list
    }

    /// A reload returns to this tab's scenario, and a new tab to the one used last.
    fn remember(&self, id: &str) {
        if !self.blocked {
            let _ = (SessionStorage::raw().set_item(LAST, id), LocalStorage::raw().set_item(LAST, id));
        }
    }

    pub fn last(&self) -> Option<String> {
        let last_in = |storage: web_sys::Storage| storage.get_item(LAST).ok()?;
        (!self.blocked).then(|| last_in(SessionStorage::raw()).or_else(|| last_in(LocalStorage::raw())))?
    }
}
