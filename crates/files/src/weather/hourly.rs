//! The samples of one variable, from all files, to one value an hour.

use super::{Error, sheet::Sample, times::iso};

const MAX_BRIDGED_HOURS: usize = 6;

pub(super) struct Source<'a> {
    pub file: &'a str,
    pub samples: Vec<Sample>,
}

/// In order of time, one sample for each. `option` is the one that leaves the variable out of a file.
pub(super) fn join(
    sources: Vec<Source>,
    variable: &str,
    option: &'static str,
    assumed: &mut Vec<String>,
) -> Result<Vec<Sample>, Error> {
    let files: Vec<&str> = sources.iter().map(|source| source.file).collect();
    let tagged = sources
        .into_iter()
        .enumerate()
        .flat_map(|(index, source)| source.samples.into_iter().map(move |sample| (sample, index)));
    let mut all: Vec<(Sample, usize)> = tagged.collect();
    all.sort_by_key(|&((minute, _), _)| minute);

    let (mut repeated, mut conflicts) = (0, Vec::new());
    all.dedup_by(|((minute, value), source), ((kept_minute, kept), kept_source)| {
        if minute != kept_minute {
            return false;
        }
        if value == kept {
            repeated += 1;
        } else {
            conflicts.push((*minute, *source, *kept_source));
            *kept = kept.max(*value);
        }
        true
    });

    // The end of summer time repeats an hour, and yearly files may share one. More means two places or instruments.
    let allowed = files.len() + all.len() / 1000;
    let turns: Vec<_> = all
        .windows(2)
        .filter(|pair| pair[0].1 != pair[1].1)
        .map(|pair| (pair[1].0.0, pair[0].1.max(pair[1].1), pair[0].1.min(pair[1].1)))
        .collect();
    if let Some(clashes) =
        [(&conflicts, allowed), (&turns, 2 * allowed)].iter().find(|(found, most)| found.len() > *most)
    {
        let (minute, source, other) = clashes.0[0];
        let error = if source == other {
            Error::new(format!(
                "Many times have more than one {variable}. Does the file hold several places or heights? Keep one."
            ))
        } else {
            let message = format!(
                "This and \"{}\" give different {variable}s for the same period. Leave it out of one.",
                files[other]
            );
            Error::new(message).ask(option, [super::options::NONE])
        };
        return Err(Error { file: Some(files[source].into()), value: Some(iso(minute)), ..error });
    }
    if repeated > 0 {
        assumed.push(format!("Repeats of the same time and {variable}, used once: {repeated}."));
    }
    if let Some((minute, ..)) = conflicts.first() {
        assumed.push(format!(
            "Times with two {variable}s, of which the higher was taken: {} (first: {}).",
            conflicts.len(),
            iso(*minute)
        ));
    }
    Ok(all.into_iter().map(|(sample, _)| sample).collect())
}

pub(super) fn hour_of(sample: &Sample) -> i64 {
    sample.0.div_euclid(60)
}

/// `hours` values from `first_hour`, which must cover the samples.
pub(super) fn resample(
    samples: &[Sample],
    first_hour: i64,
    hours: usize,
    variable: &str,
    assumed: &mut Vec<String>,
) -> Vec<Option<f64>> {
    let mut values = vec![None; hours];
    let (mut last, mut bridged, mut averaged) = (None::<(usize, f64)>, 0, false);
    for within in samples.chunk_by(|a, b| hour_of(a) == hour_of(b)) {
        let hour = (hour_of(&within[0]) - first_hour) as usize;
        let value = within.iter().map(|sample| sample.1).sum::<f64>() / within.len() as f64;
        values[hour] = Some(value);
        averaged |= within.len() > 1;
        if let Some((before, earlier)) = last.filter(|&(before, _)| hour - before <= MAX_BRIDGED_HOURS + 1) {
            for (step, missing) in (1..).zip(&mut values[before + 1..hour]) {
                *missing = Some(earlier + (value - earlier) * f64::from(step) / (hour - before) as f64);
                bridged += 1;
            }
        }
        last = Some((hour, value));
    }
    if averaged {
        assumed.push(format!("Each hour has the mean of the {variable}s stamped within it."));
    } else if samples.iter().any(|sample| sample.0 % 60 != 0) {
        assumed.push(format!("A {variable} stamped past the hour holds for that whole hour."));
    }
    if bridged > 0 {
        assumed
            .push(format!("Hours of {variable} interpolated, in gaps of up to {MAX_BRIDGED_HOURS} hours: {bridged}."));
    }
    values
}
