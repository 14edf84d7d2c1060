//! An installation's pictures and tables, and the presets that it can start from.

use crate::{app::App, ui};
use leptos::prelude::*;
use windtally_charts::installation as charts;
use windtally_emissions::{
    Ledger,
    installation::{Installation, LEFT_OUT, PRESETS},
    kinds::Kind,
    scenario::join,
};

const ID: &str = "installation";

#[derive(Clone, Copy, PartialEq)]
enum Picture {
    Stages,
    Trip,
    Crane,
    Campaign,
}

/// That of the open activity, or else the first.
fn shown(app: App, ledger: &Ledger) -> Option<&Installation> {
    let open = app.open_activity.get();
    let is_open = |own: &&Installation| open.as_ref() == Some(&ledger.activities[own.activity].key);
    ledger.installations.iter().find(is_open).or(ledger.installations.first())
}

/// What `make` gives for the installation that is shown.
fn with<T: Default>(app: App, make: impl Fn(&Installation, &Ledger) -> T) -> T {
    let ledger = app.settled().1;
    shown(app, &ledger).map(|installation| make(installation, &ledger)).unwrap_or_default()
}

pub fn cards(app: App) -> AnyView {
    let picture = RwSignal::new(Picture::Stages);
    let chart = move || {
        with(app, |installation, ledger| match picture.get() {
            Picture::Stages => {
                charts::energy_by_stage(installation, installation.table_of_stages(ledger, app.system()))
            }
            Picture::Trip => charts::trip_power(installation),
            Picture::Crane => charts::crane_power(installation),
            Picture::Campaign => charts::running_energy(installation),
        })
    };
    let cards = move || {
        let pictures = vec![
            (Picture::Stages, "Energy by stage"),
            (Picture::Trip, "Power in one trip"),
            (Picture::Crane, "The crane's part"),
            (Picture::Campaign, "Over the campaign"),
        ];
        let choice = ui::choice("Picture", pictures, move || picture.get(), move |to| picture.set(to));
        let title =
            move || with(app, |own, ledger| format!("{}, stage by stage", ledger.activities[own.activity].name));
        view! {
            {ui::chart_card_with(app, choice, chart, || None)}
            <section class="card" id=ID tabindex="-1">
                <h2>{ui::live(title)}</h2>
                {ui::hint("Effective energy is what propulsion, jacks, hotel and crane take. Engine output adds the losses on the way to them.")}
                {ui::table(app, move || with(app, |own, ledger| own.table_of_stages(ledger, app.system())))}
                <p class="aside">{LEFT_OUT}</p>
                {ui::fold("The crane, lift by lift", ui::table(app, move || with(app, Installation::table_of_lifts)))}
            </section>
        }
    };
    ui::keyed(move || !app.settled().1.installations.is_empty(), move |any| any.then(cards).into_any())
}

pub fn presets(app: App, key: String) -> AnyView {
    if untrack(|| app.scenario().get(&join("activities", &key)).and_then(Kind::of)).is_none_or(|kind| kind.key != ID) {
        return ().into_any();
    }
    let buttons = PRESETS.map(|preset| {
        let (key, name) = (key.clone(), format!("Use the {} preset", preset.label));
        ui::named_button(preset.label, name, "small", move || app.edit(|scenario| scenario.apply_preset(&key, preset)))
    });
    view! {
        <div class="actions">
            <span class="hint">"Replace turbine, ship and crane with a preset:"</span>
            {buttons}
            {super::link_to(ID, "See the energy of each stage")}
        </div>
    }
    .into_any()
}
