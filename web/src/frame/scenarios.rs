//! The scenarios on this device, and the ways to start another.

use crate::{
    app::{
        App, Dialog,
        store::{Listed, Store},
    },
    browser, exchange, form, ui,
};
use leptos::prelude::*;
use windtally_emissions::{EXAMPLES, Scenario, scenario::fields::NAME};

pub fn list(app: App) -> AnyView {
    let (search, scenario) = (RwSignal::new(String::new()), move || untrack(|| app.scenario()));
    let duplicate = move || {
        let mut copy = Scenario::clone(&scenario());
        copy.set("name", format!("{} (copy)", copy.name()));
        app.open_new(copy);
    };
    let stored = Memo::new(move |_| app.store(Store::list));
    let lines = move || {
        let found = |entry: &Listed| ui::found(&search.read(), &[entry.name.as_deref().unwrap_or_default()]);
        stored.get().into_iter().filter(found).map(|entry| line(app, entry)).collect_view()
    };
    view! {
        <div class="fields one">{form::field(app, "", NAME)}</div>
        {ui::actions(vec![
            ui::button("Duplicate", "", duplicate),
            ui::button("Save to file", "", move || browser::save_scenario(&scenario())),
            ui::button("New scenario", "", move || app.dialog.set(Some(Dialog::New))),
        ])}
        {opening(app)}
        <h3>"On this device"</h3>
        {ui::keyed(move || stored.read().len() > 8, move |many| many.then(|| ui::search("Search scenarios", search)).into_any())}
        {ui::live(move || stored.read().is_empty().then(|| ui::hint("Nothing yet. A scenario is saved here as soon as you edit it.")))}
        <ul class="lines" id="stored">{ui::live(lines)}</ul>
        {ui::actions(vec![
            ui::button("Back up everything", "", move || app.back_up()),
            ui::file_button("Restore a backup", false, move |files| files.into_iter().for_each(|file| app.restore(file))),
        ])}
    }
    .into_any()
}

fn line(app: App, entry: Listed) -> AnyView {
    let name = entry.name.clone().unwrap_or_else(|_| "Unreadable entry".into());
    let id = entry.id.clone();
    let note = match (&entry.name, entry.unsaved) {
        (Err(problem), _) => format!("{} It is kept as it is.", problem.message),
        (_, true) => "Not saved: it is only in this tab".into(),
        _ => js_sys::Date::new(&entry.saved_ms.into()).to_locale_string("en-GB", &js_sys::Object::new()).into(),
    };
    let download = {
        let (id, name) = (id.clone(), name.clone());
        move || match untrack(|| app.store(|store| store.read(&id).map_err(|_| store.get(&Store::key(&id))))) {
            Ok(scenario) => {
                leptos::task::spawn_local(async { browser::save_scenario(&crate::app::with_series(scenario).await) })
            }
            Err(text) => {
                browser::download(&browser::file_name(&name, "txt"), "text/plain", text.unwrap_or_default().as_bytes())
            }
        }
    };
    let delete = {
        let (id, name) = (id.clone(), name.clone());
        move || app.delete(&id, &name)
    };
    let is_open = app.id.get() == id;
    view! {
        <li class="with-button">
            <button type="button" class="line" disabled=entry.name.is_err() aria-current=is_open.then_some("true") on:click=move |_| _ = app.open_stored(&id)>
                <b>{name.clone()}</b><span class="hint">{note}</span>
            </button>
            {ui::named_button("Download", format!("Download {name}"), "small", download)}
            {ui::named_button("Delete", format!("Delete {name}"), "small", delete)}
        </li>
    }
    .into_any()
}

fn opening(app: App) -> AnyView {
    ui::actions(vec![
        ui::file_button("Open file", true, move |files| exchange::open_files(app, files)),
        ui::button("Open link", "", move || app.dialog.set(Some(Dialog::OpenLink))),
    ])
}

pub fn new(app: App) -> AnyView {
    let empty = move |_| {
        let mut scenario = Scenario::empty("Untitled");
        untrack(|| app.defaults()).iter().for_each(|defaults| scenario.adopt(defaults));
        app.open_new(scenario);
    };
    let with = if untrack(|| app.defaults()).is_some() {
        "With your default factors and ports."
    } else {
        "Add your own activities."
    };
    let example = |example: &'static windtally_emissions::Example| {
        view! { <li><button type="button" class="line" on:click=move |_| app.open_new(example.scenario())>{example.description}</button></li> }
    };
    view! {
        <ul class="lines">
            <li><button type="button" class="line" on:click=move |_| app.dialog.set(Some(Dialog::Estimate { as_new: true }))>
                <b>"Quick estimate"</b><span class="hint">"A whole life, from six numbers about the project."</span>
            </button></li>
            <li><button type="button" class="line" on:click=empty><b>"Empty scenario"</b><span class="hint">{with}</span></button></li>
            <li><button type="button" class="line" on:click=move |_| app.dialog.set(Some(Dialog::Import { as_new: true }))>
                <b>"Import a table"</b><span class="hint">"Hours, trips, fuel or quantities from a spreadsheet."</span>
            </button></li>
        </ul>
        <h3>"An example"</h3>
        <ul class="lines">{EXAMPLES.iter().map(example).collect_view()}</ul>
        <h3>"From someone else"</h3>
        {opening(app)}
    }
    .into_any()
}
