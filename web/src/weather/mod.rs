//! The Weather screen: the weather and one campaign on the left, and when and how to sail on the right.

mod file;
mod plan;
mod reading;
mod site;

use crate::{
    app::{App, Dialog},
    form::{self, local::Answers},
    frame::Panes,
    ui,
};
use leptos::prelude::*;
use serde_json::Value;
use windtally_emissions::{
    kinds::campaign::{KIND, fields::STEPS},
    scenario::{Field, fields::DISTANCE_KM, join},
    templates::Template,
};

pub fn panes(app: App) -> Panes {
    let campaigns = Memo::new(move |_| {
        let ledger = app.ledger();
        let campaigns = ledger.activities.iter().filter(|activity| activity.kind == Some(&KIND));
        campaigns.map(|activity| (activity.key.clone(), activity.name.clone())).collect::<Vec<_>>()
    });
    // Once shown, a campaign stays, also when an edit makes another the largest.
    let chosen = Memo::new(move |before: Option<&Option<String>>| {
        let (campaigns, ledger) = (campaigns.get(), untrack(|| app.ledger()));
        let largest = ledger.largest_campaign().map(|campaign| ledger.activities[campaign.activity].key.clone());
        let wanted = [app.planned.get(), before.cloned().flatten(), largest].into_iter().flatten();
        wanted
            .chain(campaigns.first().map(|first| first.0.clone()))
            .find(|key| campaigns.iter().any(|own| own.0 == *key))
    });
    let editor = move |any: bool| {
        let choose = move |key| app.planned.set(Some(key));
        let card = view! {
            <section class="card campaign">
                <div class="heading">
                    <h2>"Campaign"</h2>
                    {ui::menu("Plan", move || campaigns.get(), move || chosen.get().unwrap_or_default(), choose)}
                </div>
                {ui::keyed(move || chosen.get(), move |key| key.map(|key| fields(app, &key)).into_any())}
            </section>
        };
        any.then_some(card).into_any()
    };
    let files = file::Files::new();
    let answers = move |key: Option<String>| match key {
        Some(key) => plan::cards(app, key),
        None => {
            let text = "A campaign is the same work on many turbines, foundations or cables. windtally runs it through \
                        each year of weather from every start day, and finds the date and strategy that emit least.";
            ui::card("Plan a campaign", vec![ui::hint(text), templates(app, "primary")])
        }
    };
    let more =
        move || chosen.read().is_some().then(|| ui::card("Add campaigns from a template", templates(app, "small")));
    Panes {
        inputs: vec![site::card(app, files), ui::keyed(move || chosen.read().is_some(), editor), ui::live(more)]
            .into_any(),
        answers: vec![reading::cards(app, files), ui::keyed(move || chosen.get(), answers)].into_any(),
    }
}

fn fields(app: App, key: &str) -> AnyView {
    let path = join("activities", key);
    let own = path.clone();
    let port = move || app.scenario().text(&join(&own, "port")).map(|port| join("ports", port));
    let distance = move |port: Option<String>| {
        port.map(|port| form::field(app, &port, Field { label: "Distance to port", ..DISTANCE_KM })).into_any()
    };
    let (first, rest) = KIND.fields.split_at(KIND.fields.iter().position(|field| field.key == STEPS.key).unwrap_or(0));
    view! {
        <div class="fields">{first.iter().map(|field| form::field(app, &path, *field)).collect_view()}{ui::keyed(port, distance)}</div>
        {form::record(app, &path, rest)}
    }
    .into_any()
}

fn templates(app: App, class: &'static str) -> AnyView {
    let offer = |template: Template| {
        ui::button(template.label(), class, move || app.dialog.set(Some(Dialog::Template(template))))
    };
    ui::actions([Template::Install, Template::Remove].map(offer).into())
}

/// The body of the dialog that asks a template's questions.
pub fn template(app: App, template: Template) -> AnyView {
    let confirm = move |answers: &Value| {
        let ids = app.edit(|scenario| template.add_to(scenario, answers))?;
        let main = ids.iter().find(|id| id.contains("turbines")).or(ids.first());
        app.planned.set(main.cloned());
        app.open_activity.set(main.cloned());
        app.dialog.set(None);
        Ok(())
    };
    let answers = Answers::new(app, "template", Template::suggested(&untrack(|| app.scenario())));
    let text =
        "This adds ordinary campaigns to the open scenario. Hours that nobody has published are marked as assumed.";
    vec![ui::hint(text), answers.form(Box::new(move |given| template.questions(given)), "Add", Box::new(confirm))]
        .into_any()
}
