//! Forms, made from the same descriptions of fields that the checks use.

mod day;
mod entry;
mod list;
pub mod local;
mod provenance;
mod select;
mod typed;

pub use entry::{About, picker};
pub use provenance::source_input;
pub use select::{options_of, select};

use crate::{app::App, ui};
use leptos::prelude::*;
use serde_json::Value;
use windtally_emissions::{
    library::Table,
    scenario::{Field, Type, join},
};

/// One field of one record.
#[derive(Clone, Copy)]
pub struct Slot {
    pub app: App,
    pub field: Field,
    path: StoredValue<String>,
    /// For a factor, with what it inherits.
    value: Memo<Option<Value>>,
    problem: Memo<Option<String>>,
}

impl Slot {
    pub fn new(app: App, record: &str, field: Field) -> Self {
        let path = StoredValue::new(join(record, field.key));
        let problem = move |_: Option<&_>| {
            let ledger = app.ledger();
            ledger.problems.iter().find(|problem| *path.read_value() == problem.path).map(|p| p.message.clone())
        };
        Self {
            app,
            field,
            path,
            value: Memo::new(move |_| value_at(app, &path.read_value())),
            problem: Memo::new(problem),
        }
    }

    fn path(self) -> String {
        self.path.get_value()
    }

    fn record(self) -> String {
        self.path().rsplit_once('.').map(|(record, _)| record.into()).unwrap_or_default()
    }

    fn id(self, part: &str) -> String {
        dom_id(&self.path()) + part
    }

    fn text(self) -> Option<String> {
        self.value.read().as_ref()?.as_str().map(String::from)
    }

    /// What clearing the field stores: `null` takes away a factor that would otherwise be inherited.
    fn cleared(self) -> Option<Value> {
        let path = self.path();
        let (table, id, _) = Table::split_path(&path)?;
        let inherits = table.built_in(id).is_some()
            || untrack(|| self.app.scenario().get(&join(&self.record(), "like")).is_some());
        (inherits && table.figures().any(|field| field.key == self.field.key)).then_some(Value::Null)
    }

    fn choose(self, value: Option<Value>) {
        let path = self.path();
        self.app.edit(|scenario| scenario.enter(&path, value.or_else(|| self.cleared())));
        // Some choices move their form, as a phase does.
        crate::browser::focus_soon(vec![dom_id(&path)]);
    }
}

fn value_at(app: App, path: &str) -> Option<Value> {
    match Table::split_path(path) {
        Some((table, id, key)) if table.figures().any(|field| field.key == key) || matches!(key, "name" | "note") => {
            app.ledger().library.get(table, id)?.values.get(key).cloned()
        }
        _ => app.scenario().get(path).cloned(),
    }
}

pub fn dom_id(path: &str) -> String {
    path.replace(char::is_whitespace, "_")
}

/// The fields of the record at `path`: the main ones, and the rest on demand.
pub fn record(app: App, path: &str, fields: &[Field]) -> AnyView {
    let (rest, main): (Vec<Field>, Vec<Field>) = fields.iter().partition(|field| field.secondary);
    let more = (!rest.is_empty()).then(|| ui::fold("More", grid(app, path, &rest)));
    view! { {grid(app, path, &main)} {more} }.into_any()
}

pub fn grid(app: App, path: &str, fields: &[Field]) -> AnyView {
    view! { <div class="fields">{fields.iter().map(|own| field(app, path, *own)).collect_view()}</div> }.into_any()
}

pub fn field(app: App, record: &str, field: Field) -> AnyView {
    let slot = Slot::new(app, record, field);
    match field.ty {
        Type::Number(_) => labelled(slot, "field", typed::number(slot)),
        Type::Text | Type::Id => {
            labelled(slot, if field.key == "source" { "field wide" } else { "field" }, typed::text(slot))
        }
        Type::Texts => labelled(slot, "field wide", list::stages(slot)),
        Type::Notes => labelled(slot, "field wide", typed::notes(slot)),
        Type::Choice(_) | Type::Item(_) => labelled(slot, "field", select(slot)),
        Type::Entry(table) => labelled(slot, "field wide", entry::select_with_details(slot, table)),
        Type::Flag => flag(slot),
        Type::Day => labelled(slot, "field", day::day(slot)),
        Type::Group(fields) => group(slot, self::record(app, &slot.path(), fields)),
        Type::List(fields, _) => group(slot, list::items(slot, fields)),
        Type::Weights(table) => group(slot, list::weights(slot, table)),
        Type::Sources | Type::Special => ().into_any(),
    }
}

fn labelled(slot: Slot, class: &'static str, control: AnyView) -> AnyView {
    let notes = view! { {message(slot)} {provenance::footer(slot)} };
    with_label(slot.id(""), slot.field, class, control, notes.into_any())
}

/// A control with its label and help, and `notes` under it.
fn with_label(id: String, field: Field, class: &'static str, control: AnyView, notes: AnyView) -> AnyView {
    let helping = RwSignal::new(false);
    let help = (!field.help.is_empty()).then(|| {
        let name = format!("About {}", field.label);
        view! {
            <button type="button" class="help" aria-label=name title=field.help aria-expanded=move || helping.get().to_string()
                on:click=move |_| helping.update(|on| *on = !*on)>"?"</button>
        }
    });
    view! {
        <div class=class class:spread=move || helping.get()>
            <label id=format!("{id}-label") for=id.clone()>{field.label}</label>
            {control}
            {help}
            {ui::live(move || helping.get().then(|| ui::hint(field.help)))}
            {notes}
        </div>
    }
    .into_any()
}

fn message(slot: Slot) -> AnyView {
    let warning = Memo::new(move |_| {
        slot.app
            .ledger()
            .warnings
            .iter()
            .find(|warning| *slot.path.read_value() == warning.path)
            .map(|w| w.message.clone())
    });
    view! { <p class="message" class:warning=move || slot.problem.read().is_none() id=slot.id("-message")>{ui::live(move || slot.problem.get().or_else(|| warning.get()))}</p> }
        .into_any()
}

fn flag(slot: Slot) -> AnyView {
    view! {
        <div class="field wide">
            <label class="flag">
                <input type="checkbox" id=slot.id("") aria-describedby=slot.id("-message")
                    prop:checked=move || slot.value.get().is_some_and(|value| value == true)
                    on:change=move |event| slot.choose(event_target_checked(&event).then_some(true.into())) />
                {slot.field.label}
            </label>
            {(!slot.field.help.is_empty()).then(|| ui::hint(slot.field.help))}
            {message(slot)}
        </div>
    }
    .into_any()
}

/// Fields that belong together, folded until they are wanted.
fn group(slot: Slot, body: AnyView) -> AnyView {
    let inside = format!("{}.", slot.path());
    let faulty = Memo::new(move |_| slot.app.ledger().problems.iter().any(|problem| problem.path.starts_with(&inside)));
    let clear = move || {
        let removable = !slot.field.required && slot.value.read().is_some();
        removable.then(|| ui::button("Clear these", "link", move || slot.choose(None)))
    };
    view! {
        <details class="wide group" open=slot.field.required || faulty.get_untracked()>
            <summary id=slot.id("")>{slot.field.label}{ui::live(move || faulty.get().then(|| view! { <span class="tag bad">"check"</span> }))}</summary>
            {(!slot.field.help.is_empty()).then(|| ui::hint(slot.field.help))}
            {body}
            {message(slot)}
            {ui::live(clear)}
        </details>
    }
    .into_any()
}
