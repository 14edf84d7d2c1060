//! The main chart: any mass, by any heading, for the whole scenario or one part of it.

use crate::{app::App, ui};
use leptos::prelude::*;
use windtally_charts::{Chart, inventory, lifetime};
use windtally_emissions::ledger::{By, Filter, Mass};
use windtally_figures::sort_by_number;

#[derive(Clone, Copy, PartialEq)]
enum View {
    By(By),
    Gas,
    Year,
}

/// A menu of the masses that the scenario emits.
pub fn mass_menu(app: App, mass: RwSignal<Mass>) -> AnyView {
    let options = move || {
        let mut masses = app.ledger().masses_in_play();
        masses.extend(Some(mass.get()).filter(|chosen| !masses.contains(chosen)));
        masses.into_iter().map(|mass| (mass.key().into(), mass.name().into())).collect()
    };
    ui::menu(
        "Show",
        options,
        move || mass.get().key().into(),
        move |key| mass.set(Mass::from_key(&key).unwrap_or_default()),
    )
}

/// A menu of the scenario's stages, phases and zones. It shows only if there is a choice.
pub fn part_menu(app: App, filter: RwSignal<Filter>) -> AnyView {
    let parts = Memo::new(move |_| {
        let ledger = app.settled().1;
        let mut parts = vec![(Filter::new(), "Everything".to_string())];
        for by in [By::Stage, By::Phase, By::Zone] {
            let groups = ledger.group(&ledger.rows, by);
            let part = |group: &windtally_emissions::ledger::Group| {
                (vec![(by, group.key.into())], format!("{}: {}", by.label(), group.label))
            };
            parts.extend(groups.iter().filter(|_| groups.len() > 1).take(100).map(part));
        }
        parts
    });
    let place = move || parts.read().iter().position(|part| part.0 == *filter.read());
    // A part that an edit has removed cannot stay chosen.
    Effect::new(move || _ = place().is_none().then(|| filter.set(Filter::new())));
    let options =
        move || parts.get().into_iter().enumerate().map(|(place, part)| (place.to_string(), part.1)).collect();
    let choose = move |place: String| {
        filter.set(
            place
                .parse()
                .ok()
                .and_then(|place: usize| Some(parts.get_untracked().get(place)?.0.clone()))
                .unwrap_or_default(),
        )
    };
    ui::keyed(
        move || parts.read().len() > 1,
        move |any| {
            any.then(|| ui::menu("Within", options, move || place().unwrap_or(0).to_string(), choose)).into_any()
        },
    )
}

pub fn card(app: App) -> AnyView {
    let (view, mass, filter) =
        (RwSignal::new(View::By(By::Activity)), RwSignal::new(Mass::Co2e), RwSignal::new(Filter::new()));
    let chart = move || {
        let (ledger, system) = (app.ledger(), app.system());
        match view.get() {
            View::By(by) => inventory::by(&ledger, by, mass.get(), &filter.read(), system),
            View::Gas => inventory::by_gas(&ledger, system),
            View::Year => lifetime::by_year(&ledger, mass.get(), &filter.read(), system)
                .unwrap_or_else(|| Chart { title: "Calendar years need dates".into(), ..Chart::default() }),
        }
    };
    let table = move || {
        let ledger = app.ledger();
        let mut masses = ledger.masses_in_play();
        sort_by_number(&mut masses, |other| (*other != mass.get()).into());
        match view.get() {
            View::By(by) => Some(ledger.table_by(by, &masses, &filter.read(), app.system())),
            View::Year => Some(ledger.table_by_year(&masses, &filter.read(), app.system())),
            View::Gas => None,
        }
    };
    let views = By::ALL.map(|by| (View::By(by), if by == By::Source { "Vessel or source" } else { by.label() }));
    let views = views.into_iter().chain([(View::Gas, "Gas"), (View::Year, "Year")]).collect();
    let dates = move || {
        let phase = *app.ledger().undated().first().filter(|_| view.get() == View::Year)?;
        let label = format!("Give {} its dates", phase.label().to_lowercase());
        Some(ui::button(label, "small", move || app.reveal(&format!("phases.{}.start_year", phase.key()))))
    };
    let controls = view! {
        <div class="controls">
            {ui::choice("Group by", views, move || view.get(), move |to| view.set(to))}
            {ui::keyed(move || view.get() != View::Gas, move |any| any.then(|| [mass_menu(app, mass), part_menu(app, filter)]).into_any())}
            {ui::live(dates)}
        </div>
    };
    ui::chart_card_with(app, controls.into_any(), chart, table)
}
