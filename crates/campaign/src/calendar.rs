//! Days of the year, closed seasons, and the two calendars: the real one, and one without leap years.

use std::{fmt, ops::Range, str::FromStr};

const DAYS_IN_MONTH: [u8; 12] = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
pub const MONTHS: [&str; 12] = [
    "January",
    "February",
    "March",
    "April",
    "May",
    "June",
    "July",
    "August",
    "September",
    "October",
    "November",
    "December",
];

/// A day of any year, written `MM-DD`. In a year without 02-29, that day begins with 03-01 and takes no time.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct MonthDay {
    month: u8,
    day: u8,
}

impl MonthDay {
    pub const NEW_YEAR: Self = Self { month: 1, day: 1 };

    pub fn new(month: u8, day: u8) -> Option<Self> {
        let days = DAYS_IN_MONTH.get(usize::from(month).checked_sub(1)?)? + u8::from(month == 2);
        (1..=days).contains(&day).then_some(Self { month, day })
    }

    /// The 365 days that every year has.
    pub fn all() -> impl Iterator<Item = Self> {
        (1..=12).zip(DAYS_IN_MONTH).flat_map(|(month, days)| (1..=days).map(move |day| Self { month, day }))
    }

    pub fn month(self) -> u8 {
        self.month
    }

    pub fn day(self) -> u8 {
        self.day
    }

    pub fn month_name(self) -> &'static str {
        MONTHS[usize::from(self.month) - 1]
    }

    /// Such as “1 April”.
    pub fn in_words(self) -> String {
        format!("{} {}", self.day, self.month_name())
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NotAMonthDay;

impl fmt::Display for NotAMonthDay {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("must be a month and a day, such as 04-15 for 15 April")
    }
}

impl std::error::Error for NotAMonthDay {}

impl FromStr for MonthDay {
    type Err = NotAMonthDay;

    fn from_str(text: &str) -> Result<Self, NotAMonthDay> {
        let (month, day) = text.trim().split_once('-').ok_or(NotAMonthDay)?;
        let number = |part: &str| part.parse().ok().filter(|_| part.len() <= 2 && !part.starts_with('+'));
        number(month).zip(number(day)).and_then(|(month, day)| Self::new(month, day)).ok_or(NotAMonthDay)
    }
}

impl fmt::Display for MonthDay {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{:02}-{:02}", self.month, self.day)
    }
}

/// A part of every year, both days included. It runs over New Year when `to` comes before `from`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Season {
    pub from: MonthDay,
    pub to: MonthDay,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Date {
    pub year: i32,
    pub day: MonthDay,
    pub hour: u8,
}

impl fmt::Display for Date {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{:04}-{} {:02}:00", self.year, self.day, self.hour)
    }
}

/// Counts hours from the start of 1970.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Calendar {
    Gregorian,
    NoLeap,
}

impl Calendar {
    fn leap_days_before(self, year: i32) -> i64 {
        let past = i64::from(year) - 1;
        match self {
            Self::Gregorian => past.div_euclid(4) - past.div_euclid(100) + past.div_euclid(400),
            Self::NoLeap => 0,
        }
    }

    pub fn new_year(self, year: i32) -> i64 {
        24 * (365 * (i64::from(year) - 1970) + self.leap_days_before(year) - self.leap_days_before(1970))
    }

    /// The hours of each month of `year`.
    pub fn months(self, year: i32) -> [Range<i64>; 12] {
        let leap_day = self.leap_days_before(year.saturating_add(1)) - self.leap_days_before(year);
        let mut end = self.new_year(year);
        std::array::from_fn(|month| {
            let start = end;
            end += 24 * (i64::from(DAYS_IN_MONTH[month]) + if month == 1 { leap_day } else { 0 });
            start..end
        })
    }

    pub fn day(self, year: i32, day: MonthDay) -> Range<i64> {
        let month = &self.months(year)[usize::from(day.month) - 1];
        let start = month.start + 24 * (i64::from(day.day) - 1);
        start..month.end.min(start + 24)
    }

