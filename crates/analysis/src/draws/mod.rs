//! Drawing the uncertain inputs of a graph, a batch at a time.

mod law;
mod tally;
pub(crate) mod vector;

pub use law::Law;
pub(crate) use tally::Tally;
pub use tally::{Histogram, Summary};

use crate::{Basis, Family, Spread};
use std::collections::BTreeMap;
use vector::Stream;
use wide::{bytemuck, f32x8, f64x8};
use windtally_emissions::{
    Ledger, Problem, Scenario,
    ledger::{ByYear, Phase},
};
use windtally_formula::{Batch, Graph, Id, Program};

/// What takes one random number in each draw: an input, or the weather year of a phase with all its hours.
#[derive(Clone)]
pub(crate) struct Variable {
    pub name: String,
    pub title: String,
    pub family: Family,
    pub basis: Basis,
    /// The numbers of its inputs in the graph.
    pub inputs: Vec<usize>,
    pub rule: Rule,
}

#[derive(Clone)]
pub(crate) enum Rule {
    Law(Law),
    /// For each input, its years with its value in each.
    Years(Vec<Vec<(i32, f64)>>),
}

impl Rule {
    /// The years that it draws from, if it draws a year.
    pub fn years(&self) -> Option<Vec<i32>> {
        let Self::Years(inputs) = self else { return None };
        Some(inputs[0].iter().map(|year| year.0).collect())
    }

    /// Draws only from those of its years that are among `years`, unless that would leave none.
    pub fn keep_to(&mut self, years: &[i32]) {
        if let Self::Years(inputs) = self {
            let kept = |year: &(i32, f64)| years.binary_search(&year.0).is_ok();
            inputs.iter_mut().filter(|own| own.iter().any(kept)).for_each(|own| own.retain(kept));
        }
    }
}

/// The variables behind `roots`, in the order of the graph's inputs, and then the weather years.
pub(crate) fn variables(scenario: &Scenario, ledger: &Ledger, graph: &Graph, roots: &[Id]) -> Vec<Variable> {
    let (mut variables, mut simulated) = (Vec::new(), BTreeMap::<Phase, Vec<(usize, &ByYear)>>::new());
    for number in graph.inputs_behind(roots) {
        let input = &ledger.inputs[number];
        let spread = Spread::of(scenario, ledger, input);
        match (&input.by_year, spread.law) {
            (Some(by_year), _) if spread.basis == Basis::Weather => {
                simulated.entry(by_year.phase).or_default().push((number, by_year));
            }
            (_, Some(law)) => variables.push(Variable {
                name: input.name.clone(),
                title: input.title(),
                family: Family::of(input),
                basis: spread.basis,
                inputs: vec![number],
                rule: Rule::Law(law),
            }),
            _ => {}
        }
    }
    variables.extend(simulated.into_iter().map(|(phase, inputs)| weather_year(ledger, phase, &inputs)));
    variables
}

fn weather_year(ledger: &Ledger, phase: Phase, inputs: &[(usize, &ByYear)]) -> Variable {
    let values = |own: &ByYear| own.years.iter().copied().zip(own.values.iter().copied()).collect();
    let mut rule = Rule::Years(inputs.iter().map(|input| values(input.1)).collect());
    // Only a year that every campaign of the phase could finish can be met by all of them.
    let campaigns = ledger.inputs.iter().filter_map(|input| input.by_year.as_ref());
    campaigns.filter(|other| other.phase == phase).for_each(|other| rule.keep_to(&other.years));
    Variable {
        name: format!("weather.{}", phase.key()),
        title: format!("Weather year: {}", phase.label().to_lowercase()),
        family: Family::Weather,
        basis: Basis::Weather,
        inputs: inputs.iter().map(|input| input.0).collect(),
        rule,
    }
}

/// A program whose inputs are those of `variables`, in their order.
pub(crate) fn program(graph: &Graph, variables: &[Variable], roots: &[Id]) -> Program {
    let varying: Vec<usize> = variables.iter().flat_map(|variable| variable.inputs.iter().copied()).collect();
    Program::new(graph, &varying, roots)
}

