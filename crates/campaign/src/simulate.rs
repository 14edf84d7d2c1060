//! The logistics of a campaign: pendulum and feeders. The rules are in `docs/campaigns.md`.
//!
//! No vessel's next task depends on a later one, so there is no event queue: each vessel has a clock, and loads are
//! taken in turn. Every function gives the time at which it ends, or `None` once the known weather has run out.

use crate::{
    Activity::{self, *},
    Direction, Prepared,
    clock::{HOUR, Nanos, SLACK},
    logbook::{Logbook, MAIN},
    prepared::Job,
    windows::{Window, Windows},
};
use std::{ops::Range, sync::Arc};

/// The memory that a simulation works in, which a sweep uses again.
pub(crate) struct State {
    /// When each vessel finished its last load.
    pub clocks: Vec<Nanos>,
    /// The window last used under each set of limits. Most tasks fit in it, and need no search.
    current: Vec<Window>,
}

impl State {
    pub fn new(plan: &Prepared) -> Self {
        Self { clocks: vec![0; 1 + plan.feeders], current: vec![Window::default(); plan.windows.len()] }
    }
}

pub(crate) struct Simulation<'a, L> {
    pub plan: &'a Prepared,
    pub windows: &'a [Arc<Windows>],
    /// The first gap, or the end of the series.
    pub horizon: Nanos,
    pub state: &'a mut State,
    pub logbook: &'a mut L,
}

/// Who does a job, and what its work and its waits are entered as.
#[derive(Clone, Copy)]
struct Entry {
    vessel: usize,
    alongside: Option<usize>,
    work: Activity,
    wait: Activity,
}

impl Entry {
    fn alone(vessel: usize, work: Activity, wait: Activity) -> Self {
        Self { vessel, alongside: None, work, wait }
    }
}