    pub fn date(self, hour: i64) -> Date {
        // Leap days shift this estimate by fewer than ten years in the ten thousand that a series may lie in.
        let estimate = 1970 + hour.div_euclid(8760) as i32;
        let year = (estimate - 10..=estimate + 10).rfind(|&year| self.new_year(year) <= hour).unwrap_or(estimate);
        let months = self.months(year);
        let month = months.iter().rposition(|month| month.start <= hour).unwrap_or(0);
        let into = hour - months[month].start;
        Date { year, day: MonthDay { month: month as u8 + 1, day: (into / 24 + 1) as u8 }, hour: (into % 24) as u8 }
    }

    /// Each month (0 for January) that `span` touches, with its hours counted from the start of `span`.
    pub fn months_in(self, span: Range<i64>) -> impl Iterator<Item = (usize, Range<usize>)> {
        let years = self.date(span.start).year..=self.date(span.end).year;
        years.flat_map(move |year| self.months(year).into_iter().enumerate()).filter_map(move |(month, hours)| {
            within(hours, &span).map(|hours| (month, hours.start as usize..hours.end as usize))
        })
    }

    /// The closed hours of `span`, counted from its start, in order and with overlaps joined.
    pub fn closed(self, seasons: &[Season], span: Range<i64>) -> Vec<Range<u32>> {
        let mut parts: Vec<Range<u32>> = Vec::new();
        for year in self.date(span.start).year - 1..=self.date(span.end).year {
            for season in seasons {
                let last_year = year + i32::from(season.to < season.from);
                let hours = self.day(year, season.from).start..self.day(last_year, season.to).end;
                if let Some(part) = within(hours, &span) {
                    parts.insert(parts.partition_point(|earlier| earlier.start <= part.start), part);
                }
            }
        }
        parts.dedup_by(|later, earlier| {
            let touches = later.start <= earlier.end;
            if touches {
                earlier.end = earlier.end.max(later.end);
            }
            touches
        });
        parts
    }
}

fn within(hours: Range<i64>, span: &Range<i64>) -> Option<Range<u32>> {
    let (start, end) = (hours.start.max(span.start), hours.end.min(span.end));
    (start < end).then(|| (start - span.start) as u32..(end - span.start) as u32)
}

#[cfg(test)]
mod tests {
    use super::{Calendar::*, *};

    fn day(text: &str) -> MonthDay {
        text.parse().unwrap()
    }

    #[test]
    fn only_real_days_are_read() {
        assert_eq!(["4-1", " 02-29"].map(|text| day(text).to_string()), ["04-01", "02-29"]);
        for text in ["02-30", "13-01", "00-10", "04-00", "2024-04-01", "04/01", "+4-01", ""] {
            assert_eq!(text.parse::<MonthDay>(), Err(NotAMonthDay), "{text}");
        }
        assert_eq!(MonthDay::all().count(), 365);
    }

    #[test]
    fn hours_are_counted_as_in_unix_time() {
        assert_eq!(Gregorian.day(2000, day("02-29")).start * 3600, 951_782_400);
        assert_eq!(Gregorian.date(951_782_400 / 3600 + 23).to_string(), "2000-02-29 23:00");
        assert_eq!(Gregorian.date(-1).to_string(), "1969-12-31 23:00");
        for year in [1, 1900, 9999] {
            assert_eq!(
                Gregorian.date(Gregorian.day(year, day("02-29")).start),
                Date { year, day: day("03-01"), hour: 0 }
            );
        }
    }

    #[test]
    fn seasons_wrap_and_join() {
        let seasons = [("12-31", "01-02"), ("01-02", "01-03"), ("02-29", "02-29")];
        let seasons = seasons.map(|(from, to)| Season { from: day(from), to: day(to) });
        assert_eq!(NoLeap.closed(&seasons, 0..2 * 8760), [0..72, 8736..8832, 17496..17520]);
    }
}
