//! The energy of an installation, in the four pictures of Burrichter 2024 (figures 4.2, 4.3, 4.5 and 4.7).

use crate::{
    Axis, Chart, Ink, Mark, Shape,
    bars::{self, Bar, Part},
};
use windtally_emissions::{
    installation::{Installation, Motion, Stage},
    present::{Cell, Column, Table},
};
use windtally_figures::{Unit, percent, rounded};

const MWH: Unit = Unit::scaled("MWh", 1000.0);
/// Above this many turbines a single one is too small to see, so the running total is drawn trip by trip.
const MOST_IN_DETAIL: usize = 150;

type Series = (&'static str, Ink);

fn of_stage(stage: Stage) -> Series {
    (stage.label(), Ink::Series([1, 3, 2, 4, 0][stage as usize]))
}

/// A stretch of a trip, with the mean kW of each series in it.
struct Stretch {
    stage: Stage,
    from_h: f64,
    to_h: f64,
    kw: Vec<(Series, f64)>,
}

impl Stretch {
    fn total_kw(&self) -> f64 {
        self.kw.iter().map(|own| own.1).sum()
    }
}

/// The first trip, which is a full one. `split` gives the mean kW of each series from that of a stage.
fn first_trip(installation: &Installation, split: impl Fn(Stage, f64) -> Vec<(Series, f64)>) -> Vec<Stretch> {
    let mut clock = 0.0;
    let trip = installation.trip(installation.loads().next().unwrap_or(1));
    let stretches = trip.into_iter().filter(|(_, work)| work.hours > 1e-9).map(|(stage, work)| {
        clock += work.hours;
        Stretch { stage, from_h: clock - work.hours, to_h: clock, kw: split(stage, work.kwh / work.hours) }
    });
    stretches.collect()
}

fn power_chart(title: String, stretches: &[Stretch]) -> Chart {
    let (mut marks, mut legend, mut lines) = (Vec::new(), Vec::new(), Vec::new());
    for Stretch { stage, from_h, to_h, kw } in stretches {
        let mut top = 0.0;
        for &((name, ink), kw) in kw.iter().filter(|own| own.1 > 0.0) {
            let tip = format!("{name}: {} kW, from hour {} to {}", rounded(kw), rounded(*from_h), rounded(*to_h));
            marks.push(Mark::new(Shape::Box((*from_h, top), (*to_h, top + kw)), ink).tip(tip));
            top += kw;
            legend.extend(Some((name.to_string(), ink)).filter(|entry| !legend.contains(entry)));
            let figures = [*from_h, *to_h, kw].map(Cell::number);
            lines.push([stage.label().into(), name.into()].into_iter().chain(figures).collect());
        }
    }
    let mut columns = vec![Column::text("During"), Column::text("Used by")];
    columns.extend([Column::numbers("From", "h"), Column::numbers("To", "h"), Column::numbers("Mean power", "kW")]);
    Chart {
        x: Axis::from_zero("Hours into the trip", stretches.last().map(|last| last.to_h)),
        y: Axis::from_zero("Mean effective power (kW)", stretches.iter().map(Stretch::total_kw)),
        height: 260,
        marks,
        legend,
        table: Table::new(title.clone(), columns, lines),
        title,
    }
}

/// Mean power through one trip.
pub fn trip_power(installation: &Installation) -> Chart {
    let split = |stage, kw| vec![(of_stage(Stage::Hotel), installation.hotel_kw), (of_stage(stage), kw)];
    let stretches = first_trip(installation, split);
    let peak = stretches.iter().max_by(|a, b| a.total_kw().total_cmp(&b.total_kw()));
    let title = peak.zip(stretches.last()).map_or_else(String::new, |(peak, last)| {
        let (hours, kw, stage) = (rounded(last.to_h), rounded(peak.total_kw()), peak.stage.label().to_lowercase());
        format!("A trip takes {hours} h, and its mean power peaks at {kw} kW ({stage})")
    });
    power_chart(title, &stretches)
}

/// The crane's part of that, by motion.
pub fn crane_power(installation: &Installation) -> Chart {
    let split = |stage, kw: f64| {
        let kwh = |motion| installation.crane_kwh(stage, motion).filter(|kwh| *kwh > 0.0);
        let all: f64 = Motion::ALL.into_iter().filter_map(kwh).sum();
        let part = |motion: Motion| Some(((motion.label(), Ink::Series(motion as usize)), kw * kwh(motion)? / all));
        Motion::ALL.into_iter().filter_map(part).collect()
    };
    let stretches = first_trip(installation, split);
    let [quay, site] = [Stage::Loading, Stage::Installing]
        .map(|stage| rounded(stretches.iter().find(|own| own.stage == stage).map_or(0.0, Stretch::total_kw)));
    power_chart(format!("The crane draws a mean of {quay} kW at the quay and {site} kW on site"), &stretches)
}

/// The hours so far and each stage's effective kWh so far, after each stretch of each trip.
fn running_totals(installation: &Installation) -> Vec<Vec<(f64, [f64; 5])>> {
    let (mut hours, mut kwh) = (0.0, [0.0; 5]);
    let trip = |turbines| {
        let stretches = installation.trip(turbines).into_iter().map(|(stage, work)| {
            hours += work.hours;
            kwh[stage as usize] += work.kwh;
            kwh[Stage::Hotel as usize] += work.hours * installation.hotel_kw;
            (hours, kwh)
        });
        stretches.collect()
    };
    installation.loads().map(trip).collect()
}

/// Effective energy over the whole campaign, stacked by stage.
pub fn running_energy(installation: &Installation) -> Chart {
    let trips = running_totals(installation);
    let ends: Vec<_> = trips.iter().filter_map(|trip| trip.last().copied()).collect();
    let points = if installation.turbines <= MOST_IN_DETAIL { trips.concat() } else { ends.clone() };
    let (hours, all_kwh) = ends.last().map_or((0.0, 0.0), |(hours, kwh)| (*hours, kwh.iter().sum()));
    let y = Axis::from_zero("Effective energy so far (MWh)", [MWH.shown(all_kwh)]);

    // The tallest is drawn first, and each lower one covers a part of it.
    let area = |stage: Stage| {
        let top = points.iter().map(|(hours, kwh)| (hours / 24.0, MWH.shown(kwh[..=stage as usize].iter().sum())));
        Mark::new(Shape::Area(top.chain([(hours / 24.0, 0.0), (0.0, 0.0)]).collect()), of_stage(stage).1)
    };
    let mut marks: Vec<Mark> = Stage::ALL.into_iter().rev().map(area).collect();
    let (mut lines, mut start) = (Vec::new(), 0.0);
    for (trip, (hours, kwh)) in ends.iter().enumerate() {
        let (day, name) = (hours / 24.0, format!("Trip {}", trip + 1));
        let tip = format!("{name} ends after {} days, with {} used", rounded(day), MWH.text(kwh.iter().sum()));
        marks.push(Mark::hover(std::mem::replace(&mut start, day), day, &y, tip));
        let figures = kwh.map(|kwh| Cell::number(MWH.shown(kwh)));
        lines.push([name.into(), Cell::number(day)].into_iter().chain(figures).collect());
    }
    let mut columns = vec![Column::text("After"), Column::numbers("Time", "days")];
    columns.extend(Stage::ALL.map(|stage| Column::numbers(stage.label(), MWH.symbol)));
    Chart {
        title: format!("The campaign takes {} in {} days", MWH.text(all_kwh), rounded(hours / 24.0)),
        x: Axis::from_zero("Days", [hours / 24.0]),
        y,
        height: 260,
        marks,
        legend: Stage::ALL.map(|stage| (stage.label().into(), of_stage(stage).1)).into(),
        table: Table::new("Effective energy so far", columns, lines),
    }
}

/// Each stage's engine output: its effective energy, and what is lost on the way. `table` is that of the stages.
pub fn energy_by_stage(installation: &Installation, table: Table) -> Chart {
    let bar = |stage: Stage| {
        let (effective, output) = (installation.effective_kwh(stage), installation.output_kwh(stage));
        let part =
            |name: &str, series, value| Part { name: name.into(), ink: Ink::Series(series), value, figure: None };
        let parts = vec![part("Effective energy", 0, effective), part("Lost after the engine", 2, output - effective)];
        Bar { label: stage.label().into(), parts, lacking: false }
    };
    let bars = Stage::ALL.map(bar);
    let all: f64 = bars.iter().map(Bar::total).sum();
    let title = bars.iter().max_by(|a, b| a.total().total_cmp(&b.total())).map_or_else(String::new, |largest| {
        format!("{} takes {} of the engines' {}", largest.label, percent(largest.total() / all), MWH.text(all))
    });
    Chart { title, table, ..bars::chart(&bars, MWH, "Engine output") }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_pictures_hold_the_energy_of_the_ledger() {
        let mut scenario = windtally_emissions::example("installation-15-mw").unwrap();
        scenario.set("farm.turbines", 8);
        let installation = &scenario.evaluate().installations[0];
        let kwh = |stages: &[Stage]| stages.iter().map(|stage| installation.effective_kwh(*stage)).sum::<f64>();
        let area = |chart: Chart| -> f64 {
            let size = |mark: &Mark| if let Shape::Box(a, b) = mark.shape { (b.0 - a.0) * (b.1 - a.1) } else { 0.0 };
            chart.marks.iter().map(size).sum()
        };
        // There are two trips of four turbines.
        assert!((2.0 * area(trip_power(installation)) / kwh(&Stage::ALL) - 1.0).abs() < 1e-9);
        assert!((2.0 * area(crane_power(installation)) / kwh(&Stage::ALL[3..]) - 1.0).abs() < 1e-9);
        assert!((running_energy(installation).y.to * 1000.0 / kwh(&Stage::ALL) - 1.0).abs() < 1e-9);
    }
}
