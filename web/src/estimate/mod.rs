//! The quick estimate: its six numbers, and what the total still assumes.

mod cuts;

pub use cuts::cuts;

use crate::{
    app::{App, Dialog},
    form::local::Answers,
    ui,
};
use leptos::prelude::*;
use serde_json::{Value, json};
use windtally_emissions::{
    estimate::{ESTIMATE, QUESTIONS, estimate},
    ledger::Assumption,
    scenario::Field,
};
use windtally_figures::{Unit, percent};

const ASSUMPTIONS_SHOWN: usize = 4;

/// The body of the dialog.
pub fn questions(app: App, as_new: bool) -> AnyView {
    let before = untrack(|| app.scenario().get(ESTIMATE.key).filter(|given| given.is_object() && !as_new).cloned());
    let confirm = move |answers: &Value| {
        match as_new {
            true => app.open_new(estimate(answers)?),
            false => app.edit(|scenario| scenario.change_estimate(answers))?,
        }
        app.dialog.set(None);
        Ok(())
    };
    let (text, label) = match as_new {
        true => ("These become a whole life of ordinary activities, which you can then edit one by one.", "Estimate"),
        false => ("What you have not edited is sized again. Your own edits stay.", "Update"),
    };
    let form = Answers::new(app, "estimate", before.unwrap_or_else(|| json!({}))).form(
        Box::new(|_| QUESTIONS.into()),
        label,
        Box::new(confirm),
    );
    vec![ui::hint(text), form].into_any()
}

pub fn card(app: App) -> AnyView {
    let six = move || {
        let (scenario, system) = (app.scenario(), app.system());
        let given = scenario.get(ESTIMATE.key)?;
        let part = |field: &Field| {
            Some(format!("{} {}", field.label, Unit::of(field.unit, system).text(given[field.key].as_f64()?)))
        };
        Some(QUESTIONS.iter().filter_map(part).collect::<Vec<_>>().join(" · "))
    };
    let change = move || app.dialog.set(Some(Dialog::Estimate { as_new: false }));
    let card = move |any: bool| {
        let card = view! {
            <section class="card" id=ESTIMATE.key tabindex="-1">
                <div class="heading"><h2>{ESTIMATE.label}</h2>{ui::button("Change the six numbers", "small", change)}</div>
                <p class="hint">{ui::live(six)}</p>
            </section>
        };
        any.then_some(card).into_any()
    };
    ui::keyed(move || six().is_some(), card)
}

pub fn assumptions(app: App) -> AnyView {
    let assumptions = Memo::new(move |_| app.settled().1.assumptions());
    let line = move |Assumption { title, path, share }| {
        view! { <li>{ui::button(title, "link", move || app.reveal(&path))}<span>{percent(share)}</span></li> }
    };
    let card = move || {
        let all = assumptions.get()?;
        Some(view! {
            <section class="card" id="assumptions">
                <h2>{format!("{} of the total rests on assumptions", percent(all.share))}</h2>
                {ui::hint("Replace these first, with the project's own figures. Beside each is the share of the total that depends on it.")}
                <ul class="parts">{all.to_replace.into_iter().take(ASSUMPTIONS_SHOWN).map(line).collect_view()}</ul>
            </section>
        })
    };
    ui::live(card)
}
