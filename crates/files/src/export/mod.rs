//! Evidence out: a workbook with live formulas, the ledger as CSV, a report, and the factor library.

mod library;
mod report;
mod workbook;
pub(crate) mod xlsx;

pub(crate) use workbook::marks_scenario;
pub use workbook::{Opened, open};

use serde::Deserialize;
use windtally_emissions::{Problems, Scenario, scenario::link::LOCAL_BASE};
use windtally_figures::System;

const VERSION: &str = env!("CARGO_PKG_VERSION");

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Format {
    Xlsx,
    Csv,
    Html,
    /// The factor library as the scenario has it, as a workbook.
    Library,
}

/// Whose conventions a report follows.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Layout {
    /// A greenhouse gas assessment: tonnes of CO₂e by life-cycle module.
    Uk,
    /// An air emissions inventory: short tons of each pollutant by phase, zone and year.
    Us,
}

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Options {
    pub us_units: bool,
    /// By default, that of the units.
    pub layout: Option<Layout>,
    /// The address of the windtally page that a report's link opens.
    pub base: Option<String>,
}

/// The bytes of the file, or every problem of the scenario: a total that is incomplete is not evidence.
pub fn write(scenario: &Scenario, format: Format, options: &Options) -> Result<Vec<u8>, Problems> {
    let ledger = scenario.evaluate();
    ledger.complete()?;
    let system = if options.us_units { System::Us } else { System::Metric };
    Ok(match format {
        Format::Xlsx => workbook::write(scenario, &ledger, system)?,
        Format::Csv => ledger.table_of_rows(system).to_csv_file().into(),
        Format::Library => library::write(&ledger.library),
        Format::Html => {
            let layout = options.layout.unwrap_or(if options.us_units { Layout::Us } else { Layout::Uk });
            report::write(scenario, &ledger, layout, options.base.as_deref().unwrap_or(LOCAL_BASE)).into()
        }
    })
}
