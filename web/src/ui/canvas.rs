//! A chart on a canvas: sharp on dense screens, redrawn to fit, with hover values.

use crate::app::App;
use gloo::utils::{document, window};
use leptos::{html, prelude::*};
use plotters::prelude::IntoDrawingArea;
use plotters_canvas::CanvasBackend;
use std::sync::Arc;
use wasm_bindgen::prelude::*;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement, MouseEvent, ResizeObserver};
use windtally_charts::{Chart, Hotspot, Theme};

/// plotters-canvas knows only device pixels, so the context is scaled and plotters is kept to CSS pixels.
fn paint(
    canvas: HtmlCanvasElement,
    chart: &Chart,
    theme: Theme,
    (width, ratio): (u32, f64),
    heading: bool,
) -> Option<Vec<Hotspot>> {
    let height = chart.height + if heading { Chart::HEADING_PX } else { 0 };
    let ratio = ratio.max(1.0);
    let dots = |css: u32| (f64::from(css) * ratio).round() as u32;
    // Setting a size costs a new buffer, even if it is the same.
    if (canvas.width(), canvas.height()) != (dots(width), dots(height)) {
        canvas.set_width(dots(width));
        canvas.set_height(dots(height));
    }
    let context: CanvasRenderingContext2d = canvas.get_context("2d").ok()??.unchecked_into();
    context.set_transform(ratio, 0.0, 0.0, ratio, 0.0, 0.0).ok()?;
    context.clear_rect(0.0, 0.0, width.into(), height.into());
    let area = CanvasBackend::with_canvas_object(canvas)?.into_drawing_area().shrink((0, 0), (width, height));
    chart.draw(&area, theme, heading).ok()
}

/// A `data:` address of the chart with its title and legend, on white.
pub fn png(chart: &Chart, width: u32) -> Option<String> {
    let canvas: HtmlCanvasElement = document().create_element("canvas").ok()?.unchecked_into();
    paint(canvas.clone(), chart, Theme::Light, (width, 3.0), true)?;
    canvas.to_data_url().ok()
}

/// Tells the width of an element for as long as it is kept.
struct WidthWatch(ResizeObserver, #[expect(dead_code, reason = "the observer calls it")] Closure<dyn Fn()>);

impl WidthWatch {
    fn new(element: HtmlCanvasElement, width: RwSignal<u32>) -> Option<Self> {
        let watched = element.clone();
        let report = Closure::<dyn Fn()>::new(move || _ = width.try_set(element.client_width().unsigned_abs()));
        let observer = ResizeObserver::new(report.as_ref().unchecked_ref()).ok()?;
        observer.observe(&watched);
        Some(Self(observer, report))
    }
}

impl Drop for WidthWatch {
    fn drop(&mut self) {
        self.0.disconnect();
    }
}

pub fn canvas(app: App, chart: Memo<Arc<Chart>>) -> AnyView {
    let (node, width) = (NodeRef::<html::Canvas>::new(), RwSignal::new(0));
    let (spots, hover) = (StoredValue::new(Vec::new()), RwSignal::new(None::<(usize, i32, i32)>));
    let watch = StoredValue::new_local(None);
    Effect::new(move || watch.set_value(node.get().and_then(|canvas| WidthWatch::new(canvas, width))));
    Effect::new(move || {
        let (chart, theme, size) =
            (chart.get(), app.settings.read().theme(), (width.get(), window().device_pixel_ratio()));
        let canvas = node.get().filter(|_| size.0 > 0);
        spots.set_value(canvas.and_then(|canvas| paint(canvas, &chart, theme, size, false)).unwrap_or_default());
    });

    let mark_at =
        move |event: &MouseEvent| spots.with_value(|spots| Hotspot::find(spots, (event.offset_x(), event.offset_y())));
    let figure_of = move |mark: usize| chart.get().marks.get(mark)?.figure.clone();
    let tip = move || {
        let (mark, x, y) = hover.get()?;
        let text = chart.get().marks.get(mark)?.tip.clone()?;
        // The tip opens toward the middle, so that it stays on the page.
        let width = width.get() as i32;
        let side = if 2 * x < width { format!("left: {}px", x + 12) } else { format!("right: {}px", width - x + 12) };
        Some(view! { <div class="tip" style=format!("{side}; top: {}px", y + 14)>{text}</div> })
    };
    view! {
        <div class="plot">
            <canvas
                node_ref=node
                role="img"
                aria-label=move || format!("{}. The table view has the figures.", chart.get().title)
                style:height=move || format!("{}px", chart.get().height)
                class:clickable=move || hover.get().and_then(|hover| figure_of(hover.0)).is_some()
                on:mousemove=move |event| hover.set(mark_at(&event).map(|mark| (mark, event.offset_x(), event.offset_y())))
                on:mouseleave=move |_| _ = hover.try_set(None)
                on:click=move |event| mark_at(&event).and_then(|mark| untrack(|| figure_of(mark))).into_iter().for_each(|f| app.explain(f))
            />
            {super::live(tip)}
        </div>
    }
    .into_any()
}
