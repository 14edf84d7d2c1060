//! The Uncertainty screen: the ranges of the inputs on the left, and what they do to the result on the right.

mod drivers;
mod editor;
mod followed;
mod headline;
mod inputs;
mod number;
mod outcome;

pub use followed::Followed;
pub use headline::{range, total_text};

use crate::{
    app::App,
    frame::Panes,
    inventory::{mass_menu, part_menu},
    ui, worker,
};
use leptos::prelude::*;
use number::Typed;
use serde_json::{Value, json};
use wasm_bindgen::JsValue;
use windtally_analysis::{DEFAULT_DRAWS, DEFAULT_SEED, MOST_DRAWS, Sobol};
use windtally_emissions::ledger::{Filter, Mass};

#[derive(Clone, Copy, PartialEq)]
enum View {
    Range,
    Drivers,
    OneAtATime,
    Sweep,
}

/// What is being asked. It outlives the screen, so that a visit to another does not lose it.
#[derive(Clone, Copy)]
struct Study {
    app: App,
    view: RwSignal<View>,
    mass: RwSignal<Mass>,
    filter: RwSignal<Filter>,
    draws: RwSignal<usize>,
    seed: Typed,
    budget: Typed,
    search: RwSignal<String>,
    /// The input whose range is being edited.
    open: RwSignal<Option<String>>,
}

/// Called once: keeps the range of the total up to date.
pub fn follow_range(app: App) {
    headline::follow(app);
    let study = Study {
        app,
        view: RwSignal::new(View::Range),
        mass: RwSignal::default(),
        filter: RwSignal::default(),
        draws: RwSignal::new(DEFAULT_DRAWS),
        seed: Typed::new(app, DEFAULT_SEED.to_string()),
        budget: Typed::new(app, String::new()),
        search: RwSignal::default(),
        open: RwSignal::default(),
    };
    // A budget is for one mass of one scenario, in one unit.
    let subject = Memo::new(move |_| (app.opened.get(), study.mass.get(), app.system()));
    Effect::new(move || subject.with(|_| study.budget.text.set(String::new())));
    Effect::new(move || {
        app.opened.track();
        study.open.set(None);
        study.search.set(String::new());
    });
    provide_context(study);
}

impl Study {
    /// The arguments of a verb, with `options` added to the study's. `None` while the scenario needs mending.
    fn arguments(self, mut options: Value) -> Option<Vec<JsValue>> {
        let (scenario, ledger) = self.app.settled();
        options["mass"] = self.mass.get().key().into();
        options["within"] = self.filter.get().into_iter().map(|(by, key)| (by.label().to_lowercase(), key)).collect();
        options["seed"] = self.seed.text.read().trim().parse::<u32>().ok().into();
        ledger.problems.is_empty().then(|| vec![worker::source(&scenario), worker::to_js(&options)])
    }
}

/// A menu of numbers of draws.
fn draws_menu(choices: [usize; 4], draws: RwSignal<usize>) -> AnyView {
    let options = move || choices.map(|count| (count.to_string(), windtally_figures::exact(count as f64))).into();
    ui::menu(
        "Draws",
        options,
        move || draws.get().to_string(),
        move |count| draws.set(count.parse().unwrap_or(choices[0])),
    )
}

pub fn panes(app: App) -> Panes {
    let study: Study = expect_context();
    let answers = move |state| match state {
        (false, _) => ui::card(
            "No range yet",
            ui::hint("Add an activity in the Inventory. How sure its figure is, and what drives it, will appear here."),
        ),
        (_, false) => ui::card("No range yet", ui::hint("The range returns as soon as the scenario is mended.")),
        _ => answers(study),
    };
    let state = move || (!app.settled().1.activities.is_empty(), app.settled().1.problems.is_empty());
    Panes { inputs: [settings(study), inputs::card(study)].into_any(), answers: ui::keyed(state, answers) }
}

fn settings(study: Study) -> AnyView {
    let Study { app, seed, .. } = study;
    let seed_fault = move || {
        seed.text
            .read()
            .trim()
            .parse::<u32>()
            .is_err()
            .then(|| "Enter a whole number, such as 1. Until then it is 1.".into())
    };
    let budget_unit = move || app.settled().1.unit(study.mass.get(), app.system()).symbol.to_string();
    let budget_fault =
        move || study.budget.number().is_some_and(|budget| budget < 0.0).then(|| "A budget cannot be negative.".into());
    let body = view! {
        <div class="controls">
            {mass_menu(app, study.mass)}
            {part_menu(app, study.filter)}
            {draws_menu([DEFAULT_DRAWS, 100_000, 1_000_000, MOST_DRAWS], study.draws)}
        </div>
        <div class="fields">
            {study.budget.field("Budget", Signal::derive(budget_unit), Signal::derive(budget_fault), move || study.view.set(View::Range))}
            {seed.field("Seed", Signal::default(), Signal::derive(seed_fault), || ())}
        </div>
        {ui::hint("Each draw works the scenario out again, with every input picked at random from its range. Type a budget to see the chance of exceeding it. The same seed gives the same draws.")}
    };
    ui::card("What to look at", body)
}

fn answers(study: Study) -> AnyView {
    let sobol_draws = RwSignal::new(drivers::SOBOL_DRAWS[1]);
    let sobol = Followed::<Sobol>::new("sensitivity", move || {
        study.arguments(json!({ "method": "sobol", "draws": sobol_draws.get() }))
    });
    let views = vec![
        (View::Range, "The range"),
        (View::Drivers, "What drives it"),
        (View::OneAtATime, "One at a time"),
        (View::Sweep, "Sweep"),
    ];
    let body = move |view| match view {
        View::Range => outcome::cards(study),
        View::Drivers => drivers::indices(study, sobol, sobol_draws),
        View::OneAtATime => drivers::one_at_a_time(study),
        View::Sweep => drivers::sweep(study, sobol.result.get_untracked().and_then(|found| found.advice.input.clone())),
    };
    let advice = move || {
        let advice = sobol.result.get()?.advice.clone();
        let sentence = advice.sentence(study.app.system());
        let edit = advice.input.map(|name| ui::button("Set its range", "link", move || inputs::show(study, &name)));
        Some(view! { <p id="advice">{sentence}" "{edit}</p> })
    };
    view! {
        <section class="card advice" aria-label="What to measure">{sobol.around(ui::live(advice))}</section>
        <div class="views">{ui::choice("Analysis", views, move || study.view.get(), move |to| study.view.set(to))}</div>
        {ui::keyed(move || study.view.get(), body)}
    }
    .into_any()
}
