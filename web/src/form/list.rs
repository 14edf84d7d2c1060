//! Fields that hold several things: lists of records, weights, and stages.

use super::{Slot, field, options_of, record};
use crate::ui;
use leptos::prelude::*;
use serde_json::{Value, json};
use windtally_emissions::{
    library::Table,
    scenario::{Field, Type, join},
};

/// A list without ids, such as steps or lifts.
pub fn items(slot: Slot, fields: &'static [Field]) -> AnyView {
    let app = slot.app;
    let count = move || slot.value.read().as_ref().and_then(Value::as_array).map_or(0, Vec::len);
    let item = move |place: usize| {
        let change = move |symbol, verb: &str, later: Option<bool>| {
            ui::named_button(symbol, format!("{verb} number {}", place + 1), "icon", move || {
                app.edit(|scenario| match later {
                    Some(later) => scenario.shift(&slot.path(), &place.to_string(), later),
                    None => scenario.remove_item(&slot.path(), &place.to_string()),
                });
            })
        };
        view! {
            <li>
                {record(app, &join(&slot.path(), &place.to_string()), fields)}
                {ui::actions(vec![change("↑", "Move up", Some(false)), change("↓", "Move down", Some(true)), change("✕", "Remove", None)])}
            </li>
        }
    };
    let places = move || (0..count()).map(|place| place.to_string()).collect();
    let add = move || {
        let place = untrack(count);
        app.edit(|scenario| scenario.push(&slot.path(), json!({})));
        crate::browser::focus_soon(vec![slot.id(&format!(".{place}.{}", fields[0].key))]);
    };
    view! {
        <ol class="items" class:compact=slot.field.key == "steps">{ui::each(places, move |place| item(place.parse().unwrap_or(0)).into_any())}</ol>
        {ui::named_button("+ Add", format!("Add to “{}”", slot.field.label), "small", add)}
    }
    .into_any()
}

/// The parts of a fleet mix.
pub fn weights(slot: Slot, table: Table) -> AnyView {
    let app = slot.app;
    let parts = move || {
        slot.value.get().and_then(|mix| Some(mix.as_object()?.keys().cloned().collect::<Vec<_>>())).unwrap_or_default()
    };
    let part = move |id: String| {
        let name = untrack(|| app.ledger().library.get(table, &id).map_or(id.clone(), |entry| entry.name().into()));
        let path = join(&slot.path(), &id);
        // A field's key and label are static everywhere else. These few bytes are kept until the page closes.
        let weight = Field::number(id.leak(), name.clone().leak(), "", 0.0, 1e6).zero_if_absent();
        let remove = ui::named_button("✕", format!("Remove {name}"), "icon", move || {
            app.edit(|scenario| scenario.remove(&path))
        });
        view! { <li class="with-button">{field(app, &slot.path(), weight)}{remove}</li> }
    };
    let others = move || {
        let (own, parts) = (slot.record(), parts());
        let others = options_of(app, Type::Entry(table))
            .into_iter()
            .filter(|(id, _)| !parts.contains(id) && table.path(id) != own);
        std::iter::once((String::new(), "Choose…".into())).chain(others).collect()
    };
    let add = move |id: String| app.edit(|scenario| scenario.set(&join(&slot.path(), &id), 1));
    view! {
        <ul class="items">{ui::each(parts, move |id| part(id).into_any())}</ul>
        {ui::menu("Add to the mix", others, String::new, add)}
    }
    .into_any()
}

/// A tick for each stage that the scenario has.
pub fn stages(slot: Slot) -> AnyView {
    let chosen = move || -> Vec<String> {
        slot.value.get().and_then(|list| serde_json::from_value(list).ok()).unwrap_or_default()
    };
    let known = move || {
        let used = slot.app.ledger().activities.iter().map(|activity| activity.stage.clone()).collect::<Vec<_>>();
        let mut seen = std::collections::HashSet::new();
        used.into_iter()
            .chain(chosen())
            .filter(|stage| !stage.is_empty() && seen.insert(stage.clone()))
            .collect::<Vec<_>>()
    };
    let tick = move |stage: String| {
        let (own, label) = (stage.clone(), stage.clone());
        let toggle = move |event| {
            let mut stages = untrack(chosen);
            stages.retain(|other| *other != stage);
            stages.extend(event_target_checked(&event).then(|| stage.clone()));
            slot.app.edit(|scenario| scenario.enter(&slot.path(), (!stages.is_empty()).then(|| stages.into())));
        };
        view! { <label class="flag"><input type="checkbox" prop:checked=move || chosen().contains(&own) on:change=toggle />{label}</label> }
    };
    view! {
        <div role="group" id=slot.id("") tabindex="-1" aria-labelledby=slot.id("-label")>
            {ui::each(known, move |stage| tick(stage).into_any())}
            {ui::hint("With none ticked, every stage counts.")}
        </div>
    }
    .into_any()
}
