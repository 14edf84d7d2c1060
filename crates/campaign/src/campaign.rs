//! A campaign as plain data, and the ranges its values must lie in.

use crate::{Invalid, Season, series::MAX_HOURS};

pub const MAX_UNITS: u32 = 5000;
pub const MAX_STEPS: usize = 200;
pub const MAX_FEEDERS: u32 = 50;
/// Units times steps, with their repeats. It bounds the time that one simulation takes.
pub const MAX_TASKS: u64 = 2_000_000;
const MAX_SEASONS: usize = 50;

const KM_PER_NAUTICAL_MILE: f64 = 1.852;

/// The wind at 10 m that goes with a wind at `height_m`: it grows with height to the power 0.1.
pub fn wind_at_10_m(wind: f64, height_m: f64) -> f64 {
    wind / libm::pow(height_m / 10.0, 0.1)
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Campaign {
    pub direction: Direction,
    pub units: u32,
    /// From the port to the site.
    pub distance_km: f64,
    /// From one unit to the next.
    pub move_h: f64,
    pub port_h_per_unit: f64,
    pub main: Vessel,
    /// Without feeders, the main vessel shuttles to port itself: a pendulum.
    pub feeders: Option<Feeders>,
    /// The work on each unit.
    pub steps: Vec<Step>,
    pub closed_seasons: Vec<Season>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Direction {
    #[default]
    Install,
    Remove,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Vessel {
    pub speed_kn: f64,
    /// Units in a load. The main vessel's is not used when there are feeders.
    pub capacity: u32,
    /// For sailing and moving, with wind at 10 m.
    pub limits: Limits,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Feeders {
    pub count: u32,
    pub vessel: Vessel,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Step {
    pub hours: f64,
    /// Each repeat finds its own window.
    pub repeat: u32,
    pub limits: Limits,
    pub wind_height_m: f64,
    /// It needs the feeder alongside, if there are feeders.
    pub cargo: bool,
    pub pausable: bool,
    pub stops_in_closed_season: bool,
}

impl Default for Step {
    fn default() -> Self {
        let (limits, cargo, pausable, stops_in_closed_season) = Default::default();
        Self { hours: 0.0, repeat: 1, limits, wind_height_m: 10.0, cargo, pausable, stops_in_closed_season }
    }
}

/// An hour is workable at or below both. An absent limit is no limit.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Limits {
    pub max_wind_m_per_s: Option<f64>,
    pub max_hs_m: Option<f64>,
}

impl Limits {
    fn stricter(self, other: Self) -> Self {
        let lower = |a: Option<f64>, b: Option<f64>| a.into_iter().chain(b).reduce(f64::min);
        Self {
            max_wind_m_per_s: lower(self.max_wind_m_per_s, other.max_wind_m_per_s),
            max_hs_m: lower(self.max_hs_m, other.max_hs_m),
        }
    }
}

impl Campaign {
    /// One leg between port and site.
    pub fn sailing_h(&self, vessel: &Vessel) -> f64 {
        self.distance_km / (vessel.speed_kn * KM_PER_NAUTICAL_MILE)
    }

    /// The limits that `step` works under, with wind at 10 m.
    pub fn limits_of(&self, step: &Step) -> Limits {
        let wind = step.limits.max_wind_m_per_s.map(|wind| wind_at_10_m(wind, step.wind_height_m));
        let own = Limits { max_wind_m_per_s: wind, ..step.limits };
        self.feeders.filter(|_| step.cargo).map_or(own, |feeders| own.stricter(feeders.vessel.limits))
    }

    pub(crate) fn seasons_of(&self, step: &Step) -> &[Season] {
        if step.stops_in_closed_season { &self.closed_seasons } else { &[] }
    }

    /// Every value that is out of range.
    pub fn problems(&self) -> Vec<Invalid> {
        let mut check = Check::default();
        check.that((1..=MAX_UNITS).contains(&self.units), "units", "must be from 1 to 5,000");
        check.amount(self.distance_km, "distance_km");
        check.hours(self.move_h, "move_h");
        check.hours(self.port_h_per_unit * f64::from(self.units.max(1)), "port_h_per_unit");
        check.that(self.closed_seasons.len() <= MAX_SEASONS, "closed_seasons", "must be 50 or fewer");
        check.that((1..=MAX_STEPS).contains(&self.steps.len()), "steps", "must number from 1 to 200");
        let tasks = self.steps.iter().map(|step| u64::from(step.repeat)).sum::<u64>();
        let few = tasks.saturating_mul(self.units.min(MAX_UNITS).into()) <= MAX_TASKS;
        check.that(few, "steps", "must come to 2 million or fewer over all units and repeats");

        check.within = "main.".into();
        check.vessel(self, &self.main, self.feeders.is_none());
        if let Some(feeders) = &self.feeders {
            check.within = String::new();
            check.that(self.steps.iter().any(|step| step.cargo), "feeders", "need at least one step marked as cargo");
            check.within = "feeders.".into();
            check.that((1..=MAX_FEEDERS).contains(&feeders.count), "count", "must be from 1 to 50");
            check.vessel(self, &feeders.vessel, true);
        }
        for (index, step) in self.steps.iter().enumerate().take(MAX_STEPS) {
            check.within = format!("steps.{index}.");
            check.hours(step.hours, "hours");
            check.that(step.repeat > 0, "repeat", "must be at least 1");
            check.above_zero(step.wind_height_m, "wind_height_m");
            check.limits(step.limits);
        }
        check.found
    }
}

#[derive(Default)]
struct Check {
    within: String,
    found: Vec<Invalid>,
}

impl Check {
    fn that(&mut self, holds: bool, field: &str, problem: &'static str) -> bool {
        if !holds {
            self.found.push(Invalid { field: format!("{}{field}", self.within), problem });
        }
        holds
    }

    fn amount(&mut self, value: f64, field: &str) -> bool {
        self.that(value >= 0.0 && value.is_finite(), field, "must be zero or more")
    }

    fn above_zero(&mut self, value: f64, field: &str) -> bool {
        self.that(value > 0.0 && value.is_finite(), field, "must be above zero")
    }

    fn hours(&mut self, value: f64, field: &str) {
        if self.amount(value, field) {
            self.that(value <= MAX_HOURS as f64, field, "comes to more than 100 years");
        }
    }

    fn limits(&mut self, limits: Limits) {
        self.amount(limits.max_wind_m_per_s.unwrap_or(0.0), "max_wind_m_per_s");
        self.amount(limits.max_hs_m.unwrap_or(0.0), "max_hs_m");
    }

    fn vessel(&mut self, campaign: &Campaign, vessel: &Vessel, carries: bool) {
        if self.above_zero(vessel.speed_kn, "speed_kn") && campaign.distance_km.is_finite() {
            let arrives = campaign.sailing_h(vessel) <= MAX_HOURS as f64;
            self.that(arrives, "speed_kn", "makes the passage last more than 100 years");
        }
        self.that(!carries || vessel.capacity > 0, "capacity", "must be at least 1");
        self.limits(vessel.limits);
    }
}
