//! A chart as an SVG picture.

use crate::{Chart, Theme, draw::Pen};
use plotters::prelude::*;

impl Chart {
    /// With its title and legend, on white.
    pub fn svg(&self, width: u32) -> String {
        let mut svg = String::new();
        {
            let area = SVGBackend::with_string(&mut svg, (width, self.height + Self::HEADING_PX)).into_drawing_area();
            let pen = Pen { area: &area, theme: Theme::Light, font_scale: 1.24 };
            let drawn = pen.heading(self).and_then(|top| pen.plot(self, top)).and_then(|_| area.present());
            drawn.expect("writing to a string cannot fail");
        }
        svg
    }
}
