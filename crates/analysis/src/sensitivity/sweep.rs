//! One input moved over a range (Burrichter 2024, figure 4.8).

use crate::{options::Options, part::Part};
use serde::{Deserialize, Serialize};
use windtally_emissions::{
    Problem,
    ledger::{Input, Mass},
    scenario::suggest_input,
};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Sweep {
    pub mass: Mass,
    pub base_kg: f64,
    pub input: String,
    pub title: String,
    pub unit: String,
    pub value: f64,
    pub points: Vec<Point>,
    /// Of the least-squares line, in kg for each unit of the input.
    pub slope: Option<f64>,
    /// The slope × the range swept / the base result.
    pub standardised_slope: Option<f64>,
    pub warnings: Vec<Problem>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Point {
    pub value: f64,
    /// `None` where the scenario is impossible.
    pub kg: Option<f64>,
}

impl Sweep {
    /// What is swept unless the user says: half the value to one and a half times it, or from 0 to 1 for a zero.
    pub fn usual_ends(input: &Input) -> [f64; 2] {
        let ([min, max], reach) = (input.limits(), if input.value == 0.0 { 1.0 } else { input.value.abs() / 2.0 });
        [input.value - reach, input.value + reach].map(|end| end.clamp(min, max))
    }
}

pub(super) fn run(part: &Part, options: Options, progress: &dyn Fn(f64)) -> Result<Sweep, Problem> {
    let name = options.text("input")?.ok_or_else(|| {
        let example = part.ledger.inputs.iter().find(|input| input.table.is_none()).map_or("", |input| &input.name);
        Problem::new("input", format!("Name the input to sweep, such as {example}."))
    })?;
    let unknown = || Problem::new("input", format!("There is no such input. {}", suggest_input(part.ledger, name)));
    let input = part.ledger.input(name.trim_start_matches("factors.")).ok_or_else(unknown)?;
    let [from, to] = Sweep::usual_ends(input);
    let from = options.number("from", input.limits())?.unwrap_or(from);
    let to = options.number("to", input.limits())?.unwrap_or(to);
    if from >= to {
        return Err(Problem::new("to", "The end of the sweep must be above its start."));
    }
    let steps = options.whole("steps", 1, 1000)?.unwrap_or(20);
    let value = |step: usize| part.allowed(input, from + (to - from) * step as f64 / steps as f64);
    let mut values: Vec<f64> = (0..=steps).map(value).collect();
    values.dedup();
    let point = |(done, &value): (usize, &f64)| {
        progress(done as f64 / values.len() as f64);
        Point { value, kg: part.kg_with(&[(input, value)]) }
    };
    let points: Vec<Point> = values.iter().enumerate().map(point).collect();

    let known: Vec<(f64, f64)> = points.iter().filter_map(|point| Some((point.value, point.kg?))).collect();
    let (slope, mut warnings) = (slope(&known), part.warnings());
    if known.len() < points.len() {
        let message = format!("The scenario cannot be worked out at {} of the values.", points.len() - known.len());
        warnings.push(Problem::new("input", message));
    }
    let standardised = slope.map(|slope| slope * (known[known.len() - 1].0 - known[0].0) / part.kg());
    Ok(Sweep {
        mass: part.mass,
        base_kg: part.kg(),
        input: input.name.clone(),
        title: input.title(),
        unit: input.unit().into(),
        value: input.value,
        points,
        slope,
        standardised_slope: standardised.filter(|slope| slope.is_finite()),
        warnings,
    })
}

fn slope(points: &[(f64, f64)]) -> Option<f64> {
    let first = points.first()?.1;
    let mean = points.iter().map(|point| point.0).sum::<f64>() / points.len() as f64;
    let sum = |term: &dyn Fn(f64, f64) -> f64| points.iter().map(|(x, y)| term(x - mean, y - first)).sum::<f64>();
    Some(sum(&|x, y| x * y) / sum(&|x, _| x * x) + 0.0).filter(|slope| slope.is_finite())
}
