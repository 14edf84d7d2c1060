//! One sheet to its valid samples, and an account of how it was read.

use super::{
    Error, FileOptions, FileReading, HsColumn, WindColumn,
    clock::{Clock, DateColumns},
    layout::Layout,
    scan::Scan,
    times::{Times, iso},
    units::without_speeds,
    values::Values,
};
use crate::grid::{NumberColumn, Sheet};
use crate::words::Words;
use windtally_figures::DecimalMark;

/// With longer steps, every hour would lie in a gap too long to bridge.
const MAX_STEP_MINUTES: i64 = 6 * 60;
const LONG_MINUTES: i64 = 60 * 24 * 60;

/// Minutes since the start of 1970, and a value in m/s or m.
pub(super) type Sample = (i64, f64);

pub(super) struct Part {
    pub understood: FileReading,
    /// At the height of the measurement.
    pub wind: Vec<Sample>,
    pub hs: Vec<Sample>,
    pub assumed: Vec<String>,
}

impl Part {
    pub fn read(sheet: &mut Sheet, options: &FileOptions) -> Result<Self, Error> {
        let layout = Layout::find(sheet)?;
        let clock = layout.clock(options)?;
        layout.check_alignment(clock)?;
        let (wind, hs) = (layout.wind(options)?, layout.hs(options)?);
        let columns = [&wind[..], &hs[..]].concat();
        if columns.is_empty() {
            return Err(match (&options.wind_column, &options.hs_column) {
                (None, _) => layout.which(
                    "No column was recognised as wind speed or wave height. Which is the wind speed?",
                    "wind_column",
                    &[],
                ),
                (_, None) => layout.which("Which column is the significant wave height?", "hs_column", &[]),
                _ => Error::new("Both wind and waves are left out, so there is nothing to read."),
            });
        }
        if layout.headers.is_empty()
            && options.hs_column.is_none()
            && layout.columns.len() > clock.columns().len() + wind.len()
        {
            return Err(layout.which("Which column is the significant wave height?", "hs_column", &[]));
        }

        let mut scan = Scan::of(sheet, &layout, clock, &columns, options)?;
        let mut assumed = remarks(sheet, &layout, &scan, clock);
        let times = Times::settle(&scan, layout.zone(clock), options, &mut assumed)?;
        let step_minutes = times.step_minutes();
        if let Some(step) = step_minutes.filter(|&step| step > MAX_STEP_MINUTES) {
            let message =
                format!("The rows are {} hours apart. Weather windows need a value at least every 6 hours.", step / 60);
            return Err(Error::new(message));
        }
        let (Some(&first), Some(&last)) = (times.minutes.iter().min(), times.minutes.iter().max()) else {
            return Err(Error::new("No row could be read."));
        };

        let mut numbers = numbers(std::mem::take(&mut scan.numbers), options, &mut assumed);
        let long = last - first > LONG_MINUTES;
        let values = |column: usize, signed| Values {
            name: &layout.columns[column].name,
            lines: &scan.lines,
            options,
            signed,
            long,
        };
        let samples = |values: &[f64]| -> Vec<Sample> {
            times.minutes.iter().copied().zip(values.iter().copied()).filter(|sample| !sample.1.is_nan()).collect()
        };

        let (mut wind_column, mut speeds) = (None, Vec::new());
        for (&column, numbers) in wind.iter().zip(&mut numbers) {
            let stated =
                if options.wind_unit.is_some() { options.wind_unit } else { layout.unit(column, Words::clone)? };
            let unit = values(column, wind.len() == 2).convert(numbers, stated, &mut assumed)?;
            if wind_column.is_none() {
                let height_m = wind_height_m(&layout, &wind, options, &mut assumed);
                wind_column = Some(WindColumn { column: layout.name_of(&wind), unit, height_m });
                speeds = std::mem::take(numbers);
            } else {
                speeds.iter_mut().zip(numbers).for_each(|(east, north)| *east = libm::hypot(*east, *north));
            }
        }
        let (mut hs_column, mut heights) = (None, Vec::new());
        if let (&[column], Some(numbers)) = (&hs[..], numbers.last_mut()) {
            let stated = if options.hs_unit.is_some() { options.hs_unit } else { layout.unit(column, as_wave_unit)? };
            let unit = values(column, false).convert(numbers, stated, &mut assumed)?;
            (hs_column, heights) = (Some(HsColumn { column: layout.name_of(&hs), unit }), samples(numbers));
        }
        let speeds = samples(&speeds);
        assumed.extend(doubts(&speeds, wind_column.as_ref().map(|wind| &wind.column), 20));
        assumed.extend(doubts(&heights, hs_column.as_ref().map(|hs| &hs.column), usize::MAX));

        let names = |choices: Vec<Vec<usize>>| choices.iter().map(|columns| layout.name_of(columns)).collect();
        let understood = FileReading {
            file: String::new(),
            sheet: None,
            header_line: layout.headers.first().map(|header| header.number),
            columns: layout.columns.iter().map(|column| column.name.clone()).collect(),
            time_columns: clock.columns().into_iter().map(|column| layout.name_of(&[column])).collect(),
            wind: wind_column,
            wind_choices: names(layout.winds()),
            hs: hs_column,
            hs_choices: names(layout.waves()),
            rows: times.minutes.len(),
            first: iso(first),
            last: iso(last),
            newest_first: times.minutes.first() > times.minutes.last(),
            step_minutes,
            date_order: times.order,
            utc_offset_h: times.offset.map(|minutes| f64::from(minutes) / 60.0),
        };
        Ok(Self { understood, wind: speeds, hs: heights, assumed })
    }
}

