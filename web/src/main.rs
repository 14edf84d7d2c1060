//! The windtally page. It shows and edits; every figure comes from the crates below it.

mod about;
mod app;
mod browser;
mod compare;
mod estimate;
mod exchange;
mod factors;
mod form;
mod frame;
mod inventory;
mod later;
mod methods;
mod ui;
mod uncertainty;
mod weather;
mod worker;

use wasm_bindgen::JsCast;

fn main() {
    browser::offer_work_on_panic();
    let root = gloo::utils::document().get_element_by_id("app").expect("index.html has #app");
    leptos::mount::mount_to(root.unchecked_into(), || frame::page(app::App::start())).forget();
}