impl Variable {
    /// Sets the batch's inputs from `first` on, given numbers spread evenly between −1 and 1.
    pub fn fill(&self, even: &mut [f32x8], room: &mut [f32x8], batch: &mut Batch, first: usize) {
        match &self.rule {
            Rule::Law(law) => law.fill(even, room, batch.input(first)),
            Rule::Years(inputs) => {
                for (place, values) in inputs.iter().enumerate() {
                    let half = values.len() as f32 / 2.0;
                    for (out, x) in batch.input(first + place).iter_mut().zip(bytemuck::cast_slice::<_, f32>(even)) {
                        *out = values[(((x + 1.0) * half) as usize).min(values.len() - 1)].1;
                    }
                }
            }
        }
    }
}

/// Monte Carlo draws of some roots of a graph.
pub(crate) struct Sampler {
    variables: Vec<(Variable, Stream)>,
    pub batch: Batch,
    even: Vec<f32x8>,
    room: Vec<f32x8>,
}

impl Sampler {
    pub fn new(graph: &Graph, variables: &[Variable], roots: &[Id], seed: u64) -> Self {
        let batch = Batch::new(program(graph, variables, roots));
        let with_stream = |variable: &Variable| (variable.clone(), Stream::new(seed, &variable.name));
        let even = vec![f32x8::ZERO; batch.lanes() / 8];
        Self { variables: variables.iter().map(with_stream).collect(), batch, room: even.clone(), even }
    }

    /// Makes the next draws, which the batch's outputs then hold.
    pub fn draw(&mut self) {
        let mut first = 0;
        for (variable, stream) in &mut self.variables {
            stream.fill(&mut self.even);
            variable.fill(&mut self.even, &mut self.room, &mut self.batch, first);
            first += variable.inputs.len();
        }
        self.batch.run();
    }
}

/// No mass is negative, and past this its square would overflow.
const LARGEST_KG: f64 = 1e100;

/// Each input is possible by itself, but a combination may not be: shares that add up to more than the whole.
pub(crate) fn is_possible(kg: f64) -> bool {
    (0.0..LARGEST_KG).contains(&kg)
}

pub(crate) fn impossible_draws() -> Problem {
    let message = "These distributions give impossible results, such as shares that add up to more than the whole. \
                   Narrow them.";
    Problem::new("uncertainty", message)
}

/// The warning, if not all of the draws were kept.
pub(crate) fn left_out(kept: usize, draws: usize) -> Option<Problem> {
    let message = format!(
        "{} of the draws were impossible, such as shares that add up to more than the whole, and are left out.",
        windtally_figures::percent((draws - kept) as f64 / draws as f64)
    );
    (kept < draws).then(|| Problem::new("uncertainty", message))
}

/// Passes `draws` draws of each of `outputs` outputs to `take`, and returns how many were possible and so passed.
pub(crate) fn run(
    sampler: &mut Sampler,
    (draws, outputs): (usize, usize),
    progress: &dyn Fn(f64),
    mut take: impl FnMut(usize, &[f64]),
) -> Result<usize, Problem> {
    let (lanes, mut kept) = (sampler.batch.lanes(), 0);
    for done in (0..draws).step_by(lanes) {
        sampler.draw();
        let count = lanes.min(draws - done);
        let output = |place| &sampler.batch.output(place)[..count];
        if (0..outputs).all(|place| all_possible(sampler.batch.output(place))) {
            (0..outputs).for_each(|place| take(place, output(place)));
            kept += count;
        } else {
            for lane in (0..count).filter(|&lane| (0..outputs).all(|place| is_possible(output(place)[lane]))) {
                (0..outputs).for_each(|place| take(place, &output(place)[lane..=lane]));
                kept += 1;
            }
        }
        progress((done + count) as f64 / draws as f64);
    }
    if 2 * kept > draws { Ok(kept) } else { Err(impossible_draws()) }
}

fn all_possible(values: &[f64]) -> bool {
    let possible = |kg: &f64x8| kg.simd_ge(f64x8::ZERO) & kg.simd_lt(f64x8::splat(LARGEST_KG));
    bytemuck::cast_slice(values).iter().map(possible).reduce(|a, b| a & b).is_none_or(f64x8::all)
}
