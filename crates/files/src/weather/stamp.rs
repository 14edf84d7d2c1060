//! One date and time, as far as it can be read without knowing the order of day and month.

use super::{
    DateOrder,
    units::{offset, zone},
};
use jiff::civil::{Date, DateTime};

/// Two-digit years from this one on are in the 1900s.
pub(super) const PIVOT_YEAR: u16 = 50;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Stamp {
    /// As written.
    pub date: [u16; 3],
    /// Set where the writing allows only one.
    pub order: Option<DateOrder>,
    /// `None` for a date alone.
    pub seconds: Option<i32>,
    /// Minutes ahead of UTC.
    pub offset: Option<i16>,
}

impl Stamp {
    pub fn ymd(date: [u16; 3]) -> Self {
        Self { date, order: Some(DateOrder::Ymd), seconds: None, offset: None }
    }

    pub fn of(time: DateTime) -> Self {
        let seconds = i32::from(time.hour()) * 3600 + i32::from(time.minute()) * 60 + i32::from(time.second());
        Self {
            seconds: Some(seconds),
            ..Self::ymd([time.year().max(0) as u16, time.month() as u16, time.day() as u16])
        }
    }

    /// Days since the start of 1970, if the date exists when read in `order`.
    pub fn day(&self, order: DateOrder) -> Option<i64> {
        let [year, month, day] = match (self.order.unwrap_or(order), self.date) {
            (DateOrder::Ymd, date) => date,
            (DateOrder::Dmy, [day, month, year]) | (DateOrder::Mdy, [month, day, year]) => [year, month, day],
        };
        let year = match year {
            0..PIVOT_YEAR => year + 2000,
            PIVOT_YEAR..100 => year + 1900,
            1700..2400 => year,
            _ => return None,
        };
        let date = Date::new(year as i16, month.try_into().ok()?, day.try_into().ok()?).ok()?;
        Some(date.duration_since(Date::constant(1970, 1, 1)).as_hours() / 24)
    }

    pub fn parse(text: &str) -> Option<Self> {
        let mut text = Cursor(text);
        let first = text.0.split(' ').next()?;
        if first.find(':').is_some_and(|colon| colon <= 2) {
            let (seconds, offset) = text.time()?;
            return Some(Self { seconds: Some(seconds), offset, ..text.date()? }).filter(|_| text.0.is_empty());
        }
        let mut stamp = text.date()?;
        text.skip(&[' ', 'T', 't', '-', '_', ',', ':', '\u{a0}']);
        if !text.0.is_empty() {
            (stamp.seconds, stamp.offset) = text.time().map(|(seconds, offset)| (Some(seconds), offset))?;
        }
        text.0.is_empty().then_some(stamp)
    }
}

/// Seconds since midnight, and the offset if there is one.
pub(super) fn time_of_day(text: &str) -> Option<(i32, Option<i16>)> {
    let mut text = Cursor(text);
    text.time().filter(|_| text.0.is_empty())
}

struct Cursor<'a>(&'a str);

impl<'a> Cursor<'a> {
    fn skip(&mut self, marks: &[char]) {
        self.0 = self.0.trim_start_matches(marks);
    }

    fn take(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.0.split_at(length);
        self.0 = rest;
        taken
    }

    fn digits_ahead(&self) -> usize {
        self.0.bytes().take_while(u8::is_ascii_digit).count()
    }

    fn number(&mut self, most_digits: usize) -> Option<u16> {
        self.take(self.digits_ahead().min(most_digits)).parse().ok()
    }

