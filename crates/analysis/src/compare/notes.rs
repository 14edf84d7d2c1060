//! Where scenarios are not like for like.

use crate::{coverage::listed, part::Part};
use windtally_emissions::{
    Problem,
    ledger::{By, Mass},
};
use windtally_figures::exact;

pub(super) fn unlike(parts: &[Part], names: &[String]) -> Vec<Problem> {
    let mut notes = Vec::new();
    let mut check = |path: &str, finding: &str, describe: &dyn Fn(&Part) -> Option<String>| {
        let own: Vec<(String, &String)> =
            parts.iter().zip(names).filter_map(|(p, name)| Some((describe(p)?, name))).collect();
        if own.iter().any(|other| other.0 != own[0].0) {
            let each: Vec<String> = own.iter().map(|(text, name)| format!("“{name}”: {text}.")).collect();
            notes.push(Problem::new(path, format!("{finding} {}", each.join(" "))));
        }
    };
    if parts[0].mass == Mass::Co2e {
        check("gwp", "The warming potentials differ.", &|part| {
            let (set, prefix) = (&part.ledger.gwp, format!("gwp.{}.", part.ledger.gwp.id));
            let inputs = part.ledger.inputs.iter().filter(|input| input.name.starts_with(&prefix));
            let weights: Vec<_> = inputs.map(|input| format!("{} {}", input.field.label, exact(input.value))).collect();
            Some(format!("{} ({})", set.name, weights.join(", ")))
        });
        check("include_upstream", "The boundaries differ in the fuels' upstream emissions.", &|part| {
            Some(if part.ledger.gwp.includes_upstream { "counted" } else { "not counted" }.into())
        });
    }
    check("activities", "The boundaries differ in the phases counted.", &|part| {
        let phases = part.ledger.group(&part.ledger.rows, By::Phase);
        Some(listed(&phases.iter().map(|phase| phase.label.to_lowercase()).collect::<Vec<_>>()))
    });
    check("farm.life_years", "The farms' lives differ.", &|part| {
        Some(format!("{} years", exact(part.ledger.life_years?)))
    });
    check("farm.turbines", "The farms differ in size.", &|part| {
        let number = |path| part.scenario.get(path)?.as_f64();
        Some(format!("{} MW", exact(number("farm.turbines")? * number("farm.turbine_mw")?)))
    });
    for (part, name) in parts.iter().zip(names).filter(|(part, _)| part.lacks(part.mass)) {
        let message =
            format!("In “{name}”, {} is not estimated for some activities, so it is too low.", part.mass.name());
        notes.push(Problem::new("mass", message));
    }
    notes
}
