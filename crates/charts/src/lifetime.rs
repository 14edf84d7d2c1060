//! The farm over its life: each year's emissions, the payback, and the intensity beside published ones.

use crate::{Axis, Chart, Ink, Mark, Shape, chart::height_of_rows};
use windtally_emissions::{
    Ledger,
    ledger::{By, Derived, Figure, Filter, Mass, Period},
    present::{Cell, Column, PUBLISHED_INTENSITY, Table},
};
use windtally_figures::{System, Unit, rounded, significant};

fn year_axis(title: &str, years: impl IntoIterator<Item = f64>) -> Axis {
    let mut axis = Axis::labelled(title, years, |year| format!("{:.0}", year + 0.0));
    axis.ticks.retain(|tick| (tick.0 - tick.0.round()).abs() < 1e-6);
    Axis { grid: false, ..axis }
}

/// `mass` in each calendar year, by phase. `None` until the phases have dates.
pub fn by_year(ledger: &Ledger, mass: Mass, filter: &Filter, system: System) -> Option<Chart> {
    let (rows, unit, years) = (ledger.select(filter), ledger.unit(mass, system), ledger.calendar_years());
    if years.is_empty() {
        return None;
    }
    let peak = ledger.peak_year(&rows, mass);
    let phases = ledger.group(rows, By::Phase);
    let ink = |phase: &windtally_emissions::ledger::Group| Ink::Series(phase.rows[0].phase as usize);
    let mut marks = Vec::new();
    for year in years.clone() {
        let (period, x, mut top) = (Period::CalendarYear(year), f64::from(year), 0.0);
        for phase in &phases {
            let Some(kg) = ledger.sum_in(phase.rows.iter().copied(), mass, period).kg else { continue };
            let shape = Shape::Box((x - 0.4, top), (x + 0.4, top + unit.shown(kg)));
            let mark = Mark::new(shape, ink(phase)).tip(format!("{year} · {}: {}", phase.label, unit.text(kg)));
            marks.push(Mark { figure: Some(Figure::Sum { mass, filter: filter.clone(), period }), ..mark });
            top += unit.shown(kg);
        }
    }
    Some(Chart {
        title: match peak {
            Some((year, kg)) => format!("{} peaks in {year}, at {}", mass.name(), unit.text(kg)),
            None => format!("{} is not estimated", mass.name()),
        },
        x: year_axis("Year", [f64::from(years.start) - 0.5, f64::from(years.end) - 0.5]),
        y: Axis::from_zero(format!("{} ({})", mass.name(), unit.symbol), peak.map(|peak| unit.shown(peak.1))),
        legend: phases.iter().map(|phase| (phase.label.into(), ink(phase))).collect(),
        height: 260,
        marks,
        table: ledger.table_by_year(&[mass], filter, system),
    })
}

