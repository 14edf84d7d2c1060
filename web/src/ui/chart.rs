//! A card with a chart: its finding, legend, table view and downloads.

use super::{button, canvas, choice, keyed, table};
use crate::{app::App, browser};
use leptos::prelude::*;
use std::sync::Arc;
use windtally_charts::Chart;
use windtally_emissions::present::Table;

const DOWNLOAD_WIDTH: u32 = 800;

/// Shows nothing while there is no chart.
pub fn chart_card(app: App, chart: impl Fn() -> Option<Chart> + Send + Sync + 'static) -> AnyView {
    any_chart_card(app, Box::new(chart))
}

fn any_chart_card(app: App, chart: Box<dyn Fn() -> Option<Chart> + Send + Sync>) -> AnyView {
    let chart = Memo::new(move |_| chart());
    let card = move |exists: bool| {
        let chart = move || chart.get().unwrap_or_default();
        exists.then(|| chart_card_with(app, ().into_any(), chart, || None)).into_any()
    };
    keyed(move || chart.read().is_some(), card)
}

/// `own_table` can give a fuller table than the chart's. It is asked only while the table shows.
pub fn chart_card_with(
    app: App,
    controls: AnyView,
    chart: impl Fn() -> Chart + Send + Sync + 'static,
    own_table: impl Fn() -> Option<Table> + Copy + Send + Sync + 'static,
) -> AnyView {
    any_card(app, controls, Box::new(chart), Arc::new(own_table))
}

fn any_card(
    app: App,
    controls: AnyView,
    chart: Box<dyn Fn() -> Chart + Send + Sync>,
    own_table: Arc<dyn Fn() -> Option<Table> + Send + Sync>,
) -> AnyView {
    let (chart, as_table) = (Memo::new(move |_| Arc::new(chart())), RwSignal::new(false));
    let body = move |as_table: bool| match as_table {
        true => {
            let own_table = own_table.clone();
            table(app, move || own_table().unwrap_or_else(|| chart.get().table.clone()))
        }
        false => picture(app, chart),
    };
    view! {
        <section class="card chart">
            <div class="heading">
                <h2>{super::live(move || chart.get().title.clone())}</h2>
                {choice("View", vec![(false, "Chart"), (true, "Table")], move || as_table.get(), move |to| as_table.set(to))}
            </div>
            {controls}
            {keyed(move || as_table.get(), body)}
        </section>
    }
    .into_any()
}

fn picture(app: App, chart: Memo<Arc<Chart>>) -> AnyView {
    let legend = Memo::new(move |_| chart.get().legend.clone());
    let keys = move || {
        let theme = app.settings.read().theme();
        let key = |(name, ink)| view! { <li><i style:background=theme.css(ink)></i>{name}</li> };
        legend.get().into_iter().map(key).collect_view()
    };
    let name = move |extension| browser::file_name(&chart.get_untracked().title, extension);
    let png = move || {
        canvas::png(&chart.get_untracked(), DOWNLOAD_WIDTH)
            .iter()
            .for_each(|url| browser::download_url(&name("png"), url))
    };
    let svg =
        move || browser::download(&name("svg"), "image/svg+xml", chart.get_untracked().svg(DOWNLOAD_WIDTH).as_bytes());
    view! {
        {canvas::canvas(app, chart)}
        <div class="heading">
            <ul class="legend">{super::live(keys)}</ul>
            <div class="actions">{button("Save PNG", "link", png)}{button("Save SVG", "link", svg)}</div>
        </div>
    }
    .into_any()
}
