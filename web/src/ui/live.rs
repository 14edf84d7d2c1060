//! Views that follow signals. Leptos compiles its machinery again for each closure that it is given, at 1 to 3 kB
//! each, so every closure goes through one of these.

use leptos::prelude::*;

/// A view that is updated in place.
pub fn live<V: IntoView + 'static>(view: impl Fn() -> V + Send + 'static) -> AnyView {
    any_live(Box::new(move || view().into_any()))
}

fn any_live(view: Box<dyn Fn() -> AnyView + Send>) -> AnyView {
    view.into_any()
}

/// A view for each key. It stays, with the focus in it, for as long as its key does.
pub fn each(
    keys: impl Fn() -> Vec<String> + Send + 'static,
    build: impl Fn(String) -> AnyView + Send + Sync + 'static,
) -> AnyView {
    any_each(Box::new(keys), std::sync::Arc::new(build))
}

fn any_each(
    keys: Box<dyn Fn() -> Vec<String> + Send>,
    build: std::sync::Arc<dyn Fn(String) -> AnyView + Send + Sync>,
) -> AnyView {
    view! { <For each=keys key=Clone::clone children=move |key| build(key) /> }.into_any()
}

/// A view that is built again only when `key` changes, so that the fields in it keep their focus.
pub fn keyed<K: Clone + PartialEq + Send + Sync + 'static>(
    key: impl Fn() -> K + Send + Sync + 'static,
    build: impl Fn(K) -> AnyView + Send + Sync + 'static,
) -> AnyView {
    let latest = std::sync::Arc::new(std::sync::Mutex::new(None));
    let kept = latest.clone();
    let has_changed = move || {
        let key = Some(key());
        latest.lock().is_ok_and(|mut latest| std::mem::replace(&mut *latest, key) != *latest)
    };
    let build = move |_| kept.lock().ok().and_then(|kept| kept.clone()).map_or_else(|| ().into_any(), &build);
    // A list of one makes Leptos drop the old nodes instead of reusing them for other fields.
    any_each(counter(Box::new(has_changed)), std::sync::Arc::new(build))
}

fn counter(has_changed: Box<dyn Fn() -> bool + Send + Sync>) -> Box<dyn Fn() -> Vec<String> + Send> {
    let changes = Memo::new(move |before: Option<&u32>| before.unwrap_or(&0) + u32::from(has_changed()));
    Box::new(move || vec![changes.get().to_string()])
}
