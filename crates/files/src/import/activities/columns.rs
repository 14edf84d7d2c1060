//! What the columns of a table of activities mean.

use super::headings::{is_port_work, is_total, mode_in};
use crate::{
    grid::{Row, column_letters},
    import::{
        ask::{Guess, choices},
        job::Job,
        names::clue,
        units::{Dimension, Heading, Ratio, without_units},
        values::is_figure,
    },
    words::Words,
};
use windtally_emissions::{ledger::Mode, library::Table};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Meaning {
    Name,
    Vessel,
    Phase,
    Stage,
    /// What the vessel does: a mode, or an action of a log.
    Action,
    Location,
    Port,
    Fuel,
    Material,
    Unit,
    PerYear,
    Zone,
    Source,
    Notes,
    TimeIn(Mode),
    /// In all modes together, or in the row's own.
    Time,
    Trips,
    HoursPerDay,
    Distance,
    Speed,
    Count,
    FuelAmount,
    Amount,
    Factor,
    Unused,
}

use Meaning::*;

/// Each with its key and label. Then, for a column of names, the headings that stand for it.
const MEANINGS: [(Meaning, &str, &str, &str); 28] = [
    (
        Vessel,
        "vessel",
        "Vessel or helicopter",
        "vessel, vessels, ship, boat, craft, agent, asset, helicopter, aircraft, vessel helicopter, schiff, schip, navire",
    ),
    (
        Name,
        "name",
        "Name of the activity",
        ", activity, activities, task, tasks, item, description, activity description, work, scope, component, campaign",
    ),
    (
        Phase,
        "phase",
        "Phase",
        "phase, life cycle phase, lifecycle phase, life cycle stage, lifecycle stage, module, lifecycle module, life cycle module",
    ),
    (Stage, "stage", "Stage or group", "stage, group, package, work package, category, section"),
    (Action, "mode", "Mode or action", "mode, operating mode, action, status, state"),
    (Location, "location", "Location: site or port", "location"),
    (TimeIn(Mode::Transit), "transit", "Time in transit", "-"),
    (TimeIn(Mode::Site), "site", "Time on site", "-"),
    (TimeIn(Mode::Waiting), "waiting", "Time waiting at sea", "-"),
    (TimeIn(Mode::Port), "in_port", "Time in port", "-"),
    (Time, "time", "Time in all", "-"),
    (Trips, "trips", "Trips", "-"),
    (
        HoursPerDay,
        "hours_per_day",
        "Hours of work in a day",
        "hours per day, h per day, hrs per day, hours a day, working hours per day, operating hours per day",
    ),
    (Port, "port", "Port", "port, base, base port, home port, harbour, harbor, heliport, from"),
    (Distance, "distance", "Distance to port", "-"),
    (Speed, "speed", "Speed", "-"),
    (
        Count,
        "count",
        "Number of vessels",
        "count, vessel count, number vessels, no vessels, nr vessels, number, how many, fleet size, vessels no",
    ),
    (Fuel, "fuel", "Kind of fuel", "fuel, fuel grade, grade"),
    (FuelAmount, "fuel_amount", "Amount of fuel", "-"),
    (Material, "material", "Material", "material, materials, product, factor, material service, cable"),
    (Amount, "amount", "Amount", "-"),
    (Unit, "unit", "Unit", "unit, units, uom, unit measure"),
    (Factor, "factor", "CO₂e for each unit", "-"),
    (PerYear, "per_year", "Repeats every year", "per year, annual, yearly, every year, each year, repeats every year"),
    (Zone, "zone", "Zone", "zone"),
    (Source, "source", "Source of the figures", "source, sources, data source, reference"),
    (Notes, "notes", "Notes", "note, notes, comment, comments, remark, remarks, assumptions"),
    (Unused, "unused", "Not used", "-"),
];

impl Meaning {
    /// A figure that makes an activity, and that a total row would sum.
    pub fn is_measure(self) -> bool {
        matches!(self, TimeIn(_) | Time | Trips | FuelAmount | Amount)
    }

    pub fn is_numeric(self) -> bool {
        self.is_measure() || matches!(self, HoursPerDay | Distance | Speed | Count | Factor)
    }

