//! What the activities take place in: the farm, its ports, and the scenario's settings.

use crate::{app::App, form, ui};
use leptos::prelude::*;
use serde_json::json;
use windtally_emissions::scenario::{Field, Type, fields::*, join, keys};

pub fn farm(app: App) -> AnyView {
    let Type::Group(fields) = FARM.ty else { return ().into_any() };
    let (rest, main): (Vec<Field>, Vec<Field>) = fields.iter().partition(|field| field.secondary);
    view! {
        <section class="card" id=FARM.key tabindex="-1">
            <h2>{FARM.label}</h2>
            {form::grid(app, FARM.key, &main)}
            {ui::fold("Output and grid, for payback", form::grid(app, FARM.key, &rest))}
        </section>
    }
    .into_any()
}

pub fn ports(app: App) -> AnyView {
    let ports = move || keys(app.scenario().list(PORTS.key)).into_iter().map(String::from).collect::<Vec<_>>();
    let port = move |key: String| {
        let path = join(PORTS.key, &key);
        let remove = move || app.edit(|scenario| scenario.remove_item(PORTS.key, &key));
        view! { <li>{form::record(app, &path, PORT_FIELDS)}{ui::actions(vec![ui::named_button("✕", "Remove this port".into(), "icon", remove)])}</li> }
    };
    let add = move || {
        let id = app.edit(|scenario| scenario.add(PORTS.key, "Port", &json!({})));
        app.reveal(&format!("ports.{id}.name"));
    };
    view! {
        <section class="card">
            <div class="heading"><h2>{PORTS.label}</h2>{ui::button("+ Add port", "small", add)}</div>
            <ul class="items">{ui::each(ports, move |key| port(key).into_any())}</ul>
        </section>
    }
    .into_any()
}

pub fn scenario(app: App) -> AnyView {
    view! {
        <details class="card">
            <summary><h2>"Dates, boundary and notes"</h2></summary>
            {form::grid(app, "", &[PHASE_DATES, INCLUDE_UPSTREAM, SITE_RADIUS_KM, NOTES])}
        </details>
    }
    .into_any()
}

/// The notes often say how far the total can be trusted, so they show beside it.
pub fn notes(app: App) -> AnyView {
    let notes = Memo::new(move |_| app.scenario().text(NOTES.key).map(String::from));
    ui::live(move || notes.get().map(|notes| view! { <p class="hint notes">{notes}</p> }))
}
