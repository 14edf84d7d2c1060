//! What was read, for the user to check.

use super::{
    DateOrder, Error, HsUnit, WindUnit,
    hourly::{Source, hour_of, join, resample},
    sheet::{Part, Sample},
    times::iso,
};
use serde::Serialize;
use std::ops::Range;
use windtally_campaign::{MAX_YEARS, Series, Variable, wind_at_10_m};

const MAX_GAPS_LISTED: usize = 200;
const MAX_DAYS_PLOTTED: usize = 800;

/// Times are UTC, written `2024-03-01T12:00`.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Reading {
    pub wind: WindSummary,
    pub hs: HsSummary,
    /// The first and last hour of the series.
    pub first: String,
    pub last: String,
    pub hours: usize,
    /// The gaps too long to interpolate: the 200 longest, in order of time.
    pub gaps: Vec<Gap>,
    pub gap_count: usize,
    pub files: Vec<FileReading>,
    pub assumed: Vec<String>,
    pub plot: Plot,
    #[serde(skip)]
    pub series: Series,
}

/// Of the valid values as read, before any resampling or change of height.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct WindSummary {
    pub values: usize,
    pub mean_m_per_s: Option<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct HsSummary {
    pub values: usize,
    pub mean_m: Option<f64>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Gap {
    /// `wind` or `hs`.
    pub variable: &'static str,
    pub from: String,
    pub hours: usize,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct FileReading {
    pub file: String,
    pub sheet: Option<String>,
    pub header_line: Option<u32>,
    /// By the names that the options take.
    pub columns: Vec<String>,
    pub time_columns: Vec<String>,
    pub wind: Option<WindColumn>,
    /// The columns, or pairs of components, that look like wind.
    pub wind_choices: Vec<String>,
    pub hs: Option<HsColumn>,
    pub hs_choices: Vec<String>,
    pub rows: usize,
    pub first: String,
    pub last: String,
    pub newest_first: bool,
    /// The median.
    pub step_minutes: Option<i64>,
    /// `None` where the dates can be read in only one way.
    pub date_order: Option<DateOrder>,
    /// `None` where every time states its own.
    pub utc_offset_h: Option<f64>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct WindColumn {
    pub column: String,
    pub unit: WindUnit,
    pub height_m: f64,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct HsColumn {
    pub column: String,
    pub unit: HsUnit,
}

/// Means of the hourly series, with wind at 10 m.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Plot {
    /// `day` or `month`.
    pub period: &'static str,
    pub points: Vec<PlotPoint>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct PlotPoint {
    /// `2024-03-01` or `2024-03`.
    pub date: String,
    pub wind_m_per_s: Option<f64>,
    pub hs_m: Option<f64>,
}

fn count_and_mean(values: impl Iterator<Item = f64>) -> (usize, Option<f64>) {
    let (count, sum) = values.fold((0, 0.0), |(count, sum), value| (count + 1, sum + value));
    (count, (count > 0).then(|| sum / count as f64))
}

impl Reading {
    /// What a scenario calls the series: its first file, without the folders.
    pub fn name(&self) -> String {
        let first = self.files.first().and_then(|file| file.file.rsplit(['/', '\\']).next()).unwrap_or_default();
        match self.files.len() {
            ..=1 => first.into(),
            all => format!("{first} and {} more", all - 1),
        }
    }

    pub(super) fn of(mut parts: Vec<Part>) -> Result<Self, Error> {
        let (values, mean_m_per_s) = count_and_mean(parts.iter().flat_map(|part| &part.wind).map(|sample| sample.1));
        let wind_summary = WindSummary { values, mean_m_per_s };
        let (values, mean_m) = count_and_mean(parts.iter().flat_map(|part| &part.hs).map(|sample| sample.1));
        let hs_summary = HsSummary { values, mean_m };
        let mut assumed = sentences(&parts);

        // Wind is stored at the first file's height and scaled as a whole, so that its decimals stay as they were.
        let to_10_m = |part: &Part| part.understood.wind.as_ref().map(|wind| wind_at_10_m(1.0, wind.height_m));
        let scale = parts.iter().find_map(to_10_m).unwrap_or(1.0);
        let (mut winds, mut waves) = (Vec::new(), Vec::new());
        for part in &mut parts {
            let ratio = to_10_m(part).unwrap_or(scale) / scale;
            part.wind.iter_mut().for_each(|sample| sample.1 *= ratio);
            winds.push(Source { file: &part.understood.file, samples: std::mem::take(&mut part.wind) });
            waves.push(Source { file: &part.understood.file, samples: std::mem::take(&mut part.hs) });
        }
        let wind = join(winds, "wind speed", "wind_column", &mut assumed)?;
        let hs = join(waves, "wave height", "hs_column", &mut assumed)?;

        let span = span(&wind, &hs, &mut assumed)?;
        let hours = (span.end - span.start) as usize;
        let wind = resample(&wind, span.start, hours, "wind speed", &mut assumed);
        let hs = resample(&hs, span.start, hours, "wave height", &mut assumed);
        let series = Series::new(span.start, &wind, &hs).and_then(|series| series.scaled(scale, 1.0));
        let series = series.map_err(|error| Error::new(format!("The files cannot be used: {error}.")))?;

        let gaps_of = |variable, name| series.gaps(variable).into_iter().map(move |gap| (gap, name));
        let mut gaps: Vec<_> = gaps_of(Variable::Wind, "wind").chain(gaps_of(Variable::Hs, "hs")).collect();
        let gap_count = gaps.len();
        gaps.sort_by_key(|(gap, _)| std::cmp::Reverse(gap.len()));
        gaps.truncate(MAX_GAPS_LISTED);
        gaps.sort_by_key(|(gap, _)| gap.start);
        let gap = |(gap, variable): (Range<u32>, _)| Gap {
            variable,
            from: iso(60 * (span.start + i64::from(gap.start))),
            hours: gap.len(),
        };
        Ok(Self {
            wind: wind_summary,
            hs: hs_summary,
            first: iso(60 * span.start),
            last: iso(60 * (span.end - 1)),
            hours,
            gaps: gaps.into_iter().map(gap).collect(),
            gap_count,
            files: parts.into_iter().map(|part| part.understood).collect(),
            assumed,
            plot: Plot::of(&series, span.start),
            series,
        })
    }
}

/// What holds for every file is said once; the rest is said with the file's name.
fn sentences(parts: &[Part]) -> Vec<String> {
    let mut sentences = Vec::new();
    for part in parts {
        for sentence in &part.assumed {
            let FileReading { file, sheet, .. } = &part.understood;
            let sentence = match sheet {
                _ if parts.iter().all(|other| other.assumed.contains(sentence)) => sentence.clone(),
                Some(sheet) => format!("{file}, sheet {sheet}: {sentence}"),
                None => format!("{file}: {sentence}"),
            };
            if !sentences.contains(&sentence) {
                sentences.push(sentence);
            }
        }
    }
    sentences
}

/// The hours, since the start of 1970, that either variable covers.
fn span(wind: &[Sample], hs: &[Sample], assumed: &mut Vec<String>) -> Result<Range<i64>, Error> {
    let own = |samples: &[Sample]| Some(hour_of(samples.first()?)..hour_of(samples.last()?) + 1);
    let span = match (own(wind), own(hs)) {
        (None, None) => return Err(Error::new("There is no valid wind speed or wave height.")),
        (Some(wind), Some(hs)) => {
            if wind.end <= hs.start || hs.end <= wind.start {
                assumed
                    .push("Wind and waves cover different periods, so no step with limits on both can be done.".into());
            }
            wind.start.min(hs.start)..wind.end.max(hs.end)
        }
        (Some(span), None) | (None, Some(span)) => {
            let absent = if wind.is_empty() { Variable::Wind } else { Variable::Hs };
            assumed.push(format!("There is no {absent}. A campaign with a limit on it needs a file that has it."));
            span
        }
    };
    if span.end - span.start > (i64::from(MAX_YEARS) * 365 + 26) * 24 {
        let (first, last) = (iso(60 * span.start), iso(60 * (span.end - 1)));
        return Err(Error::new(format!(
            "The weather runs from {first} to {last}, which is more than {MAX_YEARS} years."
        )));
    }
    Ok(span)
}

impl Plot {
    fn of(series: &Series, first_hour: i64) -> Self {
        let (period, letters) = if series.hours() <= 24 * MAX_DAYS_PLOTTED { ("day", 10) } else { ("month", 7) };
        let midnights = (0..series.hours()).filter(|&hour| hour == 0 || (first_hour + hour as i64) % 24 == 0);
        let mut starts: Vec<_> =
            midnights.map(|hour| (iso(60 * (first_hour + hour as i64))[..letters].to_owned(), hour)).collect();
        starts.dedup_by(|later, earlier| later.0 == earlier.0);
        let ends = starts.iter().skip(1).map(|start| start.1).chain([series.hours()]);
        let points = starts.iter().zip(ends).map(|((date, start), end)| {
            let mean = |variable| count_and_mean((*start..end).filter_map(|hour| series.value(variable, hour))).1;
            PlotPoint { date: date.clone(), wind_m_per_s: mean(Variable::Wind), hs_m: mean(Variable::Hs) }
        });
        Self { period, points: points.collect() }
    }
}
