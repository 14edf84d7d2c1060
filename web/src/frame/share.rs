//! Making a link, and opening one.

use crate::{
    app::{App, Notice},
    browser, ui,
};
use leptos::{prelude::*, task::spawn_local};
use windtally_emissions::scenario::link::{LOCAL_BASE, SAFE_LENGTH};
use windtally_figures::fixed;

const HOW_TO_OPEN: &str = "open any copy of windtally, choose New, then Open link, and paste it";

pub fn share(app: App) -> AnyView {
    let (scenario, address) = (app.scenario(), browser::public_address());
    // A path on this disk would mean nothing to the receiver, and would show them its folders.
    let own = gloo::utils::window().location().href().ok().filter(|own| own.starts_with("http"));
    let link = scenario.link(own.as_deref().unwrap_or(LOCAL_BASE));
    let copy = move |text: String| {
        move || {
            let text = text.clone();
            spawn_local(async move {
                app.notify(match browser::copy(&text).await {
                    true => Notice::plain("Copied."),
                    false => Notice::warning("The browser does not allow copying here. Select the link and copy it."),
                });
            });
        }
    };
    let local = address.is_none().then(|| {
        let text = format!(
            "This copy of windtally is on your own computer, so a click on the link will not open it elsewhere. \
             Tell the receiver: {HOW_TO_OPEN}. If they have no windtally, send them windtally.html too."
        );
        let message = format!("A windtally scenario. To see it, {HOW_TO_OPEN}:\n\n{link}");
        view! { <p class="aside">{text}</p>{ui::button("Copy with instructions", "", copy(message))} }
    });
    let long = (link.len() > SAFE_LENGTH).then(|| {
        view! { <p class="aside">"Some mail and chat programs cut links of this length. A file is safer."</p> }
    });
    let select = |event: web_sys::FocusEvent| event_target::<web_sys::HtmlTextAreaElement>(&event).select();
    view! {
        <p>"The link holds the whole scenario. Nothing is uploaded, and later edits do not change it."</p>
        <textarea id="link" aria-label="Link" readonly rows="4" on:focus=select>{link.clone()}</textarea>
        {ui::hint(format!("{} characters", fixed(link.len() as f64, 0)))}
        {long}
        {scenario.series().map(|_| ui::hint("It holds the simulated hours, and not your weather. To change a campaign, the receiver needs the weather file too."))}
        {ui::actions(vec![
            ui::button("Copy link", "primary", copy(link.clone())),
            ui::button("Save to file", "", move || browser::save_scenario(&scenario)),
        ])}
        {local}
    }
    .into_any()
}

pub fn open(app: App) -> AnyView {
    let (text, error) = (RwSignal::new(String::new()), RwSignal::new(None));
    let open = move || _ = app.open_link(&text.get_untracked()).map_err(|message| error.set(Some(message)));
    view! {
        <p>"Paste a link from any copy of windtally. It opens as a new scenario, and replaces nothing."</p>
        <textarea aria-label="Link" rows="4" on:input=move |event| text.set(event_target_value(&event))></textarea>
        {ui::error(error)}
        {ui::actions(vec![ui::button("Open", "primary", open)])}
    }
    .into_any()
}
