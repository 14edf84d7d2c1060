//! Three ways to keep the hours of one simulation: by mode, by activity, and as a timeline.

use crate::{
    Activity::{self, *},
    ModeHours, Span, VesselHours,
    clock::{HOUR, Nanos, hours},
};
use std::ops::Range;

/// Vessels are numbered from the main vessel; the feeders follow.
pub(crate) const MAIN: usize = 0;

pub(crate) trait Logbook {
    /// Whether it tells a closed season from bad weather.
    const TELLS_SEASONS: bool = true;

    fn enter(&mut self, vessel: usize, activity: Activity, time: Range<Nanos>);
}

/// The feeders' sum can pass the 292 years that 64 bits hold.
#[derive(Default)]
pub(crate) struct ByMode {
    main: [Nanos; 4],
    feeders: [i128; 4],
}

impl Logbook for ByMode {
    const TELLS_SEASONS: bool = false;

    #[inline]
    fn enter(&mut self, vessel: usize, activity: Activity, time: Range<Nanos>) {
        if vessel == MAIN {
            self.main[activity.mode() as usize] += time.end - time.start;
        } else {
            self.feeders[activity.mode() as usize] += i128::from(time.end - time.start);
        }
    }
}

impl ByMode {
    pub fn main(&self) -> ModeHours {
        ModeHours(self.main.map(hours))
    }

    pub fn feeders(&self) -> ModeHours {
        ModeHours(self.feeders.map(|nanos| nanos as f64 / HOUR as f64))
    }
}

const LOGISTICS: [Activity; 8] =
    [Handling, WaitingInPort, Sailing, Moving, WaitingToSail, WaitingToMove, WaitingForFeeder, WaitingForMain];

pub(crate) struct ByActivity(Vec<Tally>);

#[derive(Clone)]
struct Tally {
    logistics: [Nanos; LOGISTICS.len()],
    /// Work, weather, closed season.
    steps: Vec<[Nanos; 3]>,
}

impl Logbook for ByActivity {
    #[inline]
    fn enter(&mut self, vessel: usize, activity: Activity, time: Range<Nanos>) {
        let tally = &mut self.0[vessel];
        let sum = match activity {
            Step(step) => &mut tally.steps[step][0],
            WaitingForWeather(step) => &mut tally.steps[step][1],
            ClosedSeason(step) => &mut tally.steps[step][2],
            _ => &mut tally.logistics[LOGISTICS.iter().position(|&known| known == activity).expect("it is listed")],
        };
        *sum += time.end - time.start;
    }
}

impl ByActivity {
    pub fn new(vessels: usize, steps: usize) -> Self {
        Self(vec![Tally { logistics: Default::default(), steps: vec![[0; 3]; steps] }; vessels])
    }

    pub fn vessel(&self, vessel: usize, on_hire: Nanos) -> VesselHours {
        let tally = &self.0[vessel];
        let steps = tally.steps.iter().enumerate();
        let steps = steps
            .flat_map(|(step, &sums)| [Step(step), WaitingForWeather(step), ClosedSeason(step)].into_iter().zip(sums));
        let (mut modes, mut activities) = ([0; 4], Vec::new());
        for (activity, sum) in LOGISTICS.into_iter().zip(tally.logistics).chain(steps).filter(|&(_, sum)| sum > 0) {
            modes[activity.mode() as usize] += sum;
            activities.push((activity, hours(sum)));
        }
        VesselHours { on_hire_h: hours(on_hire), modes: ModeHours(modes.map(hours)), activities }
    }
}

pub(crate) struct Timeline {
    pub start: Nanos,
    pub vessels: Vec<Vec<Span>>,
}

impl Logbook for Timeline {
    fn enter(&mut self, vessel: usize, activity: Activity, time: Range<Nanos>) {
        let (from_h, to_h) = (hours(time.start - self.start), hours(time.end - self.start));
        match self.vessels[vessel].last_mut() {
            _ if time.is_empty() => {}
            Some(last) if last.activity == activity => last.to_h = to_h,
            _ => self.vessels[vessel].push(Span { feeder: vessel.checked_sub(1), activity, from_h, to_h }),
        }
    }
}
