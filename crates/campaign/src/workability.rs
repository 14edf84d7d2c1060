//! How often a step can be done, month by month.

use crate::{
    Campaign, Error, Invalid, Task, Weather,
    clock::{HOUR, SLACK, nanos},
    windows::without,
};
use std::ops::Range;

/// Shares of a month's hours over all years. Hours whose weather is not known count on neither side.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Workability {
    /// Within the step's limits, and not in a closed season that stops it.
    pub workable: f64,
    /// At whose start the step could begin at once.
    pub can_start: f64,
}

impl Weather {
    /// January first; `None` for a month without enough data. It also serves a step that never finds a window.
    pub fn workability(&self, campaign: &Campaign, step: usize) -> Result<[Option<Workability>; 12], Error> {
        let (task, mut problems) = (Task::Step(step), campaign.problems());
        if step >= campaign.steps.len() {
            problems.push(Invalid { field: format!("steps.{step}"), problem: "does not exist" });
        }
        if !problems.is_empty() {
            return Err(Error::Invalid(problems));
        }
        let step = &campaign.steps[step];
        let limits = campaign.limits_of(step);
        let windows = self.windows(limits, campaign.seasons_of(step));
        let windows = windows.map_err(|variable| Error::AbsentVariable { task, variable })?;

        let mut known: Vec<_> = std::iter::once(0..self.hours()).collect();
        for (gaps, limit) in self.gaps.iter().zip([limits.max_wind_m_per_s, limits.max_hs_m]) {
            if limit.is_some() {
                known = without(known, gaps);
            }
        }
        let whole_hours = if step.pausable { 1 } else { ((nanos(step.hours) - SLACK + HOUR - 1) / HOUR).max(1) as u32 };
        let share = |hours| {
            let (good, all) = (self.starts_by_month(&windows.runs, hours), self.starts_by_month(&known, hours));
            move |month: usize| (all[month] > 0).then(|| good[month] as f64 / all[month] as f64)
        };
        let (workable, can_start) = (share(1), share(whole_hours));
        Ok(std::array::from_fn(|month| Some(Workability { workable: workable(month)?, can_start: can_start(month)? })))
    }

    /// The step that can start least often, and in what share of the hours it can.
    pub fn hardest_step(&self, campaign: &Campaign) -> Option<(usize, f64)> {
        let chance = |step: usize| {
            let months: Vec<Workability> = self.workability(campaign, step).ok()?.into_iter().flatten().collect();
            Some((step, months.iter().map(|month| month.can_start).sum::<f64>() / months.len().max(1) as f64))
        };
        (0..campaign.steps.len()).filter_map(chance).min_by(|a, b| a.1.total_cmp(&b.1))
    }

    /// In how many hours of each month `hours` in a row begin within one of `runs`.
    fn starts_by_month(&self, runs: &[Range<u32>], hours: u32) -> [usize; 12] {
        let mut counts = [0; 12];
        for (month, span) in self.calendar.months_in(self.span.clone()) {
            let (from, to) = (span.start as u32, span.end as u32);
            let first = runs.partition_point(|run| run.end <= from);
            for run in runs[first..].iter().take_while(|run| run.start < to) {
                counts[month] += (run.start.max(from)..run.end.saturating_sub(hours - 1).min(to)).len();
            }
        }
        counts
    }
}
