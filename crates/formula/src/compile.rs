//! Turning nodes into few operations.
//!
//! A value is held as a weighted sum for as long as it can be, so constants cost nothing until the end. Rows that
//! differ only in fixed numbers, such as the hours of one vessel in many activities, then share all their operations
//! and merge into one term. This rounds differently from the graph, in the last digits.

use crate::{
    Binary, Graph, Id, Node, Program,
    program::{Kind, Operation, Slot},
};
use std::collections::HashMap;

/// `constant` + Σ weight × slot.
#[derive(Clone, Default)]
struct Linear {
    constant: f64,
    terms: Vec<(Slot, f64)>,
}

impl Linear {
    fn term(slot: Slot, weight: f64) -> Self {
        Self { constant: 0.0, terms: if weight == 0.0 { Vec::new() } else { vec![(slot, weight)] } }
    }

    fn fixed(&self) -> Option<f64> {
        self.terms.is_empty().then_some(self.constant)
    }

    /// Of each part times its weight.
    fn sum<'l>(parts: impl IntoIterator<Item = (&'l Self, f64)>) -> Self {
        let (mut sum, mut places) = (Self::default(), HashMap::new());
        for (part, weight) in parts {
            sum.constant += weight * part.constant;
            for &(slot, own) in &part.terms {
                let place = *places.entry(slot).or_insert(sum.terms.len());
                sum.terms.extend((place == sum.terms.len()).then_some((slot, 0.0)));
                sum.terms[place].1 += weight * own;
            }
        }
        sum.terms.retain(|term| term.1 != 0.0);
        sum
    }
}

impl Program {
    /// Works out `roots` from the graph's inputs numbered in `varying`, which become its inputs in that order.
    /// What does not depend on them is a constant, and what is worked out twice is worked out once.
    pub fn new(graph: &Graph, varying: &[usize], roots: &[Id]) -> Self {
        let places: HashMap<usize, usize> = varying.iter().copied().zip(0..).collect();
        let mut compiler =
            Compiler { program: Self { inputs: varying.len(), ..Self::default() }, ..Compiler::default() };
        let mut values = vec![Linear::default(); graph.nodes.len()];
        for id in graph.behind(roots) {
            let (node, value) = (graph.node(id), |id: &Id| &values[id.index()]);
            values[id.index()] = match node {
                Node::Input(number) if places.contains_key(number) => Linear::term(Slot::varying(places[number]), 1.0),
                _ if node.operands().all(|operand| value(&operand).fixed().is_some()) => {
                    Linear { constant: graph.value(id), terms: Vec::new() }
                }
                Node::Unary(op, a) => {
                    let operand = compiler.slot(value(a), 1.0);
                    Linear::term(compiler.emit(Kind::Unary(*op), [operand; 2]), 1.0)
                }
                Node::Binary(op, a, b) => compiler.binary(*op, value(a), value(b)),
                Node::Sum(terms) => Linear::sum(terms.iter().map(|term| (value(term), 1.0))),
                Node::Named(a, _) => value(a).clone(),
                Node::Constant(_) | Node::Input(_) => unreachable!("these have no operands"),
            };
        }
        Self {
            outputs: roots.iter().map(|root| compiler.slot(&values[root.index()], 1.0)).collect(),
            ..compiler.program
        }
    }
}

#[derive(Default)]
struct Compiler {
    program: Program,
    constants: HashMap<u64, Slot>,
    known: HashMap<Operation, Slot>,
}

impl Compiler {
    fn binary(&mut self, op: Binary, a: &Linear, b: &Linear) -> Linear {
        let sizes = match (op, a.fixed(), b.fixed()) {
            (Binary::Add, ..) => return Linear::sum([(a, 1.0), (b, 1.0)]),
            (Binary::Sub, ..) => return Linear::sum([(a, 1.0), (b, -1.0)]),
            (Binary::Mul, Some(factor), _) => return Linear::sum([(b, factor)]),
            (Binary::Mul | Binary::Div, _, Some(other)) => return Linear::sum([(a, op.apply(1.0, other))]),
            (Binary::Div, Some(0.0), _) => return Linear::default(),
            (Binary::Mul | Binary::Div, ..) => Some([a, b].map(size)),
            _ => None,
        };
        let [of_a, of_b] = sizes.unwrap_or([1.0; 2]);
        let operands = [self.slot(a, of_a), self.slot(b, of_b)];
        Linear::term(self.emit(Kind::Binary(op), operands), op.apply(of_a, of_b))
    }