impl<L: Logbook> Simulation<'_, L> {
    pub fn run(mut self, start: Nanos) -> Option<Nanos> {
        self.known(start)?;
        self.state.clocks.fill(start);
        self.state.clocks[MAIN] =
            if self.plan.feeders == 0 { self.pendulum(start)? } else { self.with_feeders(start)? };
        self.known(self.state.clocks.iter().copied().max()?)
    }

    fn pendulum(&mut self, mut now: Nanos) -> Option<Nanos> {
        let plan = self.plan;
        for units in loads(plan) {
            now = self.sail_out(MAIN, plan.main_sailing, units, now)?;
            for unit in 0..units {
                if unit > 0 {
                    now = self.work(plan.moving, Entry::alone(MAIN, Moving, WaitingToMove), now)?;
                }
                for (index, step) in plan.steps.iter().enumerate() {
                    for _ in 0..step.repeat {
                        now = self.work(step.job, Entry::alone(MAIN, Step(index), WaitingForWeather(index)), now)?;
                    }
                }
            }
            now = self.sail_back(MAIN, plan.main_sailing, units, now)?;
        }
        Some(now)
    }

    fn with_feeders(&mut self, start: Nanos) -> Option<Nanos> {
        let plan = self.plan;
        let mut now = self.sail_out(MAIN, plan.main_sailing, 0, start)?;
        for (load, units) in loads(plan).enumerate() {
            let feeder = 1 + load % plan.feeders;
            let mut feeder_free = self.sail_out(feeder, plan.feeder_sailing, units, self.state.clocks[feeder])?;
            for unit in 0..units {
                if load > 0 || unit > 0 {
                    now = self.work(plan.moving, Entry::alone(MAIN, Moving, WaitingToMove), now)?;
                }
                for (index, step) in plan.steps.iter().enumerate() {
                    let entry = Entry::alone(MAIN, Step(index), WaitingForWeather(index));
                    if step.cargo {
                        let both_ready = now.max(feeder_free);
                        self.logbook.enter(MAIN, WaitingForFeeder, now..both_ready);
                        self.logbook.enter(feeder, WaitingForMain, feeder_free..both_ready);
                        now = both_ready;
                        for _ in 0..step.repeat {
                            now = self.work(step.job, Entry { alongside: Some(feeder), ..entry }, now)?;
                        }
                        feeder_free = now;
                    } else {
                        for _ in 0..step.repeat {
                            now = self.work(step.job, entry, now)?;
                        }
                    }
                }
            }
            self.state.clocks[feeder] = self.sail_back(feeder, plan.feeder_sailing, units, feeder_free)?;
        }
        self.sail_back(MAIN, plan.main_sailing, 0, now)
    }

    fn sail_out(&mut self, vessel: usize, passage: Job, units: u32, now: Nanos) -> Option<Nanos> {
        let loaded = self.handle(vessel, Direction::Install, units, now)?;
        self.work(passage, Entry::alone(vessel, Sailing, WaitingInPort), loaded)
    }

    fn sail_back(&mut self, vessel: usize, passage: Job, units: u32, now: Nanos) -> Option<Nanos> {
        let in_port = self.work(passage, Entry::alone(vessel, Sailing, WaitingToSail), now)?;
        self.handle(vessel, Direction::Remove, units, in_port)
    }

    /// Port handling, if the campaign goes in this `direction`.
    fn handle(&mut self, vessel: usize, direction: Direction, units: u32, now: Nanos) -> Option<Nanos> {
        let units = if self.plan.direction == direction { units } else { 0 };
        let end = now + self.plan.handling_per_unit * Nanos::from(units);
        self.logbook.enter(vessel, Handling, now..end);
        self.known(end)
    }

    #[inline(always)]
    fn work(&mut self, job: Job, entry: Entry, now: Nanos) -> Option<Nanos> {
        if self.state.current[job.windows].holds(now, job.length) {
            self.enter(entry, entry.work, now..now + job.length);
            Some(now + job.length)
        } else {
            self.search_and_work(job, entry, now)
        }
    }

    #[inline(never)]
    fn search_and_work(&mut self, job: Job, entry: Entry, mut now: Nanos) -> Option<Nanos> {
        let mut left = job.length;
        while left > 0 {
            // Pausable work takes any window that has more than the rounding slack left in it.
            let needed = if job.pausable { left.min(2 * SLACK + 1) } else { left };
            let window = self.windows[job.windows].find(now, needed)?;
            self.state.current[job.windows] = window;
            let start = if now + SLACK >= window.opens { now } else { window.opens };
            let end = if window.holds(start, left) { start + left } else { window.closes };
            self.wait(job, entry, now..start);
            self.enter(entry, entry.work, start..end);
            left -= end - start;
            now = self.known(end)?;
        }
        Some(now)
    }

    fn wait(&mut self, job: Job, entry: Entry, mut time: Range<Nanos>) {
        if let (true, Step(step)) = (L::TELLS_SEASONS && job.seasonal, entry.work) {
            let closed = &self.plan.closed;
            let first = closed.partition_point(|season| Nanos::from(season.end) * HOUR <= time.start);
            for season in closed[first..].iter().take_while(|season| Nanos::from(season.start) * HOUR < time.end) {
                let [from, to] =
                    [season.start, season.end].map(|hour| (Nanos::from(hour) * HOUR).clamp(time.start, time.end));
                self.enter(entry, entry.wait, time.start..from);
                self.enter(entry, ClosedSeason(step), from..to);
                time.start = to;
            }
        }
        self.enter(entry, entry.wait, time);
    }

    #[inline(always)]
    fn enter(&mut self, entry: Entry, activity: Activity, time: Range<Nanos>) {
        self.logbook.enter(entry.vessel, activity, time.clone());
        if let Some(feeder) = entry.alongside {
            self.logbook.enter(feeder, activity, time);
        }
    }

    fn known(&self, time: Nanos) -> Option<Nanos> {
        (time <= self.horizon).then_some(time)
    }
}

/// The number of units in each load.
fn loads(plan: &Prepared) -> impl Iterator<Item = u32> {
    (0..plan.units).step_by(plan.capacity as usize).map(|done| plan.capacity.min(plan.units - done))
}
