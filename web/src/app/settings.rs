//! The user's preferences on this device. They change how things are shown, never a scenario.

use super::{App, store::Store};
use gloo::{events::EventListener, utils};
use leptos::prelude::*;
use serde_json::{Value, json};
use windtally_charts::Theme;
use windtally_figures::System;

const KEY: &str = "settings";

#[derive(Clone, Copy, PartialEq)]
pub struct Settings {
    pub system: System,
    /// `None` follows the device.
    pub chosen_theme: Option<Theme>,
    device_theme: Theme,
}

fn dark_query() -> Option<web_sys::MediaQueryList> {
    utils::window().match_media("(prefers-color-scheme: dark)").ok()?
}

fn device_theme() -> Theme {
    if dark_query().is_some_and(|query| query.matches()) { Theme::Dark } else { Theme::Light }
}

fn theme_name(theme: Theme) -> &'static str {
    if theme == Theme::Dark { "dark" } else { "light" }
}

impl Settings {
    pub(super) fn load(store: &Store) -> Self {
        let stored: Value = store.get(KEY).and_then(|text| serde_json::from_str(&text).ok()).unwrap_or_default();
        Self {
            system: if stored["units"] == "us" { System::Us } else { System::Metric },
            chosen_theme: [Theme::Light, Theme::Dark].into_iter().find(|theme| stored["theme"] == theme_name(*theme)),
            device_theme: device_theme(),
        }
    }

    pub fn theme(&self) -> Theme {
        self.chosen_theme.unwrap_or(self.device_theme)
    }
}

impl App {
    pub fn change_settings(self, change: impl FnOnce(&mut Settings)) {
        self.settings.update(change);
        let settings = self.settings.get_untracked();
        let units = if settings.system == System::Us { "us" } else { "metric" };
        let stored = json!({ "units": units, "theme": settings.chosen_theme.map(theme_name) });
        self.change_store(|store| store.set(KEY, stored.to_string()));
    }

    pub(super) fn apply_settings(self) {
        Effect::new(move || {
            _ = utils::document_element().set_attribute("data-theme", theme_name(self.settings.read().theme()))
        });
        if let Some(query) = dark_query() {
            EventListener::new(&query, "change", move |_| self.settings.write().device_theme = device_theme()).forget();
        }
    }
}
