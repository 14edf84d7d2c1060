//! Small files, one for each trap that real ones hold.

mod columns;
mod damage;
mod files;
mod times;
mod values;

use windtally_campaign::Variable;
use windtally_files::weather::{Error, Options, Reading, read};

fn with(text: impl AsRef<[u8]>, answers: &[(&str, &str)]) -> Result<Reading, Error> {
    let mut options = Options::default();
    answers.iter().for_each(|(option, answer)| options.all.set(option, answer).unwrap());
    read(&[("site.csv", text)], &options)
}

#[track_caller]
fn plain(text: impl AsRef<[u8]>) -> Reading {
    with(text, &[]).unwrap()
}

/// The option that answers the question, and its choices.
#[track_caller]
fn asked(text: impl AsRef<[u8]>) -> String {
    let error = with(text, &[]).map(|reading| reading.files).unwrap_err();
    let question = error.question.clone().unwrap_or_else(|| panic!("{error}"));
    format!("{}: {}", question.option, question.choices.join(" | "))
}

#[track_caller]
fn refused(text: impl AsRef<[u8]>) -> String {
    with(text, &[]).map(|reading| reading.files).unwrap_err().to_string()
}

/// A table with a row for each hour from the start of March 2020.
fn hourly(names: &str, rows: &[&str]) -> String {
    let rows =
        rows.iter().enumerate().map(|(hour, row)| format!("2020-03-{:02} {:02}:00,{row}\n", 1 + hour / 24, hour % 24));
    format!("time,{names}\n{}", rows.collect::<String>())
}

/// The hourly values to two decimals, with a dash for a missing one.
fn shown(reading: &Reading, variable: Variable) -> String {
    let values = (0..reading.hours).map(|hour| reading.series.value(variable, hour));
    let shown = values.map(|value| value.map_or("-".into(), |value| ((value * 100.0).round() / 100.0).to_string()));
    shown.collect::<Vec<_>>().join(" ")
}

fn wind(reading: &Reading) -> String {
    shown(reading, Variable::Wind)
}

fn hs(reading: &Reading) -> String {
    shown(reading, Variable::Hs)
}

fn says(reading: &Reading, words: &str) -> bool {
    reading.assumed.iter().any(|sentence| sentence.contains(words))
}
