//! Emissions trading: the terms, and what each vessel owes.

use crate::{app::App, form, ui};
use leptos::prelude::*;
use windtally_emissions::{
    Problem,
    trading::{Scheme, TERMS, TERMS_FIELDS},
};

const WANTS_SHOWN: usize = 8;

pub fn card(app: App) -> AnyView {
    let has_terms = move || app.scenario().get(TERMS.key).is_some();
    let applies = move || has_terms() || app.settled().1.rows.iter().any(|row| row.tonnage.is_some());
    let body = move || {
        let schemes = move || app.settled().1.schemes().collect::<Vec<_>>();
        let results = move |schemes: Vec<Scheme>| match schemes.is_empty() {
            true => ui::hint(
                "Enter the year or a price to see which vessels must report their emissions, and which must pay for them.",
            ),
            false => schemes.into_iter().map(|scheme| results(app, scheme)).collect_view().into_any(),
        };
        let stop = move || {
            has_terms().then(|| {
                ui::button("Clear these terms", "link", move || app.edit(|scenario| scenario.remove(TERMS.key)))
            })
        };
        vec![form::grid(app, TERMS.key, TERMS_FIELDS), ui::keyed(schemes, results), wants(app), ui::live(stop)]
    };
    let open = move || untrack(|| has_terms() || app.ledger().trading.is_some());
    ui::keyed(applies, move |applies| {
        applies.then(|| super::linked_card(TERMS.key, TERMS.label, open(), body())).into_any()
    })
}

fn results(app: App, scheme: Scheme) -> AnyView {
    view! {
        <p class="finding" id=format!("allowances-{}", scheme.key())>{ui::live(move || app.settled().1.trading_finding(scheme))}</p>
        {ui::table(app, move || app.settled().1.table_of_trading(scheme))}
        {ui::hint(format!("An estimate, not a filing. One allowance covers a tonne of CO₂e burnt on board, by the scheme's own factors. {}", scheme.describe()))}
    }
    .into_any()
}

/// What stands between an “unknown” and an answer, each with a way to its field.
fn wants(app: App) -> AnyView {
    let wants = move || app.settled().1.trading_wants().into_iter().take(WANTS_SHOWN).cloned().collect::<Vec<_>>();
    let line = move |wanted: Problem| {
        let name = format!("Enter it: {}", wanted.message);
        view! { <li>{wanted.message}" "{ui::named_button("Enter it", name, "link", move || app.reveal(&wanted.path))}</li> }
    };
    ui::keyed(wants, move |wants| {
        (!wants.is_empty())
            .then(|| view! { <ul class="aside">{wants.into_iter().map(line).collect_view()}</ul> })
            .into_any()
    })
}
