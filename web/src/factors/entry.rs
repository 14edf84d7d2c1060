//! One entry of the library, to read or to change.

use crate::{app::App, form, ui};
use leptos::prelude::*;
use windtally_emissions::{
    library::{Table, fields, users},
    scenario::{Field, fields::NAME},
};

pub fn editor(app: App, table: Table, id: String) -> AnyView {
    let (path, built_in) = (table.path(&id), table.built_in(&id).is_some());
    let id = StoredValue::new(id);
    let entry = Memo::new(move |_| app.ledger().library.get(table, &id.read_value()).cloned());
    let Some(at_first) = entry.get_untracked() else { return ().into_any() };

    // Pollutants without a figure are folded away, so that the form shows what is known.
    let is_pollutant = |field: &Field| {
        windtally_emissions::ledger::Mass::POLLUTANTS
            .iter()
            .any(|mass| mass.name() == field.label && field.unit != "kg/m")
    };
    let unknown = |field: &Field| {
        is_pollutant(field) && (built_in || at_first.base.is_some()) && !at_first.values.contains_key(field.key)
    };
    let (absent, figures): (Vec<Field>, Vec<Field>) = table.figures().partition(|field| unknown(field));
    let identity: Vec<Field> =
        table.fields().into_iter().filter(|field| [NAME.key, "like"].contains(&field.key)).collect();

    let refusal = RwSignal::new(None);
    let remove = move || match app.edit(|scenario| scenario.remove_factor(table, &id.get_value())) {
        Ok(()) if built_in => {}
        Ok(()) => app.open_factor.set((table, None)),
        Err(problem) => refusal.set(Some(problem.message)),
    };
    let copy = move || {
        let name = format!("{} (copy)", entry.get_untracked().unwrap_or_default().name());
        let copy = app.edit(|scenario| scenario.add_factor(table, &name, Some(&id.get_value())));
        app.reveal(&format!("{}.name", table.path(&copy)));
    };
    let used = move || match users(&app.settled().0, table, &id.read_value()) {
        users if users.is_empty() => None,
        users => Some(ui::hint(format!(
            "Named by {}{}.",
            users[..users.len().min(5)].join(", "),
            if users.len() > 5 { " and others" } else { "" }
        ))),
    };
    let source = move || {
        let entry = entry.get()?;
        let base = entry.base.or(table.built_in(&entry.id))?;
        Some(view! {
            <p class="hint">"Source of the library's figures: "{base.source("").to_string()}</p>
            {entry.caution().map(|caution| view! { <p class="aside">{caution.to_string()}</p> })}
        })
    };
    view! {
        <section class="card" id=form::dom_id(&path) tabindex="-1" aria-label="Factor">
            <h2>{ui::live(move || entry.get().map(|entry| entry.name().to_string()))}</h2>
            {ui::live(source)}
            {ui::live(used)}
            {(!built_in).then(|| form::grid(app, &path, &identity))}
            {form::grid(app, &path, &figures)}
            {(!absent.is_empty()).then(|| ui::fold("Pollutants without a figure here", form::grid(app, &path, &absent)))}
            {(!built_in).then(|| form::grid(app, &path, &[fields::SOURCE, fields::NOTE]))}
            {ui::error(refusal)}
            {ui::actions(vec![
                ui::button(format!("Make a new {} from this", table.noun()), "small", copy),
                ui::button(if built_in { "Reset this entry" } else { "Remove this entry" }, "small", remove),
            ])}
        </section>
    }
    .into_any()
}
