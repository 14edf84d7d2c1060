//! The chance that one scenario is lower than another.
//!
//! An input with the same name, value and distribution in several scenarios is drawn once for all of them, and so is
//! a phase's year of the same weather. An input that differs is another quantity, and has draws of its own.

use super::{Comparison, Side};
use crate::{
    Family, Summary,
    draws::{self, Rule, Sampler, Tally, Variable},
    part::Part,
};
use serde::{Deserialize, Serialize};
use std::collections::HashMap;
use windtally_emissions::Problem;

/// Results this close, as a fraction, differ only by the order of their sums.
pub(super) const TIE: f64 = 1e-12;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Pair {
    /// Places in the list of scenarios.
    pub from: usize,
    pub to: usize,
    /// `to` less `from`: as calculated, and over the draws.
    pub base_kg: f64,
    pub kg: Summary,
    /// That `to` is lower than `from`.
    pub chance_lower: f64,
}

fn difference(from: f64, to: f64) -> f64 {
    if (to - from).abs() > TIE * from { to - from } else { 0.0 }
}

/// A sampler for each scenario. Variables with the same name get the same draws.
fn samplers(parts: &[Part], seed: u64) -> Vec<Sampler> {
    let mut variables: Vec<Vec<Variable>> = parts.iter().map(Part::variables).collect();
    let mut versions = HashMap::<String, Vec<_>>::new();
    for (part, variable) in
        parts.iter().zip(&mut variables).flat_map(|(part, own)| own.iter_mut().map(move |v| (part, v)))
    {
        let identity = match variable.rule {
            Rule::Years(_) => (None, part.scenario.get("weather")),
            // Simulated hours differ with any change, but the assumed hours behind them are the same ones.
            Rule::Law(_) if variable.family == Family::Weather && variable.basis.is_assumed() => (None, None),
            Rule::Law(law) => (Some(law), None),
        };
        let known = versions.entry(variable.name.clone()).or_default();
        known.extend((!known.contains(&identity)).then_some(identity));
        if let Some(version @ 1..) = known.iter().position(|other| *other == identity) {
            variable.name += &format!("#{version}");
        }
    }
    // A year that one scenario had to leave out cannot be met by both.
    let years: Vec<_> =
        variables.iter().flatten().filter_map(|own| Some((own.name.clone(), own.rule.years()?))).collect();
    for variable in variables.iter_mut().flatten() {
        years.iter().filter(|other| other.0 == variable.name).for_each(|other| variable.rule.keep_to(&other.1));
    }
    parts.iter().zip(variables).map(|(part, own)| Sampler::new(&part.graph, &own, &[part.root], seed)).collect()
}

/// The parts of a comparison that come from draws.
pub(super) fn draw(parts: &[Part], draws: usize, seed: u64, progress: &dyn Fn(f64)) -> Result<Comparison, Problem> {
    let (mut samplers, count) = (samplers(parts, seed), parts.len());
    let pairs: Vec<_> = (0..count * count).map(|n| (n / count, n % count)).filter(|(from, to)| from != to).collect();
    let (mut totals, mut lowest) = (vec![Tally::default(); count], vec![0.0; count]);
    let (mut differences, mut lower) = (vec![Tally::default(); pairs.len()], vec![0.0; pairs.len()]);
    let (mut kg, mut kept) = (vec![0.0; count], 0);
    for draw in 0..draws {
        for (sampler, kg) in samplers.iter_mut().zip(&mut kg) {
            let lane = draw % sampler.batch.lanes();
            if lane == 0 {
                sampler.draw();
                progress(draw as f64 / draws as f64);
            }
            *kg = sampler.batch.output(0)[lane];
        }
        if !kg.iter().all(|kg| draws::is_possible(*kg)) {
            continue;
        }
        kept += 1;
        totals.iter_mut().zip(&kg).for_each(|(tally, kg)| tally.add(&[*kg]));
        for (place, &(from, to)) in pairs.iter().enumerate() {
            let difference = difference(kg[from], kg[to]);
            differences[place].add(&[difference]);
            lower[place] += f64::from(difference < 0.0);
        }
        // Those that tie share the draw.
        let least = kg.iter().copied().fold(f64::MAX, f64::min);
        let winners = || (0..count).filter(|&side| difference(least, kg[side]) == 0.0);
        let share = 1.0 / winners().count() as f64;
        winners().for_each(|side| lowest[side] += share);
    }
    if 2 * kept <= draws {
        return Err(draws::impossible_draws());
    }
    totals.iter_mut().chain(&mut differences).for_each(Tally::settle);
    let side = |place: usize| Side {
        base_kg: parts[place].kg(),
        kg: totals[place].summary(),
        chance_lowest: lowest[place] / kept as f64,
        ..Side::default()
    };
    let pair = |(place, &(from, to)): (usize, &(usize, usize))| Pair {
        from,
        to,
        base_kg: difference(parts[from].kg(), parts[to].kg()),
        kg: differences[place].summary(),
        chance_lower: lower[place] / kept as f64,
    };
    Ok(Comparison {
        mass: parts[0].mass,
        scenarios: (0..count).map(side).collect(),
        pairs: pairs.iter().enumerate().map(pair).collect(),
        warnings: draws::left_out(kept, draws).into_iter().collect(),
        ..Comparison::default()
    })
}
