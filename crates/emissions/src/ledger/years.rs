//! Emissions in time: each phase's rows are spread evenly over its dates.

use super::{Amount, Derived, Ledger, Mass, Phase, Row};
use std::ops::Range;

/// When a phase takes place. It starts on 1 January.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Span {
    pub start_year: f64,
    pub years: f64,
}

impl Span {
    /// The years of the phase that have passed at `time`.
    fn passed(self, time: f64) -> f64 {
        (time - self.start_year).clamp(0.0, self.years)
    }

    pub(crate) fn calendar_years(self) -> Range<i32> {
        years_of(&[Some(self)])
    }

    pub(crate) fn share_of(self, year: i32) -> f64 {
        (self.passed(f64::from(year + 1)) - self.passed(year.into())) / self.years
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Period {
    #[default]
    Whole,
    YearOfOperation,
    CalendarYear(i32),
}

/// The running CO₂e on 1 January of `year`, in kg.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct YearBalance {
    pub year: f64,
    pub emitted: f64,
    pub avoided: f64,
}

#[doc(hidden)]
impl Ledger {
    /// The part of a phase's emissions that falls in `period`.
    pub fn share_in(&self, phase: Phase, period: Period) -> f64 {
        match period {
            Period::Whole => 1.0,
            Period::YearOfOperation => self.life_years.filter(|_| phase == Phase::Operation).map_or(0.0, f64::recip),
            Period::CalendarYear(year) => self.spans[phase as usize].map_or(0.0, |span| span.share_of(year)),
        }
    }

    pub fn sum_in<'l>(&self, rows: impl IntoIterator<Item = &'l Row>, mass: Mass, period: Period) -> Amount {
        let shares = Phase::ALL.map(|phase| self.share_in(phase, period));
        let mut amount = Amount::default();
        for row in rows.into_iter().filter(|row| shares[row.phase as usize] > 0.0) {
            amount.lacking |= row.masses.gaps.contains(mass);
            if let Some(id) = row.masses.get(mass) {
                *amount.kg.get_or_insert(0.0) += self.value(id) * shares[row.phase as usize];
            }
        }
        amount
    }

    /// The phases that have rows and no dates.
    pub fn undated(&self) -> Vec<Phase> {
        let used = |phase: &Phase| self.rows.iter().any(|row| row.phase == *phase);
        Phase::ALL.into_iter().filter(|phase| self.spans[*phase as usize].is_none()).filter(used).collect()
    }

    /// The calendar years of the project. Empty until every phase with rows has dates, since a peak year that
    /// leaves out a phase would mislead.
    pub fn calendar_years(&self) -> Range<i32> {
        if self.undated().is_empty() && !self.rows.is_empty() { years_of(&self.spans) } else { 0..0 }
    }

    /// The calendar year in which `rows` emit the most of `mass`; the first, if several tie.
    pub fn peak_year(&self, rows: &[&Row], mass: Mass) -> Option<(i32, f64)> {
        let years = self.calendar_years();
        let kg = |year| Some((year, self.sum_in(rows.iter().copied(), mass, Period::CalendarYear(year)).kg?));
        years.filter_map(kg).reduce(|peak, next| if next.1 > peak.1 * (1.0 + 1e-12) { next } else { peak })
    }

    /// Emitted against avoided CO₂e, year by year. Without dates, years count from the start of operation, with
    /// all that comes before it in the year before, and decommissioning in the year after.
    pub fn balance(&self) -> Vec<YearBalance> {
        let (Some(life), Some(avoided)) = (self.life_years, self.derived(Derived::AvoidedPerYear(Mass::Co2e))) else {
            return Vec::new();
        };
        let span = |start_year, years| Some(Span { start_year, years });
        let before = span(-1.0, 1.0);
        let spans =
            if self.is_dated() { self.spans } else { [before, before, before, span(0.0, life), span(life, 1.0)] };
        let running = spans[Phase::Operation as usize].map(|span| Span { years: life, ..span });
        let kept = 1.0 - self.input("farm.grid_decline_per_year").map_or(0.0, |decline| decline.value);
        let emitted = Phase::ALL.map(|phase| self.sum(self.rows.iter().filter(|row| row.phase == phase), Mass::Co2e));

        let years = years_of(&spans);
        let (mut balance, mut rate) = (YearBalance { year: years.start.into(), emitted: 0.0, avoided: 0.0 }, avoided);
        let mut points = vec![balance];
        for year in years {
            for (span, amount) in spans.iter().zip(emitted) {
                balance.emitted += span.map_or(0.0, |span| span.share_of(year)) * amount.kg.unwrap_or(0.0);
            }
            let years_run = running.map_or(0.0, |span| span.share_of(year) * life);
            balance.avoided += years_run * rate;
            rate *= if years_run > 0.0 { kept } else { 1.0 };
            balance.year += 1.0;
            points.push(balance);
        }
        points
    }

    /// Whether [`Self::balance`] is in calendar years.
    pub fn is_dated(&self) -> bool {
        self.spans[Phase::Operation as usize].is_some() && self.undated().is_empty()
    }
}

fn years_of(spans: &[Option<Span>]) -> Range<i32> {
    let spans = || spans.iter().flatten();
    let first = spans().map(|span| span.start_year.floor() as i32).min().unwrap_or(0);
    first..spans().map(|span| (span.start_year + span.years).ceil() as i32).max().unwrap_or(0)
}
