//! The Inputs and Factors sheets: every number that a formula starts from, with its source.

use super::{
    FACTORS, INPUTS,
    formulas::{Formulas, Place},
};
use crate::export::xlsx::{Style, Writer};
use windtally_emissions::{
    Ledger, Scenario,
    ledger::{Input, Origin},
};

pub(super) const VALUE: &str = "Value";
pub(super) const PATH: &str = "Place in the scenario";
pub(super) const EXPORTED: &str = "As exported";
const HEADINGS: [&str; 9] =
    ["Belongs to", "Input", VALUE, "Unit", "Assumed", "Can it be changed here?", "Source", EXPORTED, PATH];

fn on_sheet<'l>(ledger: &'l Ledger, sheet: &str) -> impl Iterator<Item = (usize, &'l Input)> {
    let factors = sheet == FACTORS;
    ledger.inputs.iter().enumerate().filter(move |(_, input)| input.table.is_some() == factors)
}

pub(super) fn settle(ledger: &Ledger, formulas: &mut Formulas) {
    for sheet in [INPUTS, FACTORS] {
        for (row, (_, input)) in (2..).zip(on_sheet(ledger, sheet)) {
            formulas.settle(input.id, Place { sheet, column: 2, row });
        }
    }
}

pub(super) fn write(book: &mut Writer, scenario: &Scenario, ledger: &Ledger, used: &[bool]) {
    for name in [INPUTS, FACTORS] {
        book.sheet(name, &[40, 30, 14, 10, 10, 30, 70, 14, 44], true, |sheet| {
            sheet.headings(HEADINGS.map(|heading| (heading, heading == VALUE || heading == EXPORTED)));
            for (number, input) in on_sheet(ledger, name) {
                let (style, effect) = match (input.discrete, used[number]) {
                    (true, _) => (Style::Fixed, "Fixed: it decides a count or a simulation"),
                    (false, false) => (Style::Fixed, "Fixed: no formula here uses it"),
                    (false, true) => (Style::Editable, "Yes"),
                };
                sheet.row();
                sheet.text(&input.owner);
                sheet.text(input.field.label);
                sheet.number(input.value, style);
                sheet.text(input.unit());
                sheet.text(if input.assumed { "Assumed" } else { "" });
                sheet.text(effect);
                sheet.text(&input.provenance());
                sheet.number(input.value, Style::Plain);
                sheet.text(&settable_path(scenario, input).unwrap_or_default());
            }
        });
    }
}

/// Where a change to the input can be kept. What is worked out has no place, and neither has one weight of an
/// inherited mix, since setting it would replace the whole mix.
fn settable_path(scenario: &Scenario, input: &Input) -> Option<String> {
    let path = input.path();
    let inherited_weight = input.table.is_some() && path.contains(".mix.") && scenario.get(&path).is_none();
    (input.origin != Origin::WorkedOut && !inherited_weight).then_some(path)
}
