//! Pictures of one campaign in its weather, and of a weather file.

use crate::{
    Axis, Chart, Ink, Mark, Shape,
    chart::height_of_rows,
    plan::{DAYS, about, months},
};
use windtally_campaign::{Activity, MONTHS, Mode, MonthDay, Span};
use windtally_emissions::{
    kinds::campaign::{Outcome, Simulation},
    present::{Cell, Column, Table},
};
use windtally_figures::{System, Unit, percent, rounded};

/// In the order of the simulator's modes.
const MODES: [(&str, Ink); 4] = [
    ("In transit", Ink::Series(2)),
    ("Working", Ink::Series(0)),
    ("Waiting", Ink::Series(1)),
    ("In port", Ink::Series(7)),
];

/// Each year's CO₂e, as that of perfect weather and what the year's weather adds.
pub fn by_year(campaign: &Simulation, system: System) -> Option<Chart> {
    let (years, perfect, tons) = (campaign.years(), campaign.perfect(), Unit::tons(system));
    let mean = campaign.mean().filter(|_| !years.is_empty())?;
    let bar = |(place, (year, outcome)): (usize, &(i32, Outcome))| {
        let part = |from: f64, to: f64, ink| {
            let shape = Shape::Box((place as f64 - 0.35, tons.shown(from)), (place as f64 + 0.35, tons.shown(to)));
            let (kg, days) = (about(tons, outcome.co2e_kg), about(DAYS, outcome.duration_h));
            Mark::new(shape, ink).tip(format!("Year {year}: {kg} in {days}"))
        };
        let base = perfect.co2e_kg.min(outcome.co2e_kg);
        [part(0.0, base, Ink::Series(0)), part(base, outcome.co2e_kg, Ink::Series(1))]
    };
    let row = |name: String, own: Outcome| {
        let figures = [tons.shown(own.co2e_kg), tons.shown(own.co2e_kg - perfect.co2e_kg), DAYS.shown(own.duration_h)];
        std::iter::once(name.into()).chain(figures.map(Cell::number)).chain([Cell::optional(own.cost)]).collect()
    };
    let columns = vec![
        Column::text("Year"),
        Column::numbers("CO₂e", tons.symbol),
        Column::numbers("Added by weather", tons.symbol),
        Column::numbers("Duration", DAYS.symbol),
        Column::numbers("Cost", ""),
    ];
    let cases = [row("Perfect weather".into(), perfect), row("Mean".into(), mean)];
    let (added, longer) =
        (about(tons, mean.co2e_kg - perfect.co2e_kg), about(DAYS, mean.duration_h - perfect.duration_h));
    Some(Chart {
        title: format!("On average, weather adds {added} and {longer} to this campaign"),
        x: Axis { title: "Weather year".into(), ..Axis::columns(years.iter().map(|year| year.0.to_string())) },
        y: Axis::from_zero(format!("CO₂e ({})", tons.symbol), years.iter().map(|year| tons.shown(year.1.co2e_kg))),
        marks: years.iter().enumerate().flat_map(bar).collect(),
        legend: vec![("In perfect weather".into(), Ink::Series(0)), ("Added by weather".into(), Ink::Series(1))],
        height: 220,
        table: Table::new(
            "By weather year",
            columns,
            cases.into_iter().chain(years.iter().map(|(y, own)| row(y.to_string(), *own))),
        ),
    })
}

fn vessel_name(feeder: Option<usize>) -> String {
    feeder.map_or("Main vessel".into(), |number| format!("Feeder {}", number + 1))
}

fn doing(activity: Activity, steps: &[String]) -> String {
    match activity {
        Activity::Step(_) => "Working".into(),
        Activity::WaitingForWeather(step) => format!("Waiting for weather: {}", steps[step]),
        Activity::ClosedSeason(step) => format!("Closed season: {}", steps[step]),
        Activity::WaitingForFeeder => "Waiting for a feeder".into(),
        Activity::WaitingForMain => "Waiting for the main vessel".into(),
        Activity::WaitingToSail | Activity::WaitingToMove | Activity::WaitingInPort => "Waiting to sail".into(),
        Activity::Handling => "Loading or unloading".into(),
        Activity::Sailing => "Sailing".into(),
        Activity::Moving => "Moving between units".into(),
    }
}

