//! A chart as data.

use crate::Ink;
use plotters::coord::{ranged1d::Ranged, types::RangedCoordf64};
use windtally_emissions::{ledger::Figure, present::Table};

pub type Point = (f64, f64);

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Chart {
    /// The chart's finding.
    pub title: String,
    pub x: Axis,
    pub y: Axis,
    pub marks: Vec<Mark>,
    pub legend: Vec<(String, Ink)>,
    /// In CSS pixels. The width is the caller's.
    pub height: u32,
    /// The same figures, for reading and copying.
    pub table: Table,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Axis {
    /// The values at the left or bottom end, and at the other.
    pub from: f64,
    pub to: f64,
    pub title: String,
    pub ticks: Vec<(f64, String)>,
    pub grid: bool,
}

impl Axis {
    /// A scale that spans `values`, with round ticks.
    pub fn numbers(title: impl Into<String>, values: impl IntoIterator<Item = f64>) -> Self {
        Self::labelled(title, values, |tick| windtally_figures::significant(tick, 6))
    }

    /// Likewise, and from zero.
    pub fn from_zero(title: impl Into<String>, values: impl IntoIterator<Item = f64>) -> Self {
        Self::numbers(title, values.into_iter().chain([0.0]))
    }

    pub fn labelled(title: impl Into<String>, values: impl IntoIterator<Item = f64>, label: fn(f64) -> String) -> Self {
        let finite = values.into_iter().filter(|value| value.is_finite());
        let (from, to) = finite
            .fold(None, |ends, v| Some(ends.map_or((v, v), |(a, b): Point| (a.min(v), b.max(v)))))
            .unwrap_or_default();
        // A span lost in the rounding of its ends has no ticks to find.
        let flat = to - from <= (1e-6 * to.abs()).max(1e-12);
        let (from, to) = if flat { (from - from.abs() * 0.05, to + (to.abs() * 0.05).max(1.0)) } else { (from, to) };
        let ticks = RangedCoordf64::from(from..to).key_points(8).into_iter().map(|tick| (tick, label(tick)));
        Self { from, to, title: title.into(), ticks: ticks.collect(), grid: true }
    }

    /// Bands from left to right; the n-th has its middle at n.
    pub fn columns(names: impl IntoIterator<Item = String>) -> Self {
        let ticks: Vec<_> = names.into_iter().enumerate().map(|(place, name)| (place as f64, name)).collect();
        Self { from: -0.5, to: ticks.len().max(1) as f64 - 0.5, ticks, ..Self::default() }
    }

    /// Bands from top to bottom.
    pub fn rows(names: impl IntoIterator<Item = String>) -> Self {
        let axis = Self::columns(names);
        Self { from: axis.to, to: axis.from, ..axis }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Mark {
    pub shape: Shape,
    pub ink: Ink,
    /// Shown on hovering.
    pub tip: Option<String>,
    /// What a click explains.
    pub figure: Option<Figure>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    Box(Point, Point),
    Line(Vec<Point>),
    Area(Vec<Point>),
    Dot(Point),
    /// Text that starts just right of the point.
    Note(Point, String),
    /// Nothing to see: a region for hovering.
    Region(Point, Point),
}

impl Mark {
    pub fn new(shape: Shape, ink: Ink) -> Self {
        Self { shape, ink, tip: None, figure: None }
    }

    /// A horizontal bar in the band at `row`.
    pub fn bar(row: usize, from: f64, to: f64, ink: Ink) -> Self {
        Self::new(Shape::Box((from, row as f64 - 0.3), (to, row as f64 + 0.3)), ink)
    }

    /// Shows `tip` anywhere between two values of x.
    pub fn hover(from: f64, to: f64, y: &Axis, tip: String) -> Self {
        Self::new(Shape::Region((from, y.from), (to, y.to)), Ink::Text).tip(tip)
    }

    pub fn tip(self, tip: String) -> Self {
        Self { tip: Some(tip), ..self }
    }
}

/// The height of a chart with this many horizontal bars.
pub(crate) fn height_of_rows(rows: usize) -> u32 {
    52 + rows.max(1) as u32 * if rows > 6 { 25 } else { 34 }
}
