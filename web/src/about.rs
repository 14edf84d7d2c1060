//! The About screen: the offline copy, settings, and credit for the data.

use crate::{app::App, browser, frame::Panes, ui};
use leptos::prelude::*;
use windtally_charts::Theme;

/// Who, and what we owe them.
const CREDITS: &str = include_str!("../../docs/credits.md");

pub fn panes(app: App) -> Panes {
    let offline = if browser::is_single_file() {
        view! { <p>"This file is the whole of windtally. It needs no network, and you can pass it on by mail or USB stick."</p> }.into_any()
    } else {
        view! {
            <p>"After one visit this page works without a network, and your browser can install it. To pass windtally on by mail or USB stick, take it as one file."</p>
            <div class="actions"><a class="button" href="windtally.html" download>"Download windtally.html"</a></div>
        }
        .into_any()
    };
    let themes = vec![(None, "As the device"), (Some(Theme::Light), "Light"), (Some(Theme::Dark), "Dark")];
    let theme = ui::choice(
        "Theme",
        themes,
        move || app.settings.read().chosen_theme,
        move |theme| {
            app.change_settings(|settings| settings.chosen_theme = theme);
        },
    );
    let about = view! {
        <p>"A calculator for the emissions of an offshore wind farm, from first survey to last lift. It runs in your browser: your scenarios stay on this device unless you share them."</p>
        <p>"Version "{env!("CARGO_PKG_VERSION")}". Free to use and change under the MIT or the Apache 2.0 licence, as you choose."</p>
    };
    let credits = CREDITS.split("\n## ").skip(1).map(|section| {
        let (title, items) = section.split_once('\n').unwrap_or_default();
        let items = items.split("\n- ").skip(1).map(|item| view! { <li>{item.replace('*', "")}</li> });
        ui::card(title.trim(), view! { <ul class="prose">{items.collect_view()}</ul> })
    });
    Panes {
        inputs: vec![ui::card("windtally", about), ui::card("Use it offline", offline), ui::card("Theme", theme)]
            .into_any(),
        answers: credits.collect_view().into_any(),
    }
}
