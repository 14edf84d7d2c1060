//! Installation or removal, simulated in weather (after van Gaalen 2024, section 2.3). `docs/campaigns.md` has the
//! rules. The simulation comes first, and its hours enter the graph as inputs.

pub mod fields;
mod hours;
mod rates;
mod read;
mod report;
mod simulate;
mod warnings;

pub use rates::Rates;
pub use read::Work;
pub use report::{Outcome, Simulation};
pub(crate) use simulate::Simulated;

use super::{Kind, Rule};
use crate::{
    ledger::{ByYear, Mode},
    model::{Activity, Draft, Model, Port, Record, Result, Vessel},
    scenario::{
        Field,
        fields::{COUNT, VESSEL},
    },
};
use fields::*;
use hours::{Hours, Task};
use serde_json::Value;
use windtally_formula::{Expr, Label};

pub static KIND: Kind = Kind {
    key: "campaign",
    label: "Campaign in weather",
    help: "The same steps on each of many units, simulated hour by hour in wind and waves.",
    fields: CAMPAIGN,
    repeats: true,
    starter: r#"{"direction": "install", "start": "04-01", "main": {"vessel": "jack-up-large"}, "steps": [{}]}"#,
    rule: Rule::Direct,
    add_rows,
};

static DURATION: Field = Field::hours("duration_h", "Duration");

/// The hours that go to the ledger: those of one year, or the mean.
struct Counted<'a> {
    hours: &'a Hours,
    place: Option<usize>,
    /// Their source, in words.
    how: String,
}

fn add_rows<'g>(model: &mut Model<'g>, activity: &Activity<'g>) -> Result<()> {
    let simulated = model.simulated(activity.index)?;
    let (co2e_kg, cost) = model.campaign_rates(activity)?;
    let case = ["best", "worst", "perfect"].into_iter().find(|case| activity.text(&CASE) == Some(case));
    let in_weather = match &simulated.in_weather {
        Err(problem) if case != Some("perfect") => return Err(problem.clone()),
        run => run.as_ref().ok().filter(|run| run.weather.as_ref().is_none_or(|weather| weather.series().is_some())),
    };
    let run = in_weather.unwrap_or(&simulated.perfect);
    let by_co2e =
        |a: &usize, b: &usize| co2e_kg.in_year(&run.hours, Some(*a)).total_cmp(&co2e_kg.in_year(&run.hours, Some(*b)));
    let (places, weather) = (0..run.hours.years.len(), model.scenario.weather_name());
    let (case, place) = match case {
        _ if in_weather.is_none() => ("perfect", None),
        Some("best") => ("best", places.min_by(by_co2e)),
        Some("worst") => ("worst", places.max_by(by_co2e)),
        case => (case.unwrap_or("mean"), None),
    };
    let (hours, how) = match place {
        _ if case == "perfect" => (&simulated.perfect.hours, "Simulated in perfect weather".into()),
        Some(place) => (&run.hours, format!("Simulated: the {case} year ({}) of {weather}", run.hours.years[place])),
        None => (&run.hours, format!("Simulated: the mean over {weather}")),
    };
    let counted = Counted { hours, place, how };
    add_vessel_rows(model, activity, &counted)?;
    add_support_rows(model, activity, &counted)?;
    warnings::of_years(model, activity, hours);
    warnings::of_plan(model, activity, &simulated.work.campaign(), hours, &co2e_kg);

    model.ledger.campaigns.push(Simulation {
        activity: activity.index,
        work: simulated.work.clone(),
        start: simulated.start,
        after: simulated.after,
        step_names: read::step_names(activity),
        weather: run.weather.clone(),
        co2e_kg,
        cost,
        cost_includes_fuel: activity.has(&FUEL_PRICE),
        case,
        chosen: place,
        hours: run.hours.clone(),
        perfect: simulated.perfect.hours.clone(),
        starts: run.starts.clone(),
        fingerprint: in_weather.map(|_| simulated.fingerprint),
    });
    Ok(())
}

