//! The sheets that sum the ledger. They are formulas too.

use super::{BY_POLLUTANT, SUMMARY, amount_cell, formulas::Formulas, rows::Columns};
use crate::{
    export::{
        VERSION,
        xlsx::{Style, Writer},
    },
    grid::column_letters,
};
use std::collections::HashMap;
use windtally_emissions::{
    Ledger, Scenario,
    ledger::{Amount, By, Derived, Mass, Row},
};
use windtally_figures::{System, Unit};
use windtally_formula::Id;

pub(super) const GROUPINGS: [(&str, By); 4] =
    [("By phase", By::Phase), ("By module", By::Module), ("By zone", By::Zone), ("By activity", By::Activity)];

/// Writes the cell of a node, if there is one, given whether it lacks some sources.
type FigureCell<'f> = dyn FnMut(&mut Writer, Option<Id>, bool, Unit) + 'f;

const GUIDE: [&str; 7] = [
    "Change a yellow cell on Inputs or Factors, and the ledger and every summary follow.",
    "Grey cells are fixed: they decide a count or a simulation, or no formula uses them. Change those in windtally.",
    "The ledger keeps its rows. A change that needs another row, such as a trip that now leaves the site's zone,",
    "or another whole year to pay back on a changing grid, needs windtally too.",
    "n.e.: not estimated, for want of a factor. ≥: some of the sources are not estimated. Neither means zero.",
    "Working holds the steps that have no column in the ledger.",
    "Open this file in windtally to get the scenario back, with the changes made on Inputs and Factors.",
];

pub(super) fn write<'l>(
    book: &mut Writer,
    scenario: &Scenario,
    columns: &Columns<'l>,
    formulas: &mut Formulas<'l>,
    system: System,
) {
    let ledger = columns.ledger;
    formulas.owner = "The whole farm";
    let mut figure = |sheet: &mut Writer, id: Option<Id>, lacking: bool, unit: Unit| {
        let mut formula = String::new();
        id.into_iter().for_each(|id| formulas.refer(id, "", 1, &mut formula));
        amount_cell(
            sheet,
            Amount { kg: id.map(|id| unit.shown(ledger.value(id))), lacking },
            &shown(formula, unit),
            false,
        );
    };
    book.sheet(SUMMARY, &[44, 18, 14], false, |sheet| front(sheet, scenario, ledger, &mut figure, system));
    book.sheet(BY_POLLUTANT, &[22, 12, 18, 18, 18, 18], true, |sheet| {
        let tons = Unit::tons(system);
        let weighted = format!("Part of the CO₂e ({})", tons.symbol);
        let figures = ["Emitted in all", "Avoided a year", "Avoided in all", &weighted].map(|name| (name, true));
        sheet.headings([("Pollutant", false), ("Unit", false)].into_iter().chain(figures));
        for mass in ledger.masses_in_play().into_iter().chain(ledger.total(Mass::OtherCo2e).map(|_| Mass::OtherCo2e)) {
            let unit = ledger.unit(mass, system);
            sheet.row();
            sheet.text(mass.name());
            sheet.text(unit.symbol);
            figure(sheet, ledger.totals.get(mass), ledger.totals.gaps.contains(mass), unit);
            figure(sheet, ledger.derived_id(Derived::AvoidedPerYear(mass)), false, unit);
            figure(sheet, ledger.derived_id(Derived::AvoidedOverLife(mass)), false, unit);
            figure(sheet, ledger.derived_id(Derived::Weighted(mass)), false, tons);
        }
    });
    for (name, by) in GROUPINGS {
        let mut masses = ledger.masses_in_play();
        masses.retain(|mass| by != By::Activity || matches!(mass, Mass::Co2e | Mass::Fuel));
        let widths = [vec![40], vec![15; masses.len()]].concat();
        book.sheet(name, &widths, true, |sheet| grouped(sheet, columns, by, &masses, system));
    }
}

/// A formula in kg, as one in `unit`.
fn shown(formula: String, unit: Unit) -> String {
    if unit.stored(1.0) == 1.0 { formula } else { format!("{formula}/{}", unit.stored(1.0)) }
}

