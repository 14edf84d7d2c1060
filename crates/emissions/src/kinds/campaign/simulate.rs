//! Running a campaign in each weather year, after the campaigns that it follows.

use super::{
    KIND, Work,
    fields::{AFTER, CASE, HOURS, START, STEPS, UNITS},
    hours::{Hours, fingerprint},
    read::{day, problem, step_names},
};
use crate::{
    Problem,
    model::{Model, Record, Result},
    problem::quote,
    weather::{self, Source},
};
use std::{
    rc::Rc,
    sync::{Arc, LazyLock},
};
use windtally_campaign::{Campaign, Moment, MonthDay, Weather, Years};

static PERFECT: LazyLock<Arc<Weather>> = LazyLock::new(|| Arc::new(Weather::perfect()));

/// A step that can start in less than this share of the hours is blamed when no year finishes.
const SELDOM: f64 = 0.02;

type Starts = Vec<(i32, Moment)>;

/// A campaign in one kind of weather.
#[derive(Clone)]
pub(super) struct Run {
    pub hours: Hours,
    /// `None` where a link gave the hours.
    pub weather: Option<Arc<Weather>>,
    /// Of the years that finished.
    pub starts: Starts,
    ends: Starts,
}

pub(crate) struct Simulated {
    pub(super) work: Work,
    pub(super) start: MonthDay,
    /// The activity that it follows.
    pub(super) after: Option<usize>,
    pub(super) fingerprint: u32,
    pub(super) perfect: Run,
    /// The same as `perfect` if the scenario has no weather.
    pub(super) in_weather: Result<Run>,
}

impl<'g> Model<'g> {
    fn campaign_record(&self, index: usize) -> Record<'g> {
        Record::item("activities", &self.ledger.activities[index].key, &self.scenario.list("activities")[index])
    }

    fn followed(&self, index: usize) -> Result<Option<usize>> {
        let record = self.campaign_record(index);
        let Some(key) = record.get(&AFTER) else { return Ok(None) };
        let place = self.ledger.activities.iter().position(|other| *key == *other.key && other.kind == Some(&KIND));
        place.map(Some).ok_or_else(|| record.problem(&AFTER, "Only another campaign can be followed. Choose one."))
    }

    pub(super) fn simulated(&mut self, index: usize) -> Result<Rc<Simulated>> {
        let (mut chain, mut next) = (Vec::new(), Some(index));
        while let Some(link) = next.filter(|link| !self.simulated.contains_key(link)) {
            if chain.contains(&link) {
                let message = "These campaigns wait for each other in a circle. Give one of them a start day.";
                return Err(self.campaign_record(index).problem(&AFTER, message));
            }
            chain.push(link);
            next = self.followed(link).ok().flatten();
        }
        for link in chain.into_iter().rev() {
            let simulated = self.simulate(link).map(Rc::new);
            self.simulated.insert(link, simulated);
        }
        self.simulated[&index].clone()
    }

    fn simulate(&mut self, index: usize) -> Result<Simulated> {
        let (record, after) = (self.campaign_record(index), self.followed(index)?);
        let stuck = |before: usize| {
            let name = quote(&self.ledger.activities[before].name);
            record.problem(&AFTER, format!("This follows {name}, which cannot be simulated. Mend that first."))
        };
        let stuck = after.map(stuck);
        let before = after.and_then(|before| self.simulated[&before].clone().ok());
        if let Some(stuck) = stuck.clone().filter(|_| before.is_none()) {
            return Err(stuck);
        }
        let (work, source) = (self.work(&record)?, weather::source(self.scenario)?);
        let campaign = work.campaign();
        let start = match (day(&record, &START), &before) {
            (Some(_), Some(_)) => return Err(record.problem(&AFTER, "A start day is given too. Clear one.")),
            (Some(start), None) => start,
            (None, Some(before)) => before.start,
            (None, None) if matches!(source, Source::Perfect) && campaign.closed_seasons.is_empty() => {
                MonthDay::NEW_YEAR
            }
            (None, None) => return Err(record.problem(&START, "Choose a start day, or a campaign to follow.")),
        };
        let earlier = before.as_ref().map_or(0, |before| before.fingerprint);
        let fingerprint = fingerprint(&campaign, start, earlier, weather::scales(self.scenario)?);

        let perfect = run(&record, &campaign, &PERFECT, start, before.as_ref().map(|before| &before.perfect))?;
        let in_weather = match (source, before.as_ref().map(|before| &before.in_weather), stuck) {
            (Source::Perfect, ..) => Ok(perfect.clone()),
            (_, Some(Err(_)), Some(stuck)) => Err(stuck),
            (Source::Series(weather), before, _) => {
                run(&record, &campaign, &weather, start, before.and_then(|before| before.as_ref().ok()))
            }
            (Source::Simulated(kept), ..) => Hours::from_json(&kept[format!("{fingerprint:08x}")], &campaign)
                .filter(|hours| hours.only_case.as_deref().is_none_or(|case| Some(case) == record.text(&CASE)))
                .map(|hours| Run { hours, weather: None, starts: Vec::new(), ends: Vec::new() })
                .ok_or_else(|| needs_series(&record, &self.scenario.weather_name())),
        };
        Ok(Simulated { work, start, after, fingerprint, perfect, in_weather })
    }
}

