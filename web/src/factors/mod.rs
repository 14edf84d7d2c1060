//! The Factors screen: the library, and this scenario's changes to it.

mod entry;
mod sets;

use crate::{app::App, browser::focus_soon, form::About, frame::Panes, ui};
use leptos::prelude::*;
use windtally_emissions::library::Table;

pub fn panes(app: App) -> Panes {
    let editor = move |(table, id): (Table, Option<String>)| match id {
        Some(id) => entry::editor(app, table, id),
        None => ui::card(
            table.label(),
            ui::hint(format!("{} Choose one to see all its figures and sources, or to change it.", table.help())),
        ),
    };
    Panes {
        inputs: browser(app),
        answers: vec![ui::keyed(move || app.open_factor.get(), editor), sets::changes(app), sets::defaults(app)]
            .into_any(),
    }
}

fn browser(app: App) -> AnyView {
    let (search, table) = (RwSignal::new(String::new()), Memo::new(move |_| app.open_factor.read().0));
    // A search looks through every table.
    let entries = Memo::new(move |_| {
        let tables = Table::ALL.into_iter().filter(|other| *other == table.get() || !search.read().trim().is_empty());
        tables
            .flat_map(|table| About::all(app, table, &search.read()).into_iter().map(move |about| (table, about)))
            .collect::<Vec<_>>()
    });
    let line = move |(table, about): (Table, About)| {
        let (chosen, path) = ((table, Some(about.id.clone())), table.path(&about.id));
        let mark = about.changed.then(|| if table.built_in(&about.id).is_some() { "changed" } else { "yours" });
        view! {
            <li>
                <button type="button" class="line" aria-current=move || (app.open_factor.get() == chosen).then_some("true") on:click=move |_| app.reveal(&path)>
                    <span><b>{about.name.clone()}</b>{mark.map(|mark| view! { <span class="tag changed">{mark}</span> })}</span>
                    {about.lines()}
                </button>
            </li>
        }
    };
    let add = move |table: Table, name: String, fleet: bool| {
        ui::button(format!("+ {name}"), "small", move || {
            let id = app.edit(|scenario| {
                let id = scenario.add_factor(table, &name, None);
                fleet.then(|| scenario.set(&format!("{}.mix", table.path(&id)), serde_json::json!({})));
                id
            });
            app.open_factor.set((table, Some(id.clone())));
            focus_soon(vec![format!("{}.name", table.path(&id))]);
        })
    };
    let adding = move || {
        let table = table.get();
        let fleet = (table == Table::Engines).then(|| add(table, "New fleet mix".into(), true));
        ui::actions([add(table, format!("New {}", table.noun()), false)].into_iter().chain(fleet).collect())
    };
    let choose = move |table| {
        search.set(String::new());
        app.open_factor.set((table, None));
    };
    let body = view! {
        {ui::choice("Table", Table::ALL.map(|table| (table, table.label())).into(), move || table.get(), choose)}
        {ui::search("Search all factors", search)}
        {ui::live(adding)}
        {ui::live(move || entries.read().is_empty().then(|| ui::hint("No factor has all of those words.")))}
        <ul class="lines" id="entries">{ui::live(move || entries.get().into_iter().map(line).collect_view())}</ul>
    };
    ui::card("Factor library", body)
}
