//! The Uncertainty screen.

use crate::{app::App, frame::Panes};
use leptos::prelude::*;

pub fn panes(_app: App) -> Panes {
    Panes { inputs: ().into_any(), answers: ().into_any() }
}

/// Called once: keeps the range of the total up to date.
pub fn follow_range(_app: App) {}

/// The range, in the headline.
pub fn range(_app: App) -> AnyView {
    ().into_any()
}