fn needs_series(record: &Record, name: &str) -> Problem {
    let message = format!(
        "{} has changed, and simulating it again needs the weather file, {}, which a link does not hold. Open that \
         file, choose a climate, or undo the change.",
        quote(&record.title),
        quote(name)
    );
    Problem::new(weather::WEATHER.key, message)
}

fn run(
    record: &Record,
    campaign: &Campaign,
    weather: &Arc<Weather>,
    day: MonthDay,
    before: Option<&Run>,
) -> Result<Run> {
    let prepared = weather.prepare(campaign).map_err(|error| problem(record, error))?;
    let years: Years = prepared.run_years(&before.map_or_else(|| weather.starts(day), |before| before.ends.clone()));
    if years.finished.is_empty() {
        if let Some((step, chance)) = weather.hardest_step(campaign).filter(|hardest| hardest.1 < SELDOM) {
            let (name, chance) = (quote(&step_names(record)[step]), windtally_figures::percent(chance));
            let message = format!(
                "{name} finds a window in {chance} of all hours, so no year sees the campaign through. Raise a limit, \
                 shorten the step, or let it pause."
            );
            return Err(record.list(&STEPS)[step].problem(&HOURS, message));
        }
        let reason = years.left_out.first().zip(weather.series());
        return Err(match reason {
            Some((first, series)) => {
                let date = |hour| format!("{} {}", series.date(hour).day.in_words(), series.date(hour).year);
                let (year, reason, from, to) = (first.year, first.reason, date(0), date(series.hours() - 1));
                let message = format!(
                    "No weather year sees this through: in year {year}, {reason}. The weather runs from {from} to \
                     {to}. Use a longer series, another start day or a shorter campaign."
                );
                record.problem(if before.is_some() { &AFTER } else { &START }, message)
            }
            None => record.problem(&UNITS, "This would last more than 100 years. Check the units and the hours."),
        });
    }
    let mut hours = Hours::of(&years.finished);
    hours.left_out = before.map(|before| before.hours.left_out.clone()).unwrap_or_default();
    hours.left_out.extend(years.left_out.iter().map(|year| (year.year, year.reason.to_string())));
    hours.biased = years.biased_toward_good_years() || before.is_some_and(|before| before.hours.biased);
    let starts = years.finished.iter().map(|(year, outcome)| (*year, outcome.start)).collect();
    Ok(Run { hours, weather: Some(weather.clone()), starts, ends: years.ends() })
}