    fn word(&mut self) -> &'a str {
        self.take(self.0.find(|c: char| !c.is_alphabetic()).unwrap_or(self.0.len()))
    }

    fn date(&mut self) -> Option<Stamp> {
        if self.digits_ahead() >= 8 {
            return Some(Stamp::ymd([self.number(4)?, self.number(2)?, self.number(2)?]));
        }
        let weekday = |day: &str| self.0.get(..3).is_some_and(|start| start.eq_ignore_ascii_case(day));
        if ["mon", "tue", "wed", "thu", "fri", "sat", "sun"].into_iter().any(weekday) {
            self.word();
        }
        let (mut date, mut named) = ([0; 3], None);
        for (place, part) in date.iter_mut().enumerate() {
            self.skip(if place == 0 { &[' ', ','] } else { &[' ', '-', '/', '.', ',', '年', '月', '\u{a0}'] });
            *part = match self.digits_ahead() {
                0 if named.replace(place).is_none() => month(self.word())?,
                1 | 2 | 4 => self.number(4)?,
                _ => return None,
            };
            self.0 = ["st", "nd", "rd", "th", "日"].iter().find_map(|end| self.0.strip_prefix(end)).unwrap_or(self.0);
        }
        let order = match (named, date.map(|part| part >= 100)) {
            (Some(2), _) => return None,
            (Some(0), _) => Some(DateOrder::Mdy),
            (_, [true, _, _]) => Some(DateOrder::Ymd),
            (Some(_), [_, _, true]) => Some(DateOrder::Dmy),
            _ => None,
        };
        Some(Stamp { order, ..Stamp::ymd(date) })
    }

    fn time(&mut self) -> Option<(i32, Option<i16>)> {
        let mut parts = [self.number(if self.digits_ahead() == 3 { 1 } else { 2 })?, 0, 0];
        for part in &mut parts[1..] {
            let after = Cursor(self.0.strip_prefix([':', '.', 'h', 'H']).unwrap_or(self.0));
            if after.digits_ahead() < 2 {
                break;
            }
            *self = after;
            *part = self.number(2)?;
        }
        if self.0.starts_with(['.', ',']) && self.0[1..].starts_with(|c: char| c.is_ascii_digit()) {
            // Only seconds may have a fraction: it is too small to matter.
            self.take(1);
            let fraction = self.take(self.digits_ahead());
            if parts[1..] == [0, 0] && fraction.len() < 3 && fraction.bytes().any(|digit| digit != b'0') {
                return None;
            }
        }
        let mut ahead = None;
        for _ in 0..2 {
            self.skip(&[' ', '\u{a0}', '\u{202f}']);
            let before = self.0;
            let word = self.word();
            if word.eq_ignore_ascii_case("am") || word.eq_ignore_ascii_case("pm") {
                parts[0] =
                    Some(parts[0]).filter(|&hour| hour <= 12)? % 12 + if word.starts_with(['p', 'P']) { 12 } else { 0 };
            } else if let Some(minutes) = zone(word) {
                ahead = Some(minutes);
            } else if !word.eq_ignore_ascii_case("h") && !word.eq_ignore_ascii_case("uhr") {
                self.0 = before;
            }
        }
        self.skip(&[' ']);
        if let Some((minutes, rest)) = offset(self.0) {
            (ahead, self.0) = (Some(minutes), rest);
        }
        let [hour, minute, second] = parts.map(i32::from);
        (hour <= 24 && minute < 60 && second <= 60).then_some((hour * 3600 + minute * 60 + second, ahead))
    }
}

/// English, German, Dutch, French and Spanish, by their first letters.
fn month(name: &str) -> Option<u16> {
    const MONTHS: [&str; 12] = [
        "jan ene",
        "feb fév fev",
        "mar mär mrz mrt maa",
        "apr avr abr",
        "may mai mei",
        "jun juin",
        "jul juil",
        "aug aoû ago",
        "sep",
        "oct okt",
        "nov",
        "dec dez déc dic",
    ];
    let name = name.to_lowercase();
    (1..).zip(MONTHS).find(|(_, starts)| starts.split(' ').any(|start| name.starts_with(start))).map(|(month, _)| month)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_moment_in_many_spellings() {
        let spellings = "2020-03-14T15:00:00Z|2020-03-14 15:00:00.000|2020-03-14-15|2020/3/14 15:00|2020031415|\
            202003141500|20200314T150000Z|20200314:1500|14.03.2020 15.00|14/03/20 3:00 PM|14-Mar-2020 15h00|\
            March 14th, 2020 3 pm|Sat, 14 Mar 2020 15:00:00 GMT|15:00 14/03/2020|2020-03-14T16:00+01:00|\
            2020-03-14 10:00:00-0500|2020-03-14 20:30 UTC+5:30|14. März 2020 16:00 MEZ|2020年3月14日 15:00";
        for text in spellings.split('|') {
            let stamp = Stamp::parse(text).expect(text);
            let seconds = stamp.seconds.unwrap() - 60 * i32::from(stamp.offset.unwrap_or(0));
            assert_eq!(stamp.day(DateOrder::Dmy).unwrap() * 86_400 + i64::from(seconds), 1_584_198_000, "{text}");
        }
    }

    #[test]
    fn other_text_is_no_time() {
        for text in [
            "",
            "1.5",
            "Total",
            "12:30",
            "2020-03-14 25:00",
            "2020-03-14 13:00 PM",
            "2020-03-14 15:00 XYZ",
            "2020-03-14 1.5",
        ] {
            assert_eq!(Stamp::parse(text), None, "{text}");
        }
    }
}
