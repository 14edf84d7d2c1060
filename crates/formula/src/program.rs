//! Compiling part of a graph to a flat list of operations, for working it out many times.

use crate::{Binary, Graph, Id, Node, Unary};
use std::collections::HashMap;

/// An operand: a constant by its number, or a value that differs from lane to lane.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Slot(u32);

impl Slot {
    const CONSTANT: u32 = 1 << 31;

    pub fn varying(number: usize) -> Self {
        Self(number as u32)
    }

    pub fn number(self) -> usize {
        (self.0 & !Self::CONSTANT) as usize
    }

    pub fn varies(self) -> Option<usize> {
        (self.0 & Self::CONSTANT == 0).then_some(self.number())
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Kind {
    Unary(Unary),
    Binary(Binary),
}

/// A unary operation has its operand twice.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Operation {
    pub kind: Kind,
    pub operands: [Slot; 2],
}

/// Its values are numbered: first the inputs, then the result of each operation.
#[derive(Clone, Debug, Default)]
pub struct Program {
    pub(crate) inputs: usize,
    pub(crate) constants: Vec<f64>,
    pub(crate) operations: Vec<Operation>,
    pub(crate) outputs: Vec<Slot>,
}

impl Program {
    /// Works out `roots` from the graph's inputs numbered in `varying`, which become its inputs in that order.
    /// What does not depend on them is a constant, and what is worked out twice is worked out once.
    pub fn new(graph: &Graph, varying: &[usize], roots: &[Id]) -> Self {
        let places: HashMap<usize, usize> = varying.iter().copied().zip(0..).collect();
        let mut compiler =
            Compiler { program: Self { inputs: varying.len(), ..Self::default() }, ..Compiler::default() };
        let mut slots = vec![Slot(0); graph.nodes.len()];
        for id in graph.behind(roots) {
            let (node, slot) = (graph.node(id), |id: &Id| slots[id.index()]);
            slots[id.index()] = match node {
                Node::Input(number) if places.contains_key(number) => Slot::varying(places[number]),
                _ if node.operands().all(|operand| slot(&operand).varies().is_none()) => {
                    compiler.constant(graph.value(id))
                }
                Node::Unary(op, a) => compiler.emit(Kind::Unary(*op), [slot(a); 2]),
                Node::Binary(op, a, b) => compiler.emit(Kind::Binary(*op), [slot(a), slot(b)]),
                Node::Sum(terms) => compiler.sum(terms.iter().map(slot)),
                Node::Named(a, _) => slot(a),
                Node::Constant(_) | Node::Input(_) => unreachable!("these have no operands"),
            };
        }
        Self { outputs: roots.iter().map(|root| slots[root.index()]).collect(), ..compiler.program }
    }

    /// How many operations each lane costs.
    pub fn cost(&self) -> usize {
        self.operations.len()
    }

    /// A program with a second value for each input, placed after all the first ones. It gives this one's outputs,
    /// and then the same again for each of `sets`, with the inputs in that set at their second values.
    ///
    /// Only what a set reaches is worked out again, so thousands of sets cost little more than a few.
    pub fn with_swaps(&self, sets: &[Vec<usize>]) -> Self {
        let values = self.inputs + self.operations.len();
        let mut users = vec![Vec::new(); values];
        for (place, operation) in self.operations.iter().enumerate() {
            operation.operands.iter().filter_map(|slot| slot.varies()).for_each(|value| users[value].push(place));
        }
        let first = |value: usize| Slot::varying(if value < self.inputs { value } else { value + self.inputs });
        let mut current: Vec<Slot> = (0..values).map(first).collect();
        let mut program = Self { inputs: 2 * self.inputs, constants: self.constants.clone(), ..Self::default() };
        program.repeat(self, 0..self.operations.len(), &mut current);

        let mut last_reached_by = vec![usize::MAX; self.operations.len()];
        for (number, set) in sets.iter().enumerate() {
            let (mut open, mut reached) = (set.clone(), Vec::new());
            while let Some(value) = open.pop() {
                for &user in &users[value] {
                    if std::mem::replace(&mut last_reached_by[user], number) != number {
                        reached.push(user);
                        open.push(self.inputs + user);
                    }
                }
            }
            reached.sort_unstable();
            set.iter().for_each(|&input| current[input] = Slot::varying(self.inputs + input));
            program.repeat(self, reached.iter().copied(), &mut current);
            let changed = set.iter().copied().chain(reached.iter().map(|place| self.inputs + place));
            changed.for_each(|value| current[value] = first(value));
        }
        program
    }

    /// Appends some operations of `other`, and its outputs. `current` says where each of its values now is.
    fn repeat(&mut self, other: &Self, places: impl Iterator<Item = usize>, current: &mut [Slot]) {
        let now = |slot: Slot, current: &[Slot]| slot.varies().map_or(slot, |value| current[value]);
        for place in places {
            let Operation { kind, operands } = other.operations[place];
            current[other.inputs + place] = self.push(Operation { kind, operands: operands.map(|o| now(o, current)) });
        }
        self.outputs.extend(other.outputs.iter().map(|output| now(*output, current)));
    }

    fn push(&mut self, operation: Operation) -> Slot {
        self.operations.push(operation);
        Slot::varying(self.inputs + self.operations.len() - 1)
    }
}

#[derive(Default)]
struct Compiler {
    program: Program,
    constants: HashMap<u64, Slot>,
    known: HashMap<Operation, Slot>,
}

impl Compiler {
    fn constant(&mut self, value: f64) -> Slot {
        *self.constants.entry(value.to_bits()).or_insert_with(|| {
            self.program.constants.push(value);
            Slot(Slot::CONSTANT | (self.program.constants.len() - 1) as u32)
        })
    }

    fn emit(&mut self, kind: Kind, operands: [Slot; 2]) -> Slot {
        let operation = Operation { kind, operands };
        *self.known.entry(operation).or_insert_with(|| self.program.push(operation))
    }

    /// Adds in a balanced tree, so that a change to one term reaches few operations.
    fn sum(&mut self, terms: impl Iterator<Item = Slot>) -> Slot {
        let (mut level, fixed): (Vec<Slot>, Vec<Slot>) = terms.partition(|term| term.varies().is_some());
        let fixed: f64 = fixed.iter().map(|term| self.program.constants[term.number()]).sum();
        if fixed != 0.0 {
            level.push(self.constant(fixed));
        }
        self.tree(&level)
    }

    fn tree(&mut self, terms: &[Slot]) -> Slot {
        if let [only] = terms {
            return *only;
        }
        let (left, right) = terms.split_at(terms.len() / 2);
        let operands = [self.tree(left), self.tree(right)];
        self.emit(Kind::Binary(Binary::Add), operands)
    }
}
