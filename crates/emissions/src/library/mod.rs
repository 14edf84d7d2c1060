//! The factor library: the built-in tables, with a scenario's changes and additions laid over them.

pub(crate) mod built_in;
pub mod fields;
mod resolve;
mod table;
mod usage;

pub use built_in::grids_for_zip;
pub use table::Table;
pub use usage::users;

use crate::{
    Problem,
    scenario::{Field, Object},
};
use std::collections::BTreeMap;

/// An entry with everything that it inherits filled in.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Entry {
    pub id: String,
    pub values: Object,
    /// The built-in entry that this one changes or descends from.
    pub base: Option<&'static Entry>,
    /// The fields that the scenario sets, each with the source that it gives, if any.
    pub changed: BTreeMap<String, String>,
    /// The built-in fields that have no published figure behind them.
    assumed: Vec<String>,
    /// Why it cannot be used.
    pub fault: Option<Problem>,
}

impl Entry {
    pub fn text(&self, key: &str) -> Option<&str> {
        self.values.get(key)?.as_str().filter(|text| !text.is_empty())
    }

    pub fn number(&self, field: &Field) -> Option<f64> {
        self.values.get(field.key)?.as_f64()
    }

    pub fn name(&self) -> &str {
        self.text("name").unwrap_or(&self.id)
    }

    /// Where the value of one field comes from; empty if the scenario set it and does not say.
    pub fn source(&self, key: &str) -> &str {
        match self.changed.get(key) {
            Some(source) => source,
            None => self.base.unwrap_or(self).text("source").unwrap_or_default(),
        }
    }

    /// The entry's note, unless it is the library's and the scenario has replaced the figures that it is about.
    pub fn caution(&self) -> Option<&str> {
        let inherited = self.base.is_some_and(|base| base.text("note") == self.text("note"));
        let replaced = ["site_t_per_h", "main_kw", "sfc_g_per_kwh", "efficiency", "so2_kg_per_t", "co2e_kg_per_unit"];
        self.text("note").filter(|_| !(inherited && replaced.iter().any(|key| self.changed.contains_key(*key))))
    }

    pub fn is_assumed(&self, key: &str) -> bool {
        match self.changed.get(key) {
            Some(source) => says_assumed(source),
            None => self.assumed.iter().any(|assumed| assumed == key),
        }
    }
}

/// Whether a source marks its figure as assumed.
pub fn says_assumed(source: &str) -> bool {
    source.get(..7).is_some_and(|start| start.eq_ignore_ascii_case("assumed"))
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Library {
    /// The entries that the scenario changes or adds, by table.
    own: [BTreeMap<String, Entry>; Table::ALL.len()],
}

impl Library {
    pub fn get(&self, table: Table, id: &str) -> Option<&Entry> {
        self.own[table as usize].get(id).or_else(|| table.built_in(id))
    }

    /// The entries that the scenario changes or adds.
    pub fn own(&self, table: Table) -> impl Iterator<Item = &Entry> {
        self.own[table as usize].values()
    }

    /// The scenario's additions, then the built-in entries as the scenario has them.
    pub fn entries(&self, table: Table) -> impl Iterator<Item = &Entry> {
        let added = self.own(table).filter(move |entry| table.built_in(&entry.id).is_none());
        added.chain(table.built_ins().iter().map(move |entry| self.own[table as usize].get(&entry.id).unwrap_or(entry)))
    }
}
