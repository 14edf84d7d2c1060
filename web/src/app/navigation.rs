//! Screens, dialogs and the address bar.

use super::{App, Notice};
use crate::browser::focus_soon;
use gloo::{events::EventListener, utils::window};
use leptos::prelude::*;
use wasm_bindgen::JsValue;
use windtally_emissions::{
    Scenario,
    ledger::{Figure, Phase},
    library::Table,
    scenario::link::is_link,
};

#[derive(Clone, Copy, PartialEq)]
pub enum Screen {
    Inventory,
    Weather,
    Uncertainty,
    Compare,
    Factors,
    Report,
    About,
}

impl Screen {
    pub const ALL: [Self; 7] =
        [Self::Inventory, Self::Weather, Self::Uncertainty, Self::Compare, Self::Factors, Self::Report, Self::About];

    pub fn label(self) -> &'static str {
        ["Inventory", "Weather", "Uncertainty", "Compare", "Factors", "Report", "About"][self as usize]
    }

    pub fn fragment(self) -> String {
        format!("#{}", self.label().to_lowercase())
    }
}

#[derive(Clone, PartialEq)]
pub enum Dialog {
    Scenarios,
    New,
    Share,
    OpenLink,
    /// Importing a table, into the open scenario or into a new one.
    Import {
        as_new: bool,
    },
    /// The six numbers, of a new estimate or of the open one.
    Estimate {
        as_new: bool,
    },
    Template(windtally_emissions::templates::Template),
    AddActivity(Phase),
    /// Choosing the library entry for the field at a path.
    Pick(Table, String),
}

impl App {
    pub fn go(self, screen: Screen) {
        if self.screen.get_untracked() != screen {
            self.screen.set(screen);
            let _ = window().location().set_hash(&screen.fragment());
        }
    }

    pub(super) fn follow_address(self) {
        self.read_address();
        EventListener::new(&window(), "hashchange", move |_| self.read_address()).forget();
    }

    fn read_address(self) {
        let fragment = window().location().hash().unwrap_or_default();
        if is_link(&fragment) {
            // Otherwise each reload would open one more copy.
            let _ =
                gloo::utils::history().replace_state_with_url(&JsValue::NULL, "", Some(&Screen::Inventory.fragment()));
            if let Err(message) = self.open_link(&fragment) {
                self.notify(Notice::warning(format!("{message} What you see is not the link's scenario.")));
            }
            return;
        }
        let screen = Screen::ALL.into_iter().find(|screen| screen.fragment() == fragment).unwrap_or(Screen::Inventory);
        if self.screen.get_untracked() != screen {
            self.screen.set(screen);
        }
    }

    pub fn open_link(self, text: &str) -> Result<(), String> {
        self.open_new(Scenario::from_link(text).map_err(|problem| problem.message)?);
        self.notify(Notice::plain("Opened the link as a new scenario of your own."));
        Ok(())
    }

    /// Shows the working of a figure.
    pub fn explain(self, figure: Figure) {
        self.go(Screen::Inventory);
        self.trail.set(vec![figure]);
        focus_soon(vec!["working".into()]);
    }

    /// Goes to the field at `path`, or as near to it as there is one.
    pub fn reveal(self, path: &str) {
        self.dialog.set(None);
        if let Some((table, id, _)) = Table::split_path(path) {
            self.open_factor.set((table, Some(id.into())));
            self.go(Screen::Factors);
        } else if path.split('.').next() == Some("weather") {
            self.go(Screen::Weather);
        } else if path.starts_with("uncertainty") {
            self.go(Screen::Uncertainty);
        } else {
            if let Some(rest) = path.strip_prefix("activities.") {
                self.open_activity.set(rest.split('.').next().map(String::from));
            }
            self.go(Screen::Inventory);
        }
        let around = std::iter::successors(Some(path), |path| Some(path.rsplit_once('.')?.0));
        focus_soon(around.map(crate::form::dom_id).collect());
    }
}
