//! The activities, in a card for each phase.

use super::activity;
use crate::{
    app::{App, Dialog},
    ui,
};
use leptos::prelude::*;
use windtally_emissions::{
    ledger::{Activity, By, Figure, Mass, Phase},
    present::summary,
};
use windtally_figures::Unit;

/// A phase shows this many activities until more are asked for, which keeps each keystroke quick.
const AT_FIRST: usize = 12;

/// What the list shows of one activity.
#[derive(Clone, Default, PartialEq)]
pub struct Line {
    pub key: String,
    pub name: String,
    pub summary: String,
    /// `None` if it is not counted.
    pub total: Option<String>,
    /// Of the whole total. In whole percent, so that an edit redraws only the lines whose meter moves.
    pub percent: u8,
}

pub fn cards(app: App) -> AnyView {
    let search = RwSignal::new(String::new());
    // `None` holds the activities whose phase is missing or unknown.
    let phases = || Phase::ALL.into_iter().map(Some).chain([None]);
    let used = Memo::new(move |_| {
        let ledger = app.ledger();
        phases().filter(|phase| ledger.activities.iter().any(|activity| activity.phase == *phase)).collect::<Vec<_>>()
    });
    let unused = move || {
        let unused = Phase::ALL.into_iter().filter(|phase| !used.read().contains(&Some(*phase)));
        let add = |phase: Phase| {
            ui::button(format!("+ {}", phase.label()), "small", move || {
                app.dialog.set(Some(Dialog::AddActivity(phase)))
            })
        };
        let buttons: Vec<_> = unused.map(add).collect();
        (!buttons.is_empty()).then(|| {
            ui::card(
                if used.read().is_empty() { "Add the first activity" } else { "Other phases" },
                ui::actions(buttons),
            )
        })
    };
    let keys = move || used.get().into_iter().map(|phase| phase.map_or("", Phase::key).into()).collect();
    let searchable = move || app.ledger().activities.len() > AT_FIRST || !search.read().is_empty();
    view! {
        {ui::keyed(searchable, move |many| many.then(|| ui::search("Search activities", search)).into_any())}
        {ui::each(keys, move |key| card(app, Phase::from_key(&key), search))}
        {ui::live(unused)}
    }
    .into_any()
}

fn card(app: App, phase: Option<Phase>, search: RwSignal<String>) -> AnyView {
    let shown = RwSignal::new(AT_FIRST);
    let listed = Memo::new(move |_| {
        let (ledger, open, search, tons) =
            (app.ledger(), app.open_activity.get(), search.get(), Unit::tons(app.system()));
        let is_open = |activity: &Activity| open.as_ref() == Some(&activity.key);
        let found = |a: &&Activity| a.phase == phase && (is_open(a) || ui::found(&search, &[&a.name, &a.stage]));
        let found: Vec<&Activity> = ledger.activities.iter().filter(found).collect();
        let line = |activity: &Activity| {
            let kg = ledger.sum(ledger.rows_of(activity), Mass::Co2e).kg;
            Line {
                key: activity.key.clone(),
                name: activity.name.clone(),
                summary: summary(&ledger, activity),
                total: activity.counted.then(|| kg.map_or("–".into(), |kg| tons.text(kg))),
                percent: kg.zip(ledger.total(Mass::Co2e)).map_or(0, |(kg, all)| (100.0 * kg / all).round() as u8),
            }
        };
        let most = shown.get();
        let lines = found.iter().enumerate().filter(|(place, activity)| *place < most || is_open(activity));
        let lines: Vec<Line> = lines.map(|(_, activity)| line(activity)).collect();
        let hidden = found.len() - lines.len();
        (lines, hidden)
    });
    let item = move |key: String| {
        let own = key.clone();
        // A line's memo can run once more after its activity has gone.
        let line = Memo::new(move |_| listed.read().0.iter().find(|line| line.key == own).cloned().unwrap_or_default());
        activity::item(app, key, line)
    };
    let total = move || {
        let (ledger, phase) = (app.ledger(), phase?);
        let kg = ledger.sum(ledger.rows.iter().filter(|row| row.phase == phase), Mass::Co2e).kg?;
        Some(ui::figure(app, Unit::tons(app.system()).text(kg), Figure::of(Mass::Co2e, By::Phase, phase.key())))
    };
    let hidden = Memo::new(move |_| listed.read().1);
    let more = move || {
        (hidden.get() > 0)
            .then(|| ui::button(format!("Show more ({} left)", hidden.get()), "link", move || *shown.write() += 100))
    };
    let add = phase.map(|phase| {
        let id = format!("add-{}", phase.key());
        view! { <button type="button" id=id on:click=move |_| app.dialog.set(Some(Dialog::AddActivity(phase)))>"+ Add activity"</button> }
    });
    let title = phase.map_or("Without a phase", Phase::label);
    view! {
        <section class="card phase" aria-label=title>
            <div class="heading"><h2>{title}</h2>{ui::live(total)}</div>
            <ul>{ui::each(move || listed.read().0.iter().map(|line| line.key.clone()).collect(), item)}</ul>
            <div class="actions">{add}{ui::live(more)}</div>
        </section>
    }
    .into_any()
}