/// A Gantt chart of `year`, or of the first.
pub fn timeline(campaign: &Simulation, year: Option<i32>) -> Option<Chart> {
    let ((start, mut spans), weather) = (campaign.timeline(year)?, campaign.weather.as_ref()?);
    let vessels = 1 + spans.iter().filter_map(|span| span.feeder).max().map_or(0, |last| last + 1);
    let row = |span: &Span| span.feeder.map_or(0, |number| number + 1);
    let mut hours = vec![[0.0; 4]; vessels];
    spans.iter().for_each(|span| hours[row(span)][span.activity.mode() as usize] += span.to_h - span.from_h);
    let end_h = spans.iter().map(|span| span.to_h).fold(1.0, f64::max);
    // A bar is at least a pixel wide, so what is far thinner would look far larger than it is.
    spans.retain(|span| span.activity.mode() == Mode::Site || span.to_h - span.from_h > end_h / 4000.0);
    spans.dedup_by(|later, earlier| {
        let joins =
            later.feeder == earlier.feeder && [later.activity, earlier.activity].map(Activity::mode) == [Mode::Site; 2];
        earlier.to_h = if joins { later.to_h } else { earlier.to_h };
        joins
    });
    let day_at = |hours: f64| weather.date(start.plus_hours(hours)).day;
    let bar = |span: &Span| {
        let (what, length) = (doing(span.activity, &campaign.step_names), rounded(span.to_h - span.from_h));
        let tip = format!("{} · {what} · {length} h from {}", vessel_name(span.feeder), day_at(span.from_h).in_words());
        Mark::bar(row(span), span.from_h, span.to_h, MODES[span.activity.mode() as usize].1).tip(tip)
    };
    let days = (0..=(end_h / 24.0) as u32).map(|day| f64::from(day) * 24.0).map(|hours| (hours, day_at(hours)));
    let is_marked =
        |day: MonthDay| end_h < 240.0 || day.day() == 1 || (end_h < 1500.0 && matches!(day.day(), 8 | 15 | 22));
    let ticks =
        days.filter(|day| is_marked(day.1)).map(|(at, day)| (at, format!("{} {}", day.day(), &day.month_name()[..3])));
    let names = || (0..vessels).map(|row| vessel_name(row.checked_sub(1)));
    let columns = std::iter::once(Column::text("Vessel")).chain(MODES.map(|mode| Column::numbers(mode.0, "h")));
    let rows =
        names().zip(&hours).map(|(name, own)| std::iter::once(name.into()).chain(own.map(Cell::number)).collect());
    let waiting = percent(hours[0][Mode::Waiting as usize] / hours[0].iter().sum::<f64>().max(1e-9));
    Some(Chart {
        title: format!(
            "This campaign takes {}, and its main vessel waits at sea for {waiting} of its time",
            about(DAYS, end_h)
        ),
        x: Axis { from: 0.0, to: end_h, ticks: ticks.collect(), ..Axis::default() },
        y: Axis::rows(names()),
        marks: spans.iter().map(bar).collect(),
        legend: MODES.iter().map(|(name, ink)| (name.to_string(), *ink)).collect(),
        height: height_of_rows(vessels),
        table: Table::new("Hours by vessel", columns.collect(), rows),
    })
}

