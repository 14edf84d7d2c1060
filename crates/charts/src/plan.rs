//! The planner's pictures.

use crate::{Axis, Chart, Ink, Mark, Shape};
use windtally_analysis::plan::{Candidate, Plan, Spread, strategy_name};
use windtally_campaign::{MAX_FEEDERS, MONTHS};
use windtally_emissions::present::{Cell, Column, Table};
use windtally_figures::{System, Unit, significant};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Measure {
    Emissions,
    Duration,
    Cost,
}

pub const DAYS: Unit = Unit::scaled("days", 24.0);
const MONEY: Unit = Unit::scaled("in your currency", 1.0);

impl Measure {
    fn of(self, candidate: &Candidate) -> Option<Spread> {
        [Some(candidate.co2e_kg), Some(candidate.duration_h), candidate.cost][self as usize]
    }

    fn unit(self, system: System) -> Unit<'static> {
        [Unit::tons(system), DAYS, MONEY][self as usize]
    }

    fn title(self, system: System) -> String {
        format!("{} ({})", ["CO₂e", "Duration", "Cost"][self as usize], self.unit(system).symbol)
    }
}

/// Three digits are as many as twenty weather years can tell.
pub fn about(unit: Unit, stored: f64) -> String {
    format!("{} {}", significant(unit.shown(stored), 3), unit.symbol)
}

pub(crate) fn months() -> Axis {
    Axis::columns(MONTHS.map(|month| month[..3].to_string()))
}

fn strategies(plan: &Plan) -> Vec<u32> {
    (0..=MAX_FEEDERS).filter(|count| plan.candidates.iter().any(|candidate| candidate.feeders == *count)).collect()
}

fn strategy_title(feeders: u32) -> String {
    if feeders == 0 { "Pendulum".into() } else { strategy_name(feeders) }
}

fn legend(strategies: &[u32]) -> Vec<(String, Ink)> {
    strategies.iter().enumerate().map(|(place, feeders)| (strategy_title(*feeders), Ink::Series(place))).collect()
}

/// The starts on the first of a month.
pub fn firsts(plan: &Plan) -> impl Iterator<Item = &Candidate> {
    plan.candidates.iter().filter(|candidate| candidate.day().day() == 1)
}

/// A row for each of `candidates`.
pub fn table<'a>(candidates: impl Iterator<Item = &'a Candidate>, system: System) -> Table {
    let tons = Unit::tons(system);
    let columns = vec![
        Column::text("Start"),
        Column::text("Strategy"),
        Column::numbers("Lowest CO₂e", tons.symbol),
        Column::numbers("Median", tons.symbol),
        Column::numbers("1 year in 10 exceeds", tons.symbol),
        Column::numbers("Highest", tons.symbol),
        Column::numbers("Median duration", DAYS.symbol),
        Column::numbers("Median cost", ""),
        Column::numbers("Years", ""),
    ];
    let row = |own: &Candidate| {
        let kg = [own.co2e_kg.min, own.co2e_kg.median, own.co2e_kg.p90, own.co2e_kg.max];
        let mut row = vec![own.day().in_words().into(), strategy_title(own.feeders).into()];
        row.extend(kg.map(|kg| Cell::number(tons.shown(kg))));
        let others =
            [Some(DAYS.shown(own.duration_h.median)), own.cost.map(|cost| cost.median), Some(own.years as f64)];
        row.extend(others.map(Cell::optional));
        row
    };
    Table::new("By start and strategy", columns, candidates.map(row))
}

/// Box plots over the years: the middle half, the median, and the lowest to the highest.
pub fn by_month(plan: &Plan, measure: Measure, system: System) -> Chart {
    let (strategies, unit) = (strategies(plan), measure.unit(system));
    let boxes: Vec<(&Candidate, Spread)> = firsts(plan).filter_map(|own| Some((own, measure.of(own)?))).collect();
    let y = Axis::numbers(measure.title(system), boxes.iter().flat_map(|(_, s)| [s.min, s.max]).map(|v| unit.shown(v)));
    let (mut marks, pitch) = (Vec::new(), 0.8 / strategies.len().max(2) as f64);
    for (candidate, spread) in &boxes {
        let place = strategies.iter().position(|feeders| *feeders == candidate.feeders).unwrap_or(0);
        let x = f64::from(candidate.day().month() - 1) + (place as f64 - (strategies.len() - 1) as f64 / 2.0) * pitch;
        let (left, right, ink) = (x - 0.4 * pitch, x + 0.4 * pitch, Ink::Series(place));
        let [min, p25, median, p75, max] =
            [spread.min, spread.p25, spread.median, spread.p75, spread.max].map(|v| unit.shown(v));
        let (typical, bad) = (about(unit, spread.median), about(unit, spread.p90));
        let tip = format!("{}: median {typical}; 1 year in 10 exceeds {bad}", candidate.in_words());
        marks.extend([
            Mark::new(Shape::Box((x, min), (x, max)), ink),
            Mark::new(Shape::Box((left, p25), (right, p75)), ink),
            Mark::new(Shape::Box((left, median), (right, median)), if place == 5 { Ink::Paper } else { Ink::Text }),
            Mark::hover(x - pitch / 2.0, x + pitch / 2.0, &y, tip),
        ]);
    }
    let best = boxes.iter().min_by(|a, b| a.1.median.total_cmp(&b.1.median));
    let title = match (best, ["emits least", "is quickest", "costs least"][measure as usize]) {
        (Some((best, _)), verb) => format!("Of the twelve months, a start on {} {verb}", best.day().in_words()),
        (None, _) => "Cost needs a day rate for every vessel".into(),
    };
    Chart { title, x: months(), y, marks, legend: legend(&strategies), height: 300, table: table(firsts(plan), system) }
}

/// Where day rates are given: the first of each month with each strategy, by its medians.
pub fn against_cost(plan: &Plan, system: System) -> Option<Chart> {
    let (strategies, tons, cheapest) = (strategies(plan), Unit::tons(system), plan.cheapest.as_ref()?);
    let point = |own: &Candidate| Some((own.cost?.median, tons.shown(own.co2e_kg.median)));
    let dot = |own: &Candidate| {
        let ink = Ink::Series(strategies.iter().position(|feeders| *feeders == own.feeders)?);
        let (cost, kg) = (about(MONEY, own.cost?.median), about(tons, own.co2e_kg.median));
        Some(Mark::new(Shape::Dot(point(own)?), ink).tip(format!("{}: {kg} CO₂e, {cost}", own.in_words())))
    };
    let shown = || firsts(plan).chain([cheapest, &plan.best_median]);
    let extra = cheapest.co2e_kg.median - plan.best_median.co2e_kg.median;
    let title = match extra > 0.0 {
        true => {
            format!("The cheapest plan, {}, emits {} more than the cleanest", cheapest.in_words(), about(tons, extra))
        }
        false => "The cleanest plan is also the cheapest".into(),
    };
    Some(Chart {
        title,
        x: Axis::numbers(Measure::Cost.title(system), shown().filter_map(point).map(|point| point.0)),
        y: Axis::numbers(Measure::Emissions.title(system), shown().filter_map(point).map(|point| point.1)),
        marks: shown().filter_map(dot).collect(),
        legend: legend(&strategies),
        height: 280,
        table: table(shown(), system),
    })
}
