//! From a campaign's fields to what the simulator takes, and from the simulator's errors back to the fields.

use super::fields::*;
use crate::{
    Problem,
    model::{Model, Record, Result},
    problem::quote,
    scenario::{Field, fields::VESSEL, join},
};
use windtally_campaign::{Campaign, Direction, Error, Feeders, Limits, MonthDay, Season, Step, Task, Variable, Vessel};
use windtally_figures::{exact, rounded};
use windtally_formula::Expr;

/// A campaign, with the choice of strategy still open.
#[derive(Clone, Debug)]
pub struct Work {
    /// Without its feeders.
    campaign: Campaign,
    /// Also when their count is 0.
    feeders: Option<Feeders>,
}

impl Work {
    pub fn feeder_count(&self) -> u32 {
        self.feeders.map_or(0, |feeders| feeders.count)
    }

    /// With `count` feeders; 0 is the pendulum.
    pub fn with_feeders(&self, count: u32) -> Campaign {
        let feeders = self.feeders.filter(|_| count > 0).map(|feeders| Feeders { count, ..feeders });
        Campaign { feeders, ..self.campaign.clone() }
    }

    pub fn campaign(&self) -> Campaign {
        self.with_feeders(self.feeder_count())
    }

    /// The numbers of feeders that are worth trying: none, up to three, and the number given.
    pub fn strategies(&self) -> Vec<u32> {
        let feeders = self.feeders.filter(|_| self.campaign.steps.iter().any(|step| step.cargo));
        let loads = feeders.map_or(0, |feeders| self.campaign.units.div_ceil(feeders.vessel.capacity));
        let mut counts: Vec<u32> = (u32::from(self.campaign.main.capacity == 0)..=loads.min(3)).collect();
        counts.extend(Some(self.feeder_count()).filter(|count| !counts.contains(count)));
        counts
    }
}

pub(super) fn main_of<'g>(record: &Record<'g>) -> Record<'g> {
    record.group(&MAIN).titled("main vessel")
}

pub(super) fn feeders_of<'g>(record: &Record<'g>) -> Record<'g> {
    record.group(&FEEDERS).titled("feeders")
}

pub(super) fn day(record: &Record, field: &Field) -> Option<MonthDay> {
    record.text(field)?.parse().ok()
}

impl<'g> Model<'g> {
    pub(super) fn work(&mut self, record: &Record<'g>) -> Result<Work> {
        let (main, feeder) = (main_of(record), feeders_of(record));
        let distance_km = self.port(record)?.distance_km;
        let season = |season: &Record| Some(Season { from: day(season, &FROM)?, to: day(season, &TO)? });
        let campaign = Campaign {
            direction: if record.text(&DIRECTION) == Some("remove") { Direction::Remove } else { Direction::Install },
            units: self.discrete(record, &UNITS)? as u32,
            distance_km: self.simulated_from(distance_km),
            move_h: self.discrete(record, &MOVE_H)?,
            port_h_per_unit: self.discrete(record, &PORT_H)?,
            main: self.sailing(&main)?,
            feeders: None,
            steps: record.list(&STEPS).iter().map(|step| self.step(step)).collect::<Result<_>>()?,
            closed_seasons: record.list(&SEASONS).iter().filter_map(season).collect(),
        };
        let feeders = match record.has(&FEEDERS) {
            true => {
                Some(Feeders { count: self.discrete(&feeder, &FEEDER_COUNT)? as u32, vessel: self.sailing(&feeder)? })
            }
            false => None,
        };
        let work = Work { campaign, feeders };
        if work.campaign.steps.is_empty() {
            return Err(record.problem(&STEPS, "There are no steps. Add one."));
        }
        if work.feeder_count() == 0 && !main.has(&CAPACITY) {
            return Err(
                main.problem(&CAPACITY, "Without feeders, the main vessel carries the loads. Enter their size.")
            );
        }
        if !work.campaign.closed_seasons.is_empty() && !work.campaign.steps.iter().any(|s| s.stops_in_closed_season) {
            let message = format!("{}: its closed season stops nothing. Mark the steps that it stops.", record.title);
            self.warn(record.path(&SEASONS), message);
        }
        Ok(work)
    }

