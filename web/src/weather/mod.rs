//! The Weather screen.

use crate::{app::App, frame::Panes};
use leptos::prelude::*;

pub fn panes(_app: App) -> Panes {
    Panes { inputs: ().into_any(), answers: ().into_any() }
}
