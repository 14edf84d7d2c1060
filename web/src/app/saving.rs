//! Keeping the user's work: saving, opening, deleting, and what to do when the store refuses.

use super::{
    App, Notice, Screen,
    store::{Refusal, Store},
};
use crate::browser::{self, random_id};
use gloo::{
    events::{EventListener, EventListenerOptions},
    utils::{document, window},
};
use leptos::prelude::*;
use wasm_bindgen::prelude::*;
use windtally_emissions::{EXAMPLES, Scenario};

const DEFAULTS: &str = "defaults";
/// Firefox puts this question to the user, so it waits until there is work to keep.
static ASKED_TO_PERSIST: std::sync::Once = std::sync::Once::new();

#[derive(Clone, Copy, PartialEq)]
pub enum Saved {
    /// The opening example, which is stored only once it is edited.
    Untouched,
    Pending,
    Yes,
    No,
}

impl App {
    pub fn store<T>(self, read: impl FnOnce(&Store) -> T) -> T {
        self.stored.track();
        self.store.with_value(read)
    }

    pub fn change_store<T>(self, change: impl FnOnce(&mut Store) -> T) -> T {
        let result = change(&mut self.store.write_value());
        self.stored.notify();
        result
    }

    /// Opens the scenario that was used last, or else the first example.
    pub(super) fn resume(self) {
        let last = self.store.with_value(Store::last);
        if last.as_ref().is_some_and(|id| self.open_stored(id)) {
            return;
        }
        let list = self.store.with_value(Store::list);
        if list.iter().any(|entry| Some(&entry.id) == last.as_ref()) {
            let text = "The scenario that you last used cannot be read. It has been kept, and you can download it.";
            self.notify(
                Notice::warning(text).action("Show it", move || self.dialog.set(Some(super::Dialog::Scenarios))),
            );
        }
        if !list.iter().any(|entry| self.open_stored(&entry.id)) {
            self.show(random_id(), EXAMPLES[0].scenario(), Saved::Untouched);
        }
    }

    /// Whether it could be read.
    pub fn open_stored(self, id: &str) -> bool {
        self.save();
        let Ok(scenario) = self.change_store(|store| store.check_out(id)) else { return false };
        let unsaved = self.store.with_value(|store| store.is_unsaved(id));
        self.show(id.into(), scenario, if unsaved { Saved::No } else { Saved::Yes });
        true
    }

    /// Opens a scenario as a new one of this device's. It never replaces another.
    pub fn open_new(self, scenario: Scenario) {
        self.save();
        self.show(random_id(), scenario, Saved::Pending);
        self.save();
        self.go(Screen::Inventory);
    }

    /// Writes the open scenario now, if it has changed.
    pub fn save(self) {
        if self.saved.get_untracked() != Saved::Pending {
            return;
        }
        let scenario = self.scenario.get_untracked();
        self.keep_series(&scenario);
        ASKED_TO_PERSIST.call_once(browser::persist);
        match self.change_store(|store| store.check_in(&self.id.get_untracked(), &scenario)) {
            Ok(()) => self.saved.set(Saved::Yes),
            Err(Refusal::NoRoom) => self.saved.set(Saved::No),
            Err(Refusal::Conflict) => {
                let mut copy = Scenario::clone(&scenario);
                copy.set("name", format!("{} (second version)", scenario.name()));
                let text = format!("Another tab changed this scenario too. Both are kept: this is “{}”.", copy.name());
                self.id.set(random_id());
                self.scenario.set(copy.into());
                self.notify(Notice::warning(text));
                self.save();
            }
        }
    }

    pub fn delete(self, id: &str, name: &str) {
        self.save();
        let key = Store::key(id);
        let text = self.change_store(|store| store.get(&key).inspect(|_| store.remove(&key)));
        if id == self.id.get_untracked() {
            let dialog = self.dialog.get_untracked();
            self.resume();
            self.dialog.set(dialog);
        }
        // Under a new id, in case another tab has saved under the old one meanwhile.
        let restore =
            move || _ = self.change_store(|store| text.clone().map(|text| store.set(&Store::key(&random_id()), text)));
        self.notify(Notice::plain(format!("Deleted “{name}”.")).action("Undo delete", restore));
    }

    /// The factors and ports that new scenarios start with.
    pub fn defaults(self) -> Option<Scenario> {
        Scenario::read(self.store(|store| store.get(DEFAULTS))?.as_bytes()).ok()
    }

    pub fn set_defaults(self, set: Option<&Scenario>) {
        let Some(set) = set else { return self.change_store(|store| store.remove(DEFAULTS)) };
        self.notify(match self.change_store(|store| store.set(DEFAULTS, set.json().to_string())) {
            true => Notice::plain("New scenarios will start with these factors and ports."),
            false => Notice::warning("The browser would not store your defaults. Save them to a file instead."),
        });
    }

    /// Saves whenever the tab might be about to close, and asks before anything would be lost.
    pub(super) fn guard_work(self) {
        EventListener::new(&window(), "pagehide", move |_| self.save()).forget();
        EventListener::new(&document(), "visibilitychange", move |_| self.save()).forget();
        EventListener::new(&window(), "storage", move |_| self.stored.notify()).forget();
        let options = EventListenerOptions::enable_prevent_default();
        EventListener::new_with_options(&window(), "beforeunload", options, move |event| {
            self.save();
            if self.store.with_value(Store::holds_unsaved_scenarios) {
                event.prevent_default();
            }
        })
        .forget();
        browser::on_update(&Closure::once_into_js(move || {
            let notice = Notice::warning("A new version of windtally is ready. Your scenarios carry over.");
            self.notify(notice.action("Reload now", browser::apply_update));
        }));
    }
}
