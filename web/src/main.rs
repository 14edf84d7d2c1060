//! Placeholder.

use leptos::prelude::*;
use wasm_bindgen::JsCast;

fn main() {
    let app = document().get_element_by_id("app").expect("index.html has #app");
    app.set_inner_html("");
    leptos::mount::mount_to(app.unchecked_into(), || view! { <output id="total" style="color: teal">"0 t"</output> })
        .forget();
}
