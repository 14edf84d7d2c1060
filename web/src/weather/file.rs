//! The weather files that the user has given, and the worker's reading of them.

use crate::{
    ui,
    worker::{Job, to_js},
};
use gloo::events::{EventListener, EventListenerOptions};
use js_sys::{Array, Object, Reflect, Uint8Array};
use leptos::{prelude::*, task::spawn_local};
use serde_json::{Value, json};
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::JsFuture;
use web_sys::File;
use windtally_emissions::Problem;

/// The reader refuses more than this too, but only once the files are in memory.
const MAX_BYTES: f64 = 200e6;

#[derive(Clone, Copy)]
pub struct Files {
    files: StoredValue<Vec<File>, LocalStorage>,
    pub names: RwSignal<Vec<String>>,
    /// The user's corrections, as the API takes them.
    pub options: StoredValue<Value>,
    pub job: Job<Value>,
}

impl Files {
    /// For as long as the screen shows, it takes the files that are dropped on the page.
    pub fn new() -> Self {
        let files = Self {
            files: StoredValue::new_local(Vec::new()),
            names: RwSignal::default(),
            options: StoredValue::new(json!({})),
            job: Job::default(),
        };
        let listen = |kind: &'static str| {
            EventListener::new_with_options(
                &gloo::utils::document(),
                kind,
                EventListenerOptions::enable_prevent_default(),
                move |event| {
                    event.prevent_default();
                    let data = event.unchecked_ref::<web_sys::DragEvent>().data_transfer();
                    let dropped = ui::files_of(data.and_then(|data| data.files()));
                    if kind == "drop" && !dropped.is_empty() {
                        files.take(dropped);
                    }
                },
            )
        };
        StoredValue::new_local([listen("dragover"), listen("drop")]);
        files
    }

    /// Adds to the files that are being looked at. One of the same name is replaced.
    pub fn take(self, more: Vec<File>) {
        self.files.update_value(|files| {
            files.retain(|file| more.iter().all(|other| other.name() != file.name()));
            files.extend(more);
        });
        self.names.set(self.files.with_value(|files| files.iter().map(File::name).collect()));
        self.read();
        crate::browser::focus_soon(vec!["reading".into()]);
    }

    pub fn remove(self, name: &str) {
        self.files.update_value(|files| files.retain(|file| file.name() != name));
        self.options
            .update_value(|all| _ = all.get_mut("files").and_then(Value::as_object_mut).map(|own| own.remove(name)));
        self.take(Vec::new());
    }

    pub fn discard(self) {
        self.job.status.cancel();
        self.job.result.set(None);
        self.files.set_value(Vec::new());
        self.options.set_value(json!({}));
        self.names.set(Vec::new());
        crate::browser::focus_soon(vec!["weather".into()]);
    }

    /// Sets options for one file, or for all, and reads again.
    pub fn correct(self, file: Option<&str>, options: Value) {
        self.options.update_value(|all| {
            let own = match file {
                Some(file) => &mut all["files"][file],
                None => &mut all["all"],
            };
            options.as_object().into_iter().flatten().for_each(|(option, value)| own[option] = value.clone());
        });
        self.read();
    }

    fn read(self) {
        let (files, options, status) = (self.files.get_value(), to_js(&self.options.get_value()), self.job.status);
        let refuse = move |message: String| _ = status.problems.try_set(vec![Problem::general(message)]);
        self.job.result.set(None);
        if files.iter().map(|file| file.size()).sum::<f64>() > MAX_BYTES {
            return refuse("The weather comes to more than 200 MB. Leave out some years or columns.".into());
        }
        spawn_local(async move {
            let list = Array::new();
            for file in files {
                let Ok(bytes) = JsFuture::from(file.array_buffer()).await else {
                    return refuse(format!("{} could not be read. Choose it again.", file.name()));
                };
                let entry = Object::new();
                let _ = Reflect::set(&entry, &"name".into(), &file.name().into());
                let _ = Reflect::set(&entry, &"bytes".into(), &Uint8Array::new(&bytes));
                list.push(&entry);
            }
            // The user may have left the screen meanwhile.
            if self.names.try_with_untracked(|names| !names.is_empty()) == Some(true) {
                self.job.run("weather", vec![list.into(), options]);
            }
        });
    }
}
