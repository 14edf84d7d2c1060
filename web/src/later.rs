//! The parts of the page that the first result can do without.
//!
//! In a release build, all that is reached only through [`Later`] is a second wasm module, which loads after the
//! first paint. That keeps the first load within its budget. Calling such code directly pulls it into the first.

use crate::{
    about,
    app::{App, Notice, Screen},
    compare, estimate, exchange, factors,
    frame::{self, Panes},
    inventory, methods, ui, uncertainty, weather,
};
use leptos::{prelude::*, task::spawn_local};
use wasm_split_helpers::SplitLoaderError;

pub struct Later {
    /// Of any screen but the Inventory.
    pub panes: fn(App, Screen) -> Panes,
    /// The dialog, and the taking of dropped files.
    pub overlay: fn(App) -> AnyView,
    /// The Inventory's answers above the working, and those below it.
    pub findings: fn(App) -> AnyView,
    pub details: fn(App) -> AnyView,
    /// Under the form of an activity.
    pub tools: fn(App, String) -> AnyView,
}

static LATER: Later = Later {
    panes: |app, screen| match screen {
        Screen::Inventory => inventory::panes(app),
        Screen::Weather => weather::panes(app),
        Screen::Uncertainty => uncertainty::panes(app),
        Screen::Compare => compare::panes(app),
        Screen::Factors => factors::panes(app),
        Screen::Report => exchange::panes(app),
        Screen::About => about::panes(app),
    },
    overlay: |app| {
        exchange::listen_for_drops(app);
        frame::dialog(app)
    },
    findings: |app| vec![methods::installation_cards(app), estimate::assumptions(app), estimate::cuts(app)].into_any(),
    details: inventory::details,
    tools: methods::tools,
};

#[cfg(feature = "split")]
#[wasm_split_helpers::wasm_split(later, fallible)]
fn load() -> Result<&'static Later, SplitLoaderError> {
    Ok(&LATER)
}

#[cfg(not(feature = "split"))]
async fn load() -> Result<&'static Later, SplitLoaderError> {
    Ok(&LATER)
}

impl App {
    pub fn load_later(self) {
        spawn_local(async move {
            match load().await {
                Ok(later) => self.later.set(Some(later)),
                Err(_) => {
                    let notice = Notice::warning("Part of the page could not be loaded. Check the network.");
                    self.notify(notice.action("Try again", move || self.load_later()));
                }
            }
        });
    }

    /// A view that appears once it has loaded.
    pub fn when_loaded(self, view: impl Fn(&Later) -> AnyView + Send + Sync + 'static) -> AnyView {
        ui::keyed(move || self.later.read().is_some(), move |_| self.later.get_untracked().map(&view).into_any())
    }
}
