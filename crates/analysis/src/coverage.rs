//! What a range covers and what it leaves out, in words.

use crate::{Basis, Family, draws::Variable, inputs_of, part::Part};
use serde::{Deserialize, Serialize};
use std::collections::{BTreeSet, HashSet};
use windtally_emissions::ledger::Origin;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Coverage {
    /// A few words, such as “factors and weather years”. Empty if nothing is drawn.
    pub brief: String,
    /// A few sentences.
    pub text: String,
}

/// “a, b and c”.
pub(crate) fn listed(items: &[impl AsRef<str>]) -> String {
    let items: Vec<&str> = items.iter().map(AsRef::as_ref).collect();
    match &items[..] {
        [most @ .., last] if !most.is_empty() => format!("{} and {last}", most.join(", ")),
        _ => items.concat(),
    }
}

fn families(families: impl Iterator<Item = Family>) -> String {
    let name = |family: Family| match (family, family.label()) {
        (Family::Co2Factors | Family::Ch4Factors | Family::N2oFactors, label) => label.into(),
        (_, label) => label.to_lowercase(),
    };
    families.collect::<BTreeSet<_>>().into_iter().map(name).collect::<Vec<_>>().join(", ")
}

impl Coverage {
    pub(crate) fn of(part: &Part, variables: &[Variable]) -> Self {
        if variables.is_empty() {
            return Self { brief: String::new(), text: "Every input is fixed, so there is no range.".into() };
        }
        let inputs = &part.ledger.inputs;
        let drawn: HashSet<usize> = variables.iter().flat_map(|variable| variable.inputs.iter().copied()).collect();
        let numbers = inputs_of(part.ledger, part.mass, &part.filter).into_iter();
        let fixed = numbers.filter(|number| !drawn.contains(number)).map(|number| &inputs[number]);
        let fixed: Vec<_> = fixed.filter(|input| input.value != 0.0 && input.origin != Origin::Default).collect();

        let (weather, singles): (Vec<_>, Vec<_>) = variables.iter().partition(|own| own.basis == Basis::Weather);
        let own = singles.iter().filter(|variable| inputs[variable.inputs[0]].table.is_none()).count();
        let brief = [
            (singles.len() > own).then(|| "factors".to_string()),
            (!weather.is_empty()).then(|| "weather years".into()),
            (own > 0).then(|| format!("{own} of the scenario's inputs")),
        ];
        let assumed = singles.iter().filter(|variable| variable.basis.is_assumed()).count();
        let sentences = [
            (!singles.is_empty()).then(|| format!("The range covers {}.", families(singles.iter().map(|v| v.family)))),
            (!weather.is_empty()).then(|| "Each draw meets one of the simulated weather years.".into()),
            (assumed > 0)
                .then(|| format!("The spread is assumed for {assumed} of the {} inputs drawn.", singles.len())),
            (!fixed.is_empty()).then(|| {
                format!(
                    "Held fixed: {} inputs, among the {}.",
                    fixed.len(),
                    families(fixed.iter().map(|i| Family::of(i)))
                )
            }),
            Some("It cannot cover what the scenario leaves out.".into()),
        ];
        let brief: Vec<String> = brief.into_iter().flatten().collect();
        Self {
            brief: listed(&brief) + if brief.len() == 1 { " only" } else { "" },
            text: sentences.into_iter().flatten().collect::<Vec<_>>().join(" "),
        }
    }
}
