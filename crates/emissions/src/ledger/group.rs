//! Grouping and summing rows.

use super::{Ledger, Mass, Mode, Row, SITE, SUPPLY_CHAIN};
use serde::{Deserialize, Serialize};
use std::collections::HashMap;
use windtally_figures::sort_by_number;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum By {
    Activity,
    Phase,
    Module,
    Stage,
    Source,
    Mode,
    Step,
    Zone,
}

impl By {
    pub const ALL: [Self; 8] =
        [Self::Activity, Self::Phase, Self::Module, Self::Stage, Self::Source, Self::Mode, Self::Step, Self::Zone];

    pub fn label(self) -> &'static str {
        ["Activity", "Phase", "Module", "Stage", "Source", "Mode", "Step", "Zone"][self as usize]
    }
}

/// The rows that have all of these keys.
pub type Filter = Vec<(By, String)>;

#[derive(Clone, Debug)]
pub struct Group<'l> {
    pub key: &'l str,
    pub label: &'l str,
    pub rows: Vec<&'l Row>,
}

/// A sum over rows.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Amount {
    /// `None` if none of the rows has it.
    pub kg: Option<f64>,
    /// Some of the rows emit it, and it is not estimated for them.
    pub lacking: bool,
}

#[doc(hidden)]
impl Ledger {
    /// The key of the group that `row` is in, and that group's label.
    pub fn heading<'l>(&'l self, row: &'l Row, by: By) -> (&'l str, &'l str) {
        let activity = &self.activities[row.activity];
        let or = |text: &'l str, blank| (text, if text.is_empty() { blank } else { text });
        match by {
            By::Activity => (&activity.key, &activity.name),
            By::Phase => (row.phase.key(), row.phase.label()),
            By::Module => (row.module.key(), row.module.label()),
            By::Stage => or(&activity.stage, "No stage"),
            By::Source => (&row.source, &row.source_name),
            By::Mode => row.mode.map_or(("", "Other"), |mode| (mode.key(), mode.label())),
            By::Step => or(row.step.as_deref().unwrap_or_default(), "No step"),
            By::Zone => match &*row.zone {
                SITE => (SITE, "At the site"),
                SUPPLY_CHAIN => (SUPPLY_CHAIN, "Supply chain"),
                zone => (zone, zone),
            },
        }
    }

    pub fn select<'l>(&'l self, filter: &[(By, String)]) -> Vec<&'l Row> {
        self.rows.iter().filter(|row| filter.iter().all(|(by, key)| self.heading(row, *by).0 == key)).collect()
    }

    /// Phases, modules and modes come in their own order; other groups in that of their first rows.
    pub fn group<'l>(&'l self, rows: impl IntoIterator<Item = &'l Row>, by: By) -> Vec<Group<'l>> {
        let (mut groups, mut places) = (Vec::new(), HashMap::new());
        for row in rows {
            let (key, label) = self.heading(row, by);
            let place = *places.entry(key).or_insert_with(|| {
                groups.push(Group { key, label, rows: Vec::new() });
                groups.len() - 1
            });
            groups[place].rows.push(row);
        }
        sort_by_number(&mut groups, |group| match (by, group.rows[0]) {
            (By::Phase, row) => row.phase as usize,
            (By::Module, row) => row.module as usize,
            (By::Mode, row) => row.mode.map_or(Mode::ALL.len(), |mode| mode as usize),
            _ => 0,
        } as f64);
        groups
    }

    pub fn sum<'l>(&self, rows: impl IntoIterator<Item = &'l Row>, mass: Mass) -> Amount {
        self.sum_in(rows, mass, super::Period::Whole)
    }

    /// The vessel-hours of `rows`; `None` if they have none.
    pub fn hours<'l>(&self, rows: impl IntoIterator<Item = &'l Row>) -> Option<f64> {
        rows.into_iter().filter_map(|row| row.hours).map(|id| self.value(id)).reduce(|a, b| a + b)
    }
}
