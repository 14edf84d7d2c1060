//! The range in the headline, which follows every edit.

use crate::ui;
use crate::{
    app::{App, Screen},
    worker::{self, Job},
};
use gloo::timers::callback::Timeout;
use leptos::prelude::*;
use serde_json::json;
use windtally_analysis::Uncertainty;
use windtally_emissions::ledger::Mass;
use windtally_figures::{Unit, fitting, span};

/// On a computer with few cores the worker would slow the paint after a key, so it starts this much later.
const PAINT_MS: u32 = 20;

#[derive(Clone, Copy)]
struct Range {
    job: Job<Uncertainty>,
    /// The scenario has changed since the latest request.
    behind: RwSignal<bool>,
}

pub fn follow(app: App) {
    let (job, behind) = (Job::default(), RwSignal::new(false));
    provide_context(Range { job, behind });
    Effect::new(move || {
        app.opened.track();
        job.status.cancel();
        job.result.set(None);
    });
    let (painted, timer) = (RwSignal::new(false), StoredValue::new_local(None));
    Effect::new(move || {
        app.scenario();
        behind.set(true);
        painted.set(false);
        timer.set_value(Some(Timeout::new(PAINT_MS, move || painted.set(true))));
    });
    // Ending a worker at each key would cost more than letting it finish.
    Effect::new(move || {
        if behind.get() && painted.get() && job.status.progress.read().is_none() {
            behind.set(false);
            match untrack(|| has_range(app).then(|| app.scenario())) {
                Some(scenario) => {
                    job.run("uncertainty", vec![worker::source(&scenario), worker::to_js(&json!({ "mass": "co2e" }))])
                }
                None => job.result.set(None),
            }
        }
    });
}

fn has_range(app: App) -> bool {
    app.ledger().problems.is_empty() && app.ledger().total(Mass::Co2e).is_some()
}

impl Range {
    fn found(self, app: App) -> Option<std::sync::Arc<Uncertainty>> {
        self.job.result.get().filter(|_| has_range(app) && self.job.status.problems.read().is_empty())
    }
}

/// The total, with no more digits than its range bears.
pub fn total_text(app: App, kg: f64) -> String {
    let tons = Unit::tons(app.system());
    let found = use_context::<Range>().and_then(|range| range.found(app));
    fitting(tons.shown(kg), found.map(|found| tons.shown(found.whole.kg.width())))
}

pub fn range(app: App) -> AnyView {
    let range: Range = expect_context();
    let (kg, covers) = (
        move || range.found(app).map(|found| found.whole.kg),
        move || range.found(app).map(|found| found.covers.clone()),
    );
    let text = move || {
        let tons = Unit::tons(app.system());
        let ends = kg().filter(|kg| kg.p5 < kg.p95).map(|kg| span(tons.shown(kg.p5), tons.shown(kg.p95)));
        ends.map_or("–".into(), |ends| format!("{ends} {}", tons.symbol))
    };
    let busy = move || range.behind.get() || range.job.status.progress.read().is_some();
    let brief = move || match covers() {
        Some(covers) if covers.brief.is_empty() => "Every input is fixed".into(),
        Some(covers) => format!("Covers {}", covers.brief),
        None if !has_range(app) => "Needs a complete total".into(),
        None if busy() => "Working it out".into(),
        None => "Could not be worked out".to_string(),
    };
    view! {
        <div class="range">
            <span class="hint">"90 % range"</span>
            <a id="range" href=Screen::Uncertainty.fragment() title=move || covers().map(|covers| covers.text) aria-busy=move || busy().to_string()
                aria-label=move || format!("90 % range: {}", text())
                data-low-kg=move || kg().map(|kg| kg.p5.to_string()) data-high-kg=move || kg().map(|kg| kg.p95.to_string())>{ui::live(text)}</a>
            <span class="hint" id="covers">{ui::live(brief)}</span>
        </div>
    }
    .into_any()
}
