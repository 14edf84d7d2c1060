//! Drawing a chart with plotters.
//!
//! Text is laid out from an estimate of its width, since plotters measures it through the DOM on the web, which
//! is slow, and has no fonts at all elsewhere.

use crate::{Chart, Ink, Shape, Theme};
use plotters::{
    coord::{Shift, cartesian::Cartesian2d, types::RangedCoordf64},
    prelude::*,
    style::text_anchor::{HPos, Pos, VPos},
};

type Pixel = (i32, i32);
type Drawn<T, B> = Result<T, DrawingAreaErrorKind<<B as DrawingBackend>::ErrorType>>;

const FONT_PX: f64 = 12.0;
const LETTER_PX: f64 = 6.4;
const LINE_PX: i32 = 12;
/// Marks thinner than this are still this easy to hover over.
const REACH_PX: i32 = 3;

/// Where a mark with a tip was drawn.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Hotspot {
    pub mark: usize,
    pub corners: [Pixel; 2],
}

impl Hotspot {
    /// The mark at a point, or failing that within reach of it.
    pub fn find(spots: &[Self], (x, y): Pixel) -> Option<usize> {
        let within = |reach: i32| {
            let holds = |spot: &&Self| {
                let [(left, top), (right, bottom)] = spot.corners;
                (left - reach..=right + reach).contains(&x) && (top - reach..=bottom + reach).contains(&y)
            };
            spots.iter().rev().find(holds).map(|spot| spot.mark)
        };
        within(0).or_else(|| within(REACH_PX))
    }
}

fn width_of(text: &str) -> i32 {
    (text.chars().count() as f64 * LETTER_PX) as i32
}

fn shortened(text: &str, room_px: i32) -> String {
    if width_of(text) <= room_px {
        return text.into();
    }
    text.chars().take(((f64::from(room_px) / LETTER_PX) as usize).saturating_sub(1)).chain(['…']).collect()
}

/// A label on one line if it fits, and otherwise on two.
fn wrapped(text: &str, room_px: i32) -> Vec<String> {
    let fitting =
        |mark| text.rmatch_indices(mark).map(|(at, _)| at + 1).find(|&end| width_of(text[..end].trim_end()) <= room_px);
    match fitting(": ").or_else(|| fitting(" ")).filter(|_| width_of(text) > room_px) {
        Some(end) => vec![text[..end].trim_end().into(), shortened(text[end..].trim_start(), room_px)],
        None => vec![shortened(text, room_px)],
    }
}

pub(crate) struct Pen<'a, B: DrawingBackend> {
    pub area: &'a DrawingArea<B, Shift>,
    pub theme: Theme,
    /// The SVG back end shrinks text by 1.24, and so needs it larger.
    pub font_scale: f64,
}

