//! The Inventory screen: the activities on the left, and what they emit on the right.

mod activity;
mod breakdown;
mod phase;
mod setting;
mod working;

pub use activity::kinds;
pub use breakdown::{mass_menu, part_menu};

use crate::{app::App, frame::Panes, methods, ui};
use leptos::prelude::*;
use windtally_charts::lifetime;

pub fn panes(app: App) -> Panes {
    let results = move |any: bool| {
        if !any {
            return ui::card(
                "Nothing to count yet",
                ui::hint("Add an activity, and its emissions appear here as you type."),
            );
        }
        vec![
            ui::button("Go to the inputs ↓", "link to-inputs", || crate::browser::focus_soon(vec!["farm".into()])),
            setting::notes(app),
            breakdown::card(app),
            app.when_loaded(move |later| (later.findings)(app)),
            working::card(app),
            app.when_loaded(move |later| (later.details)(app)),
        ]
        .into_any()
    };
    Panes {
        inputs: vec![
            crate::estimate::card(app),
            setting::farm(app),
            phase::cards(app),
            setting::ports(app),
            setting::scenario(app),
        ]
        .into_any(),
        answers: ui::keyed(move || !app.ledger().activities.is_empty(), results),
    }
}

/// The answers below the working.
pub fn details(app: App) -> AnyView {
    let ledger = move || app.settled().1;
    let pollutants = move || ui::table(app, move || ledger().table_of_pollutants(app.system()));
    let rows = move || ui::table(app, move || ledger().table_of_rows(app.system()));
    vec![
        remarks(app),
        methods::cards(app),
        ui::chart_card(app, move || lifetime::payback(&ledger(), app.system())),
        ui::chart_card(app, move || lifetime::intensity(&ledger())),
        ui::folded_card("All pollutants", true, pollutants),
        ui::folded_card("Every row of the ledger", false, rows),
    ]
    .into_any()
}

/// The warnings: nothing is wrong for certain, but a reviewer would ask.
fn remarks(app: App) -> AnyView {
    let warnings = Memo::new(move |_| app.settled().1.warnings.iter().take(50).cloned().collect::<Vec<_>>());
    let line = move |warning: windtally_emissions::Problem| {
        view! { <li>{warning.message}" "{ui::button("Show", "link", move || app.reveal(&warning.path))}</li> }
    };
    let card = move || {
        let lines = Some(warnings.get()).filter(|warnings| !warnings.is_empty())?.into_iter().map(line);
        Some(
            view! { <section class="card warnings" id="warnings"><h2>"Worth checking"</h2><ul>{lines.collect_view()}</ul></section> },
        )
    };
    ui::live(card)
}
