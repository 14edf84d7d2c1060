//! The Compare screen: the open scenario beside others that are stored on this device.

mod results;

use crate::{
    app::{App, Dialog, Saved, store::Store},
    frame::Panes,
    inventory::mass_menu,
    ui,
};
use leptos::prelude::*;
use windtally_analysis::MOST_COMPARED;
use windtally_emissions::{Scenario, ledger::Mass};

pub fn panes(app: App) -> Panes {
    let mass = RwSignal::new(Mass::Co2e);
    let stored = Memo::new(move |_| {
        let others = app.store(Store::list).into_iter().filter(|entry| entry.id != *app.id.read());
        others.filter_map(|entry| Some((entry.id, entry.name.ok()?))).collect::<Vec<_>>()
    });
    // The open scenario comes first, unless it has been given another place.
    let ids = Memo::new(move |_| {
        let (open, mut ids) = (app.id.get(), app.compared.get());
        ids.retain(|id| *id == open || stored.read().iter().any(|entry| entry.0 == *id));
        if !ids.contains(&open) {
            ids.insert(0, open);
        }
        ids.truncate(MOST_COMPARED);
        ids
    });
    let lines = move |stored: Vec<(String, String)>| match stored.is_empty() {
        true => ui::hint("No other scenario is stored on this device yet."),
        false => stored.into_iter().map(|(id, name)| line(app, ids, id, name)).collect_view().into_any(),
    };
    let body = view! {
        <label class="flag"><input type="checkbox" checked disabled />{ui::live(move || app.settled().0.name().to_string())}<span class="tag">"open"</span></label>
        {ui::keyed(move || stored.get(), lines)}
        {ui::hint("Choose up to five to set beside the open one.")}
        {ui::actions(vec![
            ui::button("Copy the open one to change it", "", move || copy(app, ids.get_untracked())),
            ui::button("Add another", "", move || add_another(app, ids.get_untracked())),
        ])}
        <div class="controls">{mass_menu(app, mass)}</div>
    };
    let answers = move |enough: bool| match enough {
        true => results::cards(app, ids, mass),
        false => ui::card(
            "Choose a scenario to compare with",
            ui::hint(
                "Tick a stored scenario, or copy the open one, change it and come back here. You will see which activities \
             make the difference, which inputs differ, and the chance that one is really lower.",
            ),
        ),
    };
    Panes { inputs: ui::card("Scenarios to compare", body), answers: ui::keyed(move || ids.read().len() > 1, answers) }
}

fn line(app: App, ids: Memo<Vec<String>>, id: String, name: String) -> AnyView {
    let id = StoredValue::new(id);
    let chosen = move || ids.read().contains(&id.read_value());
    let toggle = move |_| {
        let (mut kept, id) = (ids.get_untracked(), id.get_value());
        match kept.iter().position(|other| *other == id) {
            Some(place) => drop(kept.remove(place)),
            None => kept.push(id),
        }
        app.compared.set(kept);
    };
    view! {
        <label class="flag">
            <input type="checkbox" prop:checked=chosen disabled=move || { !chosen() && ids.read().len() >= MOST_COMPARED } on:change=toggle />{name}
        </label>
    }
    .into_any()
}

/// Keeps `ids` in the comparison when another scenario is opened, with room for that one.
fn keep(app: App, mut ids: Vec<String>) {
    // The opening example is not stored until it is edited.
    if app.saved.get_untracked() == Saved::Untouched {
        app.saved.set(Saved::Pending);
    }
    app.save();
    ids.truncate(MOST_COMPARED - 1);
    app.compared.set(ids);
}

fn copy(app: App, ids: Vec<String>) {
    keep(app, ids);
    let mut copy = Scenario::clone(&untrack(|| app.scenario()));
    copy.set("name", format!("{} (copy)", copy.name()));
    app.open_new(copy);
    app.compared.write().push(app.id.get_untracked());
}

fn add_another(app: App, ids: Vec<String>) {
    keep(app, ids);
    app.dialog.set(Some(Dialog::New));
}
