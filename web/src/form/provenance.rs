//! Under a field: whether its value is assumed or changed, and where it comes from.

use super::{Slot, typed};
use crate::{app::App, ui};
use leptos::prelude::*;
use windtally_emissions::library::{Table, says_assumed};
use windtally_figures::{Unit, exact};

pub fn footer(slot: Slot) -> AnyView {
    let (app, path) = (slot.app, slot.path());
    let assumed = Memo::new(move |_| {
        let (path, ledger) = (slot.path(), app.ledger());
        let source = match Table::split_path(&path) {
            Some((table, id, key)) => {
                return ledger.library.get(table, id).filter(|e| e.is_assumed(key)).map(|e| e.source(key).to_string());
            }
            None if slot.value.read().is_none() => slot.field.default_source.to_string(),
            None => app.scenario().source(&path).filter(|_| slot.field.bounds().is_some())?.into(),
        };
        says_assumed(&source).then_some(source)
    });
    let tag = move || assumed.get().map(|why| view! { <span class="tag assumed" title=why>"assumed"</span> });
    let is_factor =
        Table::split_path(&path).is_some_and(|(table, _, key)| table.figures().any(|field| field.key == key));
    let change = is_factor.then(|| {
        let changed = move || app.scenario().get(&slot.path()).is_some();
        ui::keyed(changed, move |changed| changed.then(|| change(slot)).into_any())
    });
    view! { {ui::live(tag)} {change} }.into_any()
}

/// A changed factor: the library's value, a way back to it, and the user's source.
fn change(slot: Slot) -> AnyView {
    let app = slot.app;
    let library = move || {
        let (path, ledger) = (slot.path(), app.ledger());
        let (table, id, key) = Table::split_path(&path)?;
        let value = ledger.library.get(table, id)?.base?.values.get(key);
        let unit = Unit::of(slot.field.unit, app.system());
        let text =
            value.and_then(|v| v.as_f64().map(|number| exact(unit.shown(number))).or(v.as_str().map(String::from)));
        let reset = move || {
            let path = slot.path();
            app.edit(|scenario| scenario.enter(&path, None));
            app.reveal(&path);
        };
        Some(view! {
            <span class="tag changed">"changed"</span>
            <span class="hint">"Library: "{text.unwrap_or_else(|| "none".into())}</span>
            {ui::named_button("Reset", format!("Reset {}", slot.field.label), "link", reset)}
        })
    };
    view! { <div class="change">{ui::live(library)}{source_input(app, slot.path(), slot.field.label)}</div> }.into_any()
}

/// Where the user says where the value at `path` comes from.
pub fn source_input(app: App, path: String, label: &str) -> AnyView {
    let (id, own) = (super::dom_id(&path) + "-source", path.clone());
    let stored = Memo::new(move |_| app.scenario().source(&own).unwrap_or_default().to_string());
    let step = id.clone();
    let enter = move |text: String| app.edit_as(Some(&step), |scenario| scenario.set_source(&path, &text));
    let input = typed::input(id, stored, enter, move || app.leave_field())
        .add_any_attr(leptos::attr::placeholder("Your source"))
        .add_any_attr(leptos::attr::aria_label(format!("Your source for {label}")));
    view! { <div class="box">{input}</div> }.into_any()
}
