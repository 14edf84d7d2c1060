//! Tables of activities: going down the rows, past titles, merged labels and totals.

mod amounts;
mod cells;
mod columns;
mod draft;
mod headings;
mod log;
mod totals;
mod vessels;

pub(super) use columns::{recognise, subject};

use super::{
    ask::{Guess, choices},
    job::{Job, Skip},
    layout::{Shape, Sheet},
    names::clue,
    units::words,
    values::{self, is_blank, is_figure, label},
};
use crate::grid::Row;
use cells::{Cells, Column, Plan};
use columns::Meaning;
use draft::Setting;
use headings::{is_only_total, is_sweeping, is_total, phase_in};
use totals::Sums;
use windtally_emissions::library::Table;

/// Labels that a spreadsheet's merged cell may hold for several rows.
const MERGED: [Meaning; 7] =
    [Meaning::Phase, Meaning::Stage, Meaning::Name, Meaning::Vessel, Meaning::Material, Meaning::Fuel, Meaning::Port];

pub(super) fn read(job: &mut Job, sheet: &Sheet) {
    let blocks: Vec<_> = sheet.blocks.iter().filter(|block| block.shape != Shape::Factors).collect();
    let meanings: Vec<_> =
        blocks.iter().map(|block| columns::settle(job, &block.headings, &sheet.rows_of(block))).collect();
    let numeric = |meanings: &[Option<Meaning>]| {
        meanings.iter().map(|meaning| meaning.is_some_and(Meaning::is_numeric)).collect::<Vec<_>>()
    };
    let anywhere = values::mark_of(blocks.iter().zip(&meanings).flat_map(|(block, meanings)| {
        let cells = move |&at: &usize| {
            sheet.rows[at].cells.iter().zip(numeric(meanings)).filter(|cell| cell.1).map(|cell| cell.0)
        };
        block.rows.iter().flat_map(cells)
    }));

    let mut setting = Setting::default();
    sheet.rows[..sheet.titles]
        .iter()
        .for_each(|row| setting.phase = title(row).and_then(|text| phase_in(&words(&text))).or(setting.phase));
    for (block, meanings) in blocks.into_iter().zip(meanings) {
        let rows = sheet.rows_of(block);
        let marks = values::marks(&rows, &numeric(&meanings), anywhere);
        let column =
            |(at, meaning): (usize, Option<Meaning>)| Some(Column::new(&block.headings, at, meaning?, marks[at]));
        let columns: Option<Vec<Column>> = meanings.into_iter().enumerate().map(column).collect();
        let Some(columns) = columns.filter(|columns| columns.iter().any(|column| column.meaning.is_measure())) else {
            job.notes.push(
                "No column was recognised as hours, days, trips, fuel or an amount. Say what the columns hold.".into(),
            );
            rows.into_iter().for_each(|row| job.skip(sheet, row, Skip::Waiting));
            continue;
        };
        let plan = Plan { sheet, block, columns, is_orbit_log: columns::is_orbit_log(&block.headings) };
        let mut reader = Reader {
            plan: &plan,
            setting: &mut setting,
            above: Vec::new(),
            sums: Sums::default(),
            log: log::Log::default(),
        };
        for row in rows {
            if let Err(skip) = reader.take(job, row) {
                job.skip(sheet, row, skip);
            }
        }
        reader.log.finish(job, sheet);
    }
}

/// The text of a row that is a title or a heading, and no footnote.
fn title(row: &Row) -> Option<String> {
    let text = row.cells.iter().filter(|cell| !is_blank(cell)).map(label).collect::<Vec<_>>().join(" ");
    let is_note = text.len() > 120
        || text.ends_with('.')
        || !text.starts_with(char::is_alphanumeric)
        || text.starts_with(['¹', '²', '³']);
    (!is_note && !words(&text).iter().next().is_some_and(|word| ["note", "notes", "source", "sources"].contains(&word)))
        .then_some(text)
}

struct Reader<'p> {
    plan: &'p Plan<'p>,
    setting: &'p mut Setting,
    /// The labels of the row before.
    above: Vec<String>,
    sums: Sums,
    log: log::Log<'p>,
}

