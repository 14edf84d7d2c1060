//! What a simulation gives: hours by vessel, mode and activity.

use crate::Moment;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Mode {
    Transit,
    Site,
    /// At sea.
    Waiting,
    Port,
}

impl Mode {
    pub const ALL: [Self; 4] = [Self::Transit, Self::Site, Self::Waiting, Self::Port];
}

/// What a vessel is doing. Steps are counted from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Activity {
    /// Loading or unloading in port.
    Handling,
    /// For a window to sail out in.
    WaitingInPort,
    /// Between port and site.
    Sailing,
    /// Between units.
    Moving,
    /// On site, for a window to sail back in.
    WaitingToSail,
    WaitingToMove,
    WaitingForFeeder,
    /// A feeder on site, until the main vessel is ready for the next cargo step.
    WaitingForMain,
    Step(usize),
    /// Before the step, or while it pauses. It includes the wait for a closed season that would cut the step short.
    WaitingForWeather(usize),
    /// The part of a step's wait that lies within a closed season.
    ClosedSeason(usize),
}

impl Activity {
    #[inline]
    pub fn mode(self) -> Mode {
        match self {
            Self::Handling | Self::WaitingInPort => Mode::Port,
            Self::Sailing | Self::Moving => Mode::Transit,
            Self::Step(_) => Mode::Site,
            Self::WaitingToSail
            | Self::WaitingToMove
            | Self::WaitingForFeeder
            | Self::WaitingForMain
            | Self::WaitingForWeather(_)
            | Self::ClosedSeason(_) => Mode::Waiting,
        }
    }

    pub fn step(self) -> Option<usize> {
        match self {
            Self::Step(step) | Self::WaitingForWeather(step) | Self::ClosedSeason(step) => Some(step),
            _ => None,
        }
    }
}

/// Hours in the order of [`Mode::ALL`]; index it with a mode.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct ModeHours(pub [f64; 4]);

impl ModeHours {
    pub fn total(&self) -> f64 {
        self.0.iter().sum()
    }
}

impl std::ops::Index<Mode> for ModeHours {
    type Output = f64;

    fn index(&self, mode: Mode) -> &f64 {
        &self.0[mode as usize]
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct VesselHours {
    /// From the campaign's start until the vessel is back and unloaded. A feeder that gets no load has none.
    pub on_hire_h: f64,
    pub modes: ModeHours,
    /// Those that took any time.
    pub activities: Vec<(Activity, f64)>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Outcome {
    pub start: Moment,
    pub end: Moment,
    pub duration_h: f64,
    pub main: VesselHours,
    pub feeders: Vec<VesselHours>,
}

/// The little that a planner needs of each run.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Totals {
    pub end: Moment,
    pub duration_h: f64,
    pub main: ModeHours,
    /// All feeders together.
    pub feeders: ModeHours,
}

/// A bar of a Gantt chart, in hours from the campaign's start.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Span {
    /// `None` for the main vessel.
    pub feeder: Option<usize>,
    pub activity: Activity,
    pub from_h: f64,
    pub to_h: f64,
}
