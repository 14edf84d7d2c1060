//! The best start and strategy for a campaign, and the pictures of it in its weather.

use crate::{
    app::App,
    ui,
    worker::{Job, source, to_js},
};
use leptos::prelude::*;
use serde_json::json;
use windtally_analysis::plan::{Plan, strategy_name};
use windtally_charts::{
    Chart,
    plan::{self, DAYS, Measure, about},
    weather,
};
use windtally_emissions::kinds::campaign::Simulation;
use windtally_figures::Unit;

const FEW_YEARS: usize = 10;

pub fn cards(app: App, key: String) -> AnyView {
    let (job, key) = (Job::<Plan>::default(), StoredValue::new(key));
    let campaign = move || app.settled().1.campaign(&key.read_value()).cloned();
    Effect::new(move || {
        let (scenario, ledger) = app.settled();
        let has_weather = campaign().is_some_and(|campaign| campaign.is_in_weather() && campaign.weather.is_some());
        if has_weather && ledger.problems.is_empty() {
            job.run("plan", vec![source(&scenario), to_js(&json!({ "campaign": key.get_value() }))]);
        } else {
            job.status.cancel();
            job.result.set(None);
        }
    });
    let planned = move |any: bool| {
        let cost = move || plan::against_cost(&*job.result.get()?, app.system());
        any.then(|| [recommendation(app, job), by_month(app, job), ui::chart_card(app, cost)]).into_any()
    };
    let calm = move || {
        let text = "To find the best start day, choose a climate or open a weather file.";
        campaign()
            .filter(|campaign| !campaign.is_in_weather())
            .map(|_| ui::card("Planning needs weather", ui::hint(text)))
    };
    let warnings = move || {
        let (ledger, path) = (app.settled().1, format!("activities.{}", key.read_value()));
        let own = ledger.warnings.iter().filter(|warning| warning.path == path);
        own.map(|warning| view! { <p class="aside">{warning.message.clone()}</p> }).collect_view()
    };
    let has = move |test: fn(&Simulation) -> bool| move || campaign().is_some_and(|campaign| test(&campaign));
    vec![
        ui::live(calm),
        ui::keyed(move || job.result.read().is_some(), planned),
        ui::progress(job.status),
        ui::live(warnings),
        ui::keyed(has(|own| own.weather.is_some()), move |any| any.then(|| timeline(app, campaign)).into_any()),
        ui::chart_card(app, move || weather::by_year(&campaign()?, app.system())),
        ui::keyed(has(|own| own.weather.is_some() && own.is_in_weather()), move |any| {
            any.then(|| workability(app, campaign)).into_any()
        }),
    ]
    .into_any()
}

fn recommendation(app: App, job: Job<Plan>) -> AnyView {
    let cautious = RwSignal::new(false);
    let best = Memo::new(move |_| {
        job.result.get().map(|plan| if cautious.get() { plan.best_bad_year.clone() } else { plan.best_median.clone() })
    });
    let is_current = move || job.result.get().is_some_and(|plan| plan.current == best.get());
    // The plan on show is of the scenario as it was, until the worker has caught up.
    let is_stale = move || job.status.progress.read().is_some();
    let adopt = move |_| {
        if let (Some(plan), Some(best), false) = (job.result.get_untracked(), best.get_untracked(), untrack(is_stale)) {
            app.edit(|scenario| plan.apply(&best, scenario));
        }
    };
    let title = move || {
        let (plan, ledger) = (job.result.get()?, app.settled().1);
        let first = &ledger.activity(&plan.includes[0])?.name;
        Some(match plan.includes.len() {
            1 => format!("Lowest emissions: {first}"),
            all => format!("Lowest emissions of {all} campaigns in a row, from “{first}” on"),
        })
    };
    let body = move || {
        let (plan, best, tons) = (job.result.get()?, best.get()?, Unit::tons(app.system()));
        let savings =
            plan.savings(&best, cautious.get()).map(|(kg, than)| format!("{} less than {than}", about(tons, kg)));
        let year = if cautious.get() { "bad" } else { "median" };
        let savings = savings.reduce(|a, b| format!("{a}, and {b}")).map(|all| format!("In a {year} year, {all}"));
        let figure = |label: &'static str, text: String| view! { <div class="other"><span class="hint">{label}</span><span>{text}</span></div> };
        let mut notes = vec![format!("In {}. Years counted: {}.", plan.weather, best.years)];
        notes.extend((best.feeders == 0).then(|| "In a pendulum the main vessel carries its own loads.".into()));
        let few = (best.years < FEW_YEARS).then(
            || view! { <p class="aside">"So few years say little about the usual year, and less about a bad one."</p> },
        );
        notes.extend(
            plan.impossible_feeders.iter().map(|count| format!("It cannot be done with {}.", strategy_name(*count))),
        );
        Some(view! {
            <div class="figures">
                <div><p id="best-plan">{format!("Start on {}", best.in_words())}</p><p class="saving">{savings}</p></div>
                {figure("Median CO₂e", about(tons, best.co2e_kg.median))}
                {figure("1 year in 10 exceeds", about(tons, best.co2e_kg.p90))}
                {figure("Duration", about(DAYS, best.duration_h.median))}
            </div>
            {ui::hint(notes.join(" "))}
            {few}
        })
    };
    view! {
        <section class="card plan" aria-label="Recommended plan">
            <div class="heading">
                <h2>{ui::live(title)}</h2>
                {ui::choice("Best by", vec![(false, "In a median year"), (true, "In a bad year")], move || cautious.get(), move |to| cautious.set(to))}
            </div>
            {ui::live(body)}
            <button type="button" class:primary=move || !is_current() aria-disabled=move || (is_current() || is_stale()).to_string() on:click=adopt>
                {ui::live(move || if is_current() { "This is your plan" } else { "Use this plan" })}
            </button>
        </section>
    }
    .into_any()
}