    /// Works out `value` / `size`.
    fn slot(&mut self, value: &Linear, size: f64) -> Slot {
        let weighted = |&(slot, weight): &(Slot, f64)| match weight / size {
            1.0 => slot,
            weight => {
                let weight = self.constant(weight);
                self.emit(Kind::Binary(Binary::Mul), [slot, weight])
            }
        };
        let mut terms: Vec<Slot> = value.terms.iter().map(weighted).collect();
        if value.constant != 0.0 || terms.is_empty() {
            terms.push(self.constant(value.constant / size));
        }
        self.tree(&terms)
    }

    fn constant(&mut self, value: f64) -> Slot {
        *self.constants.entry(value.to_bits()).or_insert_with(|| {
            self.program.constants.push(value);
            Slot::constant(self.program.constants.len() - 1)
        })
    }

    fn emit(&mut self, kind: Kind, operands: [Slot; 2]) -> Slot {
        let operation = Operation { kind, operands };
        *self.known.entry(operation).or_insert_with(|| self.program.push(operation))
    }

    /// Adds in a balanced tree, so that a change to one term reaches few operations.
    fn tree(&mut self, terms: &[Slot]) -> Slot {
        if let [only] = terms {
            return *only;
        }
        let (left, right) = terms.split_at(terms.len() / 2);
        let operands = [self.tree(left), self.tree(right)];
        self.emit(Kind::Binary(Binary::Add), operands)
    }
}

/// The largest of its numbers. Divided by this, multiples of one value become the same.
fn size(value: &Linear) -> f64 {
    value.terms.iter().fold(value.constant, |most, term| if term.1.abs() > most.abs() { term.1 } else { most })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Batch, Builder};

    /// A graph of 40 operations on four inputs and some constants, chosen by `seed`. Its values are never negative.
    fn random_graph(mut seed: u64, inputs: [f64; 4]) -> (Graph, Id) {
        let mut pick = |among: usize| {
            seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
            (seed >> 33) as usize % among
        };
        let builder = Builder::default();
        let mut made: Vec<_> = inputs.map(|value| builder.input(value)).into();
        made.extend([0.0, 0.5, 3.0].map(|value| builder.constant(value)));
        for _ in 0..40 {
            let [a, b, c] = [(); 3].map(|()| made[pick(made.len())]);
            let choices =
                [a + b, a * b, a / (b + 0.25), (3.0 * a + b) - a, a.min(b), (a - b).at_least(0.0), (a + 1.0).ln()];
            made.push(choices.get(pick(8)).copied().or(builder.sum([a, b, c])).unwrap());
        }
        let root = builder.sum(made).unwrap().id();
        (builder.finish(), root)
    }

    #[test]
    fn a_program_gives_what_the_graph_would() {
        for seed in 0..500 {
            let (graph, root) = random_graph(seed, [1.0, 2.0, 0.0, 0.7]);
            let mut batch = Batch::new(Program::new(&graph, &[0, 1, 2], &[root]));
            [0.3, 1.9, 1.2].into_iter().enumerate().for_each(|(place, value)| batch.input(place).fill(value));
            batch.run();
            let (changed, root) = random_graph(seed, [0.3, 1.9, 1.2, 0.7]);
            assert!((batch.output(0)[0] / changed.value(root) - 1.0).abs() < 1e-12, "seed {seed}");
        }
    }

    #[test]
    fn rows_that_differ_only_in_fixed_numbers_cost_no_more_than_one() {
        let builder = Builder::default();
        let (rate, factor) = (builder.input(2.0), builder.input(3.0));
        let rows = (1..1000).map(|hours| f64::from(hours) * rate / 24.0 * factor);
        let root = builder.sum(rows).unwrap().id();
        assert_eq!(Program::new(&builder.finish(), &[0, 1], &[root]).operations.len(), 2);
    }
}
