//! Sobol indices of a scenario: each input's and each family's share of the variance.

use super::{
    Advice,
    sobol::{self, Estimate, FEWEST_DRAWS},
};
use crate::{Family, MOST_DRAWS, draws::impossible_draws, options::Options, part::Part};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use windtally_emissions::{Problem, ledger::Mass};

const USUAL_DRAWS: usize = 16_384;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Sobol {
    pub mass: Mass,
    pub base_kg: f64,
    pub draws: usize,
    pub advice: Advice,
    /// The largest total index first. Fixed inputs have none.
    pub inputs: Vec<Index>,
    pub families: Vec<Index>,
    pub warnings: Vec<Problem>,
}

/// An index cannot be told from zero if its interval starts at 0.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Index {
    /// `None` for a family.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub input: Option<String>,
    pub family: String,
    pub title: String,
    /// Its spread, or that of one of its members, is assumed.
    pub assumed: bool,
    pub first: f64,
    pub first_interval: [f64; 2],
    pub total: f64,
    pub total_interval: [f64; 2],
}

/// Sampling can give a little less than 0 or more than 1, which no index is.
fn bounded((value, error): Estimate) -> (f64, [f64; 2]) {
    let bound = |value: f64| value.clamp(0.0, 1.0) + 0.0;
    (bound(value), [bound(value.min(1.0) - error), bound(value.max(0.0) + error)])
}

pub(super) fn run(part: &Part, options: Options, progress: &dyn Fn(f64)) -> Result<Sobol, Problem> {
    // The sequence is even only over a power of two.
    let draws = options.draws(USUAL_DRAWS)?.next_power_of_two().clamp(FEWEST_DRAWS, 1 << MOST_DRAWS.ilog2());
    let (seed, variables) = (options.seed()?, part.variables());
    let (summary, all_possible) = part.summary(&variables, seed)?;
    let mut families = BTreeMap::<Family, Vec<usize>>::new();
    variables.iter().enumerate().for_each(|(place, variable)| families.entry(variable.family).or_default().push(place));
    let sets: Vec<_> = (0..variables.len()).map(|place| vec![place]).chain(families.into_values()).collect();
    let estimates = sobol::estimate((&part.graph, part.root), &variables, &sets, (draws, seed), progress);
    if !all_possible || estimates.iter().flatten().any(|(value, error)| !(value + error).is_finite()) {
        return Err(impossible_draws());
    }

    let index = |(place, set): (usize, &Vec<usize>)| {
        let (member, single) = (&variables[set[0]], place < variables.len());
        let [(first, first_interval), (total, total_interval)] = estimates[place].map(bounded);
        Index {
            input: single.then(|| member.name.clone()),
            family: member.family.key().into(),
            title: if single { member.title.clone() } else { member.family.label().into() },
            assumed: set.iter().any(|&member| variables[member].basis.is_assumed()),
            first,
            first_interval,
            total,
            total_interval,
        }
    };
    let mut inputs: Vec<Index> = sets.iter().enumerate().map(index).collect();
    let mut families = inputs.split_off(variables.len());
    let advice = Advice::of(part, &variables, &inputs, summary, seed)?;
    [&mut inputs, &mut families].into_iter().for_each(|list| list.sort_by(|a, b| b.total.total_cmp(&a.total)));
    Ok(Sobol { mass: part.mass, base_kg: part.kg(), draws, advice, inputs, families, warnings: part.warnings() })
}
