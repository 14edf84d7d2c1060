//! The workbook: a scenario's inputs, its ledger as live formulas over them, summaries, and the scenario itself.

mod formulas;
mod inputs;
mod rows;
mod stored;
mod summaries;

pub(crate) use stored::marks_scenario;
pub use stored::{Opened, open};

use super::xlsx::{Style, Writer};
use formulas::Formulas;
use windtally_emissions::{Ledger, Problem, Scenario, ledger::Amount};
use windtally_figures::System;

const SUMMARY: &str = "Summary";
const INPUTS: &str = "Inputs";
const FACTORS: &str = "Factors";
const LEDGER: &str = "Ledger";
const WORKING: &str = "Working";
const BY_POLLUTANT: &str = "By pollutant";
const SCENARIO: &str = "Scenario";
/// Excel's limit, less the headings.
const MOST_ROWS: usize = 1_048_000;

pub(super) fn write(scenario: &Scenario, ledger: &Ledger, system: System) -> Result<Vec<u8>, Problem> {
    let grouped = summaries::GROUPINGS.map(|grouping| grouping.0);
    let sheets = [&[SUMMARY][..], &grouped, &[BY_POLLUTANT, INPUTS, FACTORS, LEDGER, WORKING, SCENARIO]];
    let mut book = Writer::new(sheets.concat());
    let mut formulas = Formulas::new(&ledger.graph, ledger.inputs.len());
    inputs::settle(ledger, &mut formulas);
    let columns = rows::Columns::settle(ledger, &mut formulas);

    columns.write(&mut book, &mut formulas);
    summaries::write(&mut book, scenario, &columns, &mut formulas, system);
    if ledger.inputs.len().max(ledger.rows.len()).max(formulas.lines.len()) > MOST_ROWS {
        return Err(Problem::general("This scenario needs more rows than a spreadsheet has. Split it into several."));
    }
    book.sheet(WORKING, &[40, 36, 16, 10], true, |sheet| {
        sheet.headings([("First used for", false), ("Step", false), ("Value", true), ("Unit", false)]);
        for line in &formulas.lines {
            sheet.row();
            sheet.text(line.owner);
            sheet.text(line.label.name);
            sheet.formula(&line.formula, line.value, Style::Figure);
            sheet.text(line.label.unit);
        }
    });
    inputs::write(&mut book, scenario, ledger, &formulas.used);
    stored::write(&mut book, scenario);
    Ok(book.finish())
}

/// A sum's cell: its formula, or the mark that it is not estimated, or nothing if it does not apply.
fn amount_cell(sheet: &mut Writer, amount: Amount, formula: &str, is_total: bool) {
    match (amount.kg, amount.lacking, is_total) {
        (None, true, _) => sheet.styled("n.e.", Style::Mark),
        (None, false, _) => sheet.skip(),
        (Some(value), false, false) => sheet.formula(formula, value, Style::Figure),
        (Some(value), true, false) => sheet.formula(formula, value, Style::Partial),
        (Some(value), false, true) => sheet.formula(formula, value, Style::Total),
        (Some(value), true, true) => sheet.formula(formula, value, Style::PartialTotal),
    }
}