impl<B: DrawingBackend> Pen<'_, B> {
    pub fn text(&self, text: &str, at: Pixel, align: HPos, ink: Ink) -> Drawn<(), B> {
        let font = ("sans-serif", FONT_PX * self.font_scale).into_font().color(&self.theme.colour(ink));
        // Control characters are not allowed in SVG.
        self.area.draw_text(&text.replace(char::is_control, " "), &font.pos(Pos::new(align, VPos::Center)), at)
    }

    fn line(&self, points: Vec<Pixel>, ink: Ink, width: u32) -> Drawn<(), B> {
        self.area.draw(&PathElement::new(points, self.theme.colour(ink).stroke_width(width)))
    }

    /// The title and legend, for a picture that leaves the page. Returns the height that they take.
    pub fn heading(&self, chart: &Chart) -> Drawn<u32, B> {
        let width = self.area.dim_in_pixel().0 as i32;
        self.area.fill(&self.theme.colour(Ink::Paper))?;
        self.text(&shortened(&chart.title, width - 16), (8, 14), HPos::Left, Ink::Text)?;
        let mut x = 8;
        for (name, ink) in &chart.legend {
            self.area.draw(&Rectangle::new([(x, 30), (x + 9, 39)], self.theme.colour(*ink).filled()))?;
            let name = shortened(name, width / chart.legend.len() as i32 - 26);
            self.text(&name, (x + 13, 35), HPos::Left, Ink::Muted)?;
            x += width_of(&name) + 24;
        }
        Ok(Chart::HEADING_PX)
    }

    pub fn plot(&self, chart: &Chart, top: u32) -> Drawn<Vec<Hotspot>, B> {
        let (width, top) = (self.area.dim_in_pixel().0 as i32, top as i32);
        let widest = |texts: &mut dyn Iterator<Item = &String>| texts.map(|text| width_of(text)).max().unwrap_or(0);
        let mut notes =
            chart.marks.iter().filter_map(|m| if let Shape::Note(_, t) = &m.shape { Some(t) } else { None });
        let left = (widest(&mut chart.y.ticks.iter().map(|tick| &tick.1)).min(width * 2 / 5) + 12).max(20);
        let right = (width - (widest(&mut notes) + 10).clamp(24, 110)).max(left + 1);
        let (ceiling, floor) = (top + if chart.y.title.is_empty() { 6 } else { 28 }, top + chart.height as i32 - 42);
        let coordinates = Cartesian2d::<RangedCoordf64, RangedCoordf64>::new(
            chart.x.from..chart.x.to,
            chart.y.from..chart.y.to,
            (left..right, floor..ceiling),
        );
        let at = |point: &(f64, f64)| plotters::coord::CoordTranslate::translate(&coordinates, point);

        // Where labels would collide, only every n-th is written.
        let pitch = (right - left) / chart.x.ticks.len().max(1) as i32;
        let every = ((widest(&mut chart.x.ticks.iter().map(|tick| &tick.1)) + 6) / pitch.max(1) + 1) as usize;
        for (place, (value, label)) in chart.x.ticks.iter().enumerate() {
            let (x, _) = at(&(*value, chart.y.from));
            if chart.x.grid {
                self.line(vec![(x, ceiling), (x, floor)], Ink::Grid, 1)?;
            }
            if place % every == 0 {
                self.text(label, (x, floor + 13), HPos::Center, Ink::Muted)?;
            }
        }
        for (value, label) in &chart.y.ticks {
            let (_, y) = at(&(chart.x.from, *value));
            if chart.y.grid {
                self.line(vec![(left, y), (right, y)], Ink::Grid, 1)?;
            }
            let ink = if chart.y.grid { Ink::Muted } else { Ink::Text };
            let tall = (floor - ceiling) / chart.y.ticks.len() as i32 >= 2 * LINE_PX;
            let lines = if tall { wrapped(label, left - 12) } else { vec![shortened(label, left - 12)] };
            for (line, place) in lines.iter().zip(0..) {
                let below_middle = (2 * place + 1 - lines.len() as i32) * LINE_PX / 2;
                self.text(line, (left - 8, y + below_middle), HPos::Right, ink)?;
            }
        }
        self.text(&chart.x.title, ((left + right) / 2, floor + 32), HPos::Center, Ink::Muted)?;
        self.text(&chart.y.title, (4, top + 9), HPos::Left, Ink::Muted)?;

        let mut spots = Vec::new();
        for (number, mark) in chart.marks.iter().enumerate() {
            let corners = self.shape(&mark.shape, mark.ink, &at)?;
            spots.extend(corners.filter(|_| mark.tip.is_some()).map(|corners| Hotspot { mark: number, corners }));
        }
        Ok(spots)
    }

    /// Draws a shape, and returns its corners if it can be hovered over.
    fn shape(&self, shape: &Shape, ink: Ink, at: &dyn Fn(&(f64, f64)) -> Pixel) -> Drawn<Option<[Pixel; 2]>, B> {
        let fill = self.theme.colour(ink).filled();
        let corners = |a: Pixel, b: Pixel| [(a.0.min(b.0), a.1.min(b.1)), (a.0.max(b.0), a.1.max(b.1))];
        match shape {
            Shape::Box(a, b) => {
                let [(left, top), (right, bottom)] = corners(at(a), at(b));
                let corners = [(left, top), (right.max(left + 1), bottom.max(top + 1))];
                self.area.draw(&Rectangle::new(corners, fill))?;
                return Ok(Some(corners));
            }
            Shape::Dot(point) => {
                let (x, y) = at(point);
                self.area.draw(&Circle::new((x, y), 4, fill))?;
                return Ok(Some([(x - 4, y - 4), (x + 4, y + 4)]));
            }
            Shape::Region(a, b) => return Ok(Some(corners(at(a), at(b)))),
            Shape::Line(points) => self.line(points.iter().map(at).collect(), ink, 2)?,
            Shape::Area(points) => self.area.draw(&Polygon::new(points.iter().map(at).collect::<Vec<_>>(), fill))?,
            Shape::Note(point, text) => self.text(text, (at(point).0 + 7, at(point).1), HPos::Left, ink)?,
        }
        Ok(None)
    }
}

impl Chart {
    /// The room that the title and legend take in a picture that leaves the page.
    pub const HEADING_PX: u32 = 48;

    /// Draws the plot, [`Chart::height`] high. With `heading`, the title and legend come above it.
    pub fn draw<B: DrawingBackend>(
        &self,
        area: &DrawingArea<B, Shift>,
        theme: Theme,
        heading: bool,
    ) -> Drawn<Vec<Hotspot>, B> {
        let pen = Pen { area, theme, font_scale: 1.0 };
        pen.plot(self, if heading { pen.heading(self)? } else { 0 })
    }
}