/// The words less what only looks like a wave height's unit: `m/s`, the `m` of `H m0`, and `at 10 m`.
fn as_wave_unit(words: &Words) -> Words {
    without_speeds(words).without("m 0, at 10 m, at 100 m")
}

fn remarks(sheet: &Sheet, layout: &Layout, scan: &Scan, clock: &Clock) -> Vec<String> {
    let (date, dated_notes) = (clock.date, layout.notes.iter().filter(|note| clock.stamp(note).is_some()).count());
    let flags = layout.columns.iter().any(|column| Words::new(&column.name).has("qc, qf, flag, flags, quality"));
    let remarks = [
        sheet.assumed_encoding().map(|name| format!("The text is not UTF-8, so it was read as {name}.")),
        matches!(date, DateColumns::Serial(_)).then(|| "Times were taken as a spreadsheet's day numbers.".into()),
        matches!(date, DateColumns::Unix(..)).then(|| "Times were taken as Unix time.".into()),
        (dated_notes > 0).then(|| format!("Dated rows above the header, left out: {dated_notes}.")),
        flags.then(|| "The file's quality flags were not applied.".into()),
        scan.rows_left_out.report("Rows left out, as notes, totals or unreadable"),
        scan.marked_missing.report("Values marked as missing"),
        scan.cells_left_out.report("Unreadable values left out"),
    ];
    remarks.into_iter().flatten().collect()
}

fn numbers(columns: Vec<NumberColumn>, options: &FileOptions, assumed: &mut Vec<String>) -> Vec<Vec<f64>> {
    let finish = |column: NumberColumn| {
        let known = options.decimal_mark.map(DecimalMark::from).or(column.mark());
        // No wind or wave runs to thousands, so a mark that nothing else settles sets off decimals.
        let mark = known.or(column.doubt().map(|doubt| doubt.mark));
        if known.is_none() && mark == Some(DecimalMark::Comma) {
            assumed.push("A comma before three digits was taken as a decimal mark.".into());
        }
        column.finish(mark).unwrap_or_default()
    };
    columns.into_iter().map(finish).collect()
}

fn wind_height_m(layout: &Layout, wind: &[usize], options: &FileOptions, assumed: &mut Vec<String>) -> f64 {
    let height = options.wind_height_m.or_else(|| layout.wind_height_m(wind[0]));
    let name = layout.name_of(wind);
    if options.wind_column.is_none() && layout.winds().len() > 1 {
        assumed.push(format!("Of several wind columns, \"{name}\" was taken, as the nearest to 10 m."));
    }
    match height {
        None => assumed.push(format!("No height was found for \"{name}\", so it was taken as the wind at 10 m.")),
        Some(10.0) => {}
        Some(height) => assumed.push(format!(
            "Wind at {} m was brought to 10 m by the power law, with exponent 0.1.",
            windtally_figures::typed(height)
        )),
    }
    height.unwrap_or(10.0)
}

/// Some loggers write zero when they have nothing, which would pass for a calm. Up to one in `usual` is normal.
fn doubts(samples: &[Sample], column: Option<&String>, usual: usize) -> Option<String> {
    let (column, zeros) = (column?, samples.iter().filter(|sample| sample.1 == 0.0).count());
    if samples.is_empty() {
        return Some(format!("Column \"{column}\" has no valid values."));
    }
    (zeros > samples.len() / usual).then(|| {
        format!("Zeros in \"{column}\" taken as calm: {zeros}. If they mean missing, add 0 to the missing codes.")
    })
}
