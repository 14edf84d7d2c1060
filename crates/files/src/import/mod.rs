//! People's own tables of activities or factors, added to a scenario. `docs/import.md` says what is taken.
//!
//! `layout` finds the tables on each sheet, and `activities` or `factors` reads their rows. Whatever a table leaves
//! open becomes a [`Question`]; the caller answers, and reads the table again.

mod activities;
mod ask;
mod factors;
mod job;
mod layout;
mod names;
mod preview;
mod templates;
mod units;
mod values;

pub use ask::{Choice, Question, Standing};
pub use preview::{Line, Preview, Status};
pub use templates::{TEMPLATES, Template};

use crate::grid::{self, Book, Cell, Settings};
use ask::{Guess, choices};
use job::Job;
use layout::{Shape, Sheet};
use serde::Deserialize;
use std::collections::{BTreeMap, HashMap};
use windtally_emissions::{Problem, Scenario};

/// In a table of factors, this takes an entry's figure away. An empty cell leaves it as it is.
pub(crate) const NO_VALUE: &str = "unknown";
/// A log has many more rows than it gives activities.
const MAX_ROWS: usize = 200_000;
const ALL_SHEETS: &str = "*";
const ENCODINGS: [(&str, &str); 10] = [
    ("windows-1252", "Western European"),
    ("windows-1250", "Central European"),
    ("windows-1257", "Baltic"),
    ("windows-1251", "Cyrillic"),
    ("windows-1253", "Greek"),
    ("macintosh", "Western European, from a Mac"),
    ("shift_jis", "Japanese"),
    ("gbk", "Simplified Chinese"),
    ("big5", "Traditional Chinese"),
    ("euc-kr", "Korean"),
];

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Options {
    /// By the keys of the questions.
    pub answers: BTreeMap<String, String>,
    /// Takes each suggestion for an answer.
    pub accept_suggestions: bool,
}

/// Reads a table into a copy of `scenario`. It fails only if the file holds no table at all.
pub fn read(bytes: &[u8], scenario: &Scenario, options: &Options) -> Result<Preview, Problem> {
    let settings = Settings { encoding: options.answers.get("encoding").cloned(), ..Settings::default() };
    let sheets = read_sheets(&mut Book::open(bytes, &settings)?)?;
    // What is wrong only shows once the scenario is worked out. Those rows are then left out of a second reading.
    let job = attempt(&sheets, scenario, options, HashMap::new());
    let (preview, refused) = job.finish(scenario)?;
    if refused.is_empty() { Ok(preview) } else { Ok(attempt(&sheets, scenario, options, refused).finish(scenario)?.0) }
}

fn read_sheets(book: &mut Book) -> Result<Vec<Sheet>, Problem> {
    let (mut sheets, mut room, mut failure) = (Vec::new(), MAX_ROWS, None);
    for (index, name) in book.sheet_names().to_vec().into_iter().enumerate() {
        let read = book
            .sheet(index)
            .and_then(|mut sheet| Ok((sheet.rows(room)?, sheet.delimiter(), sheet.assumed_encoding())));
        match read {
            Ok((mut rows, delimiter, assumed_encoding)) => {
                rows.iter_mut().flat_map(|row| &mut row.cells).for_each(values::narrow);
                room -= rows.len();
                let sheet = Sheet::new(name, rows, delimiter, assumed_encoding);
                if sheet.rows.first().is_some_and(|row| crate::export::marks_scenario(row)) {
                    return Err(Problem::general(
                        "This workbook holds a whole scenario. Open it instead of importing it.",
                    ));
                }
                sheets.push(sheet);
            }
            // A zip file may hold other things beside its table.
            Err(error @ (grid::Error::NotATable(_) | grid::Error::Empty)) => failure = Some(error),
            Err(grid::Error::TooManyRows { .. }) => return Err(grid::Error::TooManyRows { max_rows: MAX_ROWS }.into()),
            Err(error) => return Err(error.into()),
        }
    }
    if sheets.iter().all(|sheet| sheet.blocks.is_empty()) {
        return Err(failure.filter(|_| sheets.is_empty()).map_or_else(
            || Problem::general("No table was found. It needs a row of headings, such as “Vessel”, “Transit (h)” and “On site (h)”, with rows of figures below it. The templates show the forms."),
            Problem::from,
        ));
    }
    Ok(sheets)
}

fn attempt<'o>(sheets: &[Sheet], scenario: &Scenario, options: &'o Options, refused: job::Refused) -> Job<'o> {
    let mut job = Job::new(scenario, options, refused);
    let chosen = choose_sheets(&mut job, sheets);
    ask_encoding(&mut job, sheets);
    factors::read(&mut job, &chosen);
    for sheet in &chosen {
        sheet.list_framing(&mut job);
        activities::read(&mut job, sheet);
    }
    job
}

fn ask_encoding(job: &mut Job, sheets: &[Sheet]) {
    let given = job.asker.options.answers.get("encoding").map(String::as_str);
    let Some(assumed) = sheets.iter().find_map(|sheet| sheet.assumed_encoding).or(given) else { return };
    let _ = job.asker.ask("encoding", "", || {
        // Western words seldom have three accented letters in a row. Other alphabets, misread, have little else.
        let garbled = |cell: &Cell| cell.text().split(|c: char| c.is_ascii()).any(|run| run.chars().count() > 2);
        let doubtful = sheets.iter().flat_map(|sheet| &sheet.rows).flat_map(|row| &row.cells).any(garbled);
        let other = given.filter(|given| ENCODINGS.iter().all(|known| known.0 != *given));
        let all = choices(ENCODINGS.into_iter().chain(other.map(|label| (label, label))));
        let guess = if doubtful { Guess::None } else { Guess::Assumed(assumed.into()) };
        ("The file is not Unicode. In which encoding was it saved?".into(), all, guess)
    });
}

/// Several sheets of activities may repeat one another, as a summary does its details, so the user chooses.
fn choose_sheets<'s>(job: &mut Job, sheets: &'s [Sheet]) -> Vec<&'s Sheet> {
    let with = |wanted: fn(&Shape) -> bool| -> Vec<&Sheet> {
        sheets.iter().filter(|sheet| sheet.blocks.iter().any(|block| wanted(&block.shape))).collect()
    };
    let (tables, known) = (with(|_| true), with(|shape| *shape != Shape::Unknown));
    if tables.len() == 1 {
        return tables;
    }
    let answer = job.asker.ask("sheet", "", || {
        let guess = match (&known[..], with(|shape| *shape == Shape::Activities).len()) {
            ([only], _) => Guess::Assumed(only.name.clone()),
            ([_, ..], ..=1) => Guess::Assumed(ALL_SHEETS.into()),
            _ => Guess::None,
        };
        let names = tables.iter().map(|sheet| (sheet.name.as_str(), sheet.name.as_str()));
        (
            "Which sheet should be imported?".into(),
            choices(names.chain([(ALL_SHEETS, "All that hold activities or factors")])),
            guess,
        )
    });
    match answer.as_deref() {
        Ok(ALL_SHEETS) => known,
        Ok(name) => tables.into_iter().filter(|sheet| sheet.name == name).collect(),
        Err(_) => Vec::new(),
    }
}
