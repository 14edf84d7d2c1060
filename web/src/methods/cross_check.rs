//! The open activity's hours under each method, and turning measured fuel into a vessel's rates.

use crate::{
    app::{App, Notice},
    ui,
};
use leptos::prelude::*;
use windtally_emissions::{
    cross_check::{CROSS_CHECK, CrossCheck, Method, POWER_VESSEL, RATE_VESSEL},
    library::Table,
    scenario::Field,
};

const ID: &str = "cross-check";

fn path(check: &CrossCheck, field: &str) -> String {
    format!("activities.{}.{}.{field}", check.activity, CROSS_CHECK.key)
}

pub fn button(app: App, key: String) -> AnyView {
    let offered = untrack(|| app.ledger().activity(&key).and_then(|activity| activity.kind))
        .is_some_and(|kind| kind.has(&CROSS_CHECK));
    offered.then(|| ui::actions(vec![super::link_to(ID, "Cross-check with other methods")])).into_any()
}

pub fn card(app: App) -> AnyView {
    let check = Memo::new(move |_| {
        let (scenario, ledger) = app.settled();
        CrossCheck::of(&scenario, &ledger, app.open_activity.read().as_deref()?)
    });
    let body = move |any: bool| match any {
        true => comparison(app, check),
        false => {
            ui::hint("Open an activity that has a vessel's hours, to see what other methods make of the same hours.")
        }
    };
    let open = untrack(|| !app.ledger().cross_checks.is_empty());
    super::linked_card(ID, "Cross-check of methods", open, vec![ui::keyed(move || check.read().is_some(), body)])
}

fn comparison(app: App, check: Memo<Option<CrossCheck>>) -> AnyView {
    let enter = move || check.get_untracked().iter().for_each(|check| app.reveal(&path(check, "fuel_t")));
    let adopt = move || {
        // What was typed a moment ago may not have reached the table yet.
        let Some(check) = untrack(|| CrossCheck::of(&app.scenario(), &app.ledger(), &check.get()?.activity)) else {
            return;
        };
        app.notify(match app.edit(|scenario| scenario.adopt_measured_rates(&check)) {
            Ok(_) => Notice::plain(format!(
                "“{}, as measured” is now among your vessels, under Factors.",
                check.activity_name
            )),
            Err(problem) => Notice::warning(problem.message),
        });
    };
    let actions = move |measured: bool| match measured {
        true => ui::button("Make these my vessel's rates", "small primary", adopt),
        false => ui::button("Enter measured fuel", "small", enter),
    };
    view! {
        <p class="finding">{ui::live(move || check.get().map(|check| check.finding(app.system())))}</p>
        <div class="controls">{menu(app, check, RATE_VESSEL, Method::FuelRate)}{menu(app, check, POWER_VESSEL, Method::EnginePower)}</div>
        {ui::table(app, move || check.get().map(|check| check.table(app.system())).unwrap_or_default())}
        <p class="message warning">{ui::live(move || check.get().and_then(|check| Some(check.problem?.message)))}</p>
        {ui::hint("Methods differ most in what they take a ship to burn while it stands still: its hotel load. Only the counted line is in the total. Of a fleet, this shows the vessel that burns most.")}
        {ui::keyed(move || check.get().is_some_and(|check| check.measured().is_some()), actions)}
    }
    .into_any()
}

/// The library's vessels of one method.
fn menu(app: App, check: Memo<Option<CrossCheck>>, field: Field, method: Method) -> AnyView {
    let options = move || {
        let ledger = app.settled().1;
        let vessels = ledger.library.entries(Table::Vessels).filter(|vessel| Method::of(vessel) == method);
        vessels.map(|vessel| (vessel.id.clone(), vessel.name().into())).collect()
    };
    let chosen = move || {
        check
            .get()
            .and_then(|check| check.estimates.into_iter().rfind(|own| own.method == method)?.vessel)
            .unwrap_or_default()
            .0
    };
    let choose = move |id: String| {
        check
            .get_untracked()
            .iter()
            .for_each(|check| app.edit(|scenario| scenario.set(&path(check, field.key), id.as_str())))
    };
    ui::menu(field.label, options, chosen, choose)
}
