//! One row's cells, by what their columns mean.

use super::columns::{Meaning, is_per_trip, is_yearly, subject};
use crate::{
    grid::Row,
    import::{
        ask::{Guess, choices},
        job::{Job, Skip},
        layout::{Block, Sheet},
        units::{self, Dimension, Heading, Named, Ratio, UNITS, Unit},
        values::{self, label, not_a_number},
    },
};
use windtally_emissions::ledger::Mode;
use windtally_figures::DecimalMark;

/// A block, with what was settled about its columns.
pub(super) struct Plan<'s> {
    pub sheet: &'s Sheet,
    pub block: &'s Block,
    pub columns: Vec<Column<'s>>,
    pub is_orbit_log: bool,
}

pub(super) struct Column<'s> {
    pub meaning: Meaning,
    pub heading: &'s Heading,
    pub mark: Option<DecimalMark>,
    pub is_yearly: bool,
    pub is_per_trip: bool,
    subject: String,
    unit: Option<Named>,
    /// What the heading says beside the unit: thousands, a distance there and back, or a speed in km/h.
    scale: f64,
}

impl<'s> Column<'s> {
    pub fn new(headings: &'s [Heading], column: usize, meaning: Meaning, mark: Option<DecimalMark>) -> Self {
        let heading = &headings[column];
        let (mut unit, mut scale) = (heading.unit(meaning.dimensions()), heading.scale());
        match (meaning, Ratio::of(heading)) {
            (Meaning::Distance, _) if heading.words.has("round, return, roundtrip, both ways") => scale /= 2.0,
            (Meaning::Speed, Some(ratio)) if ratio.of == Dimension::Speed => {
                (unit, scale) = (Some((by_symbol("kn"), true)), ratio.size)
            }
            (Meaning::Trips, _) => unit = unit.or(Some((by_symbol("round trips"), true))),
            (Meaning::Count, _) => unit = Some((by_symbol("items"), true)),
            _ => {}
        }
        let (is_yearly, is_per_trip) = (is_yearly(heading), is_per_trip(heading) && meaning != Meaning::Distance);
        Self { meaning, heading, mark, is_yearly, is_per_trip, subject: subject(headings, column), unit, scale }
    }
}

pub(super) fn by_symbol(symbol: &str) -> &'static Unit {
    UNITS.iter().find(|unit| unit.symbol == symbol).expect("the symbol is one of ours")
}

/// In the unit in which its dimension is kept: h, km, t and so on.
#[derive(Clone, Copy)]
pub(super) struct Measure {
    pub value: f64,
    pub dimension: Dimension,
    in_days: bool,
}

pub(super) struct Cells<'p> {
    pub plan: &'p Plan<'p>,
    pub row: &'p Row<'static>,
    /// By column, with merged labels filled down.
    pub labels: Vec<String>,
    pub measures: Vec<Option<Measure>>,
}

impl<'p> Cells<'p> {
    pub fn new(plan: &'p Plan<'p>, row: &'p Row<'static>) -> Self {
        let text = |(at, column): (usize, &Column)| match column.meaning {
            meaning if meaning.is_numeric() || meaning == Meaning::Unused || values::is_blank(row.cell(at)) => {
                String::new()
            }
            _ => label(row.cell(at)),
        };
        Self { plan, row, labels: plan.columns.iter().enumerate().map(text).collect(), measures: Vec::new() }
    }

