//! A result from the worker that follows what it is asked about.

use crate::{
    app::App,
    ui,
    worker::{Status, from_js},
};
use leptos::prelude::*;
use serde::de::DeserializeOwned;
use std::{rc::Rc, sync::Arc};
use wasm_bindgen::JsValue;
use windtally_charts::Chart;
use windtally_emissions::Problem;

pub struct Followed<T> {
    /// It stays while the next is worked out, and goes if that is cancelled or fails.
    pub result: RwSignal<Option<Arc<T>>>,
    work: Work,
}

impl<T> Clone for Followed<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Followed<T> {}

/// The part that is the same for every type of result, and so is in the page only once.
#[derive(Clone, Copy)]
struct Work {
    status: Status,
    /// A request was made and has given no result.
    owed: RwSignal<bool>,
    again: Trigger,
}

impl Work {
    fn start(verb: &'static str, arguments: Box<dyn Fn() -> Option<Vec<JsValue>>>, take: Rc<dyn Fn(JsValue)>) -> Self {
        let work = Self { status: Status::default(), owed: RwSignal::new(false), again: Trigger::new() };
        let clear = take.clone();
        Effect::new(move || {
            work.again.track();
            let (arguments, take) = (arguments(), take.clone());
            work.owed.set(arguments.is_some());
            let Some(arguments) = arguments else {
                work.status.cancel();
                work.status.problems.set(Vec::new());
                return take(JsValue::NULL);
            };
            work.status.call(verb, arguments, move |result| {
                work.owed.set(false);
                take(result);
            });
        });
        Effect::new(move || _ = work.stopped().then(|| clear(JsValue::NULL)));
        work
    }

    fn stopped(self) -> bool {
        self.owed.get() && self.status.progress.read().is_none()
    }

    fn around(self, body: AnyView) -> AnyView {
        let cancelled = move || self.stopped() && self.status.problems.read().is_empty();
        let again = move || {
            cancelled().then(|| {
                ui::actions(vec![ui::hint("Cancelled."), ui::button("Run again", "small", move || self.again.notify())])
            })
        };
        view! {
            <div class="followed" aria-busy=move || self.status.progress.read().is_some().to_string()>
                {ui::progress(self.status)}{ui::live(again)}{body}
            </div>
        }
        .into_any()
    }
}

impl<T: DeserializeOwned + Send + Sync + 'static> Followed<T> {
    /// Calls `verb` whenever its `arguments` change. With none, there is no result.
    pub fn new(verb: &'static str, arguments: impl Fn() -> Option<Vec<JsValue>> + 'static) -> Self {
        let result = RwSignal::new(None);
        Self {
            result,
            work: Work::start(
                verb,
                Box::new(arguments),
                Rc::new(move |value| result.set(from_js(value).map(Arc::new))),
            ),
        }
    }

    /// `body`, under the progress bar and any reason for failure.
    pub fn around(self, body: AnyView) -> AnyView {
        self.work.around(body)
    }

    /// Why an option was refused, if it was.
    pub fn problem_at(self, option: &str) -> Option<String> {
        self.work
            .status
            .problems
            .read()
            .iter()
            .find(|problem| problem.path == option)
            .map(|problem| problem.message.clone())
    }

    /// A view that is built when the first result comes, and then stays to follow the next.
    pub fn when_ready(self, build: impl Fn() -> AnyView + Send + Sync + 'static) -> AnyView {
        once(Signal::derive(move || self.result.read().is_some()), Box::new(build))
    }

    pub fn chart(self, app: App, controls: AnyView, chart: impl Fn(&T) -> Chart + Send + Sync + 'static) -> AnyView {
        card(app, controls, Box::new(move || self.result.get().map(|found| chart(&found)).unwrap_or_default()))
    }

    pub fn warnings(self, of: fn(&T) -> &[Problem]) -> AnyView {
        asides(Signal::derive(move || self.result.get().map(|found| of(&found).to_vec()).unwrap_or_default()))
    }
}

fn once(ready: Signal<bool>, build: Box<dyn Fn() -> AnyView + Send + Sync>) -> AnyView {
    ui::keyed(move || ready.get(), move |ready| ready.then(&build).into_any())
}

fn card(app: App, controls: AnyView, chart: Box<dyn Fn() -> Chart + Send + Sync>) -> AnyView {
    ui::chart_card_with(app, controls, chart, || None)
}

fn asides(warnings: Signal<Vec<Problem>>) -> AnyView {
    (move || {
        warnings
            .get()
            .into_iter()
            .take(10)
            .map(|warning| view! { <p class="aside">{warning.message}</p> })
            .collect_view()
    })
    .into_any()
}
