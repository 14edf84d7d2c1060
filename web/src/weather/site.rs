//! The choice of weather: perfect, a built-in climate, or the user's own.

use super::file::Files;
use crate::{app::App, form, ui};
use leptos::prelude::*;
use windtally_campaign::{CLIMATES, Climate};
use windtally_emissions::weather::{HS_SCALE, SEED, WEATHER, WIND_SCALE, YEARS};

const OWN: &str = "own";

pub fn card(app: App, files: Files) -> AnyView {
    let chosen = Memo::new(move |_| {
        let scenario = app.scenario();
        scenario.climate().map_or(if scenario.get(WEATHER.key).is_some() { OWN } else { "" }, |climate| climate.id)
    });
    let options = ui::option_list(Memo::new(move |_| {
        let climates = CLIMATES.iter().map(|climate| (climate.id.to_string(), format!("{} (synthetic)", climate.name)));
        let own = (chosen.get() == OWN).then(|| (OWN.into(), app.scenario().weather_name()));
        (
            [(String::new(), "Perfect weather".into())].into_iter().chain(climates).chain(own).collect(),
            chosen.get().into(),
        )
    }));
    let choose = move |event| {
        let climate = Climate::named(&event_target_value(&event));
        app.edit(|scenario| scenario.set_climate(climate.map(|climate| climate.id)));
    };
    let details = move |chosen: &str| match (chosen, Climate::named(chosen)) {
        (_, Some(climate)) => {
            let text = format!(
                "Made from the statistics of {}, {}. {}",
                climate.place,
                climate.fitted_to,
                climate.caveat.unwrap_or_default()
            );
            let source =
                ui::fold("Source and seed", vec![ui::hint(climate.credit), form::grid(app, WEATHER.key, &[SEED])]);
            vec![ui::hint(text), form::grid(app, WEATHER.key, &[YEARS, WIND_SCALE, HS_SCALE]), source].into_any()
        }
        (OWN, _) => {
            let text = "Only the simulated hours are here. To plan or to change a campaign, open the weather file.";
            let lacking = move || app.scenario().missing_series().map(|_| view! { <p class="aside">{text}</p> });
            vec![ui::live(lacking), form::grid(app, WEATHER.key, &[WIND_SCALE, HS_SCALE])].into_any()
        }
        _ => {
            ui::hint("No campaign waits for wind or waves. Choose a climate, or drop a file of your own on this page.")
        }
    };
    view! {
        <section class="card">
            <div class="heading">
                <h2>"Weather"</h2>
                {ui::file_button("Use your own file", true, move |chosen| files.take(chosen))}
            </div>
            <select id=WEATHER.key aria-label="Weather to work in" on:change=choose>{options}</select>
            {ui::keyed(move || chosen.get(), details)}
        </section>
    }
    .into_any()
}
