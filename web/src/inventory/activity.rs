//! One activity: its line in the list, its form, and the choice of a new one.

use super::phase::Line;
use crate::{
    app::{App, Dialog},
    browser::focus_soon,
    form, ui,
};
use leptos::prelude::*;
use windtally_emissions::{
    kinds::{KINDS, Kind},
    ledger::{By, Figure, Mass, Phase},
    scenario::{Field, fields, join},
    templates::Template,
};

const LIST: &str = "activities";

pub fn item(app: App, key: String, line: Memo<Line>) -> AnyView {
    let (id, key) = (form::dom_id(&join(LIST, &key)), StoredValue::new(key));
    let is_open = Memo::new(move |_| app.open_activity.read().as_ref() == Some(&*key.read_value()));
    let total = move || match line.get().total {
        Some(text) => ui::figure(app, text, Figure::of(Mass::Co2e, By::Activity, &key.read_value())),
        None => view! { <span class="tag bad">"not counted"</span> }.into_any(),
    };
    let kind =
        move || is_open.get().then(|| app.ledger().activity(&key.read_value()).and_then(|activity| activity.kind));
    view! {
        <li class="activity" class:open=is_open>
            <div class="summary">
                <button type="button" class="line" id=id aria-expanded=move || is_open.get().to_string()
                    on:click=move |_| app.open_activity.set((!is_open.get_untracked()).then(|| key.get_value()))>
                    <span>{ui::live(move || line.get().name)}</span><span class="hint">{ui::live(move || line.get().summary)}</span>
                </button>
                <span class="meter" aria-hidden="true"><i style:width=move || format!("{}%", line.read().percent)></i></span>
                {ui::live(total)}
            </div>
            {ui::keyed(kind, move |kind| kind.map(|kind| editor(app, key.get_value(), kind, line)).into_any())}
        </li>
    }
    .into_any()
}

fn editor(app: App, key: String, kind: Option<&'static Kind>, line: Memo<Line>) -> AnyView {
    let path = join(LIST, &key);
    let has_per_year = untrack(|| app.scenario().get(&join(&path, fields::PER_YEAR.key)).is_some());
    let applies =
        |field: &&Field| field.key != fields::PER_YEAR.key || has_per_year || kind.is_some_and(|kind| kind.repeats);
    let own = kind.map_or(&[][..], |kind| kind.fields);
    let mut all: Vec<Field> = own.iter().chain(fields::ACTIVITY.iter().filter(applies)).copied().collect();
    // What is asked for in operation is nearly always a year's work, so that choice is not hidden there.
    let operating = untrack(|| app.scenario().text(&join(&path, fields::PHASE.key)) == Some(Phase::Operation.key()));
    all.iter_mut().filter(|field| field.key == fields::PER_YEAR.key).for_each(|field| field.secondary = !operating);
    all.retain(|field| field.key != fields::NAME.key);

    let key = StoredValue::new(key);
    let shift = move |later: bool| {
        let key = key.get_value();
        app.edit(|scenario| scenario.shift(LIST, &key, later));
        focus_soon(vec![format!("shift-{later}")]);
    };
    let duplicate = move || {
        let copy = app.edit(|scenario| scenario.duplicate_activity(&key.get_value(), &line.get_untracked().name));
        copy.iter().for_each(|copy| app.reveal(&format!("{LIST}.{copy}.name")));
    };
    let remove = move || {
        let key = key.get_value();
        let phase = untrack(|| app.ledger().activity(&key).and_then(|activity| activity.phase));
        app.edit(|scenario| scenario.remove_item(LIST, &key));
        focus_soon(phase.map(|phase| format!("add-{}", phase.key())).into_iter().chain(["farm".into()]).collect());
    };
    view! {
        <div class="editor">
            <div class="fields one">{form::field(app, &path, fields::NAME)}</div>
            {form::record(app, &path, &all)}
            {app.when_loaded(move |later| (later.tools)(app, key.get_value()))}
            <div class="actions">
                {ui::button("Duplicate", "small", duplicate)}
                <button type="button" class="small" id="shift-false" on:click=move |_| shift(false)>"Move up"</button>
                <button type="button" class="small" id="shift-true" on:click=move |_| shift(true)>"Move down"</button>
                {ui::button("Remove", "small", remove)}
            </div>
        </div>
    }
    .into_any()
}

/// The body of the dialog that adds an activity.
pub fn kinds(app: App, phase: Phase) -> AnyView {
    let line = move |kind: &&'static Kind| {
        let kind = *kind;
        let add = move |_| {
            let id = app.edit(|scenario| scenario.start_activity(kind, phase));
            app.reveal(&format!("{LIST}.{id}.name"));
        };
        view! { <li><button type="button" class="line" on:click=add><b>{kind.label}</b><span class="hint">{kind.help}</span></button></li> }
    };
    let template = [Template::Install, Template::Remove].into_iter().find(|template| template.phase() == phase).map(|template| {
        view! {
            <li><button type="button" class="line" on:click=move |_| app.dialog.set(Some(Dialog::Template(template)))>
                <b>{template.label()}" from a template"</b><span class="hint">"Campaigns for one stage or all, sized from the farm."</span>
            </button></li>
        }
    });
    view! { <ul class="lines">{KINDS.iter().map(line).collect_view()}{template}</ul> }.into_any()
}
