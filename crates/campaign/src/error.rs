//! What can go wrong, typed so that the caller can name the field and use the user's names.

use crate::{Date, Limits, MAX_YEARS, Variable};
use std::fmt;

/// Why a campaign cannot be simulated in any year.
#[derive(Clone, Debug, PartialEq)]
pub enum Error {
    Invalid(Vec<Invalid>),
    /// The task has a limit on a variable that the series lacks.
    AbsentVariable {
        task: Task,
        variable: Variable,
    },
    /// No window in the whole series is long enough.
    NoWindow {
        task: Task,
        hours: f64,
        /// With wind at 10 m, and for a cargo step the stricter of its own and the feeder's.
        limits: Limits,
        /// Whether closed seasons also stop the task.
        closed_seasons: bool,
        longest_window_h: f64,
    },
}

/// A value that is out of range.
#[derive(Clone, Debug, PartialEq)]
pub struct Invalid {
    /// As a scenario names it within the campaign: `steps.2.hours`, `feeders.max_hs_m`.
    pub field: String,
    /// It reads on from the field's name: "must be above zero".
    pub problem: &'static str,
}

/// Something that needs a weather window.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Task {
    MainSailing,
    FeederSailing,
    Moving,
    /// Counted from 0.
    Step(usize),
}

/// Why a campaign has no result from one start.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unfinished {
    StartsBeforeSeries,
    RanOffTheEnd,
    RanIntoGap { variable: Variable, from: Date, hours: u32 },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SeriesError {
    Empty,
    TooLong,
    BadStart,
    BadScale,
    BadValue { variable: Variable, hour: usize },
    Damaged,
    NewerVersion,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Invalid(all) => {
                let all: Vec<_> = all.iter().map(|one| format!("{} {}", one.field, one.problem)).collect();
                f.write_str(&all.join("; "))
            }
            Self::AbsentVariable { task, variable } => {
                write!(f, "{task} has a limit on {variable}, but the weather has no {variable}")
            }
            Self::NoWindow { task, hours, limits, closed_seasons, longest_window_h } => {
                write!(f, "{task} never finds a window: it needs {} h", short(*hours))?;
                if let Some(wind) = limits.max_wind_m_per_s {
                    write!(f, " with wind up to {} m/s at 10 m", short(wind))?;
                }
                if let Some(hs) = limits.max_hs_m {
                    let word = if limits.max_wind_m_per_s.is_some() { "and" } else { "with" };
                    write!(f, " {word} waves up to {} m", short(hs))?;
                }
                let season = if *closed_seasons { " outside the closed seasons" } else { "" };
                write!(f, "{season}, and the longest window is {longest_window_h} h")
            }
        }
    }
}

fn short(value: f64) -> f64 {
    (value * 100.0).round() / 100.0
}

impl fmt::Display for Task {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::MainSailing => f.write_str("the main vessel's passage"),
            Self::FeederSailing => f.write_str("the feeder's passage"),
            Self::Moving => f.write_str("the move between units"),
            Self::Step(index) => write!(f, "step {}", index + 1),
        }
    }
}

impl fmt::Display for Unfinished {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::StartsBeforeSeries => f.write_str("it starts before the weather does"),
            Self::RanOffTheEnd => f.write_str("it runs past the end of the weather"),
            Self::RanIntoGap { variable, from, hours } => {
                write!(f, "it runs into a gap of {hours} h in {variable} from {from}")
            }
        }
    }
}

impl fmt::Display for SeriesError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Empty => f.write_str("the weather has no values"),
            Self::TooLong => write!(f, "the weather is longer than {MAX_YEARS} years"),
            Self::BadStart => f.write_str("the weather starts in an impossible year"),
            Self::BadScale => f.write_str("wind and waves must be scaled by a number above zero"),
            Self::BadValue { variable, hour } => write!(f, "the {variable} of hour {hour} is negative or not a number"),
            Self::Damaged => f.write_str("the saved weather is damaged or cut short"),
            Self::NewerVersion => f.write_str("the weather was saved by a newer version of windtally"),
        }
    }
}

impl std::error::Error for Error {}
impl std::error::Error for Unfinished {}
impl std::error::Error for SeriesError {}
