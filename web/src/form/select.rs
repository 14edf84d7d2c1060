//! Fields that are chosen from a list.

use super::Slot;
use crate::{app::App, ui};
use leptos::prelude::*;
use serde_json::json;
use windtally_emissions::{name_from_id, scenario::Type};

/// No id starts with `#`.
const NEW_PORT: &str = "#new";

/// The values that a field may have, with their labels.
pub fn options_of(app: App, ty: Type) -> Vec<(String, String)> {
    match ty {
        Type::Choice(options) => options.iter().map(|(value, label)| (value.to_string(), label.to_string())).collect(),
        Type::Entry(table) => {
            app.ledger().library.entries(table).map(|entry| (entry.id.clone(), entry.name().into())).collect()
        }
        Type::Item(list) => {
            let scenario = app.scenario();
            let items = scenario.list(list).iter().filter(|item| list != "activities" || item["kind"] == "campaign");
            let items = items.filter_map(|item| Some((item["id"].as_str()?, item["name"].as_str())));
            let items = items.map(|(id, name)| (id.into(), name.map_or_else(|| name_from_id(id), String::from)));
            items.chain((list == "ports").then(|| (NEW_PORT.into(), "Add a port…".into()))).collect()
        }
        _ => Vec::new(),
    }
}

pub fn select(slot: Slot) -> AnyView {
    let Slot { app, field, .. } = slot;
    let state = Memo::new(move |_| {
        let mut options = options_of(app, field.ty);
        options.retain(|option| slot.record() != format!("activities.{}", option.0) || field.key != "after");
        let chosen = slot.text().or(field.default_text.map(String::from)).unwrap_or_default();
        if !chosen.is_empty() && !options.iter().any(|option| option.0 == chosen) {
            options.insert(0, (chosen.clone(), format!("{chosen} (unknown)")));
        }
        if chosen.is_empty() || (!field.required && field.default_text.is_none()) {
            options.insert(0, (String::new(), if field.required { "Choose…" } else { "Not set" }.into()));
        }
        (options, chosen)
    });
    let choose = move |event| match event_target_value(&event) {
        value if value == NEW_PORT => {
            let id = app.edit(|scenario| {
                let id = scenario.add("ports", "Port", &json!({}));
                scenario.set(&slot.path(), id.as_str());
                id
            });
            app.reveal(&format!("ports.{id}.name"));
        }
        value => slot.choose((!value.is_empty()).then(|| value.into())),
    };
    view! {
        <select id=slot.id("") aria-describedby=slot.id("-message") aria-invalid=move || slot.problem.read().is_some().to_string() on:change=choose>
            {ui::option_list(state)}
        </select>
    }
    .into_any()
}
