//! Horizontal bars, each a stack of parts.

use crate::{Axis, Chart, Ink, Mark, Shape, chart::height_of_rows};
use windtally_emissions::ledger::Figure;
use windtally_figures::{Unit, rounded, sort_by_number};

pub(crate) struct Bar {
    pub label: String,
    pub parts: Vec<Part>,
    /// Something that belongs in it is not estimated.
    pub lacking: bool,
}

pub(crate) struct Part {
    /// Its entry in the legend; may be empty.
    pub name: String,
    pub ink: Ink,
    /// In the stored unit.
    pub value: f64,
    pub figure: Option<Figure>,
}

impl Bar {
    pub fn plain(label: impl Into<String>, value: f64, figure: Option<Figure>) -> Self {
        let parts = vec![Part { name: String::new(), ink: Ink::Series(0), value, figure }];
        Self { label: label.into(), parts, lacking: false }
    }

    pub fn total(&self) -> f64 {
        self.parts.iter().map(|part| part.value).sum()
    }
}

/// `what` names the quantity on the axis.
pub(crate) fn chart(bars: &[Bar], unit: Unit, what: &str) -> Chart {
    let (mut marks, mut legend) = (Vec::new(), Vec::new());
    for (row, bar) in bars.iter().enumerate() {
        let mut end = 0.0;
        for part in bar.parts.iter().filter(|part| part.value > 0.0) {
            let (start, names) = (end, [&*bar.label, &part.name].join(" · "));
            end += unit.shown(part.value);
            let tip = format!("{}: {}", names.trim_end_matches(" · "), unit.text(part.value));
            marks.push(Mark { figure: part.figure.clone(), ..Mark::bar(row, start, end, part.ink).tip(tip) });
            if !part.name.is_empty() && !legend.contains(&(part.name.clone(), part.ink)) {
                legend.push((part.name.clone(), part.ink));
            }
        }
        let note = match (bar.lacking, bar.parts.is_empty()) {
            (true, true) => "not estimated".into(),
            (true, false) => format!("≥ {}", rounded(end)),
            (false, _) => rounded(end),
        };
        marks.push(Mark::new(Shape::Note((end, row as f64), note), Ink::Text));
    }
    sort_by_number(&mut legend, |entry| if let Ink::Series(number) = entry.1 { number as f64 } else { f64::MAX });
    Chart {
        x: Axis::from_zero(format!("{what} ({})", unit.symbol), bars.iter().map(|bar| unit.shown(bar.total()))),
        y: Axis::rows(bars.iter().map(|bar| bar.label.clone())),
        height: height_of_rows(bars.len()),
        marks,
        legend,
        ..Chart::default()
    }
}
