//! What would cut the total most.

use crate::{
    app::{App, Screen},
    ui,
    worker::{Job, source},
};
use leptos::prelude::*;
use windtally_analysis::cuts::Cut;
use windtally_charts::plan::about;
use windtally_emissions::{Scenario, estimate::ESTIMATE};
use windtally_figures::{Unit, percent};

pub fn cuts(app: App) -> AnyView {
    let is_estimate = untrack(|| app.scenario().get(ESTIMATE.key).is_some());
    ui::folded_card("What would cut it most", is_estimate, move || list(app))
}

fn list(app: App) -> AnyView {
    let job = Job::<Vec<Cut>>::default();
    Effect::new(move || {
        job.result.set(None);
        job.run("cuts", vec![source(&app.settled().0)]);
    });
    let line = move |cut: &Cut| {
        let own = cut.clone();
        let saved = format!("−{} ({})", about(Unit::tons(app.system()), cut.saved_co2e_kg), percent(cut.saved_share));
        view! {
            <li><button type="button" class="line" title="Open a copy with this change in Compare" on:click=move |_| compare(app, &own)>
                <span class="heading"><b>{cut.title.clone()}</b><b>{saved}</b></span><span class="hint">{cut.detail.clone()}</span>
            </button></li>
        }
    };
    let lines = move || {
        let cuts = job.result.get()?;
        let text = match cuts.is_empty() {
            true => "None of the changes that windtally knows would cut this scenario.",
            false => "Each is worked out by itself, so the savings do not add up. Click one to compare it as a copy.",
        };
        Some(view! { {ui::hint(text)}<ul class="lines" id="cuts">{cuts.iter().map(line).collect_view()}</ul> })
    };
    view! { {ui::progress(job.status)} {ui::live(lines)} }.into_any()
}

fn compare(app: App, cut: &Cut) {
    let Ok(changed) = Scenario::from_json(cut.scenario.clone()) else { return };
    if cut.adds_upstream {
        let mut fair = Scenario::clone(&untrack(|| app.scenario()));
        fair.set("name", format!("{} · with upstream", fair.name()));
        fair.set("include_upstream", true);
        app.open_new(fair);
    }
    app.compared.set(vec![app.change_store(|store| store.add(&changed))]);
    app.go(Screen::Compare);
}