    fn simulated_from(&mut self, input: Expr<'g>) -> f64 {
        self.described(input).discrete = true;
        input.value()
    }

    fn if_given(&mut self, record: &Record<'g>, field: &'static Field) -> Result<Option<f64>> {
        record.has(field).then(|| self.discrete(record, field)).transpose()
    }

    fn limits(&mut self, record: &Record<'g>) -> Result<Limits> {
        Ok(Limits { max_wind_m_per_s: self.if_given(record, &MAX_WIND)?, max_hs_m: self.if_given(record, &MAX_HS)? })
    }

    fn sailing(&mut self, record: &Record<'g>) -> Result<Vessel> {
        let vessel = self.vessel(record, &VESSEL)?;
        let knots = self.speed(record, &vessel)?;
        Ok(Vessel {
            speed_kn: self.simulated_from(knots),
            capacity: self.if_given(record, &CAPACITY)?.unwrap_or(0.0) as u32,
            limits: self.limits(record)?,
        })
    }

    fn step(&mut self, record: &Record<'g>) -> Result<Step> {
        let plain = Step::default();
        Ok(Step {
            hours: self.discrete(record, &HOURS)?,
            repeat: self.if_given(record, &REPEAT)?.map_or(plain.repeat, |repeat| repeat as u32),
            limits: self.limits(record)?,
            wind_height_m: self.if_given(record, &WIND_HEIGHT)?.unwrap_or(plain.wind_height_m),
            cargo: record.flag(&CARGO),
            pausable: record.flag(&PAUSABLE),
            stops_in_closed_season: record.flag(&SEASONAL),
        })
    }
}

pub(super) fn step_names(record: &Record) -> Vec<String> {
    let name = |(place, step): (usize, Record)| {
        step.text(&crate::scenario::fields::NAME).map_or_else(|| format!("Step {}", place + 1), String::from)
    };
    record.list(&STEPS).into_iter().enumerate().map(name).collect()
}

/// The simulator's error, at the field that can mend it.
pub(super) fn problem(record: &Record, error: Error) -> Problem {
    let place = |task| match task {
        Task::Step(place) => (record.list(&STEPS).swap_remove(place), quote(&step_names(record)[place])),
        Task::FeederSailing => (feeders_of(record), "The feeder's passage".into()),
        Task::MainSailing => (main_of(record), "The main vessel's passage".into()),
        Task::Moving => (main_of(record), "The move between units".into()),
    };
    match error {
        Error::Invalid(all) => match &*all[0].field {
            "feeders" => {
                let message = "No step needs the feeder. Set this for each step that does, or set the feeders to 0.";
                record.list(&STEPS)[0].problem(&CARGO, message)
            }
            field => Problem::new(join(&record.name, field), format!("This {}.", all[0].problem)),
        },
        Error::AbsentVariable { task, variable } => {
            let ((record, name), field) = (place(task), if variable == Variable::Wind { &MAX_WIND } else { &MAX_HS });
            let remedy = "Clear the limit, or add a file that has it.";
            record.problem(field, format!("{name} has a limit on {variable}, and the weather has none. {remedy}"))
        }
        Error::NoWindow { task, hours, limits, closed_seasons, longest_window_h } => {
            let (record, name) = place(task);
            let wind = limits.max_wind_m_per_s.map(|wind| format!("with wind up to {} m/s at 10 m", rounded(wind)));
            let waves = limits.max_hs_m.map(|hs| format!("with waves up to {} m", exact(hs)));
            let needs: Vec<String> = [wind, waves, closed_seasons.then(|| "outside the closed seasons".into())]
                .into_iter()
                .flatten()
                .collect();
            let (field, remedy) = match task {
                Task::Step(_) => (&HOURS, "Raise a limit, shorten the step, or let it pause."),
                _ => (if record.has(&MAX_HS) { &MAX_HS } else { &MAX_WIND }, "Raise a limit."),
            };
            let (hours, needs, longest) = (rounded(hours), needs.join(" and "), exact(longest_window_h));
            let message =
                format!("{name} never finds a window: it needs {hours} h {needs}, and the longest is {longest} h.");
            record.problem(field, format!("{message} {remedy}"))
        }
    }
}
