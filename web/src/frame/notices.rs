//! Notices, and the standing warning of a store that does not keep things.

use crate::{
    app::{App, Dialog, Notice},
    browser, ui,
};
use leptos::prelude::*;

pub fn notices(app: App) -> AnyView {
    let show = move |notice: Notice| {
        let id = notice.id.clone();
        let action = notice.action.map(|(label, action)| {
            let id = id.clone();
            ui::button(label, "small", move || {
                app.dismiss(&id);
                action();
            })
        });
        view! {
            <div class="notice" class:warning=notice.is_warning role=notice.is_warning.then_some("alert")>
                <span>{notice.text}</span>
                {action}
                {ui::named_button("✕", "Dismiss".into(), "icon", move || app.dismiss(&id))}
            </div>
        }
    };
    let ids = move || app.notices.get().into_iter().map(|notice| notice.id).collect();
    view! {
        <aside class="notices" aria-label="Notices" aria-live="polite">
            {ui::each(ids, move |id| app.notices.get_untracked().into_iter().find(|notice| notice.id == id).map(show).into_any())}
        </aside>
    }
    .into_any()
}

pub fn storage_warning(app: App) -> AnyView {
    let trouble = move || {
        app.store(|store| match (store.is_blocked(), store.holds_unsaved_scenarios()) {
            (true, _) => Some("This browser blocks storage, so your work is lost when the tab closes."),
            (_, true) => Some("This browser's storage is full, so your latest work is lost when the tab closes."),
            _ => None,
        })
    };
    let banner = move |text: &'static str| {
        view! {
            <aside class="banner" aria-label="Storage">
                <span role="alert">{text}</span>
                {ui::button("Save to file", "small", move || browser::save_scenario(&untrack(|| app.scenario())))}
                {ui::button("See all scenarios", "small", move || app.dialog.set(Some(Dialog::Scenarios)))}
            </aside>
        }
    };
    ui::keyed(trouble, move |text| text.map(banner).into_any())
}