impl Counted<'_> {
    /// The input for one list of simulated hours. Its name goes on from `activities.<id>.simulated`.
    fn input<'g>(
        &self,
        model: &mut Model<'g>,
        activity: &Activity<'g>,
        (owner, title): (&str, &str),
        field: &'static Field,
        values: &[f64],
    ) -> Expr<'g> {
        let name = format!("{}.simulated.{owner}", activity.name);
        let record = Record::new(name.trim_end_matches('.').into(), title, &Value::Null);
        let input = model.worked_out(&record, field, Hours::pick(values, self.place), &self.how);
        if self.place.is_none() && values.iter().any(|value| *value != values[0]) {
            let (years, values) = (self.hours.years.as_slice().into(), values.into());
            model.described(input).by_year = Some(ByYear { phase: activity.phase, years, values });
        }
        input
    }
}

fn add_vessel_rows<'g>(model: &mut Model<'g>, activity: &Activity<'g>, counted: &Counted) -> Result<()> {
    let (port, names, steps) = (model.port(activity)?, read::step_names(activity), activity.list(&STEPS));
    let users = [read::main_of(activity), read::feeders_of(activity)];
    for (column, values) in &counted.hours.columns {
        let (user, task) = (&users[usize::from(column.of_feeders)], column.task);
        let vessel = model.vessel(user, &VESSEL)?;
        let (step, title, behind) = match task {
            Task::Step(step) => {
                (&*names[step], format!("{}, {}", user.title, names[step]), Some((&steps[step], &HOURS)))
            }
            Task::Handling => (task.field().label, user.title.to_string(), Some((&**activity, &PORT_H))),
            Task::Moving => (task.field().label, user.title.to_string(), Some((&**activity, &MOVE_H))),
            _ => (task.field().label, user.title.to_string(), None),
        };
        let hours = counted.input(model, activity, (&column.owner(), &title), task.field(), values);
        // Hours that only multiply an assumed figure are assumed too.
        if let Some((record, field)) = behind {
            let given = model.input(record, field)?;
            model.described(hours).assumed = model.described(given).assumed;
        }
        let part = Part { vessel: &vessel, mode: task.mode(), step, on_passage: task == Task::Sailing };
        part.add(model, activity, &port, hours)?;
    }
    Ok(())
}

fn add_support_rows<'g>(model: &mut Model<'g>, activity: &Activity<'g>, counted: &Counted) -> Result<()> {
    for support in activity.list(&SUPPORT) {
        let (port, vessel) = (model.port(activity)?, model.vessel(&support, &VESSEL)?);
        let duration_h = counted.input(model, activity, ("", &activity.title), &DURATION, &counted.hours.duration_h);
        let mut days = (duration_h / 24.0).named(const { &Label::new("Days of support", "days") });
        if support.has(&COUNT) {
            days = days * model.input(&support, &COUNT)?;
        }
        let (transit, site) = (model.optional(&support, &TRANSIT_PER_DAY)?, model.optional(&support, &SITE_PER_DAY)?);
        match transit.into_iter().chain(site).map(Expr::value).reduce(|a, b| a + b) {
            None => return Err(support.problem(&SITE_PER_DAY, "Enter its hours a day, on site or in transit.")),
            Some(24.000_001..) => {
                return Err(support.problem(&SITE_PER_DAY, "With the transit, this is over 24 h a day."));
            }
            _ => {}
        }
        for (mode, per_day) in [(Mode::Transit, transit), (Mode::Site, site)] {
            let part = Part { vessel: &vessel, mode, step: "Support", on_passage: mode == Mode::Transit };
            per_day.map(|per_day| part.add(model, activity, &port, days * per_day)).transpose()?;
        }
    }
    Ok(())
}

/// One vessel at one task.
struct Part<'a, 'g> {
    vessel: &'a Vessel<'g>,
    mode: Mode,
    step: &'a str,
    on_passage: bool,
}

impl<'g> Part<'_, 'g> {
    /// A row for each zone that the hours are spent in.
    fn add(&self, model: &mut Model<'g>, activity: &Activity<'g>, port: &Port<'g>, hours: Expr<'g>) -> Result<()> {
        let zones = match &port.leg[..] {
            [_, _, ..] if self.on_passage => {
                port.leg.iter().map(|(zone, km)| (Some(zone.clone()), hours * *km / port.distance_km)).collect()
            }
            _ => vec![((self.mode == Mode::Port).then(|| port.region.clone()), hours)],
        };
        for (zone, hours) in zones {
            let draft = self.vessel.draft(activity, self.mode, activity.in_all(hours))?;
            model.add_row(activity, Draft { zone, step: Some(self.step.into()), ..draft })?;
        }
        Ok(())
    }
}
