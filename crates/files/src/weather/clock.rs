//! The columns that tell the time, and a row's stamp from them.

use super::{
    DateOrder,
    stamp::{Stamp, time_of_day},
};
use crate::grid::{Cell, Row};
use crate::words::Words;
use jiff::{SignedDuration, civil::DateTime};
use windtally_figures::{DecimalMark, parse};

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Clock {
    pub date: DateColumns,
    time: Option<TimeColumn>,
    minute: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum DateColumns {
    Written(usize),
    /// Year, month, day.
    Split([usize; 3]),
    /// Days since 30 December 1899, as a spreadsheet counts.
    Serial(usize),
    /// Since 1970, in so many to the second.
    Unix(usize, f64),
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct TimeColumn {
    column: usize,
    /// Whether 130 is half past one.
    hhmm: bool,
}

pub(super) const HOUR: &str = "hour, hh, hr, h, hours, stunde, uur, heure, hora";
const ZONE_WORDS: &str = "utc, gmt, lst, local, cet, z";

pub(super) fn names_time(name: &Words) -> bool {
    name.has_part("time, date, datum, zeit, tijd, fecha, yyyymmdd, epoch")
        || name.has("utc, gmt, t, ts, tid, dato, valid, day")
}

fn number(cell: &Cell) -> Option<f64> {
    match cell {
        Cell::Number(number) => Some(*number),
        _ => parse(cell.text(), DecimalMark::Point).ok(),
    }
}

fn whole(cell: &Cell) -> Option<u16> {
    number(cell)
        .filter(|number| (0.0..10_000.0).contains(number) && *number == f64::from(*number as u16))
        .map(|number| number as u16)
}

fn written(cell: &Cell) -> Option<Stamp> {
    match cell {
        Cell::Date(time) => Some(Stamp::of(*time)),
        Cell::Number(number) => Stamp::parse(&number.to_string()),
        _ => Stamp::parse(cell.text().strip_suffix(".0").filter(|rest| !rest.contains(':')).unwrap_or(cell.text())),
    }
}

fn is_date(stamp: Stamp) -> bool {
    [DateOrder::Ymd, DateOrder::Dmy, DateOrder::Mdy].into_iter().any(|order| stamp.day(order).is_some())
}

impl Clock {
    /// Every way to tell the time of the first of `rows`, under a header with these `names`.
    pub fn all(names: &[Words], rows: &[Row]) -> Vec<Self> {
        let Some(first) = rows.first() else { return Vec::new() };
        let plain: Vec<Words> = names.iter().map(|name| name.without(ZONE_WORDS)).collect();
        let named = |list: &str| plain.iter().position(|name| name.is(list));
        // `mm` is the minute if it follows the hour, and else the month.
        let mms: Vec<usize> = (0..plain.len()).filter(|&column| plain[column].is("mm")).collect();
        let hour = named(HOUR);
        let month = named("month, mo, mon, mnth, monat, maand, mois, mes");
        let month = month.or_else(|| {
            mms.iter().copied().find(|&mm| mms.len() == 1 || hour.is_none_or(|hour| hour.abs_diff(mm) > 1))
        });
        let minute =
            named("minute, min, mn, mi, minutes").or_else(|| mms.iter().copied().find(|&mm| Some(mm) != month));
        let year = named("year, yyyy, yy, yr, jahr, jaar, année, annee, año");
        let split = year.zip(month).zip(named("day, dd, dy, tag, dag, jour, dia, día"));

        let dates = (0..names.len()).filter_map(|column| {
            let cell = first.cell(column);
            match number(cell) {
                Some(_) if !names_time(&names[column]) => None,
                // Later Unix times than these are dates such as 1979010100.
                Some(1e8..1.9e9) => Some(DateColumns::Unix(column, 1.0)),
                Some(3e11..4e12) => Some(DateColumns::Unix(column, 1000.0)),
                Some(10_000.0..80_000.0) => Some(DateColumns::Serial(column)),
                _ => written(cell).is_some_and(is_date).then_some(DateColumns::Written(column)),
            }
        });
        let dates = dates.chain(split.map(|((year, month), day)| DateColumns::Split([year, month, day]))).take(20);

        let dated = |column: usize| written(first.cell(column)).is_some_and(is_date);
        let clock_time = |column: &usize| match first.cell(*column) {
            Cell::Hours(_) => true,
            cell => cell.text().contains(':') && time_of_day(cell.text()).is_some(),
        };
        let time = named("time, hhmm, hh mm, hrmn, hr mn, time hhmm, zeit, uhrzeit, tijd, tid")
            .filter(|&column| !dated(column));
        let time = time.or(hour).or_else(|| (0..names.len()).find(clock_time)).map(|column| {
            let past_24 = rows.iter().any(|row| whole(row.cell(column)).is_some_and(|number| number >= 100));
            TimeColumn { column, hhmm: past_24 || plain[column].has("hhmm, hh mm, hrmn, hr mn") }
        });
        let clocks = dates.map(|date| {
            let alone = Self { date, time: None, minute: None };
            // A column that already has the time of day needs no other.
            let timed = rows
                .iter()
                .take(3)
                .any(|row| alone.stamp(row).is_some_and(|stamp| stamp.seconds.is_some_and(|seconds| seconds > 0)));
            let time = time.filter(|time| !timed && !alone.columns().contains(&time.column));
            Self { date, time, minute: minute.filter(|_| time.is_some_and(|time| Some(time.column) == hour)) }
        });
        clocks.filter(|clock| clock.stamp(first).is_some_and(is_date)).collect()
    }

    /// The date's columns come first.
    pub fn columns(&self) -> Vec<usize> {
        let date = match &self.date {
            DateColumns::Written(column) | DateColumns::Serial(column) | DateColumns::Unix(column, _) => {
                std::slice::from_ref(column)
            }
            DateColumns::Split(columns) => columns,
        };
        date.iter().copied().chain(self.time.map(|time| time.column)).chain(self.minute).collect()
    }

    pub fn stamp(&self, row: &Row) -> Option<Stamp> {
        let counted = |from: DateTime, seconds: f64| {
            from.checked_add(SignedDuration::from_secs(
                Some(seconds.round()).filter(|seconds| seconds.abs() < 1e11)? as i64
            ))
            .ok()
            .map(Stamp::of)
        };
        let mut stamp = match self.date {
            DateColumns::Written(column) => written(row.cell(column))?,
            DateColumns::Split([year, month, day]) => {
                Stamp::ymd([whole(row.cell(year))?, whole(row.cell(month))?, whole(row.cell(day))?])
            }
            DateColumns::Serial(column) => {
                let cell = row.cell(column);
                let days = cell.text().replace(',', ".").parse().ok().or_else(|| number(cell))?;
                counted(DateTime::constant(1899, 12, 30, 0, 0, 0, 0), days * 86_400.0)?
            }
            DateColumns::Unix(column, per_second) => {
                let stamp =
                    counted(DateTime::constant(1970, 1, 1, 0, 0, 0, 0), number(row.cell(column))? / per_second)?;
                Stamp { offset: Some(0), ..stamp }
            }
        };
        if let Some(time) = self.time {
            let cell = row.cell(time.column);
            let (seconds, offset) = match (cell, whole(cell).map(i32::from)) {
                (Cell::Hours(hours @ 0.0..=24.0), _) => ((hours * 3600.0).round() as i32, None),
                (_, Some(number @ 0..=2400)) if time.hhmm && number % 100 < 60 => {
                    (number / 100 * 3600 + number % 100 * 60, None)
                }
                (_, Some(hour @ 0..=24)) => (hour * 3600, None),
                _ if number(cell).is_some() => return None,
                _ => time_of_day(cell.text())?,
            };
            let minute = self.minute.map_or(Some(0), |column| whole(row.cell(column)).filter(|&minute| minute < 60))?;
            (stamp.seconds, stamp.offset) = (Some(seconds + 60 * i32::from(minute)), offset.or(stamp.offset));
        }
        is_date(stamp).then_some(stamp)
    }
}