fn front(sheet: &mut Writer, scenario: &Scenario, ledger: &Ledger, figure: &mut FigureCell, system: System) {
    let line = |sheet: &mut Writer, text: &str, style| {
        sheet.row();
        sheet.styled(text, style);
    };
    line(sheet, scenario.name(), Style::Title);
    let upstream = if ledger.gwp.includes_upstream { "are counted" } else { "are not counted" };
    line(sheet, &format!("Made by windtally {VERSION}. Upstream emissions of fuels {upstream}."), Style::Plain);
    sheet.row();
    sheet.headings([("Result", false), ("Value", true), ("Unit", false)]);
    let tons = Unit::tons(system);
    let total = |mass| (ledger.totals.get(mass), ledger.totals.gaps.contains(mass), tons);
    let derived = |which, unit| (ledger.derived_id(which), false, unit);
    let results = [
        (format!("CO₂e by {}", ledger.gwp.name), total(Mass::Co2e)),
        (ledger.mass_name(Mass::Co2eBeside), total(Mass::Co2eBeside)),
        ("Fuel".into(), total(Mass::Fuel)),
        ("CO₂e for each turbine".into(), derived(Derived::PerTurbine, tons)),
        ("Delivered a year".into(), derived(Derived::DeliveredPerYear, Unit::of("MWh", system))),
        ("CO₂e for each kWh delivered".into(), derived(Derived::Intensity, Unit::of("g/kWh", system))),
        ("CO₂e avoided a year".into(), derived(Derived::AvoidedPerYear(Mass::Co2e), tons)),
        ("Payback".into(), derived(Derived::Payback, Unit::of("years", system))),
    ];
    for (name, (id, lacking, unit)) in results.into_iter().filter(|result| result.1.0.is_some()) {
        line(sheet, &name, Style::Plain);
        figure(sheet, id, lacking, unit);
        sheet.text(unit.symbol);
    }
    let notes: Vec<&str> = scenario.text("notes").into_iter().flat_map(str::lines).take(1000).collect();
    let warnings = ledger.warnings.iter().map(|warning| warning.message.as_str()).collect();
    for (title, texts) in [("How to use this workbook", GUIDE.to_vec()), ("Notes", notes), ("Worth checking", warnings)]
    {
        if !texts.is_empty() {
            sheet.row();
            line(sheet, title, Style::Bold);
        }
        for text in texts {
            sheet.row();
            sheet.text(text);
        }
    }
}

fn grouped(sheet: &mut Writer, columns: &Columns, by: By, masses: &[Mass], system: System) {
    let ledger = columns.ledger;
    let heading = |mass: &Mass| (format!("{} ({})", mass.name(), ledger.unit(*mass, system).symbol), true);
    sheet.headings([(by.label().to_string(), false)].into_iter().chain(masses.iter().map(heading)));
    let sum = |rows: &[&Row], mass| {
        let amount = ledger.sum(rows.iter().copied(), mass);
        Amount { kg: amount.kg.map(|kg| ledger.unit(mass, system).shown(kg)), ..amount }
    };
    for (label, rows) in groups(ledger, by) {
        let number = sheet.row();
        sheet.text(label);
        for &mass in masses {
            // SUMIF would take a name such as “>5” or “*” for a condition, and would ignore its case.
            let formula = match by {
                By::Activity => format!("SUM({})", columns.masses_in(mass, &ledger.activities[rows[0].activity].rows)),
                _ => format!(
                    "SUMPRODUCT(--EXACT({},A{number}),{})",
                    columns.headings_of(by),
                    columns.masses_in(mass, &(0..ledger.rows.len()))
                ),
            };
            amount_cell(sheet, sum(&rows, mass), &shown(formula, ledger.unit(mass, system)), false);
        }
    }
    let (last, all) = (sheet.row() - 1, ledger.select(&[]));
    sheet.styled("Total", Style::Bold);
    for (column, &mass) in (1..).map(column_letters).zip(masses) {
        amount_cell(sheet, sum(&all, mass), &format!("SUM({column}2:{column}{last})"), true);
    }
}

/// The formulas tell groups apart by their labels, so groups that share one are joined.
fn groups(ledger: &Ledger, by: By) -> Vec<(&str, Vec<&Row>)> {
    let (mut groups, mut places) = (Vec::<(&str, Vec<&Row>)>::new(), HashMap::<&str, usize>::new());
    for group in ledger.group(&ledger.rows, by) {
        match places.get(group.label).filter(|_| by != By::Activity) {
            Some(&place) => groups[place].1.extend(group.rows),
            None => {
                places.insert(group.label, groups.len());
                groups.push((group.label, group.rows));
            }
        }
    }
    groups
}
