//! `windtally run`.

use crate::{Format, Output};
use std::fmt::Write;
use windtally_emissions::{
    Ledger, Problem, Problems, Scenario,
    installation::LEFT_OUT,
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
    let mut parts = vec![text, by_activity.to_text(), ledger.table_of_pollutants(system).to_text()];
    for installation in &ledger.installations {
        parts.push(format!("{}  {LEFT_OUT}\n", installation.table_of_stages(&ledger, system).to_text()));
        parts.push(installation.table_of_lifts(&ledger).to_text());
    }
    parts.extend(ledger.cross_checks.iter().map(|check| check.table(system).to_text()));
    parts.extend(trading(&ledger));
    Ok(parts.join("\n"))
}

fn trading(ledger: &Ledger) -> impl Iterator<Item = String> {
    let tables = ledger
        .schemes()
        .map(|scheme| format!("{}  An estimate. {}\n", ledger.table_of_trading(scheme).to_text(), scheme.describe()));
    let wanted = |wanted: &Problem| wanted.to_string().replace(char::is_control, " ") + "\n";
    let wants: String = ledger.trading_wants().into_iter().map(wanted).collect();
    tables.chain(Some(wants).filter(|wants| !wants.is_empty()))
}
