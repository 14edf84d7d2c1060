//! Hourly wind and wave height, with gaps.

use crate::{Date, SeriesError, calendar::Calendar::Gregorian, windows::runs};
use std::{fmt, ops::Range, ops::RangeInclusive, sync::Arc};

pub const MAX_YEARS: u32 = 100;
/// A hundred years with their leap days, and a day for a change of time zone.
pub(crate) const MAX_HOURS: usize = (MAX_YEARS as usize * 365 + 26) * 24;

pub(crate) const MISSING: u16 = u16::MAX;
/// Stands for 65.534 or more, and is within no limit.
const OFF_SCALE: u16 = MISSING - 1;
/// In thousandths. It absorbs the error of binary fractions, and nothing that a file can say.
const ROUNDING: f64 = 1e-7;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Variable {
    Wind,
    Hs,
}

impl fmt::Display for Variable {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(if *self == Self::Wind { "wind speed" } else { "wave height" })
    }
}

/// One variable. Scaling changes only `factor`, so it costs nothing and loses nothing.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Channel {
    pub thousandths: Arc<[u16]>,
    pub factor: f64,
}

impl Channel {
    /// `None` if every hour is missing.
    pub fn new(thousandths: Vec<u16>) -> Option<Self> {
        thousandths.iter().any(|&value| value != MISSING).then(|| Self { thousandths: thousandths.into(), factor: 1.0 })
    }

    /// The largest stored value that is within `limit`.
    pub fn threshold(&self, limit: f64) -> u16 {
        ((limit / self.factor * 1000.0 + ROUNDING) as u16).min(OFF_SCALE - 1)
    }
}

/// Rounds up, so that a value is within a limit of three decimals exactly when it was so before rounding.
pub(crate) fn thousandths(value: f64) -> u16 {
    let scaled = value * 1000.0 - ROUNDING;
    let whole = (scaled as u16).min(OFF_SCALE - 1);
    whole + u16::from(f64::from(whole) < scaled)
}

/// Wind at 10 m in m/s and significant wave height in m, for consecutive hours of UTC. Cloning is cheap.
#[derive(Clone, Debug, PartialEq)]
pub struct Series {
    pub(crate) first_hour: i64,
    pub(crate) hours: usize,
    /// Calendar years at the end in which no campaign starts. They let the late starts of a synthetic series finish.
    pub(crate) tail_years: u8,
    pub(crate) channels: [Option<Channel>; 2],
}

impl Series {
    /// `first_hour` counts from the start of 1970. A variable without any value is absent, and the shorter one is
    /// missing to the end of the longer. Gaps stay as they are given.
    pub fn new(first_hour: i64, wind_m_per_s: &[Option<f64>], hs_m: &[Option<f64>]) -> Result<Self, SeriesError> {
        let hours = wind_m_per_s.len().max(hs_m.len());
        if hours > MAX_HOURS {
            return Err(SeriesError::TooLong);
        }
        let channel = |variable, values: &[Option<f64>]| {
            let stored = (0..hours).map(|hour| match values.get(hour).copied().flatten() {
                None => Ok(MISSING),
                Some(value) if value >= 0.0 && value.is_finite() => Ok(thousandths(value)),
                Some(_) => Err(SeriesError::BadValue { variable, hour }),
            });
            stored.collect::<Result<_, _>>().map(Channel::new)
        };
        let channels = [channel(Variable::Wind, wind_m_per_s)?, channel(Variable::Hs, hs_m)?];
        Self { first_hour, hours, tail_years: 0, channels }.checked()
    }

    pub(crate) fn checked(self) -> Result<Self, SeriesError> {
        let mut channels = self.channels.iter().flatten().peekable();
        if channels.peek().is_none() {
            Err(SeriesError::Empty)
        } else if !channels.all(|channel| channel.factor > 0.0 && channel.factor.is_finite()) {
            Err(SeriesError::BadScale)
        } else if !(Gregorian.new_year(1)..Gregorian.new_year(9890)).contains(&self.first_hour) {
            Err(SeriesError::BadStart)
        } else {
            Ok(self)
        }
    }

