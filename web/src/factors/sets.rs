//! The scenario's factors as a whole: all its changes, and sets of defaults.

use crate::{
    app::{App, Dialog, Notice},
    browser, exchange, ui,
    worker::Status,
};
use leptos::{prelude::*, task::spawn_local};
use windtally_emissions::{Scenario, library::Table, scenario::MAX_BYTES};

pub fn changes(app: App) -> AnyView {
    let body = move |any: bool| match any {
        false => ui::hint(
            "None: every factor is the library's. A change applies to this scenario alone, and travels with its file and link.",
        ),
        true => vec![
            ui::table(app, move || app.ledger().table_of_changes()),
            ui::actions(vec![ui::button("Reset all library factors", "small", move || {
                app.edit(Scenario::reset_factors)
            })]),
        ]
        .into_any(),
    };
    let status = Status::default();
    let exchange = ui::actions(vec![
        ui::button("Download the library as a workbook", "small", move || {
            exchange::download(app, status, "library", None)
        }),
        ui::button("Import factors", "small", move || app.dialog.set(Some(Dialog::Import { as_new: false }))),
    ]);
    let changes = ui::keyed(move || app.scenario().get("factors").is_some(), body);
    ui::card("Changes in this scenario", vec![changes, exchange, ui::progress(status)])
}

pub fn defaults(app: App) -> AnyView {
    let own_set = move || untrack(|| app.scenario().factor_set("windtally factors"));
    let load = move |files: Vec<web_sys::File>| {
        spawn_local(async move {
            let Some(file) = files.into_iter().next() else { return };
            let set = browser::read_file(file, MAX_BYTES).await.and_then(|bytes| {
                let set = Scenario::read(&bytes).map_err(|problem| problem.message)?.factor_set("windtally factors");
                set.evaluate().complete().map_err(|problems| problems.to_string())?;
                Ok(set)
            });
            match set {
                Ok(set) => app.set_defaults(Some(&set)),
                Err(message) => app.notify(Notice::warning(message)),
            }
        })
    };
    let kept = move || {
        let Some(set) = app.defaults() else { return ui::hint("You have none yet.") };
        let library = set.evaluate().library;
        let factors: usize = Table::ALL.into_iter().map(|table| library.own(table).count()).sum();
        let (saved, adopted) = (set.clone(), set.clone());
        vec![
            ui::hint(format!("Changed or added entries: {factors}. Ports: {}.", set.list("ports").len())),
            ui::actions(vec![
                ui::button("Apply to this scenario", "small", move || app.edit(|scenario| scenario.adopt(&adopted))),
                ui::button("Save them to a file", "small", move || browser::save_scenario(&saved)),
                ui::button("Forget them", "small", move || {
                    let set = set.clone();
                    app.set_defaults(None);
                    app.notify(
                        Notice::plain("Your defaults are gone.")
                            .action("Bring them back", move || app.set_defaults(Some(&set))),
                    );
                }),
            ]),
        ]
        .into_any()
    };
    let body = view! {
        {ui::hint("New scenarios start with your default factors and ports. Changing the defaults never changes a scenario that exists.")}
        {ui::actions(vec![
            ui::button("Keep this scenario's as my defaults", "", move || app.set_defaults(Some(&own_set()))),
            ui::file_button("Load defaults from a file", false, load),
        ])}
        {ui::live(kept)}
    };
    ui::card("My defaults", body)
}
