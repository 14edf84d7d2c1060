//! The page's state: one scenario, and all that follows from it.

mod backup;
mod history;
mod navigation;
mod notice;
mod saving;
mod series;
mod settings;
pub mod store;

pub use navigation::{Dialog, Screen};
pub use notice::Notice;
pub use saving::Saved;
pub use series::with_series;
pub use settings::Settings;

use crate::browser;
use gloo::timers::callback::Timeout;
use history::History;
use leptos::prelude::*;
use serde_json::Value;
use std::sync::Arc;
use windtally_emissions::{
    Ledger, Scenario,
    ledger::{Figure, Mass},
    library::Table,
};
use windtally_figures::{DecimalMark, System};

/// How long typing must pause before the slower parts of the page follow, and the scenario is saved.
const PAUSE_MS: u32 = 250;

#[derive(Clone, Copy)]
pub struct App {
    scenario: RwSignal<Arc<Scenario>>,
    ledger: Memo<Arc<Ledger>>,
    settled: RwSignal<(Arc<Scenario>, Arc<Ledger>)>,
    pause: StoredValue<Option<Timeout>, LocalStorage>,
    history: RwSignal<History>,
    store: StoredValue<store::Store>,
    /// The open scenario's place in the store. Forms start afresh when it changes.
    pub id: RwSignal<String>,
    pub opened: RwSignal<u32>,
    pub saved: RwSignal<Saved>,
    /// Notified when the list of stored scenarios may have changed.
    pub stored: Trigger,
    /// The complete total before the latest edit.
    pub total_before: RwSignal<Option<f64>>,
    pub settings: RwSignal<Settings>,
    pub decimal_mark: DecimalMark,
    pub later: RwSignal<Option<&'static crate::later::Later>>,
    pub screen: RwSignal<Screen>,
    pub dialog: RwSignal<Option<Dialog>>,
    pub notices: RwSignal<Vec<Notice>>,
    pub open_activity: RwSignal<Option<String>>,
    /// The campaign on the Weather screen, if one was chosen.
    pub planned: RwSignal<Option<String>>,
    /// The table on the Factors screen, and the entry that is open in it.
    pub open_factor: RwSignal<(Table, Option<String>)>,
    /// The stored scenarios that the open one is set beside, by id.
    pub compared: RwSignal<Vec<String>>,
    /// The figure whose working shows, after those that led to it.
    pub trail: RwSignal<Vec<Figure>>,
}

impl App {
    pub fn start() -> Self {
        let scenario = RwSignal::new(Arc::new(Scenario::empty("")));
        let store = store::Store::open();
        let app = Self {
            scenario,
            ledger: Memo::new_with_compare(move |_| Arc::new(scenario.get().evaluate()), |_, _| true),
            settled: RwSignal::new((scenario.get_untracked(), Arc::default())),
            pause: StoredValue::new_local(None),
            history: RwSignal::default(),
            settings: RwSignal::new(Settings::load(&store)),
            store: StoredValue::new(store),
            id: RwSignal::default(),
            opened: RwSignal::default(),
            saved: RwSignal::new(Saved::Untouched),
            stored: Trigger::new(),
            total_before: RwSignal::default(),
            decimal_mark: browser::decimal_mark(),
            later: RwSignal::default(),
            screen: RwSignal::new(Screen::Inventory),
            dialog: RwSignal::default(),
            notices: RwSignal::default(),
            open_activity: RwSignal::default(),
            planned: RwSignal::default(),
            open_factor: RwSignal::new((Table::Vessels, None)),
            compared: RwSignal::default(),
            trail: RwSignal::default(),
        };
        app.resume();
        app.follow_address();
        app.guard_work();
        app.apply_settings();
        app
    }

    pub fn scenario(self) -> Arc<Scenario> {
        self.scenario.get()
    }

    pub fn ledger(self) -> Arc<Ledger> {
        self.ledger.get()
    }

    /// The scenario and its ledger as of the last pause in typing, for what is too slow to follow each key.
    pub fn settled(self) -> (Arc<Scenario>, Arc<Ledger>) {
        self.settled.get()
    }

    pub fn system(self) -> System {
        self.settings.read().system
    }

    /// One step that can be undone.
    pub fn edit<T>(self, change: impl FnOnce(&mut Scenario) -> T) -> T {
        self.edit_as(None, change)
    }

    /// Like [`Self::edit`], but a run of keystrokes in one field is one step.
    pub fn type_in(self, path: &str, value: Option<Value>) {
        self.edit_as(Some(path), |scenario| scenario.enter(path, value));
    }

    pub fn edit_as<T>(self, field: Option<&str>, change: impl FnOnce(&mut Scenario) -> T) -> T {
        let before = self.scenario.get_untracked();
        let mut after = Scenario::clone(&before);
        let result = change(&mut after);
        if field.is_some() || after != *before {
            if self.history.write().record(before, field) {
                self.note_total();
            }
            self.replace(after.into());
        }
        result
    }

    /// Ends a run of keystrokes.
    pub fn leave_field(self) {
        self.history.write_untracked().close();
    }

    pub fn can_undo(self, redo: bool) -> bool {
        self.history.read().can_step(redo)
    }

    pub fn undo(self, redo: bool) {
        let restored = self.history.write().step(self.scenario.get_untracked(), redo);
        if let Some(scenario) = restored {
            self.note_total();
            self.replace(scenario);
            self.find_series();
        }
    }

    fn note_total(self) {
        let ledger = self.ledger.get_untracked();
        self.total_before.set(ledger.total(Mass::Co2e).filter(|_| ledger.problems.is_empty()));
    }

    fn replace(self, scenario: Arc<Scenario>) {
        browser::keep_for_panic(scenario.clone());
        self.scenario.set(scenario);
        if self.saved.get_untracked() != Saved::Pending {
            self.saved.set(Saved::Pending);
        }
        self.pause.set_value(Some(Timeout::new(PAUSE_MS, move || {
            self.save();
            self.settle();
        })));
    }

    fn settle(self) {
        self.settled.set((self.scenario.get_untracked(), self.ledger.get_untracked()));
    }

    /// Puts another scenario on the page. The one before must have been saved.
    fn show(self, id: String, scenario: Scenario, saved: Saved) {
        let scenario = Arc::new(scenario);
        browser::keep_for_panic(scenario.clone());
        self.scenario.set(scenario);
        self.settle();
        self.id.set(id);
        self.saved.set(saved);
        self.history.set(History::default());
        self.total_before.set(None);
        self.trail.set(Vec::new());
        self.open_factor.write().1 = None;
        let first = self.ledger.get_untracked().activities.first().map(|activity| activity.key.clone());
        // An estimate is changed through its six numbers first.
        self.open_activity.set(first.filter(|_| self.scenario.read_untracked().get("estimate").is_none()));
        self.dialog.set(None);
        self.planned.set(None);
        *self.opened.write() += 1;
        self.find_series();
    }
}
