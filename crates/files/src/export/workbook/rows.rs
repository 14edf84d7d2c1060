//! The Ledger sheet: a row's headings, its hours, its masses, and the fuel and engine output behind them.

use super::{
    LEDGER, amount_cell,
    formulas::{Formulas, Place},
};
use crate::export::xlsx::{Style, Writer};
use windtally_emissions::{
    Ledger,
    ledger::{Amount, By, Mass, Masses},
};
use windtally_formula::{Id, Label, Node};

const HOURS: u16 = By::ALL.len() as u16;
/// Steps in these units stand in the row itself, where they are easiest to follow.
const STEP_UNITS: [&str; 2] = ["t", "MWh"];

pub(super) struct Columns<'l> {
    pub ledger: &'l Ledger,
    masses: Vec<Mass>,
    steps: Vec<&'static Label>,
    /// For each row, its steps' nodes, by their columns among the steps.
    steps_of_rows: Vec<Vec<Option<Id>>>,
}

fn place(column: u16, row: usize) -> Place {
    Place { sheet: LEDGER, column, row: row as u32 + 2 }
}

impl<'l> Columns<'l> {
    /// Gives each figure of the ledger its cell.
    pub fn settle(ledger: &'l Ledger, formulas: &mut Formulas) -> Self {
        let in_play = |mass: &Mass| ledger.totals.get(*mass).is_some() || ledger.totals.gaps.contains(*mass);
        let masses = Mass::reported().chain([Mass::OtherCo2e, Mass::Co2eBeside]).filter(in_play).collect();
        let mut columns = Self { ledger, masses, steps: Vec::new(), steps_of_rows: Vec::new() };
        let all_masses = ledger.rows.iter().map(|row| &row.masses).chain([&ledger.totals]);
        for (number, masses) in all_masses.enumerate() {
            for (column, mass) in (HOURS + 1..).zip(&columns.masses) {
                masses.get(*mass).into_iter().for_each(|id| formulas.settle(id, place(column, number)));
            }
        }
        for (number, row) in ledger.rows.iter().enumerate() {
            row.hours.into_iter().for_each(|id| formulas.settle(id, place(HOURS, number)));
        }
        for (number, row) in ledger.rows.iter().enumerate() {
            let mut steps = Vec::new();
            for id in Mass::ALL.into_iter().filter_map(|mass| row.masses.get(mass)) {
                columns.find_steps(id, number, &mut steps, formulas);
            }
            columns.steps_of_rows.push(steps);
        }
        columns
    }

    fn find_steps(&mut self, id: Id, row: usize, found: &mut Vec<Option<Id>>, formulas: &mut Formulas) {
        let graph = &self.ledger.graph;
        for operand in graph.node(id).operands() {
            match graph.node(operand) {
                _ if formulas.home(operand).is_some() => continue,
                Node::Named(_, label) if STEP_UNITS.contains(&label.unit) => {
                    let step = self.steps.iter().position(|known| known == label).unwrap_or(self.steps.len());
                    self.steps.extend((step == self.steps.len()).then_some(*label));
                    found.resize(found.len().max(step + 1), None);
                    if found[step].is_none() {
                        found[step] = Some(operand);
                        formulas.settle(operand, place(self.first_step() + step as u16, row));
                    }
                }
                // Below these lies what many rows share.
                Node::Named(_, label) if label.unit != "kg" || label.quoted => continue,
                Node::Binary(windtally_formula::Binary::Div, above, _)
                    if matches!(graph.node(*above), Node::Sum(_)) =>
                {
                    continue;
                }
                _ => {}
            }
            self.find_steps(operand, row, found, formulas);
        }
    }

    fn first_step(&self) -> u16 {
        HOURS + 1 + self.masses.len() as u16
    }

    fn column_of(&self, mass: Mass) -> u16 {
        HOURS + 1 + self.masses.iter().position(|own| *own == mass).unwrap_or(0) as u16
    }

    /// The cells of `mass` in some rows of the ledger, for a formula on another sheet.
    pub fn masses_in(&self, mass: Mass, rows: &std::ops::Range<usize>) -> String {
        place(self.column_of(mass), rows.start).down_to(rows.end as u32 + 1, "")
    }

    /// The cells that say in which group each row is.
    pub fn headings_of(&self, by: By) -> String {
        place(by as u16, 0).down_to(self.ledger.rows.len() as u32 + 1, "")
    }

    pub fn write(&self, book: &mut Writer, formulas: &mut Formulas<'l>) {
        let ledger = self.ledger;
        let figures = ["Time (h)".to_string()].into_iter();
        let figures = figures.chain(self.masses.iter().map(|mass| format!("{} (kg)", ledger.mass_name(*mass))));
        let figures: Vec<_> =
            figures.chain(self.steps.iter().map(|step| format!("{} ({})", step.name, step.unit))).collect();
        let widths = [vec![36, 17, 19, 16, 26, 14, 20, 14], vec![14; figures.len()]].concat();
        let mut formula = String::new();
        book.sheet(LEDGER, &widths, true, |sheet| {
            let headings = By::ALL.map(|by| (by.label(), false));
            sheet.headings(headings.into_iter().chain(figures.iter().map(|name| (name.as_str(), true))));
            for (number, (row, steps)) in ledger.rows.iter().zip(&self.steps_of_rows).enumerate() {
                sheet.row();
                formulas.owner = &ledger.activities[row.activity].name;
                for (key, label) in By::ALL.map(|by| ledger.heading(row, by)) {
                    sheet.text(if key.is_empty() { "" } else { label });
                }
                let masses = self.masses.iter().map(|mass| (row.masses.get(*mass), row.masses.gaps.contains(*mass)));
                let cells = [(row.hours, false)].into_iter().chain(masses).chain(steps.iter().map(|id| (*id, false)));
                for (column, (id, lacking)) in (HOURS..).zip(cells) {
                    id.into_iter().for_each(|id| formulas.cell(id, place(column, number), &mut formula));
                    amount_cell(sheet, Amount { kg: id.map(|id| ledger.value(id)), lacking }, &formula, false);
                }
            }
            self.write_totals(sheet, &ledger.totals);
        });
    }

    fn write_totals(&self, sheet: &mut Writer, totals: &Masses) {
        let last = sheet.row() - 1;
        sheet.styled("Total", Style::Bold);
        (0..HOURS).for_each(|_| sheet.skip());
        for &mass in &self.masses {
            let amount = Amount { kg: self.ledger.total(mass), lacking: totals.gaps.contains(mass) };
            amount_cell(sheet, amount, &format!("SUM({})", place(self.column_of(mass), 0).down_to(last, LEDGER)), true);
        }
    }
}
