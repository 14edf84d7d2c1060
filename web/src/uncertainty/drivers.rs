//! What drives the figure: Sobol indices, the tornado, and the sweep.

use super::{Followed, Study, draws_menu, inputs, number::Typed};
use crate::ui;
use leptos::prelude::*;
use serde_json::json;
use windtally_analysis::{OneAtATime, Sobol, Sweep};
use windtally_charts::uncertainty as charts;
use windtally_figures::{Unit, typed};

pub const SOBOL_DRAWS: [usize; 4] = [1 << 12, 1 << 14, 1 << 17, 1 << 20];
/// In the sweep's menu. The search narrows it to the rest.
const MOST_OFFERED: usize = 500;

pub fn indices(study: Study, sobol: Followed<Sobol>, draws: RwSignal<usize>) -> AnyView {
    let of_families = RwSignal::new(false);
    let card = move || {
        let controls = view! {
            <div class="controls">
                {ui::choice("Indices of", vec![(false, "Inputs"), (true, "Families")], move || of_families.get(), move |to| of_families.set(to))}
                {draws_menu(SOBOL_DRAWS, draws)}
            </div>
            {ui::hint("Sobol indices: the share of the result's variance that comes from each input's range. A fixed input has none, however large it is. “≈\u{a0}0” cannot be told from zero. The table has every input.")}
        };
        [
            sobol.warnings(|found| &found.warnings),
            sobol.chart(study.app, controls.into_any(), move |found| charts::indices(found, of_families.get())),
        ]
        .into_any()
    };
    sobol.when_ready(card)
}

pub fn one_at_a_time(study: Study) -> AnyView {
    let (app, percent) = (study.app, RwSignal::new(Some(10)));
    let found = Followed::<OneAtATime>::new("sensitivity", move || {
        study.arguments(json!({ "method": "oat", "percent": percent.get(), "own_range": percent.get().is_none() }))
    });
    let cards = move || {
        let steps = vec![(Some(5), "±5 %"), (Some(10), "±10 %"), (Some(20), "±20 %"), (None, "Over its range")];
        let controls = view! {
            {ui::choice("Move each input", steps, move || percent.get(), move |to| percent.set(to))}
            {ui::hint("Each input is moved while the others stay. Inputs that multiply each other tie. The table has every input.")}
        };
        let families = view! {
            {ui::hint("The result when every input of a family is changed by the same percentage, as in van Gaalen 2024.")}
            {ui::table(app, move || found.result.get().map(|found| found.table_of_families(app.system())).unwrap_or_default())}
        };
        vec![
            found.warnings(|found| &found.warnings),
            found.chart(app, controls.into_any(), move |found| charts::tornado(found, app.system())),
            ui::card("A whole family at a time", families),
        ]
        .into_any()
    };
    found.around(found.when_ready(cards))
}

pub fn sweep(study: Study, suggested: Option<String>) -> AnyView {
    let (app, wanted) = (study.app, RwSignal::new(study.open.get_untracked().or(suggested).unwrap_or_default()));
    let offered = Memo::new(move |_| {
        let inputs = inputs::found(study).into_iter().enumerate();
        let inputs = inputs.filter(|(place, input)| *place < MOST_OFFERED || input.1 == *wanted.read());
        inputs.map(|(_, (_, name, title))| (name, title)).collect::<Vec<_>>()
    });
    let name = Memo::new(move |_| {
        offered.with(|offered| {
            offered
                .iter()
                .find(|own| own.0 == *wanted.read())
                .or(offered.first())
                .map(|own| own.0.clone())
                .unwrap_or_default()
        })
    });
    let fields = move |(name, system): (String, _)| {
        let ledger = untrack(|| app.settled().1);
        let Some(input) = ledger.input(&name) else {
            return ui::hint("There is no input to sweep. Clear the search, or choose another figure.");
        };
        let stored_unit = StoredValue::new(input.unit().to_string());
        let unit = Unit::of(input.unit(), system);
        let (symbol, ends) = (
            Signal::stored(unit.symbol.to_string()),
            Sweep::usual_ends(input).map(|end| Typed::new(app, typed(unit.shown(end)))),
        );
        let found = Followed::<Sweep>::new("sensitivity", move || {
            let [from, to] =
                ends.map(|end| end.number().map(|number| Unit::of(&stored_unit.read_value(), system).stored(number)));
            study.arguments(json!({ "method": "sweep", "input": name, "from": from?, "to": to? }))
        });
        let field = |place: usize, label, option: &'static str| {
            let fault = move || {
                if ends[place].number().is_none() { Some("Enter a number.".into()) } else { found.problem_at(option) }
            };
            ends[place].field(label, symbol, Signal::derive(fault), || ())
        };
        let card = move || {
            let about = ui::hint(
                "The slope is that of the straight line through the points. The standardised slope is that × the range swept / the result as it is now, so it can be compared between inputs.",
            );
            [
                found.warnings(|found| &found.warnings),
                found.chart(app, about, move |found| charts::sweep(found, app.system())),
            ]
            .into_any()
        };
        view! { <div class="card"><div class="fields">{field(0, "From", "from")}{field(1, "To", "to")}</div></div>{found.around(found.when_ready(card))} }.into_any()
    };
    view! {
        <div class="swept">{ui::menu("Input to sweep", move || offered.get(), move || name.get(), move |name| wanted.set(name))}</div>
        {ui::keyed(move || (name.get(), app.system()), fields)}
    }
    .into_any()
}
