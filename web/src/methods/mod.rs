//! Installation energy, the cross-check and emissions trading.

mod cross_check;
mod installation;
mod trading;

pub use installation::cards as installation_cards;

use crate::{app::App, browser::focus_soon, ui};
use leptos::prelude::*;

/// Among the Inventory's answers.
pub fn cards(app: App) -> AnyView {
    vec![trading::card(app), cross_check::card(app)].into_any()
}

/// Under the form of the activity that is open.
pub fn tools(app: App, key: String) -> AnyView {
    vec![installation::presets(app, key.clone()), cross_check::button(app, key)].into_any()
}

/// A folded card whose body is always there, so that a link to something in it can unfold it.
fn linked_card(id: &'static str, title: &'static str, open: bool, body: Vec<AnyView>) -> AnyView {
    view! {
        <details class="card method" open=open>
            <summary><h2>{title}</h2></summary>
            <div class="stack" id=id tabindex="-1">{body}</div>
        </details>
    }
    .into_any()
}

fn link_to(id: &'static str, label: &'static str) -> AnyView {
    ui::button(label, "link", move || focus_soon(vec![id.into()]))
}
