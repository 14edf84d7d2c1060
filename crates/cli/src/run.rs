//! `windtally run`.

use crate::{Format, Output};
use std::fmt::Write;
use windtally_emissions::{
    Problems, Scenario,
    ledger::{By, Derived, Mass},
};
use windtally_figures::{Unit, rounded};

pub fn report(scenario: &Scenario, output: Output) -> Result<String, Problems> {
    let (ledger, system) = (scenario.evaluate(), output.system());
    ledger.complete()?;
    if output.format == Format::Json {
        return Ok(format!("{:#}\n", ledger.results()?));
    }
    ledger.warnings.iter().for_each(|warning| eprintln!("Warning: {warning}"));
    if output.format == Format::Csv {
        return Ok(ledger.table_of_rows(system).to_csv(b','));
    }

    let mut text = format!("{}\n", scenario.name().replace(char::is_control, " "));
    for (mass, set) in [(Mass::Co2e, Some(&ledger.gwp)), (Mass::Co2eBeside, ledger.gwp_beside.as_ref())] {
        if let (Some(kg), Some(set)) = (ledger.total(mass), set) {
            let _ = writeln!(text, "  {} CO₂e ({})", Unit::tons(system).text(kg), set.name);
        }
    }
    for (which, unit) in [(Derived::Intensity, "g CO₂e/kWh"), (Derived::Payback, "years to pay back")] {
        text.extend(ledger.derived(which).map(|value| format!("  {} {unit}\n", rounded(value))));
    }
    let by_activity = ledger.table_by(By::Activity, &[Mass::Co2e, Mass::Fuel], &Vec::new(), system);
    Ok([text, by_activity.to_text(), ledger.table_of_pollutants(system).to_text()].join("\n"))
}
