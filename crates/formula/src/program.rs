//! Part of a graph as a flat list of operations, for working it out many times.

use crate::{Binary, Unary};

/// An operand: a constant by its number, or a value that differs from lane to lane.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Slot(u32);

impl Slot {
    const CONSTANT: u32 = 1 << 31;

    pub fn varying(number: usize) -> Self {
        Self(number as u32)
    }

    pub fn constant(number: usize) -> Self {
        Self(Self::CONSTANT | number as u32)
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

    pub(crate) fn push(&mut self, operation: Operation) -> Slot {
        self.operations.push(operation);
        Slot::varying(self.inputs + self.operations.len() - 1)
    }
}
