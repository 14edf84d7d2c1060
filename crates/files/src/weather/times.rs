//! Stamps to minutes of UTC, with the order of day and month settled from the whole file.

use super::{
    DateOrder::{self, *},
    Error, FileOptions,
    scan::Scan,
    stamp::{PIVOT_YEAR, Stamp},
};
use jiff::{SignedDuration, civil::DateTime};

const ORDERS: [(DateOrder, &str, &str); 3] =
    [(Dmy, "dmy", "day, month, year"), (Mdy, "mdy", "month, day, year"), (Ymd, "ymd", "year, month, day")];

pub(super) struct Times {
    /// Since the start of 1970, for each row.
    pub minutes: Vec<i64>,
    /// `None` where the dates could be read in only one way.
    pub order: Option<DateOrder>,
    /// Minutes ahead of UTC; `None` where every stamp has its own.
    pub offset: Option<i16>,
}

impl Times {
    /// `zone` is what the header or the notes state.
    pub fn settle(
        scan: &Scan,
        zone: Option<i16>,
        options: &FileOptions,
        assumed: &mut Vec<String>,
    ) -> Result<Self, Error> {
        let order = order(scan, options, assumed)?;
        let used = order.unwrap_or(Ymd);
        let two_digit_year = |stamp: &Stamp| stamp.date[if stamp.order.unwrap_or(used) == Ymd { 0 } else { 2 }] < 100;
        if scan.stamps.iter().any(two_digit_year) {
            assumed.push(format!("Years of two digits were taken to lie from 19{PIVOT_YEAR} to 20{}.", PIVOT_YEAR - 1));
        }

        let given = options.utc_offset_h.map(|hours| (hours * 60.0).round() as i16);
        let offset = scan.stamps.iter().any(|stamp| stamp.offset.is_none()).then(|| given.or(zone).unwrap_or(0));
        match (offset, given, zone) {
            (Some(_), None, None) => assumed.push("No offset from UTC was found, so times were taken as UTC.".into()),
            (Some(minutes), None, _) if minutes != 0 => {
                assumed.push(format!(
                    "Times were taken as UTC{:+} all year, as the file states.",
                    f64::from(minutes) / 60.0
                ));
            }
            (None, Some(_), _) => {
                assumed.push("The times state their own offset from UTC, so the one given was not used.".into())
            }
            _ => {}
        }

        let minutes = scan.stamps.iter().zip(&scan.lines).map(|(stamp, &line)| {
            let day = stamp.day(used).ok_or_else(|| no_such_date(stamp, line, used))?;
            // Spreadsheets turn 01:00 into 00:59:59.
            let minute = (stamp.seconds.unwrap_or(0) + 30) / 60 - i32::from(stamp.offset.or(offset).unwrap_or(0));
            Ok(day * 1440 + i64::from(minute))
        });
        Ok(Self { minutes: minutes.collect::<Result<_, Error>>()?, order, offset })
    }

    /// The median step, if there is more than one time.
    pub fn step_minutes(&self) -> Option<i64> {
        let mut times = self.minutes.clone();
        times.sort_unstable();
        let mut steps: Vec<i64> = times.windows(2).map(|pair| pair[1] - pair[0]).filter(|&step| step > 0).collect();
        let middle = steps.len().checked_sub(1)? / 2;
        Some(*steps.select_nth_unstable(middle).1)
    }
}

fn order(scan: &Scan, options: &FileOptions, assumed: &mut Vec<String>) -> Result<Option<DateOrder>, Error> {
    let mut open: Vec<_> = scan.stamps.iter().zip(&scan.lines).filter(|(stamp, _)| stamp.order.is_none()).collect();
    open.dedup_by_key(|(stamp, _)| stamp.date);
    let Some(&(first, &line)) = open.first() else { return Ok(None) };
    if scan.date_cells {
        let message = "Some dates are text and others are date cells. A spreadsheet does that when \
            it swaps day and month, so use the original file.";
        return Err(Error::new(message).at(line, written(first)));
    }
    if options.date_order.is_some() {
        return Ok(options.date_order);
    }

    let readings = ORDERS.iter().filter_map(|order| {
        Some((order, open.iter().map(|(stamp, _)| stamp.day(order.0)).collect::<Option<Vec<_>>>()?))
    });
    let mut readings: Vec<_> = readings.collect();
    readings.dedup_by(|a, b| a.1 == b.1);
    let next_days = |days: &[i64]| days.windows(2).filter(|pair| pair[0].abs_diff(pair[1]) == 1).count();
    readings.sort_by_key(|(_, days)| std::cmp::Reverse(next_days(days)));
    let (order, why) = match &readings[..] {
        [] => {
            let failure = |order| {
                open.iter().find(|(stamp, _)| stamp.day(order).is_none()).map(|&(stamp, &line)| (line, stamp, order))
            };
            let latest = ORDERS.iter().filter_map(|order| failure(order.0)).max_by_key(|failure| failure.0);
            let (line, stamp, order) = latest.unwrap_or((line, first, Dmy));
            return Err(no_such_date(stamp, line, order));
        }
        [(order, _)] => (order, "no other order gives other real dates"),
        [(order, best), (_, second), ..]
            if 2 * next_days(best) > best.len() - 1 && next_days(best) > 2 * next_days(second) =>
        {
            (order, "only then does each day follow the last")
        }
        _ => {
            let question = Error::new("The order of day, month and year cannot be told from the file. Which is it?");
            return Err(question.at(line, written(first)).ask("date_order", readings.iter().map(|(order, _)| order.1)));
        }
    };
    assumed.push(format!("Dates were read as {}: {why}.", order.2));
    Ok(Some(order.0))
}

fn written(stamp: &Stamp) -> String {
    format!("{:02}/{:02}/{:02}", stamp.date[0], stamp.date[1], stamp.date[2])
}

fn no_such_date(stamp: &Stamp, line: u32, order: DateOrder) -> Error {
    let words = ORDERS.iter().find(|known| known.0 == order).map_or("", |known| known.2);
    Error::new(format!("There is no such date when the file is read as {words}.")).at(line, written(stamp))
}

/// `2024-03-01T12:00`, from minutes since the start of 1970.
pub(super) fn iso(minutes: i64) -> String {
    let time = DateTime::constant(1970, 1, 1, 0, 0, 0, 0).saturating_add(SignedDuration::from_mins(minutes));
    format!("{}T{:02}:{:02}", time.date(), time.hour(), time.minute())
}
