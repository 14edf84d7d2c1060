//! A campaign checked and joined to the windows of a weather, ready to run from any start.

use crate::{
    Campaign, Direction, Error, Limits, Moment, Outcome, Season, Span, Task, Totals, Unfinished, Variable, Weather,
    calendar::Calendar,
    clock::{HOUR, Nanos, SLACK, nanos},
    logbook::{ByActivity, ByMode, Logbook, MAIN, Timeline},
    simulate::{Simulation, State},
    windows::Windows,
};
use std::{ops::Range, sync::Arc};

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Job {
    pub length: Nanos,
    /// Its place in [`Prepared::windows`].
    pub windows: usize,
    pub pausable: bool,
    pub seasonal: bool,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct UnitStep {
    pub job: Job,
    pub repeat: u32,
    pub cargo: bool,
}

#[derive(Clone, Debug)]
pub struct Prepared {
    pub(crate) direction: Direction,
    pub(crate) units: u32,
    /// Of whichever vessel carries the loads.
    pub(crate) capacity: u32,
    pub(crate) feeders: usize,
    pub(crate) handling_per_unit: Nanos,
    pub(crate) main_sailing: Job,
    pub(crate) feeder_sailing: Job,
    pub(crate) moving: Job,
    pub(crate) steps: Vec<UnitStep>,
    pub(crate) windows: Vec<Arc<Windows>>,
    /// The same, were the weather perfect.
    pub(crate) calm_windows: Vec<Arc<Windows>>,
    pub(crate) closed: Vec<Range<u32>>,
    /// Of the variables that the campaign has a limit on.
    gaps: [Vec<Range<u32>>; 2],
    calendar: Calendar,
    span: Range<i64>,
}

impl Weather {
    pub fn prepare(&self, campaign: &Campaign) -> Result<Prepared, Error> {
        let problems = campaign.problems();
        if !problems.is_empty() {
            return Err(Error::Invalid(problems));
        }
        let carrier = campaign.feeders.map_or(campaign.main, |feeders| feeders.vessel);
        let mut jobs = Jobs { weather: self, windows: Vec::new(), calm_windows: Vec::new(), limited: [false; 2] };
        let mut steps = Vec::new();
        for (index, step) in campaign.steps.iter().enumerate() {
            let (limits, seasons) = (campaign.limits_of(step), campaign.seasons_of(step));
            let job = jobs.add(Task::Step(index), step.hours, limits, seasons, step.pausable)?;
            steps.push(UnitStep { job, repeat: step.repeat, cargo: step.cargo && campaign.feeders.is_some() });
        }
        let mut passage = |task, hours, limits| jobs.add(task, hours, limits, &[], false);
        let moves = campaign.units > 1 && (campaign.feeders.is_some() || carrier.capacity > 1);
        Ok(Prepared {
            direction: campaign.direction,
            units: campaign.units,
            capacity: carrier.capacity.min(campaign.units),
            feeders: campaign.feeders.map_or(0, |feeders| feeders.count as usize),
            handling_per_unit: nanos(campaign.port_h_per_unit),
            main_sailing: passage(Task::MainSailing, campaign.sailing_h(&campaign.main), campaign.main.limits)?,
            feeder_sailing: passage(Task::FeederSailing, campaign.sailing_h(&carrier), carrier.limits)?,
            moving: passage(Task::Moving, if moves { campaign.move_h } else { 0.0 }, campaign.main.limits)?,
            steps,
            closed: self.calendar.closed(&campaign.closed_seasons, self.span.clone()),
            gaps: [0, 1].map(|variable| if jobs.limited[variable] { self.gaps[variable].clone() } else { Vec::new() }),
            windows: jobs.windows,
            calm_windows: jobs.calm_windows,
            calendar: self.calendar,
            span: self.span.clone(),
        })
    }
}

struct Jobs<'a> {
    weather: &'a Weather,
    windows: Vec<Arc<Windows>>,
    calm_windows: Vec<Arc<Windows>>,
    limited: [bool; 2],
}

