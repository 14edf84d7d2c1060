//! Monte Carlo: how far a figure may be from the calculated one.

use crate::{
    Coverage, DEFAULT_DRAWS, DEFAULT_SEED, Histogram, Summary,
    draws::{self, Sampler, Tally, Variable},
    options::Options,
    part::{self, Part},
};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use windtally_emissions::{
    Ledger, Problem, Problems, Scenario,
    ledger::{By, Mass, Row},
};

const PERCENTS: [f64; 9] = [1.0, 5.0, 10.0, 25.0, 50.0, 75.0, 90.0, 95.0, 99.0];
/// Beyond this many groups, the smallest are drawn as one.
const MOST_GROUPS: usize = 10;

/// What the CO₂e lies between, 9 times in 10.
#[derive(Clone, Debug, PartialEq)]
pub struct Range {
    pub low_kg: f64,
    pub high_kg: f64,
    pub covers: Coverage,
}

/// The range of the total CO₂e, as the headline shows it. `ledger` is the scenario's.
pub fn range(scenario: &Scenario, ledger: &Ledger) -> Result<Range, Problems> {
    let part = Part::new(scenario, ledger, Mass::Co2e, Vec::new())?;
    let variables = part.variables();
    let (summary, _) = part.summary(&variables, DEFAULT_SEED)?;
    Ok(Range { low_kg: summary.p5, high_kg: summary.p95, covers: Coverage::of(&part, &variables) })
}