    pub fn dimensions(self) -> &'static [Dimension] {
        use Dimension as D;
        match self {
            TimeIn(_) | Time | HoursPerDay => &[D::Time],
            Trips => &[D::Trips],
            Distance => &[D::Length],
            Speed => &[D::Speed],
            FuelAmount => &[D::Mass, D::Volume],
            Amount => &[D::Mass, D::Volume, D::Energy, D::Freight, D::Length, D::Items],
            _ => &[D::Items],
        }
    }

    fn key(self) -> &'static str {
        MEANINGS.iter().find(|meaning| meaning.0 == self).map_or("", |meaning| meaning.1)
    }
}

pub(super) fn is_yearly(heading: &Heading) -> bool {
    heading.words.has("annual, annually, yearly, a year, each year, every year, per year, per yr, per annum, per a")
}

pub(super) fn is_per_trip(heading: &Heading) -> bool {
    heading.divisor().is_some_and(|unit| unit.dimension == Dimension::Trips)
}

/// What a heading says by itself, and whether it leaves no doubt.
fn meaning(heading: &Heading) -> (Meaning, bool) {
    let words = &heading.words;
    let core = words.without("type, types, name, names, class, kind, of, the, or, project, optional");
    let named = |core: &Words| MEANINGS.iter().find(|meaning| core.is(meaning.3)).map(|meaning| meaning.0);
    if let Some(meaning) =
        named(&core).or_else(|| named(&core.without("per"))).filter(|_| words.iter().next().is_some())
    {
        return (meaning, true);
    }
    let has = |dimensions| heading.unit(dimensions).is_some();
    if words.has("co 2, co 2 e, emission, emissions, ghg, carbon factor") {
        let per_unit = heading.divisor().is_some_and(|unit| unit.dimension != Dimension::Time) || words.has("factor");
        return (if per_unit { Factor } else { Unused }, true);
    }
    if words.has("speed") || Ratio::of(heading).is_some_and(|ratio| ratio.of == Dimension::Speed && !words.has("kt")) {
        return (if words.has("wind") { Unused } else { Speed }, true);
    }
    if words.has(
        "cost, costs, price, date, start, end, eur, usd, gbp, percent, depth, height, power, kw, capacity, load, life, gross, calls",
    ) && !words.has("trips")
    {
        return (Unused, true);
    }
    let is_time = has(&[Dimension::Time]) || words.has("time, duration");
    let fuel = words.has("fuel, bunker, bunkers, consumption, consumed, burnt, burned")
        || clue(words, &[Table::Fuels]).is_some();
    let found = match mode_in(words) {
        _ if fuel => FuelAmount,
        _ if words.has("distance") => Distance,
        _ if has(&[Dimension::Trips]) && !is_time => Trips,
        Some(mode) if is_time || !has(&[]) => TimeIn(mode),
        _ if is_time => Time,
        _ if words.has("length, amount, quantity, qty, mass, weight, volume, tonnage")
            || has(&[Dimension::Mass, Dimension::Volume]) =>
        {
            Amount
        }
        _ if has(&[Dimension::Length]) => Distance,
        _ => return (Unused, true),
    };
    let rate = heading.per.is_some() && !is_yearly(heading) && !is_per_trip(heading) || words.has("rate");
    // “Jacking (h)” is some part of the time, not all of it.
    let rest = without_units(words).without(
        "time, duration, total, all, in, of, number, no, vessel, type, project, spent, hire, annual, year, a, each",
    );
    match found {
        _ if rate => (Unused, false),
        Time if is_port_work(words) => (TimeIn(Mode::Port), false),
        Time if rest.iter().next().is_some() && !is_total(words) => (TimeIn(Mode::Site), false),
        found => (found, true),
    }
}

/// Whether these are the headings of activities, and if so, whether their units show that beyond doubt.
/// Below the first header, a row of names must not pass for one, so more is asked of it.
pub fn recognise(headings: &[Heading], is_first: bool) -> Option<bool> {
    let meanings: Vec<Meaning> = headings.iter().map(|heading| meaning(heading).0).collect();
    let named = meanings.iter().any(|meaning| matches!(meaning, Vessel | Name | Material | Fuel | Phase));
    let measures = || headings.iter().zip(&meanings).filter(|column| column.1.is_measure());
    let with_unit =
        measures().any(|(heading, meaning)| *meaning == Amount || heading.unit(meaning.dimensions()).is_some());
    let short = headings.iter().all(|heading| heading.text.len() < 60);
    (measures().count() > 0 && (named || is_first && short && measures().count() > 1)).then_some(with_unit)
}

