//! The kinds of activity. Each module describes its fields and turns them into rows of the ledger.

mod cable;
pub mod campaign;
mod fuel;
mod generator;
mod helicopter;
pub(crate) mod installation;
mod mirror;
mod quantity;
mod sf6;
mod share;
mod vessel_hours;
mod vessel_trips;

use crate::{
    ledger::Phase,
    model::{Activity, Model, Result},
    scenario::Field,
};
use serde_json::{Value, json};

pub static KINDS: &[&Kind] = &[
    &vessel_hours::KIND,
    &vessel_trips::KIND,
    &campaign::KIND,
    &installation::KIND,
    &helicopter::KIND,
    &generator::KIND,
    &fuel::KIND,
    &quantity::KIND,
    &cable::KIND,
    &sf6::KIND,
    &mirror::KIND,
    &share::KIND,
];

#[derive(Debug)]
pub struct Kind {
    pub key: &'static str,
    pub label: &'static str,
    pub help: &'static str,
    /// Beside those that every activity has.
    pub fields: &'static [Field],
    /// Whether `per_year` makes sense for it.
    pub repeats: bool,
    /// The choices that a new one starts with, as JSON. It holds no amounts: those are the user's to give.
    starter: &'static str,
    pub(crate) rule: Rule,
    pub(crate) add_rows: for<'g> fn(&mut Model<'g>, &Activity<'g>) -> Result<()>,
}

/// Rows are added in this order, since each later rule reads the rows of the earlier ones.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Rule {
    Direct,
    Mirror,
    Share,
}

impl PartialEq for Kind {
    fn eq(&self, other: &Self) -> bool {
        self.key == other.key
    }
}

impl Kind {
    pub fn named(key: &str) -> Option<&'static Self> {
        KINDS.iter().copied().find(|kind| kind.key == key)
    }

    pub fn of(activity: &Value) -> Option<&'static Self> {
        Self::named(activity["kind"].as_str()?)
    }

    pub fn has(&self, field: &Field) -> bool {
        self.fields.iter().any(|own| own.key == field.key)
    }

    /// A new activity of this kind, without an id.
    pub fn start(&self, phase: Phase) -> Value {
        let mut activity = json!({ "name": self.label, "kind": self.key, "phase": phase.key() });
        let starter: crate::scenario::Object = serde_json::from_str(self.starter).expect("starters are JSON objects");
        starter.into_iter().for_each(|(key, value)| activity[key] = value);
        activity
    }
}
