//! The bar at the top.

use crate::{
    app::{App, Dialog, Saved, Screen},
    ui,
};
use leptos::prelude::*;

pub fn header(app: App) -> AnyView {
    let open = move |dialog: Dialog| move || app.dialog.set(Some(dialog.clone()));
    let saved = move || match app.saved.get() {
        Saved::Untouched => "Example",
        Saved::Pending => "Saving…",
        Saved::Yes => "Saved on this device",
        Saved::No => "Not saved",
    };
    let tab = move |screen: Screen| {
        view! { <a href=screen.fragment() aria-current=move || (app.screen.get() == screen).then_some("page")>{screen.label()}</a> }
    };
    // These stay focusable when there is nothing to undo, so that the keyboard does not lose its place.
    let undo = move |label: &'static str, redo: bool| {
        view! { <button type="button" aria-disabled=move || (!app.can_undo(redo)).to_string() on:click=move |_| app.undo(redo)>{label}</button> }
    };
    view! {
        <header>
            <span class="brand">"windtally"</span>
            <button type="button" id="scenarios" class="scenario" title="Your scenarios" aria-haspopup="dialog" on:click=move |_| open(Dialog::Scenarios)()>
                <span>{ui::live(move || app.scenario().name().to_string())}</span><span aria-hidden="true">"▾"</span>
            </button>
            <span id="saved" class="hint">{ui::live(saved)}</span>
            <nav aria-label="Screens">{Screen::ALL.map(tab)}</nav>
            <div class="actions">
                {undo("Undo", false)}
                {undo("Redo", true)}
                {ui::button("Import", "", open(Dialog::Import { as_new: false }))}
                {ui::button("New", "", open(Dialog::New))}
                {ui::button("Share link", "primary", open(Dialog::Share))}
            </div>
        </header>
    }
    .into_any()
}
