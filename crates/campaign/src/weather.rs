//! A series, or perfect weather, with the window indexes that campaigns have asked of it.

use crate::{
    Date, Limits, Moment, MonthDay, Season, Series, Variable,
    calendar::Calendar,
    clock::HOUR,
    series::{MAX_YEARS, MISSING},
    windows::{Windows, runs, without},
};
use std::{
    ops::{Range, RangeInclusive},
    sync::{Arc, Mutex, PoisonError},
};

/// An index of twenty years takes some 30 kB.
const CACHED_INDEXES: usize = 64;

/// Limits that admit the same stored values share an index.
#[derive(Debug, PartialEq)]
struct Key {
    thresholds: [Option<u16>; 2],
    seasons: Vec<Season>,
}

/// Keep it across edits: preparing a campaign is cheap once its limits have been seen.
#[derive(Debug)]
pub struct Weather {
    series: Option<Series>,
    pub(crate) calendar: Calendar,
    /// Hours since the start of 1970.
    pub(crate) span: Range<i64>,
    pub(crate) gaps: [Vec<Range<u32>>; 2],
    /// The most recently used is last.
    cache: Mutex<Vec<(Key, Arc<Windows>)>>,
}

impl Weather {
    pub fn new(series: Series) -> Self {
        let gaps = [Variable::Wind, Variable::Hs].map(|variable| series.gaps(variable));
        Self { calendar: Calendar::Gregorian, span: series.span(), gaps, series: Some(series), cache: Mutex::default() }
    }

    /// Every hour is workable, though closed seasons still apply. It has one start year, numbered 1, and lasts a
    /// hundred years of 365 days.
    pub fn perfect() -> Self {
        let calendar = Calendar::NoLeap;
        let span = calendar.new_year(1)..calendar.new_year(1 + MAX_YEARS as i32);
        Self { series: None, calendar, span, gaps: Default::default(), cache: Mutex::default() }
    }

    /// `None` for perfect weather.
    pub fn series(&self) -> Option<&Series> {
        self.series.as_ref()
    }

    pub fn years(&self) -> RangeInclusive<i32> {
        self.series.as_ref().map_or(1..=1, Series::years)
    }

    /// 00:00 on `day` of `year`.
    pub fn start(&self, year: i32, day: MonthDay) -> Moment {
        Moment((self.calendar.day(year, day).start - self.span.start).saturating_mul(HOUR))
    }

    /// 00:00 on `day` of every year.
    pub fn starts(&self, day: MonthDay) -> Vec<(i32, Moment)> {
        self.years().map(|year| (year, self.start(year, day))).collect()
    }

    /// The hour in which `moment` lies.
    pub fn date(&self, moment: Moment) -> Date {
        self.calendar.date(self.span.start + moment.0.div_euclid(HOUR))
    }

    pub(crate) fn hours(&self) -> u32 {
        (self.span.end - self.span.start) as u32
    }

    /// Fails with the variable that has a limit but no values.
    pub(crate) fn windows(&self, limits: Limits, seasons: &[Season]) -> Result<Arc<Windows>, Variable> {
        let threshold = |variable, limit: Option<f64>| match (&self.series, limit) {
            (Some(series), Some(limit)) => Ok(Some(series.channel(variable).ok_or(variable)?.threshold(limit))),
            _ => Ok(None),
        };
        let thresholds =
            [threshold(Variable::Wind, limits.max_wind_m_per_s)?, threshold(Variable::Hs, limits.max_hs_m)?];
        Ok(self.cached(Key { thresholds, seasons: seasons.to_vec() }))
    }

    /// The windows that closed seasons alone leave.
    pub(crate) fn open_seasons(&self, seasons: &[Season]) -> Arc<Windows> {
        self.cached(Key { thresholds: [None; 2], seasons: seasons.to_vec() })
    }

    fn cached(&self, key: Key) -> Arc<Windows> {
        let mut cache = self.cache.lock().unwrap_or_else(PoisonError::into_inner);
        let windows = match cache.iter().position(|(known, _)| *known == key) {
            Some(place) => cache.remove(place).1,
            None => {
                let closed = self.calendar.closed(&key.seasons, self.span.clone());
                Arc::new(Windows::new(without(self.workable(key.thresholds), &closed)))
            }
        };
        if cache.len() == CACHED_INDEXES {
            cache.remove(0);
        }
        cache.push((key, windows.clone()));
        windows
    }

    /// A missing value is above every threshold, so it is never workable.
    fn workable(&self, thresholds: [Option<u16>; 2]) -> Vec<Range<u32>> {
        let channels = self.series.iter().flat_map(|series| &series.channels);
        let mut limited =
            channels.zip(thresholds).filter_map(|(channel, most)| Some((&channel.as_ref()?.thousandths, most?)));
        let Some((first, first_most)) = limited.next() else { return std::iter::once(0..self.hours()).collect() };
        let (second, second_most) = limited.next().unwrap_or((first, MISSING));
        runs(first.iter().zip(second.iter()).map(|(&first, &second)| (first <= first_most) & (second <= second_most)))
    }
}