    /// The same series with wind and wave height multiplied.
    pub fn scaled(&self, wind: f64, hs: f64) -> Result<Self, SeriesError> {
        let mut scaled = self.clone();
        for (channel, factor) in scaled.channels.iter_mut().zip([wind, hs]) {
            if let Some(channel) = channel {
                channel.factor *= factor;
            }
        }
        scaled.checked()
    }

    pub fn hours(&self) -> usize {
        self.hours
    }

    /// The date of an hour of the series, counted from 0.
    pub fn date(&self, hour: usize) -> Date {
        Gregorian.date(self.first_hour + hour.min(self.hours) as i64)
    }

    /// The years in which a campaign is started. Synthetic years are numbered from 1.
    pub fn years(&self) -> RangeInclusive<i32> {
        self.date(0).year..=self.date(self.hours - 1).year - i32::from(self.tail_years)
    }

    pub fn has(&self, variable: Variable) -> bool {
        self.channel(variable).is_some()
    }

    pub fn value(&self, variable: Variable, hour: usize) -> Option<f64> {
        let channel = self.channel(variable)?;
        let stored = *channel.thousandths.get(hour)?;
        (stored != MISSING).then(|| f64::from(stored) / 1000.0 * channel.factor)
    }

    pub fn mean(&self, variable: Variable) -> Option<f64> {
        let values = (0..self.hours).filter_map(|hour| self.value(variable, hour));
        let (sum, count) = values.fold((0.0, 0.0), |(sum, count), value| (sum + value, count + 1.0));
        (count > 0.0).then(|| sum / count)
    }

    /// The hours that lack `variable`. An absent variable has no gaps.
    pub fn gaps(&self, variable: Variable) -> Vec<Range<u32>> {
        let values = self.channel(variable).map_or(&[][..], |channel| &channel.thousandths);
        runs(values.iter().map(|&value| value == MISSING))
    }

    pub(crate) fn channel(&self, variable: Variable) -> Option<&Channel> {
        self.channels[variable as usize].as_ref()
    }

    pub(crate) fn span(&self) -> Range<i64> {
        self.first_hour..self.first_hour + self.hours as i64
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn values_meet_limits_as_their_decimals_do() {
        let channel = Channel::new(vec![0]).unwrap();
        for step in 0..60_000 {
            let limit = f64::from(step) / 1000.0;
            assert!(thousandths(limit) <= channel.threshold(limit), "{limit}");
            assert!(thousandths(limit + 1e-7) > channel.threshold(limit), "{limit}");
        }
        assert!(thousandths(80.0) > channel.threshold(70.0));
    }

    #[test]
    fn scaled_values_meet_limits_as_their_products_do() {
        let series = Series::new(0, &[], &[Some(1.5)]).unwrap().scaled(1.0, 1.1).unwrap();
        let channel = series.channel(Variable::Hs).unwrap();
        assert_eq!([1.65, 1.6499].map(|limit| channel.threshold(limit)), [1500, 1499]);
        assert_eq!(series.scaled(1.0, 0.0), Err(SeriesError::BadScale));
    }

    #[test]
    fn what_is_not_weather_is_refused() {
        assert_eq!(Series::new(0, &[None], &[]), Err(SeriesError::Empty));
        assert_eq!(Series::new(i64::MAX, &[Some(1.0)], &[]), Err(SeriesError::BadStart));
        assert_eq!(Series::new(0, &vec![Some(1.0); 101 * 8760], &[]), Err(SeriesError::TooLong));
        for value in [-1.0, f64::NAN, f64::INFINITY] {
            assert_eq!(
                Series::new(0, &[], &[Some(value)]),
                Err(SeriesError::BadValue { variable: Variable::Hs, hour: 0 })
            );
        }
    }
}
