//! Running a program on many sets of inputs at once, one set to a lane.
//!
//! The vectors are explicit, since a build that is optimised for size does not vectorise loops. No operation is
//! fused or reordered, so every platform gives the same bits.

use crate::{
    Binary, Program,
    program::{Kind, Operation, Slot},
};
use wide::{bytemuck, f64x8};

/// Enough to hide the cost of dispatch, and few enough for a small program to stay in the first cache.
const MOST_LANES: usize = 128;
/// A large program gets fewer lanes, to keep its registers within this.
const REGISTER_BYTES: usize = 32 << 20;

type Register = Box<[f64x8]>;

#[derive(Debug)]
pub struct Batch {
    /// Its slots now stand for registers.
    program: Program,
    /// The register that each operation writes to.
    targets: Vec<u32>,
    registers: Vec<Register>,
    lanes: usize,
}

impl Batch {
    pub fn new(mut program: Program) -> Self {
        let (targets, mut count) = allocate(&mut program);
        let mut constants = Vec::new();
        for output in program.outputs.iter_mut().filter(|output| output.varies().is_none()) {
            constants.push((count, program.constants[output.number()]));
            *output = Slot::varying(count);
            count += 1;
        }
        let lanes = 1 << (REGISTER_BYTES / size_of::<f64>() / count.max(1)).clamp(8, MOST_LANES).ilog2();
        let mut registers: Vec<Register> = vec![vec![f64x8::ZERO; lanes / 8].into(); count];
        constants.into_iter().for_each(|(register, value)| registers[register].fill(f64x8::splat(value)));
        Self { program, targets, registers, lanes }
    }

    /// A power of two, at least 8.
    pub fn lanes(&self) -> usize {
        self.lanes
    }

    /// A run overwrites its inputs: set all of them before each.
    pub fn input(&mut self, place: usize) -> &mut [f64] {
        bytemuck::cast_slice_mut(&mut self.registers[place])
    }

    pub fn output(&self, place: usize) -> &[f64] {
        bytemuck::cast_slice(&self.registers[self.program.outputs[place].number()])
    }

    pub fn run(&mut self) {
        for (&Operation { kind, operands }, &target) in self.program.operations.iter().zip(&self.targets) {
            let mut out = std::mem::take(&mut self.registers[target as usize]);
            let operand = |slot: Slot| match slot.varies() {
                Some(register) => Operand::Lanes(&self.registers[register]),
                None => Operand::Constant(f64x8::splat(self.program.constants[slot.number()])),
            };
            let (a, b) = (operand(operands[0]), operand(operands[1]));
            match kind {
                Kind::Binary(Binary::Add) => apply(&mut out, a, b, |a, b| a + b),
                Kind::Binary(Binary::Sub) => apply(&mut out, a, b, |a, b| a - b),
                Kind::Binary(Binary::Mul) => apply(&mut out, a, b, |a, b| a * b),
                Kind::Binary(Binary::Div) => apply(&mut out, a, b, |a, b| a / b),
                Kind::Binary(Binary::Min) => apply(&mut out, a, b, f64x8::min),
                Kind::Binary(Binary::Max) => apply(&mut out, a, b, f64x8::max),
                Kind::Binary(op) => apply(&mut out, a, b, |a, b| each(a, b, &|a, b| op.apply(a, b))),
                Kind::Unary(op) => apply(&mut out, a, b, |a, b| each(a, b, &|a, _| op.apply(a))),
            }
            self.registers[target as usize] = out;
        }
    }
}

/// Rewrites the program's slots as registers, each used again once its value is dead. Returns the register of each
/// operation's result, which is never one of its operands, and how many registers there are.
fn allocate(program: &mut Program) -> (Vec<u32>, usize) {
    let mut last_use = vec![0; program.inputs + program.operations.len()];
    for (operation, place) in program.operations.iter().zip(0u32..) {
        operation.operands.iter().filter_map(|slot| slot.varies()).for_each(|value| last_use[value] = place);
    }
    program.outputs.iter().filter_map(|slot| slot.varies()).for_each(|value| last_use[value] = u32::MAX);

    let mut homes: Vec<u32> = (0..program.inputs as u32).collect();
    let (mut free, mut count) = (Vec::new(), program.inputs);
    let home = |slot: Slot, homes: &[u32]| slot.varies().map_or(slot, |value| Slot::varying(homes[value] as usize));
    for (operation, place) in program.operations.iter_mut().zip(0u32..) {
        homes.push(free.pop().unwrap_or_else(|| {
            count += 1;
            count as u32 - 1
        }));
        for value in operation.operands.iter().filter_map(|slot| slot.varies()) {
            if last_use[value] == place {
                // It may be both operands, and must be freed once.
                last_use[value] = u32::MAX;
                free.push(homes[value]);
            }
        }
        operation.operands = operation.operands.map(|slot| home(slot, &homes));
    }
    program.outputs.iter_mut().for_each(|slot| *slot = home(*slot, &homes));
    homes.drain(..program.inputs);
    (homes, count)
}

