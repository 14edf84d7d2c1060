//! Scenarios side by side.

mod chance;
mod inputs;
mod notes;

pub use chance::Pair;
pub use inputs::Difference;

use crate::{DEFAULT_DRAWS, Summary, options::Options, part::Part};
use serde::{Deserialize, Serialize};
use serde_json::Value;
use std::collections::HashMap;
use windtally_emissions::{
    Ledger, Problem, Problems, Scenario,
    ledger::{By, Derived, Mass, Phase},
};

pub const MOST_COMPARED: usize = 6;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Comparison {
    pub mass: Mass,
    pub scenarios: Vec<Side>,
    /// From each scenario to each other one.
    pub pairs: Vec<Pair>,
    pub phases: Vec<Line>,
    /// Matched by their ids.
    pub activities: Vec<Line>,
    pub inputs: Vec<Difference>,
    /// Where the scenarios are not like for like.
    pub warnings: Vec<Problem>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Side {
    /// Numbered if another has the same.
    pub name: String,
    pub base_kg: f64,
    pub kg: Summary,
    pub chance_lowest: f64,
    pub intensity_g_per_kwh: Option<f64>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Line {
    pub key: String,
    pub name: String,
    /// In each scenario. `None` if it has no such group, or no estimate for it.
    pub kg: Vec<Option<f64>>,
}

impl Comparison {
    pub fn pair(&self, from: usize, to: usize) -> Option<&Pair> {
        self.pairs.iter().find(|pair| (pair.from, pair.to) == (from, to))
    }

    /// Each activity that differs between two scenarios, with by how much, the largest first.
    pub fn steps(&self, from: usize, to: usize) -> Vec<(&str, f64)> {
        let steps =
            self.activities.iter().map(|line| (&*line.name, line.kg[to].unwrap_or(0.0) - line.kg[from].unwrap_or(0.0)));
        let mut steps: Vec<_> =
            steps.filter(|step| step.1.abs() > chance::TIE * self.scenarios[from].base_kg).collect();
        steps.sort_by(|a, b| b.1.abs().total_cmp(&a.1.abs()));
        steps
    }
}

/// Options: `mass`, `draws` and `seed`.
pub fn compare(scenarios: &[Scenario], options: &Value, progress: &dyn Fn(f64)) -> Result<Comparison, Problems> {
    let options = Options::new(options, &["mass", "draws", "seed"])?;
    if !(2..=MOST_COMPARED).contains(&scenarios.len()) {
        return Err(Problem::general(format!("Give two to six scenarios to compare, not {}.", scenarios.len())).into());
    }
    let (mass, draws, seed) = (options.mass()?.unwrap_or_default(), options.draws(DEFAULT_DRAWS)?, options.seed()?);
    let name = |(place, own): (usize, &Scenario)| match scenarios.iter().filter(|s| s.name() == own.name()).count() {
        1 => own.name().to_string(),
        _ => format!("{} ({})", own.name(), place + 1),
    };
    let names: Vec<String> = scenarios.iter().enumerate().map(name).collect();
    let ledgers: Vec<Ledger> = scenarios.iter().map(Scenario::evaluate).collect();
    let (mut parts, mut problems) = (Vec::new(), Vec::new());
    for ((scenario, ledger), name) in scenarios.iter().zip(&ledgers).zip(&names) {
        match Part::new(scenario, ledger, mass, Vec::new()) {
            Ok(part) => parts.push(part),
            Err(own) => {
                problems.extend(own.0.into_iter().map(|p| Problem::new(p.path, format!("In “{name}”: {}", p.message))))
            }
        }
    }
    if !problems.is_empty() {
        return Err(Problems(problems));
    }

    let mut comparison = chance::draw(&parts, draws, seed, progress)?;
    for ((side, name), ledger) in comparison.scenarios.iter_mut().zip(&names).zip(&ledgers) {
        side.name.clone_from(name);
        side.intensity_g_per_kwh = ledger.derived(Derived::Intensity).filter(|_| mass == Mass::Co2e);
    }
    comparison.phases = lines(&parts, By::Phase);
    comparison.phases.sort_by_key(|line| Phase::from_key(&line.key));
    comparison.activities = lines(&parts, By::Activity);
    comparison.inputs = inputs::differences(&parts);
    comparison.warnings.extend(notes::unlike(&parts, &names));
    Ok(comparison)
}

fn lines(parts: &[Part], by: By) -> Vec<Line> {
    let (mut lines, mut places) = (Vec::new(), HashMap::new());
    for (side, part) in parts.iter().enumerate() {
        for group in part.ledger.group(&part.ledger.rows, by) {
            let place = *places.entry(group.key).or_insert_with(|| {
                lines.push(Line { key: group.key.into(), name: group.label.into(), kg: vec![None; parts.len()] });
                lines.len() - 1
            });
            lines[place].kg[side] = part.ledger.sum(group.rows, part.mass).kg;
        }
    }
    lines
}
