//! Undo and redo, as whole scenarios.

use std::{collections::VecDeque, sync::Arc};
use windtally_emissions::Scenario;

const MOST_STEPS: usize = 200;
/// Large scenarios get fewer steps, so that the history stays within some 100 MB. An activity takes about 1 kB.
const MOST_ACTIVITIES_KEPT: usize = 100_000;

#[derive(Clone, Default)]
pub struct History {
    past: VecDeque<Arc<Scenario>>,
    future: Vec<Arc<Scenario>>,
    /// The field that is being typed in.
    field: Option<String>,
}

impl History {
    /// Notes the scenario before an edit. Returns whether that edit starts a new step.
    pub fn record(&mut self, before: Arc<Scenario>, field: Option<&str>) -> bool {
        if field.is_some() && field == self.field.as_deref() {
            return false;
        }
        let series_kb = before.text("weather.series").map_or(0, |packed| packed.len() / 1000);
        let steps = MOST_STEPS.min(MOST_ACTIVITIES_KEPT / (before.list("activities").len() + series_kb + 1));
        self.past.drain(..self.past.len().saturating_sub(steps));
        self.past.push_back(before);
        self.future.clear();
        self.field = field.map(String::from);
        true
    }

    pub fn close(&mut self) {
        self.field = None;
    }

    pub fn can_step(&self, redo: bool) -> bool {
        if redo { !self.future.is_empty() } else { !self.past.is_empty() }
    }

    pub fn step(&mut self, now: Arc<Scenario>, redo: bool) -> Option<Arc<Scenario>> {
        self.close();
        if redo {
            self.future.pop().inspect(|_| self.past.push_back(now))
        } else {
            self.past.pop_back().inspect(|_| self.future.push(now))
        }
    }
}
