//! Choosing an entry of the library, knowing its figures and where they come from.

use super::{Slot, select};
use crate::{
    app::{App, Dialog, Screen},
    browser::focus_soon,
    ui,
};
use leptos::prelude::*;
use windtally_emissions::{
    library::{Entry, Table, grids_for_zip},
    present::gist,
};

/// What there is to say of an entry: its main figures, its source and its caution.
#[derive(Clone, PartialEq)]
pub struct About {
    pub id: String,
    pub name: String,
    pub gist: String,
    pub source: String,
    pub caution: Option<String>,
    pub changed: bool,
}

impl About {
    fn of(app: App, table: Table, entry: &Entry) -> Self {
        let own = entry
            .changed
            .values()
            .map(String::as_str)
            .map(|text| if text.is_empty() { "Your own figures" } else { text });
        let mut sources: Vec<&str> = own
            .chain(
                Some(entry.source(""))
                    .filter(|source| !source.is_empty() && (entry.base.is_some() || entry.changed.is_empty())),
            )
            .collect();
        sources.dedup();
        Self {
            id: entry.id.clone(),
            name: entry.name().into(),
            gist: gist(&app.ledger().library, table, entry, app.system()),
            source: sources.join("; "),
            caution: entry.caution().map(String::from),
            changed: app.scenario().get(&table.path(&entry.id)).is_some(),
        }
    }

    /// The entries of `table` that a search finds.
    pub fn all(app: App, table: Table, search: &str) -> Vec<Self> {
        let ledger = app.ledger();
        let all = ledger.library.entries(table).map(|entry| Self::of(app, table, entry));
        all.filter(|about| ui::found(search, &[&about.name, &about.id, &about.gist, &about.source])).collect()
    }

    pub fn lines(&self) -> AnyView {
        view! {
            <span class="hint">{self.gist.clone()}</span>
            <span class="hint source">{self.source.clone()}</span>
            {self.caution.clone().map(|caution| view! { <span class="hint caution">{caution}</span> })}
        }
        .into_any()
    }
}

pub fn select_with_details(slot: Slot, table: Table) -> AnyView {
    let app = slot.app;
    let about = Memo::new(move |_| {
        let id = slot.text().or(slot.field.default_text.map(String::from))?;
        app.ledger().library.get(table, &id).map(|entry| About::of(app, table, entry))
    });
    let browse = move || app.dialog.set(Some(Dialog::Pick(table, slot.path())));
    let edit = move || about.get_untracked().iter().for_each(|about| app.reveal(&table.path(&about.id)));
    let own_figures = if app.screen.get_untracked() == Screen::Factors { "Open it" } else { "Use my own figures" };
    view! {
        <div class="with-button">
            {select(slot)}
            {ui::named_button("Browse", format!("Browse {}", table.label().to_lowercase()), "", browse)}
        </div>
        {ui::live(move || about.get().map(|about| view! { <div class="about">{about.lines()}{ui::button(own_figures, "link", edit)}</div> }))}
        {(table == Table::Grids).then(|| by_zip(slot))}
    }
    .into_any()
}

fn by_zip(slot: Slot) -> AnyView {
    let zip = RwSignal::new(String::new());
    let suggestions = move || {
        let grids = grids_for_zip(&zip.read());
        if grids.is_empty() {
            return (zip.read().len() >= 3).then(|| ui::hint("No US subregion is known for this ZIP code."));
        }
        let offer = |grid: &'static Entry| {
            ui::button(format!("Use {}", grid.name()), "small", move || slot.choose(Some(grid.id.as_str().into())))
        };
        Some(ui::actions(grids.into_iter().map(offer).collect()))
    };
    view! { {ui::search("Find a US grid by ZIP code", zip)} {ui::live(suggestions)} }.into_any()
}

/// The body of the dialog that lists a whole table.
pub fn picker(app: App, table: Table, path: String) -> AnyView {
    let search = RwSignal::new(String::new());
    let line = move |about: About| {
        let (path, id) = (path.clone(), about.id.clone());
        let pick = move |_| {
            app.edit(|scenario| scenario.enter(&path, Some(id.as_str().into())));
            app.dialog.set(None);
            focus_soon(vec![super::dom_id(&path)]);
        };
        view! { <li><button type="button" class="line" on:click=pick><b>{about.name.clone()}</b>{about.lines()}</button></li> }
    };
    view! {
        {ui::search("Search", search)}
        <ul class="lines">{ui::live(move || About::all(app, table, &search.read()).into_iter().map(line.clone()).collect_view())}</ul>
    }
    .into_any()
}