    pub fn places(&self, meaning: Meaning) -> impl Iterator<Item = usize> + use<'p> {
        self.plan.columns.iter().enumerate().filter(move |column| column.1.meaning == meaning).map(|column| column.0)
    }

    pub fn has_column(&self, meaning: Meaning) -> bool {
        self.places(meaning).next().is_some()
    }

    /// Empty if there is none.
    pub fn label(&self, meaning: Meaning) -> &str {
        self.places(meaning).map(|at| self.labels[at].as_str()).find(|label| !label.is_empty()).unwrap_or_default()
    }

    /// The sum of the columns of one meaning.
    pub fn sum(&self, meaning: Meaning) -> Option<f64> {
        self.places(meaning).filter_map(|at| self.measures[at]).map(|measure| measure.value).reduce(|a, b| a + b)
    }

    pub fn read_measures(&mut self, job: &mut Job) -> Result<(), Skip> {
        let wanted = |column: &Column| column.meaning.is_numeric() && column.meaning != Meaning::Factor;
        let mut waiting = Ok(());
        for (at, column) in self.plan.columns.iter().enumerate() {
            // The other columns are still read, so that all their questions are asked at once.
            let measure = match if wanted(column) { self.measure(job, at) } else { Ok(None) } {
                Err(Skip::Fault(fault)) => return Err(Skip::Fault(format!("{}: {fault}", column.subject))),
                other => other.map_err(|skip| waiting = Err(skip)).unwrap_or_default(),
            };
            self.measures.push(measure);
        }
        waiting?;
        if let Some(hours) = self.sum(Meaning::HoursPerDay) {
            if hours > 24.0 {
                return Err(Skip::Fault("A day has at most 24 hours.".into()));
            }
            for at in self.places(Meaning::Time).chain(self.places(Meaning::TimeIn(Mode::Site))) {
                self.measures[at]
                    .iter_mut()
                    .filter(|measure| measure.in_days)
                    .for_each(|days| days.value *= hours / 24.0);
            }
        }
        let trips = self.sum(Meaning::Trips);
        for (column, measure) in self.plan.columns.iter().zip(&mut self.measures).filter(|pair| pair.0.is_per_trip) {
            let lacking = || {
                Skip::Fault(format!("{}: this is for each trip, and the number of trips is missing.", column.subject))
            };
            if let Some(measure) = measure {
                measure.value *= trips.ok_or_else(lacking)?;
            }
        }
        Ok(())
    }

    fn measure(&self, job: &mut Job, at: usize) -> Result<Option<Measure>, Skip> {
        let (column, cell) = (&self.plan.columns[at], self.row.cell(at));
        let Some(figure) = values::read(cell, column.mark, self.plan.sheet, &mut job.asker)? else { return Ok(None) };
        if figure.value < 0.0 {
            return Err(Skip::Fault("This cannot be negative.".into()));
        }
        let dimensions = column.meaning.dimensions();
        let named = |text: &str| units::exactly(&units::words(text), dimensions);
        let beside = Some(self.label(Meaning::Unit)).filter(|text| !text.is_empty() && column.meaning.is_measure());
        let (unit, subject, scale) = match (figure.unit, column.unit, beside) {
            ("", None, Some(text)) => (
                Some(
                    named(text)
                        .ok_or_else(|| Skip::Fault(format!("The unit “{text}” is not known, or does not fit.")))?,
                ),
                text,
                column.scale,
            ),
            ("", Some(_), Some(text))
                if matches!(column.meaning, Meaning::Amount | Meaning::FuelAmount) && named(text).is_some() =>
            {
                (named(text), text, column.scale)
            }
            ("", None, None) if self.plan.is_orbit_log => (named("h"), "", 1.0),
            ("", unit, _) => (unit, column.subject.as_str(), column.scale),
            (text, ..) => (
                Some(named(text).ok_or_else(|| not_a_number(cell))?),
                text,
                if column.meaning == Meaning::Distance { column.scale } else { 1.0 },
            ),
        };
        let unit = match unit {
            Some((unit, true)) => unit,
            doubtful => ask_unit(job, subject, dimensions, doubtful.map(|named| named.0))?,
        };
        Ok(Some(Measure {
            value: figure.value * scale * unit.size,
            dimension: unit.dimension,
            in_days: unit.symbol == "days",
        }))
    }
}

fn ask_unit(
    job: &mut Job,
    subject: &str,
    dimensions: &[Dimension],
    likely: Option<&'static Unit>,
) -> Result<&'static Unit, Skip> {
    let units =
        || dimensions.iter().flat_map(|dimension| UNITS.iter().filter(move |unit| unit.dimension == *dimension));
    let symbol = job.asker.ask("unit", subject, || {
        let usual = likely.or_else(|| units().find(|unit| unit.size == 1.0));
        let guess = usual.map_or(Guess::None, |unit| Guess::Suggested(unit.symbol.into()));
        (format!("In which unit is “{subject}”?"), choices(units().map(|unit| (unit.symbol, unit.symbol))), guess)
    })?;
    units()
        .find(|unit| unit.symbol == symbol)
        .ok_or_else(|| Skip::Fault(format!("The unit “{symbol}” does not fit here.")))
}