impl<'p> Reader<'p> {
    fn take(&mut self, job: &mut Job, row: &'p Row<'static>) -> Result<(), Skip> {
        let (sheet, mut cells) = (self.plan.sheet, Cells::new(self.plan, row));
        // “Total” is also a company, so beside a vessel's name the columns that are not used have no say.
        let named = !cells.label(Meaning::Vessel).is_empty();
        let heard =
            |meaning| !(matches!(meaning, Meaning::Notes | Meaning::Source) || named && meaning == Meaning::Unused);
        let labels = || row.cells.iter().zip(&self.plan.columns).filter(|pair| heard(pair.1.meaning));
        let totals: Vec<_> = labels()
            .map(|pair| pair.0.text())
            .filter(|text| may_say_total(text))
            .map(words)
            .filter(|words| is_total(words) || is_only_total(words))
            .collect();
        if totals.iter().any(is_only_total) {
            return Err(self.total());
        }
        sheet.check_alignment(self.plan.block, row)?;
        let mut measured = self.plan.columns.iter().enumerate().filter(|column| column.1.meaning.is_measure());
        let lone = row.cells.iter().filter(|cell| !cell.is_empty()).count() == 1
            && row.cell(0).text().len() > 1
            && !is_figure(row.cell(0));
        if lone || measured.all(|(at, _)| is_blank(row.cell(at))) {
            return Err(self.without_figures(&cells));
        }
        let unnamed = self.plan.columns.iter().any(|column| MERGED.contains(&column.meaning))
            && MERGED.iter().all(|meaning| cells.label(*meaning).is_empty());
        self.fill_down(&mut cells);
        cells.read_measures(job)?;

        let figure = |(column, measure): (&Column, &Option<cells::Measure>)| {
            Some(measure.as_ref()?.value).filter(|_| column.meaning.is_measure())
        };
        let figures: Vec<_> = self.plan.columns.iter().zip(&cells.measures).map(figure).collect();
        let unnamed = unnamed && cells.label(Meaning::Action).is_empty();
        let sweeping = || cells.labels.iter().any(|label| is_sweeping(&words(label)));
        if !totals.is_empty() && self.sums.matches(&figures, 1)
            || self.sums.matches(&figures, 2) && (unnamed || sweeping())
        {
            return Err(self.total());
        } else if unnamed {
            return Err(Skip::Fault("It has figures but no name, and is not the sum of the rows above.".into()));
        } else if !totals.is_empty() && asked_is_total(job, &cells)? {
            return Err(self.total());
        }
        self.sums.add(&figures);
        job.check_refused(sheet, row)?;
        if cells.has_column(Meaning::Action) && cells.has_column(Meaning::Time) {
            return self.log.add(job, &cells, self.setting);
        }
        draft::add(job, &cells, self.setting)
    }

    fn total(&mut self) -> Skip {
        self.sums.start_group();
        Skip::Left("A total, which would count its rows twice.".into())
    }

    /// A heading gives the rows below it their phase, or else their stage.
    fn without_figures(&mut self, cells: &Cells) -> Skip {
        // In the column of vessels, “Cables” is a heading though “Cable ship” is not.
        let names_vessel = clue(&words(cells.label(Meaning::Vessel)).without("cables"), &[Table::Vessels]).is_some();
        let filled = cells.row.cells.iter().filter(|cell| !is_blank(cell)).count();
        let text = title(cells.row).filter(|_| filled == 1);
        let phase = text.as_ref().and_then(|text| phase_in(&words(text)));
        let is_caption = text.as_ref().is_some_and(|text| words(text).iter().next() == Some("table"));
        match text {
            Some(text)
                if is_caption || !names_vessel || phase.is_some() && !words(&text).has("vessel, vessels, ship") =>
            {
                let stage = if phase.is_some()
                    || is_caption
                    || text.len() > 40
                    || text.contains(|c: char| c.is_ascii_digit())
                {
                    String::new()
                } else {
                    text
                };
                *self.setting = Setting { phase: phase.or(self.setting.phase.filter(|_| !is_caption)), stage };
                self.sums.start_group();
                if is_caption {
                    self.sums = Sums::default();
                }
                // A heading ends the merged labels above it. A phase runs on, unless the heading names another.
                for (above, column) in self.above.iter_mut().zip(&self.plan.columns) {
                    if column.meaning != Meaning::Phase || phase.is_some() || is_caption {
                        above.clear();
                    }
                }
                Skip::Left(phase.map_or("A heading.".into(), |phase| {
                    format!("A heading: the rows below are in {}.", phase.label().to_lowercase())
                }))
            }
            None if filled == 1 && !names_vessel => Skip::Left("A note.".into()),
            _ => {
                self.fill_down(&mut Cells::new(self.plan, cells.row));
                Skip::Left("It has no hours, trips or amount.".into())
            }
        }
    }

    /// A merged cell stands to the left of the labels that it groups. A phase or stage may stand anywhere.
    fn fill_down(&mut self, cells: &mut Cells) {
        let names = |at: &usize| {
            MERGED.contains(&self.plan.columns[*at].meaning) || self.plan.columns[*at].meaning == Meaning::Action
        };
        let first = (0..cells.labels.len()).filter(names).find(|at| !cells.labels[*at].is_empty()).unwrap_or(0);
        for (at, (column, above)) in self.plan.columns.iter().zip(&self.above).enumerate() {
            let merged = at < first && MERGED.contains(&column.meaning)
                || matches!(column.meaning, Meaning::Phase | Meaning::Stage);
            if merged && cells.row.cell(at).is_empty() {
                cells.labels[at].clone_from(above);
            }
        }
        self.above.clone_from(&cells.labels);
    }
}

/// A quick test, since every cell goes through it.
fn may_say_total(text: &str) -> bool {
    text.as_bytes().windows(3).any(|part| {
        ["ota", "sum", "ges", "ave", "mea", "mum"].iter().any(|letters| part.eq_ignore_ascii_case(letters.as_bytes()))
    })
}

/// For a row that says “total” among other words, and is not the sum of those above.
fn asked_is_total(job: &mut Job, cells: &Cells) -> Result<bool, Skip> {
    let subject = format!("{} {}", cells.plan.sheet.name, cells.row.number);
    let answer = job.asker.ask("row", subject.trim(), || {
        let vessel = cells.label(Meaning::Vessel);
        let likely = if vessel.is_empty() || is_total(&words(vessel)) { "total" } else { "activity" };
        let text = format!("Row {} says “total”, but is not the sum of the rows above. What is it?", cells.row.number);
        (
            text,
            choices([("total", "A total: leave it out"), ("activity", "An activity: count it")]),
            Guess::Suggested(likely.into()),
        )
    })?;
    Ok(answer == "total")
}
