//! A figure with some inputs at other values.

use crate::{
    draws::is_possible,
    part::{self, Part},
};
use std::collections::HashMap;
use windtally_emissions::ledger::{By, Input, Origin};
use windtally_formula::{Batch, Graph, Id, Program};

impl Part<'_> {
    /// Whether the graph alone cannot tell what a change to `input` does.
    pub fn needs_evaluating(&self, input: &Input) -> bool {
        // The rows of a trip depend on whether its port is within the site radius, though their sum does not.
        let moves_zones = ["distance_km", "site_radius_km"].contains(&input.field.key)
            && self.filter.iter().any(|(by, _)| *by == By::Zone);
        input.origin != Origin::WorkedOut && (input.discrete || moves_zones)
    }

    /// The nearest value to `wanted` that `input` can have.
    pub fn allowed(&self, input: &Input, wanted: f64) -> f64 {
        let [min, max] = input.limits();
        if self.is_whole(input) { wanted.round() } else { wanted }.clamp(min, max)
    }

    pub fn is_whole(&self, input: &Input) -> bool {
        self.needs_evaluating(input) && input.field.bounds().is_some_and(|bounds| bounds.whole)
    }

    /// `None` if the scenario is impossible with these values.
    pub fn kg_with(&self, changes: &[(&Input, f64)]) -> Option<f64> {
        let (before, within): (Vec<_>, Vec<_>) = changes.iter().partition(|change| self.needs_evaluating(change.0));
        let within: HashMap<&str, f64> = within.into_iter().map(|(input, value)| (&*input.name, value)).collect();
        if before.iter().all(|(input, value)| *value == input.value) {
            return value_with(&self.graph, self.root, &self.ledger.inputs, &within);
        }
        let mut scenario = self.scenario.clone();
        before.into_iter().for_each(|(input, value): (&Input, f64)| scenario.set(&input.path(), value));
        // A distribution may not suit the new value, or may name hours that no longer arise.
        scenario.remove("uncertainty");
        let ledger = scenario.evaluate();
        let (rows, mut graph) = (ledger.complete().ok()?.select(&self.filter), ledger.graph.clone());
        match part::sum(&mut graph, &rows, self.mass) {
            Some(root) => value_with(&graph, root, &ledger.inputs, &within),
            None => rows.is_empty().then_some(0.0),
        }
    }
}

fn value_with(graph: &Graph, root: Id, inputs: &[Input], values: &HashMap<&str, f64>) -> Option<f64> {
    let changed = inputs.iter().enumerate().filter_map(|(number, input)| Some((number, *values.get(&*input.name)?)));
    let (numbers, values): (Vec<usize>, Vec<f64>) = changed.unzip();
    let mut batch = Batch::new(Program::new(graph, &numbers, &[root]));
    values.into_iter().enumerate().for_each(|(place, value)| batch.input(place).fill(value));
    batch.run();
    Some(batch.output(0)[0]).filter(|kg| is_possible(*kg))
}
