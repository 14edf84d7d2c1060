//! How work in the worker stands.

use super::button;
use crate::worker::Status;
use leptos::prelude::*;

/// A bar with Cancel while the work runs, and the reasons if it fails.
pub fn progress(status: Status) -> AnyView {
    let messages = move || {
        status
            .problems
            .get()
            .into_iter()
            .take(20)
            .map(|problem| view! { <p class="message">{problem.message}</p> })
            .collect_view()
    };
    view! {
        <div class="progress" hidden=move || status.progress.read().is_none()>
            <progress aria-label="Progress" prop:value=move || status.progress.get().unwrap_or(0.0)></progress>
            {button("Cancel", "small", move || status.cancel())}
        </div>
        <div role="alert">{super::live(messages)}</div>
    }
    .into_any()
}
