//! The scenarios side by side, the waterfall between two of them, and the inputs that differ.

use crate::{app::App, ui, uncertainty::Followed, worker};
use leptos::prelude::*;
use serde_json::json;
use windtally_analysis::{Comparison, Pair};
use windtally_charts::compare::{sides, waterfall};
use windtally_emissions::{ledger::Mass, present::Table};
use windtally_figures::System;

pub fn cards(app: App, ids: Memo<Vec<String>>, mass: RwSignal<Mass>) -> AnyView {
    // As text, so that a write to the store that changes none of them starts no work.
    let sources = Memo::new(move |_| {
        let text = |id: &String| match *id == *app.id.read() {
            true => Some(app.settled().0.json().to_string()),
            false => Some(app.store(|store| store.read(id)).ok()?.json().to_string()),
        };
        ids.read().iter().filter_map(text).collect::<Vec<_>>()
    });
    let compared = Followed::<Comparison>::new("compare", move || {
        Some(vec![worker::to_js(&*sources.read()), worker::to_js(&json!({ "mass": mass.get().key() }))])
    });
    let ends = RwSignal::new([0, 1]);
    let pair = move |found: &Comparison| -> Pair {
        let [from, to] = ends.get();
        found.pair(from, to).unwrap_or(&found.pairs[0]).clone()
    };
    let menu = move |label, end: usize| {
        let names = move || {
            compared
                .result
                .get()
                .iter()
                .flat_map(|found| &found.scenarios)
                .enumerate()
                .map(|(place, side)| (place.to_string(), side.name.clone()))
                .collect()
        };
        let chosen =
            move || compared.result.get().map(|found| pair(&found)).map_or([0, 1], |pair| [pair.from, pair.to]);
        let choose = move |place: String| {
            let (before, mut after) = (chosen(), chosen());
            after[end] = place.parse().unwrap_or_default();
            // Choosing the other end's scenario swaps the two.
            ends.set(if after[0] == after[1] { [before[1], before[0]] } else { after });
        };
        ui::menu(label, names, move || chosen()[end].to_string(), choose)
    };
    let table = move |of: fn(&Comparison, System) -> Table| {
        ui::table(app, move || compared.result.get().map(|found| of(&found, app.system())).unwrap_or_default())
    };
    let inputs = move |any: bool| {
        if any { table(Comparison::table_of_inputs) } else { ui::hint("None: the scenarios have the same inputs.") }
    };
    let cards = move || {
        view! {
            {compared.warnings(|found| &found.warnings)}
            <section class="card advice" aria-label="The difference">
                <p id="verdict">{ui::live(move || compared.result.get().map(|found| found.sentence(&pair(&found), app.system())))}</p>
                {ui::hint("What the scenarios share, such as a fuel's factors or the weather year, is drawn once for all of them. So one can be surely lower although their ranges overlap.")}
                <div class="controls">{menu("From", 0)}{menu("To", 1)}</div>
            </section>
            {compared.chart(app, ().into_any(), move |found| sides(found, app.system()))}
            {compared.chart(app, ().into_any(), move |found| waterfall(found, &pair(found), app.system()))}
            {ui::card("Inputs that differ", ui::keyed(move || compared.result.get().is_some_and(|found| !found.inputs.is_empty()), inputs))}
            {ui::card("By phase", table(|found, system| found.table_of_lines("Phase", &found.phases, system)))}
        }
        .into_any()
    };
    compared.around(compared.when_ready(cards))
}
