//! What the page needs from the browser, and from the script that started it (`shell/boot.js`).

use gloo::{
    file::{Blob, File, ObjectUrl, futures::read_as_bytes},
    timers::callback::Timeout,
    utils::{document, window},
};
use std::{cell::RefCell, sync::Arc};
use wasm_bindgen::prelude::*;
use web_sys::{Element, HtmlElement, ScrollIntoViewOptions, ScrollLogicalPosition};
use windtally_emissions::Scenario;
use windtally_figures::DecimalMark;

#[wasm_bindgen(js_namespace = windtallyShell)]
extern "C" {
    #[wasm_bindgen(thread_local_v2, js_name = singleFile)]
    static SINGLE_FILE: JsValue;
    #[wasm_bindgen(js_name = onUpdate)]
    pub fn on_update(callback: &JsValue);
    #[wasm_bindgen(js_name = applyUpdate)]
    pub fn apply_update();
    pub fn persist();
    fn crashed(message: &str, scenario_json: &str, file_name: &str);
}

thread_local! {
    /// Kept outside the reactive system, which cannot be trusted after a panic.
    static LATEST: RefCell<Option<Arc<Scenario>>> = const { RefCell::new(None) };
}

pub fn keep_for_panic(scenario: Arc<Scenario>) {
    LATEST.set(Some(scenario));
}

pub fn offer_work_on_panic() {
    std::panic::set_hook(Box::new(|panic| {
        let scenario = LATEST.take().unwrap_or_else(|| Scenario::empty("").into());
        crashed(&panic.to_string(), &scenario.write(), &file_name(scenario.name(), "json"));
    }));
}

pub fn is_single_file() -> bool {
    SINGLE_FILE.with(JsValue::is_truthy)
}

/// This page's address, if others could open it too.
pub fn public_address() -> Option<String> {
    let location = window().location();
    let local = matches!(location.hostname().ok()?.as_str(), "" | "localhost" | "127.0.0.1" | "[::1]");
    (!local && location.protocol().ok()?.starts_with("http")).then(|| location.href().ok())?
}

pub fn decimal_mark() -> DecimalMark {
    let locale = window().navigator().language().unwrap_or_default();
    // A malformed language tag makes the browser throw, so the call goes through Reflect.
    let half = JsValue::from(0.5);
    let format = js_sys::Reflect::get(&js_sys::Number::from(0.5).constructor().into(), &"prototype".into())
        .and_then(|prototype| js_sys::Reflect::get(&prototype, &"toLocaleString".into()));
    let shown = format.and_then(|format| format.unchecked_into::<js_sys::Function>().call1(&half, &locale.into()));
    if shown.is_ok_and(|text| text == "0,5") { DecimalMark::Comma } else { DecimalMark::Point }
}

pub fn random_id() -> String {
    format!("{:x}", (js_sys::Math::random() * 2f64.powi(52)) as u64)
}

pub fn file_name(name: &str, extension: &str) -> String {
    let words = name.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).take(10);
    let stem: String = words.collect::<Vec<_>>().join("-").to_lowercase().chars().take(80).collect();
    format!("{}.{extension}", if stem.is_empty() { "windtally" } else { &stem })
}

pub fn download(name: &str, mime: &str, bytes: &[u8]) {
    let url = ObjectUrl::from(Blob::new_with_options(bytes, Some(mime)));
    download_url(name, &url);
    // The address must outlive the browser's question of where to save.
    Timeout::new(120_000, move || drop(url)).forget();
}

pub fn download_url(name: &str, url: &str) {
    if let Ok(anchor) = document().create_element("a") {
        let _ = anchor.set_attribute("href", url).and(anchor.set_attribute("download", name));
        anchor.unchecked_into::<HtmlElement>().click();
    }
}

pub fn save_scenario(scenario: &Scenario) {
    download(&file_name(scenario.name(), "json"), "application/json", scenario.write().as_bytes());
}

/// Stops one byte past `limit`, which is enough for the reader to refuse the file.
pub async fn read_file(file: web_sys::File, limit: usize) -> Result<Vec<u8>, String> {
    let file = File::from(file);
    let start = file.slice(0, file.size().min(limit as u64 + 1));
    read_as_bytes(&start).await.map_err(|error| format!("{} could not be read: {error}", file.name()))
}

/// Whether the browser allowed it.
pub async fn copy(text: &str) -> bool {
    let clipboard = window().navigator().clipboard();
    !clipboard.is_undefined() && wasm_bindgen_futures::JsFuture::from(clipboard.write_text(text)).await.is_ok()
}

pub fn has_focus(element: &Element) -> bool {
    document().active_element().as_ref() == Some(element)
}

/// Once the page has caught up with an edit: unfolds, shows and focuses the first of `ids` that exists.
pub fn focus_soon(ids: Vec<String>) {
    let focus = move || {
        let Some(element) = ids.iter().find_map(|id| document().get_element_by_id(id)) else { return };
        for ancestor in std::iter::successors(element.parent_element(), |inner| inner.parent_element()) {
            if ancestor.tag_name() == "DETAILS" {
                let _ = ancestor.set_attribute("open", "");
            }
        }
        let options = ScrollIntoViewOptions::new();
        options.set_block(ScrollLogicalPosition::Nearest);
        element.scroll_into_view_with_scroll_into_view_options(&options);
        let _ = element.unchecked_into::<HtmlElement>().focus();
    };
    Timeout::new(0, focus).forget();
}

/// Likewise, for the first control within an element.
pub fn focus_first_soon(id: &'static str) {
    let focus = move || {
        let within = document().get_element_by_id(id)?;
        let first = within.query_selector("input, select, textarea, button").ok()??;
        (!within.contains(document().active_element().as_deref()))
            .then(|| first.unchecked_into::<HtmlElement>().focus())
    };
    Timeout::new(0, move || _ = focus()).forget();
}

/// Once the page has caught up: focuses `id` if what had the focus has gone.
pub fn keep_focus(id: &'static str) {
    let focus = move || {
        let is_lost = document().active_element().is_none_or(|element| element.tag_name() == "BODY");
        document()
            .get_element_by_id(id)
            .filter(|_| is_lost)
            .map(|element| element.unchecked_into::<HtmlElement>().focus())
    };
    Timeout::new(0, move || _ = focus()).forget();
}
