//! A table of results.

use super::{actions, button, figure, hint};
use crate::{
    app::{App, Notice},
    browser,
    worker::get,
};
use gloo::file::Blob;
use js_sys::{Array, Function, Object, Promise, Reflect};
use leptos::{prelude::*, task::spawn_local};
use std::sync::Arc;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::JsFuture;
use windtally_emissions::present::{Cell, Table};

const ROWS_AT_FIRST: usize = 100;

pub fn table(app: App, table: impl Fn() -> Table + Send + Sync + 'static) -> AnyView {
    any_table(app, Box::new(table))
}

fn any_table(app: App, table: Box<dyn Fn() -> Table + Send + Sync>) -> AnyView {
    let (table, shown) = (Memo::new(move |_| Arc::new(table())), RwSignal::new(ROWS_AT_FIRST));
    let body = move || {
        let table = table.get();
        let is_total = |place: usize| table.has_total && place + 1 == table.rows.len();
        let rows = table.rows.iter().enumerate().filter(|(place, _)| *place < shown.get() || is_total(*place));
        let rows = rows.map(|(place, row)| {
            let cells = row.iter().zip(&table.columns).map(|(value, column)| cell(app, value, column.unit.is_some()));
            view! { <tr class:total=is_total(place)>{cells.collect_view()}</tr> }
        });
        let headings = table.columns.iter().map(|column| {
            view! { <th scope="col" class:number=column.unit.is_some()>{column.heading()}</th> }
        });
        let hidden = table.rows.len().saturating_sub(shown.get() + usize::from(table.has_total));
        view! {
            <div class="scroll" tabindex="0" role="group" aria-label=table.title.clone()>
                <table><thead><tr>{headings.collect_view()}</tr></thead><tbody>{rows.collect_view()}</tbody></table>
            </div>
            {(hidden > 0).then(|| button(format!("Show more ({hidden} left)"), "link", move || *shown.write() += 400))}
            {table.legend().map(hint)}
        }
    };
    let copied = move || {
        let table = table.get_untracked();
        spawn_local(async move {
            app.notify(match copy(&table).await {
                true => Notice::plain("Copied. Paste it into a spreadsheet or a document."),
                false => Notice::warning("The browser does not allow copying here. Download the CSV instead."),
            });
        });
    };
    let csv = move || save_csv(&table.get_untracked());
    view! { {super::live(body)} {actions(vec![button("Copy table", "link", copied), button("Download CSV", "link", csv)])} }
        .into_any()
}

fn save_csv(table: &Table) {
    browser::download(&browser::file_name(&table.title, "csv"), "text/csv", table.to_csv_file().as_bytes());
}

/// As a table for a word processor, and as tab-separated text for everything else.
async fn copy(table: &Table) -> bool {
    let text = table.to_csv(b'\t');
    let both = || {
        let forms = Object::new();
        for (mime, content) in [("text/plain", &text), ("text/html", &table.to_html(true))] {
            Reflect::set(&forms, &mime.into(), Blob::new_with_options(content.as_str(), Some(mime)).as_ref()).ok()?;
        }
        let item =
            Reflect::construct(get(&js_sys::global(), "ClipboardItem").dyn_ref::<Function>()?, &Array::of1(&forms))
                .ok()?;
        let clipboard = window().navigator().clipboard();
        get(&clipboard, "write").dyn_ref::<Function>()?.call1(&clipboard, &Array::of1(&item)).ok()
    };
    match both() {
        Some(written) if JsFuture::from(Promise::resolve(&written)).await.is_ok() => true,
        _ => browser::copy(&text).await,
    }
}

fn cell(app: App, cell: &Cell, numeric: bool) -> AnyView {
    let content = match cell {
        Cell::Number { figure: Some(explains), .. } => figure(app, cell.text(), explains.clone()),
        Cell::NotEstimated => view! { <abbr title="Not estimated">{cell.text()}</abbr> }.into_any(),
        _ => cell.text().into_any(),
    };
    view! { <td class:number=numeric>{content}</td> }.into_any()
}