#[derive(Clone, Copy)]
enum Operand<'r> {
    Lanes(&'r [f64x8]),
    Constant(f64x8),
}

#[inline(always)]
fn apply(out: &mut [f64x8], a: Operand, b: Operand, op: impl Fn(f64x8, f64x8) -> f64x8) {
    use Operand::{Constant, Lanes};
    match (a, b) {
        (Lanes(a), Lanes(b)) => out.iter_mut().zip(a).zip(b).for_each(|((out, a), b)| *out = op(*a, *b)),
        (Lanes(a), Constant(b)) => out.iter_mut().zip(a).for_each(|(out, a)| *out = op(*a, b)),
        (Constant(a), Lanes(b)) => out.iter_mut().zip(b).for_each(|(out, b)| *out = op(a, *b)),
        (Constant(a), Constant(b)) => out.fill(op(a, b)),
    }
}

/// For the rare operations that have no vector form.
fn each(a: f64x8, b: f64x8, op: &dyn Fn(f64, f64) -> f64) -> f64x8 {
    let (a, b) = (a.to_array(), b.to_array());
    f64x8::from_array(std::array::from_fn(|lane| op(a[lane], b[lane])))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Builder, Graph, Id};

    /// Every kind of node, a repeated term, an output that is an input, and one that is constant.
    fn model([a, b, c]: [f64; 3]) -> (Graph, [Id; 3]) {
        let builder = Builder::default();
        let (a, b, c, fixed) = (builder.input(a), builder.input(b), builder.input(c), builder.input(4.0));
        let terms = [a * a, a * a, (b - c).at_least(0.0), a.min(c).power(b), 2.0 / b.ln(), c.sin() * a.cos(), fixed];
        let roots = [builder.sum(terms).unwrap().id(), b.id(), (fixed * 2.0).id()];
        (builder.finish(), roots)
    }

    fn assert_gives(batch: &Batch, first_output: usize, lane: usize, inputs: [f64; 3]) {
        let (graph, roots) = model(inputs);
        for (place, root) in roots.into_iter().enumerate() {
            assert!((batch.output(first_output + place)[lane] / graph.value(root) - 1.0).abs() < 1e-14);
        }
    }

    #[test]
    fn every_lane_and_swap_equals_the_graph_built_with_its_values() {
        let (graph, roots) = model([1.5, 2.5, 3.5]);
        let sets = [vec![0], vec![1, 2], vec![2]];
        let mut batch = Batch::new(Program::new(&graph, &[0, 1, 2], &roots).with_swaps(&sets));
        let value = |input: usize, lane: usize| 1.1 + ((input + 1) * (lane + 3) % 17) as f64 / 4.0;
        for _ in 0..2 {
            for input in 0..6 {
                batch.input(input).iter_mut().enumerate().for_each(|(lane, x)| *x = value(input, lane));
            }
            batch.run();
        }
        for lane in 0..batch.lanes() {
            assert_gives(&batch, 0, lane, [0, 1, 2].map(|input| value(input, lane)));
            for (number, set) in sets.iter().enumerate() {
                let inputs = [0, 1, 2].map(|input| value(input + if set.contains(&input) { 3 } else { 0 }, lane));
                assert_gives(&batch, 3 * (number + 1), lane, inputs);
            }
        }
    }

    #[test]
    fn registers_are_used_again() {
        let builder = Builder::default();
        let root = (0..100).fold(builder.input(1.0), |chain, _| chain.sin()).id();
        assert_eq!(Batch::new(Program::new(&builder.finish(), &[0], &[root])).registers.len(), 2);
    }
}