pub(super) fn is_orbit_log(headings: &[Heading]) -> bool {
    ["agent", "action", "duration"].iter().all(|name| headings.iter().any(|heading| heading.words.is(name)))
}

/// The name by which a column is asked about.
pub fn subject(headings: &[Heading], column: usize) -> String {
    let text = &headings[column].text;
    let shared = text.is_empty() || headings[..column].iter().any(|other| other.text.eq_ignore_ascii_case(text));
    if shared { format!("{text} column {}", column_letters(column)).trim().into() } else { text.clone() }
}

/// The meaning of each column, as the user has it or else as the headings and cells suggest.
pub(super) fn settle(job: &mut Job, headings: &[Heading], rows: &[&Row]) -> Vec<Option<Meaning>> {
    let figures = |column: usize| {
        let cells = || rows.iter().map(|row| row.cell(column)).filter(|cell| !cell.is_empty()).take(30);
        cells().filter(|cell| is_figure(cell)).count() * 2 > cells().count()
    };
    let mut found: Vec<(Meaning, bool)> = headings.iter().map(meaning).collect();
    let has = |found: &[(Meaning, bool)], meaning| found.iter().any(|found| found.0 == meaning);
    let typed =
        headings.iter().zip(&found).any(|(heading, found)| found.0 == Vessel && heading.words.has("type, class, kind"));
    let (timed, orbit) =
        (found.iter().any(|found| matches!(found.0, TimeIn(_) | Time | Trips)), is_orbit_log(headings));
    for (column, heading) in headings.iter().enumerate() {
        let mut earlier = found[..column].iter().zip(headings).filter(|other| other.0.0 == found[column].0);
        let said_before = earlier.any(|other| without_units(&other.1.words) == without_units(&heading.words));
        found[column] = match found[column].0 {
            _ if orbit && !heading.words.is("agent, action, duration, phase, location") => (Unused, true),
            // These words head a column of names or one of figures.
            Port if figures(column) => (TimeIn(Mode::Port), true),
            Fuel if figures(column) => (FuelAmount, true),
            Vessel if figures(column) => (Count, true),
            Material if figures(column) => (Factor, true),
            Amount if timed && heading.unit(Amount.dimensions()).is_none() && !has(&found, Unit) => (Count, false),
            Count if heading.words.is("number") => (Count, false),
            Vessel if typed && !heading.words.has("type, class, kind") => (Name, true),
            Name if heading.words.is("type") && !has(&found, Vessel) && timed => (Vessel, true),
            Name if figures(column) => (Unused, true),
            // Beside trips, “Days” may be those on site or all of them.
            Time if has(&found, Trips)
                && !found.iter().any(|found| matches!(found.0, TimeIn(_)))
                && !heading.words.has("total, all, hire") =>
            {
                (TimeIn(Mode::Site), false)
            }
            Unused if column == 0 && heading.text.is_empty() && !figures(column) => (Name, true),
            FuelAmount
                if is_total(&heading.words) && found.iter().filter(|found| found.0 == FuelAmount).count() > 1 =>
            {
                (Unused, true)
            }
            // The same thing in another unit must not be counted again.
            TimeIn(_) | FuelAmount if said_before => (Unused, false),
            TimeIn(_) | FuelAmount if has(&found[..column], found[column].0) => (found[column].0, false),
            TimeIn(_) | FuelAmount | Name | Unused => found[column],
            meaning if has(&found[..column], meaning) => (Unused, !meaning.is_numeric()),
            _ => found[column],
        };
    }
    let ask = |(column, (meaning, sure)): (usize, (Meaning, bool))| {
        if rows.iter().all(|row| row.cell(column).is_empty()) && headings[column].text.is_empty() {
            return Some(Unused);
        }
        let subject = subject(headings, column);
        let answer = job.asker.ask("column", &subject, || {
            let guess = match (sure, meaning) {
                (false, _) => Guess::Suggested,
                (true, Unused) if figures(column) && !orbit => Guess::Assumed,
                (true, _) => Guess::Read,
            };
            let all = choices(MEANINGS.iter().map(|meaning| (meaning.1, meaning.2)));
            (format!("What is in the column “{subject}”?"), all, guess(meaning.key().into()))
        });
        MEANINGS.iter().find(|meaning| answer.as_deref() == Ok(meaning.1)).map(|meaning| meaning.0)
    };
    found.into_iter().enumerate().map(ask).collect()
}
