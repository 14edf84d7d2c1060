//! Small parts that every screen uses.
//!
//! Generic code is compiled again for each caller, so the parts box their closures at once and share the rest.

mod canvas;
mod chart;
mod live;
mod progress;
mod table;

pub use canvas::canvas as plot;
pub use chart::{chart_card, chart_card_with};
pub use live::{each, keyed, live};
pub use progress::progress;
pub use table::table;

use crate::app::App;
use leptos::prelude::*;
use std::{rc::Rc, sync::Arc};
use windtally_emissions::ledger::Figure;

pub fn button(label: impl Into<String>, class: &'static str, action: impl Fn() + 'static) -> AnyView {
    any_button(label.into(), None, class, Box::new(action))
}

/// A button whose text alone would not say what it does.
pub fn named_button(label: &'static str, name: String, class: &'static str, action: impl Fn() + 'static) -> AnyView {
    any_button(label.into(), Some(name), class, Box::new(action))
}

fn any_button(label: String, name: Option<String>, class: &'static str, action: Box<dyn Fn()>) -> AnyView {
    view! { <button type="button" class=class aria-label=name.clone() title=name on:click=move |_| action()>{label}</button> }
        .into_any()
}

/// A figure that shows its working when clicked.
pub fn figure(app: App, text: String, figure: Figure) -> AnyView {
    view! { <button type="button" class="figure" title="Show the working" on:click=move |_| app.explain(figure.clone())>{text}</button> }
        .into_any()
}

pub fn hint(text: impl Into<String>) -> AnyView {
    view! { <p class="hint">{text.into()}</p> }.into_any()
}

pub fn actions(buttons: Vec<AnyView>) -> AnyView {
    view! { <div class="actions">{buttons}</div> }.into_any()
}

pub fn card(title: impl Into<String>, body: impl IntoView + 'static) -> AnyView {
    view! { <section class="card"><h2>{title.into()}</h2>{body}</section> }.into_any()
}

/// Something that is shown on demand.
pub fn fold(title: impl Into<String>, body: impl IntoView + 'static) -> AnyView {
    view! { <details><summary>{title.into()}</summary>{body}</details> }.into_any()
}

/// A card whose body is built only while it is unfolded.
pub fn folded_card(title: &'static str, open: bool, body: impl Fn() -> AnyView + Send + Sync + 'static) -> AnyView {
    any_folded_card(title, open, Box::new(body))
}

fn any_folded_card(title: &'static str, open: bool, body: Box<dyn Fn() -> AnyView + Send + Sync>) -> AnyView {
    let open = ArcRwSignal::new(open);
    let (toggled, at_first) = (open.clone(), open.get_untracked());
    let toggle = move |event: web_sys::Event| {
        let now = event_target::<web_sys::Element>(&event).has_attribute("open");
        if toggled.get_untracked() != now {
            toggled.set(now);
        }
    };
    view! {
        <details class="card" open=at_first on:toggle=toggle>
            <summary><h2>{title}</h2></summary>
            {live(move || open.get().then(&body))}
        </details>
    }
    .into_any()
}

/// A row of buttons of which one is chosen.
pub fn choice<T: Copy + PartialEq + Send + Sync + 'static>(
    name: &'static str,
    options: Vec<(T, &'static str)>,
    chosen: impl Fn() -> T + Copy + Send + Sync + 'static,
    choose: impl Fn(T) + Copy + 'static,
) -> AnyView {
    let (values, labels): (Vec<T>, Vec<&str>) = options.into_iter().unzip();
    let known = values.clone();
    let place = Arc::new(move || known.iter().position(|value| *value == chosen()));
    any_choice(name, labels, place, Rc::new(move |place| choose(values[place])))
}

fn any_choice(
    name: &'static str,
    labels: Vec<&'static str>,
    chosen: Arc<dyn Fn() -> Option<usize> + Send + Sync>,
    choose: Rc<dyn Fn(usize)>,
) -> AnyView {
    let option = |(place, label): (usize, &'static str)| {
        let (chosen, choose) = (chosen.clone(), choose.clone());
        view! { <button type="button" aria-pressed=move || (chosen() == Some(place)).to_string() on:click=move |_| choose(place)>{label}</button> }
    };
    view! { <div class="choice" role="group" aria-label=name>{labels.into_iter().enumerate().map(option).collect_view()}</div> }.into_any()
}

/// A labelled menu for a setting of the view. Options are values with their labels.
pub fn menu(
    label: &'static str,
    options: impl Fn() -> Vec<(String, String)> + Send + Sync + 'static,
    chosen: impl Fn() -> String + Send + Sync + 'static,
    choose: impl Fn(String) + 'static,
) -> AnyView {
    any_menu(label, Box::new(move || (options(), chosen())), Box::new(choose))
}

/// Values with their labels, and the value that is chosen.
type Options = (Vec<(String, String)>, String);

fn any_menu(
    label: &'static str,
    state: Box<dyn Fn() -> Options + Send + Sync>,
    choose: Box<dyn Fn(String)>,
) -> AnyView {
    let options = option_list(Memo::new(move |_| state()));
    view! {
        <label class="menu">
            <span>{label}</span>
            <select aria-label=label on:change=move |event| choose(event_target_value(&event))>{options}</select>
        </label>
    }
    .into_any()
}

pub fn option_list(state: Memo<Options>) -> AnyView {
    keyed(
        move || state.read().0.clone(),
        move |options| {
            let option = |(value, label): (String, String)| {
                let own = value.clone();
                view! { <option value=value prop:selected=move || state.read().1 == own>{label}</option> }
            };
            options.into_iter().map(option).collect_view().into_any()
        },
    )
}

pub fn search(label: &'static str, text: RwSignal<String>) -> AnyView {
    view! { <input type="search" class="search" aria-label=label placeholder=label prop:value=text on:input=move |event| text.set(event_target_value(&event)) /> }
        .into_any()
}

/// Whether every word of a search is somewhere in `texts`.
pub fn found(search: &str, texts: &[&str]) -> bool {
    search.is_empty() || {
        let text = texts.join(" ").to_lowercase();
        search.to_lowercase().split_whitespace().all(|word| text.contains(word))
    }
}

/// A button that asks for files.
pub fn file_button(label: &'static str, multiple: bool, take: impl Fn(Vec<web_sys::File>) + 'static) -> AnyView {
    let chosen = move |event: web_sys::Event| {
        let input = event_target::<web_sys::HtmlInputElement>(&event);
        let files = files_of(input.files());
        // So that the same file can be chosen again.
        input.set_value("");
        if !files.is_empty() {
            take(files);
        }
    };
    view! { <label class="button">{label}<input type="file" class="unseen" multiple=multiple on:change=chosen /></label> }.into_any()
}

pub fn files_of(list: Option<web_sys::FileList>) -> Vec<web_sys::File> {
    list.map_or_else(Vec::new, |list| (0..list.length()).filter_map(|place| list.get(place)).collect())
}

pub fn error(message: RwSignal<Option<String>>) -> AnyView {
    view! { <p class="message" role="alert">{message}</p> }.into_any()
}