impl Jobs<'_> {
    fn add(
        &mut self,
        task: Task,
        hours: f64,
        limits: Limits,
        seasons: &[Season],
        pausable: bool,
    ) -> Result<Job, Error> {
        let length = nanos(hours);
        // A task that takes no time overlaps no hour, so no limit holds it up.
        let (limits, seasons) = if length <= SLACK { (Limits::default(), &[][..]) } else { (limits, seasons) };
        let windows =
            self.weather.windows(limits, seasons).map_err(|variable| Error::AbsentVariable { task, variable })?;
        let seasonal = !seasons.is_empty();
        let needed = if pausable { length.min(HOUR) } else { length };
        if needed - SLACK > Nanos::from(windows.longest_h) * HOUR {
            let limits = if self.weather.series().is_some() { limits } else { Limits::default() };
            let longest_window_h = windows.longest_h.into();
            return Err(Error::NoWindow { task, hours, limits, closed_seasons: seasonal, longest_window_h });
        }
        self.limited[Variable::Wind as usize] |= limits.max_wind_m_per_s.is_some();
        self.limited[Variable::Hs as usize] |= limits.max_hs_m.is_some();
        let place = self.windows.iter().position(|known| Arc::ptr_eq(known, &windows)).unwrap_or_else(|| {
            self.windows.push(windows);
            self.calm_windows.push(self.weather.open_seasons(seasons));
            self.windows.len() - 1
        });
        Ok(Job { length, windows: place, pausable, seasonal })
    }
}

impl Prepared {
    pub fn run(&self, start: Moment) -> Result<Outcome, Unfinished> {
        let mut logbook = ByActivity::new(1 + self.feeders, self.steps.len());
        let mut state = State::new(self);
        let end = self.simulate(start, &self.windows, &mut state, &mut logbook)?;
        let vessel = |vessel: usize| logbook.vessel(vessel, state.clocks[vessel] - start.0);
        let feeders = (1..=self.feeders).map(vessel).collect();
        Ok(Outcome { start, end, duration_h: end.hours_since(start), main: vessel(MAIN), feeders })
    }

    /// The main vessel's spans in order of time, then each feeder's.
    pub fn timeline(&self, start: Moment) -> Result<Vec<Span>, Unfinished> {
        let mut logbook = Timeline { start: start.0, vessels: vec![Vec::new(); 1 + self.feeders] };
        self.simulate(start, &self.windows, &mut State::new(self), &mut logbook)?;
        Ok(logbook.vessels.concat())
    }

    pub fn sweep(&self) -> Sweep<'_> {
        Sweep { prepared: self, state: State::new(self) }
    }

    pub(crate) fn simulate(
        &self,
        start: Moment,
        windows: &[Arc<Windows>],
        state: &mut State,
        logbook: &mut impl Logbook,
    ) -> Result<Moment, Unfinished> {
        if start.0 < 0 {
            return Err(Unfinished::StartsBeforeSeries);
        }
        let gap = self.next_gap(start);
        let known_hours = gap.as_ref().map_or(self.span.end - self.span.start, |(_, gap)| gap.start.into());
        let simulation = Simulation { plan: self, windows, horizon: known_hours * HOUR + SLACK, state, logbook };
        simulation.run(start.0).map(Moment).ok_or_else(|| match gap {
            None => Unfinished::RanOffTheEnd,
            Some((variable, gap)) => {
                let from = self.calendar.date(self.span.start + i64::from(gap.start));
                Unfinished::RanIntoGap { variable, from, hours: gap.end - gap.start }
            }
        })
    }

    fn next_gap(&self, start: Moment) -> Option<(Variable, Range<u32>)> {
        let hour = start.0.saturating_add(SLACK) / HOUR;
        let next = |variable: Variable| {
            let gaps = &self.gaps[variable as usize];
            Some((variable, gaps.get(gaps.partition_point(|gap| i64::from(gap.end) <= hour))?.clone()))
        };
        [Variable::Wind, Variable::Hs].into_iter().filter_map(next).min_by_key(|(_, gap)| gap.start)
    }
}

/// Runs one campaign from many starts without allocating.
pub struct Sweep<'a> {
    prepared: &'a Prepared,
    state: State,
}

impl Sweep<'_> {
    pub fn run(&mut self, start: Moment) -> Result<Totals, Unfinished> {
        let mut logbook = ByMode::default();
        let end = self.prepared.simulate(start, &self.prepared.windows, &mut self.state, &mut logbook)?;
        Ok(Totals { end, duration_h: end.hours_since(start), main: logbook.main(), feeders: logbook.feeders() })
    }
}
