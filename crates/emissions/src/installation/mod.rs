//! What an installation gives beside its rows: the energy of each stage, and its course in time.

mod preset;
mod report;

pub use preset::{PRESETS, Preset};
pub use report::LEFT_OUT;

use crate::{Ledger, ledger::Row};

/// The stages of Burrichter 2024, table 4.2.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Stage {
    Transit,
    Jacking,
    Hotel,
    Loading,
    Installing,
}

impl Stage {
    pub const ALL: [Self; 5] = [Self::Transit, Self::Jacking, Self::Hotel, Self::Loading, Self::Installing];

    pub fn key(self) -> &'static str {
        ["transit", "jacking", "hotel", "loading", "installing"][self as usize]
    }

    pub fn label(self) -> &'static str {
        ["Sailing", "Jacking", "Hotel load", "Crane at the quay", "Crane on site"][self as usize]
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Motion {
    Luffing,
    MainHoist,
    WhipHoist,
    Slewing,
    /// All of them together, where the crane's energy is given.
    Measured,
}

impl Motion {
    pub const ALL: [Self; 5] = [Self::Luffing, Self::MainHoist, Self::WhipHoist, Self::Slewing, Self::Measured];

    pub fn key(self) -> &'static str {
        ["luffing", "main_hoist", "whip_hoist", "slewing", "measured"][self as usize]
    }

    pub fn label(self) -> &'static str {
        ["Luffing", "Main hoist", "Whip hoist", "Slewing", "As measured"][self as usize]
    }
}

#[derive(Clone, Debug)]
pub struct Installation {
    /// Its activity's place in the ledger.
    pub activity: usize,
    pub turbines: usize,
    pub per_trip: usize,
    pub hotel_kw: f64,
    pub(crate) load_h: f64,
    pub(crate) install_h: f64,
    pub(crate) leg: Work,
    pub(crate) hop: Work,
    pub(crate) port_jack: Work,
    pub(crate) site_jack: Work,
    /// One for each of its activity's rows.
    pub(crate) parts: Vec<Part>,
}

#[derive(Clone, Debug)]
pub(crate) struct Part {
    pub stage: Stage,
    pub effective_kwh: f64,
    pub output_kwh: f64,
    /// For the crane: effective kWh for one turbine.
    pub motions: Vec<(Motion, f64)>,
}

/// A stretch of time, and the effective energy that it takes beside the hotel load.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Work {
    pub hours: f64,
    pub kwh: f64,
}

impl Installation {
    pub fn trips(&self) -> usize {
        self.turbines.div_ceil(self.per_trip)
    }

    /// The turbines that each trip carries.
    pub fn loads(&self) -> impl Iterator<Item = usize> {
        (0..self.trips()).map(|trip| self.per_trip.min(self.turbines - trip * self.per_trip))
    }

    /// A trip with `turbines` on deck, from jacking up in port to arriving there again.
    pub fn trip(&self, turbines: usize) -> Vec<(Stage, Work)> {
        let crane = |stage, hours, turbines: usize| {
            let kwh: f64 = Motion::ALL.into_iter().filter_map(|motion| self.crane_kwh(stage, motion)).sum();
            (stage, Work { hours, kwh: kwh * turbines as f64 })
        };
        let installing = crane(Stage::Installing, self.install_h, 1);
        let mut trip = vec![(Stage::Jacking, self.port_jack), crane(Stage::Loading, self.load_h, turbines)];
        for turbine in 0..turbines {
            let passage = if turbine == 0 { self.leg } else { self.hop };
            trip.extend([(Stage::Transit, passage), (Stage::Jacking, self.site_jack), installing]);
        }
        trip.push((Stage::Transit, self.leg));
        trip
    }

    pub fn duration_h(&self) -> f64 {
        let (trips, turbines) = (self.trips() as f64, self.turbines as f64);
        let each_trip = self.port_jack.hours + self.load_h + 2.0 * self.leg.hours;
        trips * each_trip + turbines * (self.site_jack.hours + self.install_h) + (turbines - trips) * self.hop.hours
    }

    /// The effective energy of one of the crane's motions for one turbine, if it makes that motion.
    pub fn crane_kwh(&self, stage: Stage, motion: Motion) -> Option<f64> {
        self.parts_of(stage).filter_map(|part| part.kwh_of(motion)).reduce(|a, b| a + b)
    }

    pub fn effective_kwh(&self, stage: Stage) -> f64 {
        self.parts_of(stage).map(|part| part.effective_kwh).sum()
    }

    pub fn output_kwh(&self, stage: Stage) -> f64 {
        self.parts_of(stage).map(|part| part.output_kwh).sum()
    }

    fn parts_of(&self, stage: Stage) -> impl Iterator<Item = &Part> {
        self.parts.iter().filter(move |part| part.stage == stage)
    }

    fn rows<'a>(&'a self, ledger: &'a Ledger, stage: Stage) -> impl Iterator<Item = (&'a Part, &'a Row)> {
        let rows = ledger.rows_of(&ledger.activities[self.activity]);
        self.parts.iter().zip(rows).filter(move |(part, _)| part.stage == stage)
    }
}

impl Part {
    fn kwh_of(&self, motion: Motion) -> Option<f64> {
        self.motions.iter().find(|own| own.0 == motion).map(|own| own.1)
    }
}