impl Part<'_> {
    pub fn variables(&self) -> Vec<Variable> {
        draws::variables(self.scenario, self.ledger, &self.graph, &[self.root])
    }

    /// The figure with only `variables` drawn, and whether every draw was possible.
    pub fn summary(&self, variables: &[Variable], seed: u64) -> Result<(Summary, bool), Problem> {
        let (mut sampler, mut tally) = (Sampler::new(&self.graph, variables, &[self.root], seed), Tally::default());
        let kept = draws::run(&mut sampler, (DEFAULT_DRAWS, 1), &|_| (), |_, values| tally.add(values))?;
        tally.settle();
        Ok((tally.summary(), kept == DEFAULT_DRAWS))
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Uncertainty {
    /// Each mass that was drawn, and whether it is only partly estimated.
    #[serde(skip)]
    pub masses: Vec<(Mass, Summary, bool)>,
    /// What the rest is about.
    pub mass: Mass,
    pub draws: usize,
    pub covers: Coverage,
    pub whole: Outcome,
    pub percentiles: Vec<Percentile>,
    pub budget: Option<Budget>,
    /// Largest first.
    pub groups: Vec<Outcome>,
    pub warnings: Vec<Problem>,
}

/// The draws of one figure.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Outcome {
    /// `None` for the whole, and for the smallest groups together.
    pub key: Option<String>,
    pub name: String,
    /// With every input at its value.
    pub base_kg: f64,
    pub kg: Summary,
    pub histogram: Histogram,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Percentile {
    pub percent: f64,
    pub kg: f64,
    /// Half the width of its 95 % sampling interval.
    pub error_kg: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Budget {
    pub kg: f64,
    pub chance_above: f64,
    /// Its 95 % sampling interval.
    pub interval: [f64; 2],
}

impl Budget {
    /// Wilson's interval, which stays honest when no draw or every draw is above.
    fn new(kg: f64, above: usize, draws: usize) -> Self {
        let (chance, n, z2) = (above as f64 / draws as f64, draws as f64, 1.96 * 1.96);
        let reach = (z2 * (chance * (1.0 - chance) / n + z2 / (4.0 * n * n))).sqrt();
        let end = |side: f64| ((chance + z2 / (2.0 * n) + side * reach) / (1.0 + z2 / n)).clamp(0.0, 1.0);
        Self { kg, chance_above: chance, interval: [end(-1.0).min(chance), end(1.0).max(chance)] }
    }
}

impl Uncertainty {
    /// With each mass at the top, as `co2e_kg` and the like.
    pub fn json(&self) -> Value {
        let mut json = json!({});
        self.masses.iter().for_each(|(mass, summary, _)| json[format!("{}_kg", mass.key())] = json!(summary));
        json["partly_estimated"] = self.masses.iter().filter(|own| own.2).map(|own| own.0.key()).collect();
        if let (Some(json), Value::Object(rest)) = (json.as_object_mut(), json!(self)) {
            json.extend(rest);
        }
        json
    }
}

/// Options: `draws`, `seed`, `mass` (otherwise all are drawn, with CO₂e in detail), `within`, `by` and `budget_kg`.
pub fn uncertainty(scenario: &Scenario, options: &Value, progress: &dyn Fn(f64)) -> Result<Uncertainty, Problems> {
    let options = Options::new(options, &["draws", "seed", "mass", "within", "by", "budget_kg"])?;
    let (draws, seed) = (options.draws(DEFAULT_DRAWS)?, options.seed()?);
    let (budget, by) = (options.number("budget_kg", [0.0, 1e18])?, options.by()?);
    let ledger = scenario.evaluate();
    let mut part = Part::chosen(scenario, &ledger, options)?;

    let (mut masses, mut roots) = (vec![part.mass], vec![part.root]);
    for mass in Mass::reported().skip(1).filter(|_| options.mass() == Ok(None)) {
        if let Some(root) = part::sum(&mut part.graph, &part.rows, mass) {
            masses.push(mass);
            roots.push(root);
        }
    }
    let groups = by.map_or_else(Vec::new, |by| groups(&part, by));
    roots.extend(groups.iter().filter_map(|group| part::sum(&mut part.graph, &group.2, part.mass)));

    let variables = draws::variables(scenario, &ledger, &part.graph, &roots);
    let mut sampler = Sampler::new(&part.graph, &variables, &roots, seed);
    let (mut tallies, mut above) = (vec![Tally::default(); roots.len()], 0);
    let kept = draws::run(&mut sampler, (draws, roots.len()), progress, |place, values| {
        tallies[place].add(values);
        if let (0, Some(budget)) = (place, budget) {
            above += values.iter().filter(|&&kg| kg > budget).count();
        }
    })?;
    tallies.iter_mut().for_each(Tally::settle);

    let outcome = |place: usize, key: Option<&str>, name: &str| Outcome {
        key: key.map(String::from),
        name: name.into(),
        base_kg: part.graph.value(roots[place]),
        kg: tallies[place].summary(),
        histogram: tallies[place].histogram(if place == 0 { 48 } else { 24 }),
    };
    let percentile = |percent: f64| {
        let (tally, share) = (&tallies[0], percent / 100.0);
        Percentile { percent, kg: tally.quantile(share), error_kg: tally.error_of(share) }
    };
    let whole = part.filter.iter().map(|(by, _)| ledger.heading(part.rows[0], *by).1).collect::<Vec<_>>().join(" · ");
    Ok(Uncertainty {
        mass: part.mass,
        draws: kept,
        covers: Coverage::of(&part, &part.variables()),
        whole: outcome(0, None, if whole.is_empty() { "Everything" } else { &whole }),
        percentiles: PERCENTS.map(percentile).into(),
        budget: budget.map(|kg| Budget::new(kg, above, kept)),
        groups: groups.iter().zip(masses.len()..).map(|((key, name, _), place)| outcome(place, *key, name)).collect(),
        masses: masses.iter().zip(&tallies).map(|(&mass, tally)| (mass, tally.summary(), part.lacks(mass))).collect(),
        warnings: part.warnings().into_iter().chain(draws::left_out(kept, draws)).collect(),
    })
}

/// The key, name and rows of each group that has the mass.
fn groups<'s>(part: &Part<'s>, by: By) -> Vec<(Option<&'s str>, String, Vec<&'s Row>)> {
    let groups = part.ledger.group(part.rows.iter().copied(), by).into_iter();
    let sized = groups.filter_map(|group| Some((part.ledger.sum(group.rows.iter().copied(), part.mass).kg?, group)));
    let mut groups: Vec<_> = sized.collect();
    groups.sort_by(|a, b| b.0.total_cmp(&a.0));
    let rest = groups.split_off(if groups.len() > MOST_GROUPS { MOST_GROUPS - 1 } else { groups.len() });
    let name = format!("{} others", rest.len());
    let others = (!rest.is_empty()).then(|| (None, name, rest.into_iter().flat_map(|own| own.1.rows).collect()));
    groups.into_iter().map(|(_, group)| (Some(group.key), group.label.into(), group.rows)).chain(others).collect()
}
