//! One input, or one family of inputs, changed at a time (van Gaalen 2024, appendix D).

use crate::{Family, Spread, draws::is_possible, inputs_of, options::Options, part::Part};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use windtally_emissions::{
    Problem,
    ledger::{Input, Mass},
};
use windtally_formula::{Batch, Program};

const STEPS: [f64; 6] = [-20.0, -10.0, -5.0, 5.0, 10.0, 20.0];

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct OneAtATime {
    pub mass: Mass,
    pub base_kg: f64,
    /// How far each input is moved. `None` if it is to the ends of its own 90 % range.
    pub percent: Option<f64>,
    /// The widest swing first.
    pub inputs: Vec<Swing>,
    pub families: Vec<FamilyChanges>,
    pub warnings: Vec<Problem>,
}

/// A result is `None` where the scenario is impossible.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Swing {
    pub input: String,
    pub title: String,
    pub unit: String,
    pub value: f64,
    pub low: f64,
    pub high: f64,
    pub at_low_kg: Option<f64>,
    pub at_high_kg: Option<f64>,
    /// For a count, which moves by whole numbers: the move asked for over the move made. Otherwise 1.
    pub pro_rata: f64,
}

impl Swing {
    /// The change at each end, scaled so that a count can be ranked with the rest.
    pub fn changes(&self, base_kg: f64) -> [f64; 2] {
        [self.at_low_kg, self.at_high_kg].map(|kg| kg.map_or(0.0, |kg| (kg - base_kg) * self.pro_rata))
    }

    pub fn width(&self, base_kg: f64) -> f64 {
        let [a, b] = self.changes(base_kg);
        a.max(b).max(0.0) - a.min(b).min(0.0)
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct FamilyChanges {
    pub family: String,
    pub title: String,
    pub percents: Vec<f64>,
    /// The result with all its inputs changed by each of `percents`.
    pub kg: Vec<Option<f64>>,
}

pub(super) fn run(part: &Part, options: Options, progress: &dyn Fn(f64)) -> Result<OneAtATime, Problem> {
    let percent = match (options.number("percent", [0.001, 100.0])?, options.flag("own_range")?) {
        (Some(_), true) => return Err(Problem::new("percent", "Choose a percentage or each input's own range.")),
        (percent, own_range) => (!own_range).then_some(percent.unwrap_or(10.0)),
    };
    let numbers = inputs_of(part.ledger, part.mass, &part.filter);
    let inputs: Vec<&Input> = numbers.iter().map(|&number| &part.ledger.inputs[number]).collect();
    let mut families = BTreeMap::<Family, Vec<usize>>::new();
    inputs.iter().enumerate().for_each(|(place, input)| families.entry(Family::of(input)).or_default().push(place));
    // Moving unlike things together would mean nothing.
    families.remove(&Family::Other);

    // Each input's value at each of the steps, and then at its two ends: one lane for each.
    let lanes = |input: &&Input| {
        let steps = STEPS.map(|step| part.allowed(input, input.value * (1.0 + step / 100.0)));
        [&steps[..], &ends(part, input, percent)].concat()
    };
    let values: Vec<Vec<f64>> = inputs.iter().map(lanes).collect();
    let sets: Vec<Vec<usize>> = (0..inputs.len()).map(|place| vec![place]).chain(families.values().cloned()).collect();
    let mut batch = Batch::new(Program::new(&part.graph, &numbers, &[part.root]).with_swaps(&sets));
    for (place, input) in inputs.iter().enumerate() {
        batch.input(place).fill(input.value);
        batch.input(inputs.len() + place)[..8].copy_from_slice(&values[place]);
    }
    batch.run();

    let is_slow = |set: &[usize]| set.iter().any(|&place| part.needs_evaluating(inputs[place]));
    let slow: usize =
        sets.iter().enumerate().filter(|set| is_slow(set.1)).map(|(n, _)| if n < inputs.len() { 2 } else { 6 }).sum();
    let mut done = 0;
    let mut result = |set: usize, lane: usize| {
        if !is_slow(&sets[set]) {
            // Taken as a difference, so that an input with no effect gives the base exactly.
            let change = batch.output(1 + set)[lane] - batch.output(0)[lane];
            return Some(batch.output(1 + set)[lane])
                .filter(|kg| is_possible(*kg))
                .map(|_| (part.kg() + change).max(0.0));
        }
        done += 1;
        progress(done as f64 / slow as f64);
        part.kg_with(&sets[set].iter().map(|&place| (inputs[place], values[place][lane])).collect::<Vec<_>>())
    };

    let swing = |(place, input): (usize, &&Input)| Swing {
        input: input.name.clone(),
        title: input.title(),
        unit: input.unit().into(),
        value: input.value,
        low: values[place][6],
        high: values[place][7],
        at_low_kg: result(place, 6),
        at_high_kg: result(place, 7),
        pro_rata: percent
            .map(|percent| steps(part, input, percent))
            .filter(|[asked, made]| asked != made)
            .map_or(1.0, |[asked, made]| asked / made),
    };
    let mut swings: Vec<Swing> = inputs.iter().enumerate().map(swing).collect();
    // In single precision, inputs that multiply each other tie and stay in their order.
    let width = |swing: &Swing| swing.width(part.kg()) as f32;
    swings.sort_by(|a, b| width(b).total_cmp(&width(a)));
    let changes = |(family, set): (&Family, usize)| FamilyChanges {
        family: family.key().into(),
        title: family.label().into(),
        percents: STEPS.into(),
        kg: (0..STEPS.len()).map(|lane| result(set, lane)).collect(),
    };
    let families = families.keys().zip(inputs.len()..).map(changes).collect();

    let mut warnings = part.warnings();
    let failed = swings.iter().filter(|swing| swing.at_low_kg.is_none() || swing.at_high_kg.is_none());
    warnings.extend(failed.take(5).map(|swing| {
        Problem::new(&swing.input, format!("{}: the scenario cannot be worked out at one end or both.", swing.title))
    }));
    Ok(OneAtATime { mass: part.mass, base_kg: part.kg(), percent, inputs: swings, families, warnings })
}

fn ends(part: &Part, input: &Input, percent: Option<f64>) -> [f64; 2] {
    let Some(percent) = percent else {
        return Spread::of(part.scenario, part.ledger, input).range(input).unwrap_or([input.value; 2]);
    };
    let [_, step] = steps(part, input, percent);
    [input.value - step, input.value + step].map(|value| part.allowed(input, value))
}

/// The move asked for, and the move made. A count moves by at least one, or it would seem to have no effect.
fn steps(part: &Part, input: &Input, percent: f64) -> [f64; 2] {
    let asked = input.value.abs() * percent / 100.0;
    [asked, if part.is_whole(input) { asked.round().max(1.0) } else { asked }]
}
