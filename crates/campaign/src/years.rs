//! A campaign in every year of a series, and the years that had to be left out.

use crate::{Moment, Outcome, Prepared, Unfinished, logbook::ByMode, simulate::State};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Years {
    pub finished: Vec<(i32, Outcome)>,
    pub left_out: Vec<LeftOut>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct LeftOut {
    pub year: i32,
    pub reason: Unfinished,
    /// In better weather it would have finished in time, and been counted.
    pub delayed: bool,
}

impl Years {
    /// Whether the weather itself decided that a year was left out, so that the rest are better than the whole.
    pub fn biased_toward_good_years(&self) -> bool {
        self.left_out.iter().any(|year| year.delayed)
    }

    pub fn mean_duration_h(&self) -> Option<f64> {
        let sum: f64 = self.finished.iter().map(|(_, outcome)| outcome.duration_h).sum();
        (!self.finished.is_empty()).then(|| sum / self.finished.len() as f64)
    }

    /// The starts of a campaign that follows this one in the same weather year.
    pub fn ends(&self) -> Vec<(i32, Moment)> {
        self.finished.iter().map(|(year, outcome)| (*year, outcome.end)).collect()
    }
}

impl Prepared {
    /// Takes [`Weather::starts`](crate::Weather::starts), or the [`Years::ends`] of another campaign.
    pub fn run_years(&self, starts: &[(i32, Moment)]) -> Years {
        let mut years = Years::default();
        for &(year, start) in starts {
            match self.run(start) {
                Ok(outcome) => years.finished.push((year, outcome)),
                Err(reason) => years.left_out.push(LeftOut { year, reason, delayed: self.could_finish(start) }),
            }
        }
        years
    }

    /// Whether perfect weather would finish the campaign before the next gap or the end of the series.
    pub fn could_finish(&self, start: Moment) -> bool {
        self.simulate(start, &self.calm_windows, &mut State::new(self), &mut ByMode::default()).is_ok()
    }
}
