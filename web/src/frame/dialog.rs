//! The one modal dialog.

use super::{notices::notices, scenarios, share};
use crate::{
    app::{App, Dialog},
    exchange, form, inventory, ui,
};
use leptos::{html, prelude::*};

pub fn dialog(app: App) -> AnyView {
    let node = NodeRef::<html::Dialog>::new();
    Effect::new(move || match (node.get(), app.dialog.read().is_some()) {
        (Some(dialog), true) if !dialog.open() => _ = dialog.show_modal(),
        (Some(dialog), false) => dialog.close(),
        _ => {}
    });
    let contents = move |dialog: Dialog| {
        let (title, body) = match dialog {
            Dialog::Scenarios => ("Your scenarios".into(), scenarios::list(app)),
            Dialog::New => ("New scenario".into(), scenarios::new(app)),
            Dialog::Share => ("Share a link".into(), share::share(app)),
            Dialog::OpenLink => ("Open a link".into(), share::open(app)),
            Dialog::Import { as_new } => ("Import a table".into(), exchange::import(app, as_new)),
            Dialog::Estimate { as_new } => ("Quick estimate".into(), crate::estimate::questions(app, as_new)),
            Dialog::Template(template) => {
                (format!("{} from a template", template.label()), crate::weather::template(app, template))
            }
            Dialog::AddActivity(phase) => {
                (format!("Add to {}", phase.label().to_lowercase()), inventory::kinds(app, phase))
            }
            Dialog::Pick(table, path) => (table.label().to_string(), form::picker(app, table, path)),
        };
        crate::browser::focus_first_soon("dialog-body");
        view! {
            <h2 id="dialog-title">{title}</h2>
            <div id="dialog-body">{body}</div>
            {ui::named_button("✕", "Close".into(), "icon close", move || app.dialog.set(None))}
            {notices(app)}
        }
        .into_any()
    };
    view! {
        <dialog node_ref=node aria-labelledby="dialog-title" on:cancel=move |_: web_sys::Event| app.dialog.set(None)>
            {ui::keyed(move || app.dialog.get(), move |dialog| dialog.map(contents).into_any())}
        </dialog>
    }
    .into_any()
}
