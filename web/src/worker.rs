//! Long work, done by the JavaScript API in a worker (`shell/worker.js`), so that typing never waits for it.

use gloo::events::EventListener;
use js_sys::{Array, Object, Reflect};
use leptos::prelude::*;
use serde::{Serialize, de::DeserializeOwned};
use std::{cell::RefCell, sync::Arc};
use wasm_bindgen::prelude::*;
use web_sys::{MessageEvent, Worker};
use windtally_emissions::{Problem, Scenario};

#[wasm_bindgen(js_namespace = windtallyShell)]
extern "C" {
    #[wasm_bindgen(js_name = startWorker, catch)]
    fn start_worker() -> Result<Worker, JsValue>;
}

const MOST_IDLE: usize = 2;

thread_local! {
    static IDLE: RefCell<Vec<Worker>> = const { RefCell::new(Vec::new()) };
}

/// A request under way. Dropping it ends its worker, which is the only way to stop wasm that is running.
struct Request {
    worker: Option<Worker>,
    _listeners: [EventListener; 2],
}

impl Request {
    /// Keeps the worker for the next request.
    fn release(mut self) {
        IDLE.with_borrow_mut(|idle| idle.extend(self.worker.take_if(|_| idle.len() < MOST_IDLE)));
    }
}

impl Drop for Request {
    fn drop(&mut self) {
        self.worker.iter().for_each(Worker::terminate);
    }
}

/// How a job stands, whatever it gives. It is cancelled when the view that made it goes.
#[derive(Clone, Copy)]
pub struct Status {
    request: StoredValue<Option<Request>, LocalStorage>,
    /// From 0 to 1 while it runs.
    pub progress: RwSignal<Option<f64>>,
    /// Why the latest request failed.
    pub problems: RwSignal<Vec<Problem>>,
    /// What the user could answer to mend that.
    pub question: RwSignal<Option<serde_json::Value>>,
}

impl Status {
    pub fn cancel(self) {
        self.request.set_value(None);
        self.progress.set(None);
    }

    fn fail(self, detail: &str) {
        self.cancel();
        let message = format!("The calculation stopped, and your scenario is unharmed. Try again. ({detail})");
        self.problems.set(vec![Problem::general(message)]);
    }

    fn send(self, verb: &str, arguments: Vec<JsValue>, done: Box<dyn Fn(JsValue)>) {
        self.cancel();
        self.problems.set(Vec::new());
        self.question.set(None);
        let Ok(worker) = IDLE.with_borrow_mut(Vec::pop).map_or_else(start_worker, Ok) else {
            return self.fail("the browser would not start a worker");
        };
        let answered = EventListener::new(&worker, "message", move |event| {
            let answer = event.unchecked_ref::<MessageEvent>().data();
            if let Some(progress) = get(&answer, "progress").as_f64() {
                return self.progress.set(Some(progress));
            }
            let error = get(&answer, "error");
            let problems = from_js::<Vec<Problem>>(get(&error, "problems"));
            if !error.is_undefined() && problems.is_none() {
                return self.fail(&get(&error, "message").as_string().unwrap_or_default());
            }
            self.request.write_value().take().into_iter().for_each(Request::release);
            self.progress.set(None);
            self.question.set(from_js(get(&error, "question")).flatten());
            match problems {
                Some(problems) => self.problems.set(problems),
                None => done(get(&answer, "result")),
            }
        });
        let died = EventListener::new(&worker, "error", move |_| self.fail("the worker ended"));
        let request = Object::new();
        let _ = Reflect::set(&request, &"verb".into(), &verb.into());
        let _ = Reflect::set(&request, &"args".into(), &Array::from_iter(arguments));
        let _ = worker.post_message(&request);
        self.request.set_value(Some(Request { worker: Some(worker), _listeners: [answered, died] }));
        self.progress.set(Some(0.0));
    }
}

/// One piece of work that is asked for again and again. A new request ends the one before.
pub struct Job<T> {
    pub status: Status,
    /// The latest result. It stays while the next is worked out.
    pub result: RwSignal<Option<Arc<T>>>,
}

impl<T> Clone for Job<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Job<T> {}

impl Default for Status {
    fn default() -> Self {
        Self {
            request: StoredValue::new_local(None),
            progress: RwSignal::default(),
            problems: RwSignal::default(),
            question: RwSignal::default(),
        }
    }
}

impl<T: Send + Sync + 'static> Default for Job<T> {
    fn default() -> Self {
        Self { status: Status::default(), result: RwSignal::default() }
    }
}

impl<T: DeserializeOwned + Send + Sync + 'static> Job<T> {
    /// Calls `verb` of the API. Its progress callback follows `arguments`, so give the optional ones too.
    pub fn run(self, verb: &str, arguments: Vec<JsValue>) {
        self.status.call(verb, arguments, move |result| self.result.set(from_js(result).map(Arc::new)));
    }
}

impl Status {
    /// Like [`Job::run`], for a result that is used once, such as a file's bytes.
    pub fn call(self, verb: &str, arguments: Vec<JsValue>, done: impl Fn(JsValue) + 'static) {
        self.send(verb, arguments, Box::new(done));
    }
}

pub fn get(object: &JsValue, key: &str) -> JsValue {
    Reflect::get(object, &key.into()).unwrap_or_default()
}

pub fn from_js<T: DeserializeOwned>(value: JsValue) -> Option<T> {
    serde_wasm_bindgen::from_value(value).ok()
}

pub fn to_js(value: &impl Serialize) -> JsValue {
    value.serialize(&serde_wasm_bindgen::Serializer::json_compatible()).unwrap_or_default()
}

pub fn source(scenario: &Scenario) -> JsValue {
    scenario.json().to_string().into()
}
