//! The Monte Carlo draws: their histogram, percentiles and violins, and the chance of exceeding a budget.

use super::{Followed, Study};
use crate::ui;
use leptos::prelude::*;
use serde_json::json;
use windtally_analysis::Uncertainty;
use windtally_charts::uncertainty::{histogram, violins};
use windtally_emissions::ledger::By;

pub fn cards(study: Study) -> AnyView {
    let (app, by) = (study.app, RwSignal::new(By::Source));
    let budget_kg = Memo::new(move |_| {
        let budget = study.budget.number().filter(|budget| *budget >= 0.0)?;
        Some(app.settled().1.unit(study.mass.get(), app.system()).stored(budget))
    });
    let drawn = Followed::<Uncertainty>::new("uncertainty", move || {
        study.arguments(
            json!({ "draws": study.draws.get(), "by": by.get().label().to_lowercase(), "budget_kg": budget_kg.get() }),
        )
    });
    let text = move |of: fn(&Uncertainty, windtally_figures::System) -> Option<String>| {
        move || of(&*drawn.result.get()?, app.system())
    };
    let cards = move || {
        let about = view! {
            <p id="budget" role="status">{text(|found, system| Some(found.budget?.sentence(found.unit(system))))}</p>
            <p class="hint">{text(|found, _| Some(found.covers.text.clone()))}</p>
        };
        let headings = vec![(By::Source, "Vessel or source"), (By::Phase, "Phase"), (By::Activity, "Activity")];
        let percentiles = view! {
            <p class="hint">{text(|found, system| Some(found.moments(system)))}</p>
            {ui::table(app, move || drawn.result.get().map(|found| found.table_of_percentiles(app.system())).unwrap_or_default())}
            {ui::hint("The sampling error is how far another seed could move a percentile, 19 times in 20. More draws shrink it, but not the range.")}
        };
        vec![
            drawn.warnings(|found| &found.warnings),
            drawn.chart(app, about.into_any(), move |found| histogram(found, app.system())),
            drawn.chart(app, ui::choice("Group by", headings, move || by.get(), move |to| by.set(to)), move |found| {
                violins(found, app.system())
            }),
            ui::card("Percentiles", percentiles),
        ]
        .into_any()
    };
    drawn.around(drawn.when_ready(cards))
}