pub fn workability(campaign: &Simulation, step: usize) -> Option<Chart> {
    let weather = campaign.weather.as_ref().filter(|weather| weather.series().is_some())?;
    let shares = weather.workability(&campaign.work.campaign(), step).ok()?;
    let known = || shares.iter().enumerate().filter_map(|(month, share)| Some((month, (*share)?)));
    let bars = known().flat_map(|(month, share)| {
        let (within, ready) = (percent(share.workable), percent(share.can_start));
        let tip = format!("{}: {within} of hours are within the limits, and in {ready} it can start", MONTHS[month]);
        [(share.workable, Ink::Series(2)), (share.can_start, Ink::Series(0))].map(|(share, ink)| {
            Mark::new(Shape::Box((month as f64 - 0.35, 0.0), (month as f64 + 0.35, share * 100.0)), ink)
                .tip(tip.clone())
        })
    });
    let by_chance = |a: &(usize, f64), b: &(usize, f64)| a.1.total_cmp(&b.1);
    let chances = || known().map(|(month, share)| (month, share.can_start));
    let [best, worst] = [chances().max_by(by_chance)?, chances().min_by(by_chance)?]
        .map(|(month, share)| format!("{} in {}", percent(share), MONTHS[month]));
    let names = ["Within the limits", "A long enough window opens"];
    let row = |(month, own): (usize, windtally_campaign::Workability)| {
        vec![MONTHS[month].into(), Cell::number(own.workable * 100.0), Cell::number(own.can_start * 100.0)]
    };
    let columns = vec![Column::text("Month"), Column::numbers(names[0], "%"), Column::numbers(names[1], "%")];
    Some(Chart {
        title: format!("The chance that “{}” can start at once: {best}, {worst}", campaign.step_names[step]),
        x: months(),
        y: Axis::numbers("Share of hours (%)", [0.0, 100.0]),
        marks: bars.collect(),
        legend: vec![(names[0].into(), Ink::Series(2)), (names[1].into(), Ink::Series(0))],
        height: 220,
        table: Table::new("Workability", columns, known().map(row)),
    })
}

/// The daily or monthly means of a file: dates with wind in m/s and waves in m. A gap breaks the line.
pub fn reading(period: &str, points: &[(String, [Option<f64>; 2])]) -> Chart {
    let names = ["Wind at 10 m (m/s)", "Wave height (m)"];
    let y = Axis::from_zero("", points.iter().flat_map(|point| point.1).flatten());
    let mut marks = Vec::new();
    for variable in 0..2 {
        let all: Vec<_> =
            points.iter().enumerate().map(|(x, point)| point.1[variable].map(|y| (x as f64, y))).collect();
        marks.extend(all.split(Option::is_none).filter_map(|run| match *run {
            [] => None,
            [only] => Some(Mark::new(Shape::Dot(only?), Ink::Series(variable))),
            _ => Some(Mark::new(Shape::Line(run.iter().flatten().copied().collect()), Ink::Series(variable))),
        }));
    }
    for (x, (date, [wind, hs])) in points.iter().enumerate() {
        let [wind, hs] = [(wind, "m/s"), (hs, "m")]
            .map(|(value, unit)| value.map_or("missing".into(), |v| format!("{} {unit}", rounded(v))));
        marks.push(Mark::hover(x as f64 - 0.5, x as f64 + 0.5, &y, format!("{date}: wind {wind}, waves {hs}")));
    }
    let mut x = Axis::columns(points.iter().map(|point| point.0.clone()));
    x.ticks = x.ticks.into_iter().skip(points.len() / 8).step_by(points.len().div_ceil(4).max(1)).collect();
    let rows =
        points.iter().map(|(date, [wind, hs])| vec![date.as_str().into(), Cell::optional(*wind), Cell::optional(*hs)]);
    let columns = vec![Column::text("Date"), Column::numbers(names[0], ""), Column::numbers(names[1], "")];
    Chart {
        title: format!("The mean of each {period}, as read"),
        legend: names.iter().enumerate().map(|(place, name)| (name.to_string(), Ink::Series(place))).collect(),
        table: Table::new("Weather as read", columns, rows),
        height: 200,
        x,
        y,
        marks,
    }
}
