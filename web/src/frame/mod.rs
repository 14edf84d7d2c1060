//! What surrounds every screen: the header, the headline, notices and dialogs.

mod dialog;
mod header;
mod headline;
mod notices;
mod problems;
mod scenarios;
mod share;

pub use dialog::dialog;

use crate::{
    app::{App, Screen},
    browser, inventory, ui, uncertainty,
};
use gloo::{
    events::{EventListener, EventListenerOptions},
    utils::document,
};
use leptos::prelude::*;
use wasm_bindgen::JsCast;

/// A screen's inputs, and the answers that go under the headline.
pub struct Panes {
    pub inputs: AnyView,
    pub answers: AnyView,
}

pub fn page(app: App) -> AnyView {
    listen_for_undo(app);
    app.load_later();
    uncertainty::follow_range(app);
    Effect::new(move || {
        document().set_title(&format!("{} · {} · windtally", app.settled().0.name(), app.screen.get().label()))
    });
    let is_ready = move || app.screen.get() == Screen::Inventory || app.later.read().is_some();
    let has_started = StoredValue::new(false);
    let screen = move |(screen, _, _)| {
        let Panes { inputs, answers } = match app.later.get_untracked() {
            _ if screen == Screen::Inventory => inventory::panes(app),
            Some(later) => (later.panes)(app, screen),
            None => Panes { inputs: ui::hint("Loading…"), answers: ().into_any() },
        };
        if has_started.get_value() {
            browser::keep_focus("screen");
        }
        has_started.set_value(true);
        view! {
            <main class=screen.label().to_lowercase()>
                <h1 class="unseen" id="screen" tabindex="-1">{screen.label()}</h1>
                {ui::button("Skip to the result", "skip", || browser::focus_first_soon("answers"))}
                <div class="inputs">{inputs}</div>
                {(screen == Screen::Inventory).then(|| ui::button("Skip to the report and downloads", "skip", move || app.go(Screen::Report)))}
                <div class="answers" id="answers">{headline::headline(app)}{problems::problems(app)}{answers}</div>
            </main>
        }
        .into_any()
    };
    view! {
        {header::header(app)}
        {notices::storage_warning(app)}
        {ui::keyed(move || (app.screen.get(), app.opened.get(), is_ready()), screen)}
        {ui::live(move || app.dialog.read().is_none().then(|| notices::notices(app)))}
        {app.when_loaded(move |later| (later.overlay)(app))}
    }
    .into_any()
}

/// Ctrl+Z and Ctrl+Y, except in a text field, where the browser's own undo is what people expect.
fn listen_for_undo(app: App) {
    let listener = EventListener::new_with_options(
        &document(),
        "keydown",
        EventListenerOptions::enable_prevent_default(),
        move |event| {
            let Some(event) = event.dyn_ref::<web_sys::KeyboardEvent>().filter(|e| e.ctrl_key() || e.meta_key()) else {
                return;
            };
            let typing =
                document().active_element().is_some_and(|element| matches!(&*element.tag_name(), "INPUT" | "TEXTAREA"));
            let key = event.key().to_lowercase();
            if !typing && app.dialog.read_untracked().is_none() && (key == "z" || key == "y") {
                event.prevent_default();
                app.undo(key == "y" || event.shift_key());
            }
        },
    );
    listener.forget();
}
