//! Every input behind the figure, with its range.

use super::{Study, editor};
use crate::{browser::focus_soon, form::dom_id, ui};
use leptos::prelude::*;
use windtally_analysis::{Basis, Family, Spread, inputs_of};

/// In each family. The search finds the rest.
const MOST_SHOWN: usize = 60;

fn id_of(name: &str) -> String {
    dom_id(&format!("uncertainty.{name}"))
}

/// Opens an input's editor and goes to it.
pub fn show(study: Study, name: &str) {
    study.search.set(String::new());
    study.open.set(Some(name.into()));
    focus_soon(vec![id_of(name)]);
}

/// The names and titles of the inputs that the search finds, by family.
pub fn found(study: Study) -> Vec<(Family, String, String)> {
    let ledger = study.app.settled().1;
    let inputs =
        inputs_of(&ledger, study.mass.get(), &study.filter.read()).into_iter().map(|number| &ledger.inputs[number]);
    let mut inputs: Vec<_> = inputs.map(|input| (Family::of(input), input.name.clone(), input.title())).collect();
    inputs.retain(|(family, _, title)| ui::found(&study.search.read(), &[family.label(), title]));
    windtally_figures::sort_by_number(&mut inputs, |input| input.0 as usize as f64);
    inputs
}

pub fn card(study: Study) -> AnyView {
    let all = Memo::new(move |_| found(study));
    // The input being edited is always among those shown.
    let shown = move || {
        let family = |inputs: &[(Family, String, String)]| {
            let kept = inputs
                .iter()
                .enumerate()
                .filter(|(place, input)| *place < MOST_SHOWN || study.open.read().as_ref() == Some(&input.1));
            (inputs[0].0, inputs.len(), kept.map(|(_, input)| input.1.clone()).collect::<Vec<_>>())
        };
        all.read().chunk_by(|a, b| a.0 == b.0).map(family).collect::<Vec<_>>()
    };
    let families = move |families: Vec<(Family, usize, Vec<String>)>| {
        let searching = !study.search.read_untracked().is_empty();
        let fold = |(place, (family, count, names)): (usize, (Family, usize, Vec<String>))| {
            let open = searching
                || place == 0
                || study.open.read_untracked().as_ref().is_some_and(|open| names.contains(open));
            let more =
                (count > names.len()).then(|| ui::hint(format!("Search to find the other {}.", count - names.len())));
            view! {
                <details open=open>
                    <summary>{format!("{} ({count})", family.label())}</summary>
                    <ul class="lines">{names.into_iter().map(|name| line(study, name)).collect_view()}</ul>
                    {more}
                </details>
            }
        };
        match families.is_empty() {
            true => ui::hint(if searching {
                "No input matches the search."
            } else {
                "No input lies behind this figure yet."
            }),
            false => families.into_iter().enumerate().map(fold).collect_view().into_any(),
        }
    };
    view! {
        <section class="card ranges">
            <h2>"How sure are the inputs?"</h2>
            {ui::hint("Each lies within its range 9 times in 10. Factors come with one; your own hours and amounts are fixed until you give them one. Choose an input to change it.")}
            {ui::search("Search inputs", study.search)}
            <div>{ui::keyed(shown, families)}</div>
        </section>
    }
    .into_any()
}

fn line(study: Study, name: String) -> AnyView {
    let (app, id, name) = (study.app, id_of(&name), StoredValue::new(name));
    let described = Memo::new(move |_| {
        let (scenario, ledger) = app.settled();
        let input = ledger.input(&name.read_value())?;
        let spread = Spread::of(&scenario, &ledger, input);
        Some((input.title(), spread.text(input, app.system()), spread.basis))
    });
    let content = move || {
        let (title, range, basis) = described.get()?;
        let tag = match basis {
            Basis::Given => Some(("tag changed", "yours")),
            Basis::Assumed | Basis::Widened => Some(("tag assumed", "assumed")),
            Basis::Weather => Some(("tag", "by weather year")),
            Basis::Discrete => Some(("tag", "cannot be drawn")),
            Basis::Published | Basis::Exact => None,
        };
        Some(
            view! { <span>{title}</span><span class="hint">{range}" "{tag.map(|(class, text)| view! { <span class=class>{text}</span> })}</span> },
        )
    };
    let is_open = move || study.open.read().as_ref() == Some(&*name.read_value());
    view! {
        <li>
            <button type="button" class="line" id=id aria-expanded=move || is_open().to_string()
                on:click=move |_| study.open.set((!is_open()).then(|| name.get_value()))>{ui::live(content)}</button>
            {ui::keyed(is_open, move |open| open.then(|| editor::editor(app, name.get_value())).into_any())}
        </li>
    }
    .into_any()
}