/// Running totals of emitted and avoided CO₂e. `None` without a grid and a life.
pub fn payback(ledger: &Ledger, system: System) -> Option<Chart> {
    let (points, unit) = (ledger.balance(), Unit::tons(system));
    let last = points.last()?;
    let y = Axis::from_zero(
        format!("CO₂e so far ({})", unit.symbol),
        [last.emitted, last.avoided].map(|kg| unit.shown(kg)),
    );
    let line = |kg: &dyn Fn(usize) -> f64, ink| {
        Mark::new(Shape::Line((0..points.len()).map(|at| (points[at].year, unit.shown(kg(at)))).collect()), ink)
    };
    let mut marks = vec![
        line(&|_| last.emitted, Ink::Series(7)),
        line(&|at| points[at].emitted, Ink::Series(1)),
        line(&|at| points[at].avoided, Ink::Series(0)),
    ];
    marks.extend(points.iter().map(|point| {
        let tip = format!(
            "Start of {}: {} emitted, {} avoided",
            point.year,
            unit.text(point.emitted),
            unit.text(point.avoided)
        );
        Mark::hover(point.year - 0.5, point.year + 0.5, &y, tip)
    }));

    let years = ledger.derived(Derived::Payback).filter(|years| ledger.life_years.is_some_and(|life| *years <= life));
    let start = ledger.spans[windtally_emissions::ledger::Phase::Operation as usize].filter(|_| ledger.is_dated());
    if let Some(years) = years {
        let at = (start.map_or(0.0, |span| span.start_year) + years, unit.shown(last.emitted));
        let dot = Mark::new(Shape::Dot(at), Ink::Text).tip(format!("Paid back after {}", duration(years)));
        marks.push(Mark { figure: Some(Figure::Derived(Derived::Payback)), ..dot });
    }
    let year = if ledger.is_dated() { "Year" } else { "Years from the start of operation" };
    let columns = vec![
        Column::text(year),
        Column::numbers("Emitted so far", unit.symbol),
        Column::numbers("Avoided so far", unit.symbol),
    ];
    let lines = points.iter().map(|point| {
        vec![
            point.year.to_string().into(),
            Cell::number(unit.shown(point.emitted)),
            Cell::number(unit.shown(point.avoided)),
        ]
    });
    let legend = [("Avoided", 0), ("Emitted", 1), ("Emitted over the whole life", 7)];
    Some(Chart {
        title: match years {
            Some(years) => format!("The farm pays back its emissions in {} of operation", duration(years)),
            None => "The farm does not pay back its emissions within its life".into(),
        },
        x: year_axis(year, [points[0].year, last.year]),
        y,
        legend: legend.map(|(name, series)| (name.into(), Ink::Series(series))).into(),
        height: 260,
        marks,
        table: Table::new("Running totals on 1 January", columns, lines),
    })
}

/// A time in days, months or years, whichever reads best.
pub fn duration(years: f64) -> String {
    let (count, unit) = match years {
        ..0.15 => (years * 365.0, "day"),
        ..2.0 => (years * 12.0, "month"),
        _ => (years, "year"),
    };
    let count = significant(count, 2);
    format!("{count} {unit}{}", if count == "1" { "" } else { "s" })
}

/// The scenario's g CO₂e/kWh against the published ranges. `None` without the farm's output.
pub fn intensity(ledger: &Ledger) -> Option<Chart> {
    let own = ledger.derived(Derived::Intensity)?;
    let bar = Mark::bar(0, 0.0, own, Ink::Series(0)).tip(format!("This scenario: {} g/kWh", rounded(own)));
    let mut marks = vec![
        Mark { figure: Some(Figure::Derived(Derived::Intensity)), ..bar },
        Mark::new(Shape::Note((own, 0.0), rounded(own)), Ink::Text),
    ];
    let mut lines = vec![vec!["This scenario".into(), Cell::number(own), Cell::number(own)]];
    for (place, range) in PUBLISHED_INTENSITY.iter().enumerate() {
        let span = format!("{} to {}", range.low, range.high);
        marks.push(Mark::bar(place + 1, range.low, range.high, Ink::Series(2)).tip(format!("{}: {span}", range.name)));
        marks.push(Mark::new(Shape::Note((range.high, place as f64 + 1.0), span), Ink::Muted));
        lines.push(vec![range.name.into(), Cell::number(range.low), Cell::number(range.high)]);
    }
    let widest = PUBLISHED_INTENSITY[0];
    let side = if own < widest.low {
        "below"
    } else if own > widest.high {
        "above"
    } else {
        "within"
    };
    let columns = vec![Column::text("Study"), Column::numbers("From", "g/kWh"), Column::numbers("To", "g/kWh")];
    Some(Chart {
        title: format!("{} g CO₂e/kWh is {side} the published range", rounded(own)),
        x: Axis::from_zero("g CO₂e for each kWh delivered", [own, widest.high]),
        y: Axis::rows(lines.iter().map(|line| line[0].text())),
        height: height_of_rows(lines.len()),
        marks,
        legend: Vec::new(),
        table: Table::new("Whole-life intensity", columns, lines),
    })
}