fn by_month(app: App, job: Job<Plan>) -> AnyView {
    let measure = RwSignal::new(Measure::Emissions);
    let choice = move |priced: bool| {
        let mut measures = vec![(Measure::Emissions, "Emissions"), (Measure::Duration, "Duration")];
        measures.extend(priced.then_some((Measure::Cost, "Cost")));
        measure.set(Measure::Emissions);
        ui::choice("Measure", measures, move || measure.get(), move |to| measure.set(to))
    };
    let priced = move || job.result.get().is_some_and(|plan| plan.cheapest.is_some());
    let pricing = move || (!priced()).then(|| ui::hint("For cost, give each vessel a day rate, under its “More”."));
    let controls = view! {
        <div class="controls">
            {ui::keyed(priced, choice)}
            {ui::hint("A box spans the middle half of the years, and its whisker all of them.")}
            {ui::live(pricing)}
        </div>
    };
    let chart =
        move || job.result.get().map(|plan| plan::by_month(&plan, measure.get(), app.system())).unwrap_or_default();
    ui::chart_card_with(app, controls.into_any(), chart, || None)
}

/// A chart of one of a campaign's years or steps: the user's choice, or else the `usual` one.
fn chosen_chart(
    app: App,
    campaign: impl Fn() -> Option<Simulation> + Copy + Send + Sync + 'static,
    label: &'static str,
    options: fn(&Simulation) -> Vec<(i32, String)>,
    usual: fn(&Simulation) -> Option<i32>,
    draw: fn(&Simulation, Option<i32>) -> Option<Chart>,
) -> AnyView {
    let wanted = RwSignal::new(None);
    let all = Memo::new(move |_| campaign().map(|campaign| options(&campaign)).unwrap_or_default());
    let chosen = Memo::new(move |_| {
        wanted.get().filter(|id| all.read().iter().any(|own| own.0 == *id)).or_else(|| usual(&campaign()?))
    });
    let menu = move |any: bool| {
        let options = move || all.get().into_iter().map(|(id, name)| (id.to_string(), name)).collect();
        any.then(|| {
            ui::menu(
                label,
                options,
                move || chosen.get().unwrap_or(0).to_string(),
                move |id| wanted.set(id.parse().ok()),
            )
        })
        .into_any()
    };
    let chart = move || campaign().and_then(|campaign| draw(&campaign, chosen.get())).unwrap_or_default();
    ui::chart_card_with(app, ui::keyed(move || !all.read().is_empty(), menu), chart, || None)
}

fn timeline(app: App, campaign: impl Fn() -> Option<Simulation> + Copy + Send + Sync + 'static) -> AnyView {
    let years = |campaign: &Simulation| {
        let middle = campaign.middle_year();
        let name = |year: i32| if Some(year) == middle { format!("{year} (median)") } else { year.to_string() };
        campaign.years().into_iter().map(|(year, _)| (year, name(year))).collect()
    };
    chosen_chart(app, campaign, "Weather year", years, Simulation::middle_year, weather::timeline)
}

fn workability(app: App, campaign: impl Fn() -> Option<Simulation> + Copy + Send + Sync + 'static) -> AnyView {
    let steps = |campaign: &Simulation| (0..).zip(campaign.step_names.iter().cloned()).collect();
    let hardest =
        |campaign: &Simulation| Some(campaign.weather.as_ref()?.hardest_step(&campaign.work.campaign())?.0 as i32);
    chosen_chart(app, campaign, "Step", steps, hardest, |campaign, step| weather::workability(campaign, step? as usize))
}
