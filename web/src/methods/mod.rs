//! Installation energy, the cross-check and emissions trading.

use crate::app::App;
use leptos::prelude::*;

/// Among the Inventory's answers.
pub fn cards(_app: App) -> AnyView {
    ().into_any()
}

/// Under the form of the activity that is open.
pub fn tools(_app: App, _key: String) -> AnyView {
    ().into_any()
}
