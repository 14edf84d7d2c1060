//! The Report screen: the downloads on the left, and the report as it will print on the right.

use super::files::{download, exporting};
use crate::{
    app::App,
    browser,
    frame::Panes,
    ui,
    worker::{self, Status},
};
use js_sys::{Array, Function, Reflect, Uint8Array};
use leptos::{html, prelude::*};
use wasm_bindgen::prelude::*;
use web_sys::{ShadowRootInit, ShadowRootMode};
use windtally_figures::System;

/// A longer report would make the page slow, so it is only downloaded.
const MOST_PREVIEWED: usize = 1000;

pub fn panes(app: App) -> Panes {
    let layout = RwSignal::new(if untrack(|| app.system()) == System::Us { "us" } else { "uk" });
    let obstacle = Memo::new(move |_| match app.settled().1 {
        ledger if !ledger.problems.is_empty() => {
            Some("Some input needs mending first: a report of an incomplete total would mislead.")
        }
        ledger if ledger.activities.is_empty() => Some("Add or import an activity, and its report appears here."),
        ledger if ledger.activities.len() > MOST_PREVIEWED => {
            Some("This report is too long to show here. Download it to read or print it.")
        }
        _ => None,
    });
    let answers = move |obstacle: Option<&'static str>| {
        obstacle.map_or_else(|| preview(app, layout), |text| ui::card("No report to show", ui::hint(text)))
    };
    Panes {
        inputs: vec![report_card(app, layout, obstacle), spreadsheets(app)].into_any(),
        answers: ui::keyed(move || obstacle.get(), answers),
    }
}

fn report_card(app: App, layout: RwSignal<&'static str>, obstacle: Memo<Option<&'static str>>) -> AnyView {
    let status = Status::default();
    let about = move || match layout.get() {
        "uk" => "Tonnes of CO₂e by life-cycle module, as in an environmental impact assessment.",
        _ => "Short tons of each pollutant by phase, zone and year, as for an air permit.",
    };
    let print = move || {
        obstacle.read().is_none().then(|| ui::button("Print or save as PDF", "", || _ = gloo::utils::window().print()))
    };
    let body = view! {
        {ui::hint("One file for someone who must check the result: the findings, the equations, every figure with its source, and a link that reopens this scenario.")}
        {ui::choice("Layout", vec![("uk", "UK assessment"), ("us", "US air inventory")], move || layout.get(), move |to| layout.set(to))}
        <p class="hint">{ui::live(about)}</p>
        <div class="actions">{ui::button("Download report", "primary", move || download(app, status, "html", Some(layout.get_untracked())))}{ui::live(print)}</div>
        {ui::progress(status)}
    };
    ui::card("Report", body)
}

fn spreadsheets(app: App) -> AnyView {
    let status = Status::default();
    let line = |(format, title, about): (&'static str, &'static str, &'static str)| {
        let save = move |_| {
            if format == "json" {
                browser::save_scenario(&untrack(|| app.scenario()))
            } else {
                download(app, status, format, None)
            }
        };
        view! { <li><button type="button" class="line" on:click=save><b>{title}</b><span class="hint">{about}</span></button></li> }
    };
    let files = [
        (
            "xlsx",
            "Workbook with live formulas (.xlsx)",
            "Change an input in your spreadsheet, and the totals follow. It opens here again, with your changes.",
        ),
        ("csv", "Ledger (.csv)", "One row for each source, mode and zone, with every digit."),
        ("library", "Factor library (.xlsx)", "Every factor with its source. Edit it, and import it again."),
        ("json", "Scenario (.json)", "To keep, to send, or to use on the command line."),
    ];
    let body = view! {
        <ul class="lines downloads">{files.map(line)}</ul>
        {ui::progress(status)}
        {ui::hint("Any table on the other screens can be copied into Word or Excel, and any chart saved as a picture.")}
    };
    ui::card("Download", body)
}

fn preview(app: App, layout: RwSignal<&'static str>) -> AnyView {
    let (status, host) = (Status::default(), NodeRef::<html::Div>::new());
    Effect::new(move || {
        app.settled();
        status.call("exportAs", exporting(app, "html", Some(layout.get())), move |bytes| {
            let html = String::from_utf8_lossy(&bytes.unchecked_into::<Uint8Array>().to_vec()).into_owned();
            host.get_untracked().and_then(|host| show(&host, &html));
        });
    });
    view! { {ui::progress(status)}<div class="card paper" id="report" node_ref=host></div> }.into_any()
}

/// The Content-Security-Policy allows no `<style>` and no frame, so the report's styles are adopted by a shadow root.
fn show(host: &web_sys::Element, html: &str) -> Option<()> {
    let between = |start, end| Some(html.split_once(start)?.1.split_once(end)?.0);
    let root = host.shadow_root().or_else(|| host.attach_shadow(&ShadowRootInit::new(ShadowRootMode::Open)).ok())?;
    root.set_inner_html(between("<body>", "</body>")?);
    let sheet =
        Reflect::construct(worker::get(&js_sys::global(), "CSSStyleSheet").unchecked_ref::<Function>(), &Array::new())
            .ok()?;
    worker::get(&sheet, "replaceSync")
        .unchecked_ref::<Function>()
        .call1(&sheet, &between("<style>", "</style>")?.into())
        .ok()?;
    Reflect::set(&root, &"adoptedStyleSheets".into(), &Array::of1(&sheet)).ok().map(drop)
}
