//! Writing formulas: ordinary operators on handles add nodes to a graph, and work out each value at once.

use crate::{Binary, Graph, Id, Label, Node, Unary};
use std::{cell::RefCell, ops};

#[derive(Debug, Default)]
pub struct Builder(RefCell<Graph>);

/// A handle to a value in a graph that is being built.
#[derive(Clone, Copy, Debug)]
pub struct Expr<'g> {
    builder: &'g Builder,
    id: Id,
}

impl Builder {
    /// Inputs are numbered from 0 in the order of these calls.
    pub fn input(&self, value: f64) -> Expr<'_> {
        let number = self.0.borrow().inputs;
        self.0.borrow_mut().inputs += 1;
        self.push(Node::Input(number), value)
    }

    pub fn constant(&self, value: f64) -> Expr<'_> {
        self.push(Node::Constant(value), value)
    }

    /// The sum of `terms`, or `None` if there are none: an unknown is not a zero.
    pub fn sum<'g>(&'g self, terms: impl IntoIterator<Item = Expr<'g>>) -> Option<Expr<'g>> {
        let mut terms = terms.into_iter().peekable();
        let first = terms.next()?;
        if terms.peek().is_none() {
            return Some(first);
        }
        let terms: Box<[Id]> = std::iter::once(first).chain(terms).map(Expr::id).collect();
        let value = terms.iter().map(|&term| self.expr(term).value()).sum();
        Some(self.push(Node::Sum(terms), value))
    }

    /// The handle of a node made earlier.
    pub fn expr(&self, id: Id) -> Expr<'_> {
        Expr { builder: self, id }
    }

    pub fn finish(self) -> Graph {
        self.0.into_inner()
    }

    fn push(&self, node: Node, value: f64) -> Expr<'_> {
        let mut graph = self.0.borrow_mut();
        let id = Id(graph.nodes.len() as u32);
        graph.nodes.push(node);
        graph.values.push(value);
        self.expr(id)
    }
}

/// Carries on with a finished graph, to add totals of one's own.
impl From<Graph> for Builder {
    fn from(graph: Graph) -> Self {
        Self(RefCell::new(graph))
    }
}

impl Expr<'_> {
    pub fn id(self) -> Id {
        self.id
    }

    pub fn value(self) -> f64 {
        self.builder.0.borrow().value(self.id)
    }

    /// Makes this value a line of the working.
    pub fn named(self, label: &'static Label) -> Self {
        self.builder.push(Node::Named(self.id, label), self.value())
    }

    pub fn min(self, other: Self) -> Self {
        self.binary(Binary::Min, other)
    }

    pub fn at_least(self, floor: f64) -> Self {
        self.binary(Binary::Max, self.builder.constant(floor))
    }

    pub fn pow(self, exponent: f64) -> Self {
        self.power(self.builder.constant(exponent))
    }

    pub fn power(self, exponent: Self) -> Self {
        self.binary(Binary::Pow, exponent)
    }

    /// The sine of an angle in degrees.
    pub fn sin(self) -> Self {
        self.unary(Unary::Sin)
    }

    /// The cosine of an angle in degrees.
    pub fn cos(self) -> Self {
        self.unary(Unary::Cos)
    }

    pub fn ln(self) -> Self {
        self.unary(Unary::Ln)
    }

    fn unary(self, op: Unary) -> Self {
        self.builder.push(Node::Unary(op, self.id), op.apply(self.value()))
    }

    fn binary(self, op: Binary, other: Self) -> Self {
        self.builder.push(Node::Binary(op, self.id, other.id), op.apply(self.value(), other.value()))
    }
}

macro_rules! operator {
    ($op:ident, $method:ident) => {
        impl ops::$op for Expr<'_> {
            type Output = Self;
            fn $method(self, other: Self) -> Self {
                self.binary(Binary::$op, other)
            }
        }

        impl ops::$op<f64> for Expr<'_> {
            type Output = Self;
            fn $method(self, other: f64) -> Self {
                self.binary(Binary::$op, self.builder.constant(other))
            }
        }

        impl<'g> ops::$op<Expr<'g>> for f64 {
            type Output = Expr<'g>;
            fn $method(self, other: Expr<'g>) -> Expr<'g> {
                other.builder.constant(self).binary(Binary::$op, other)
            }
        }
    };
}

operator!(Add, add);
operator!(Sub, sub);
operator!(Mul, mul);
operator!(Div, div);

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn values_follow_the_arithmetic_and_unused_inputs_are_pruned() {
        let builder = Builder::default();
        let (a, _unused, angle) = (builder.input(3.0), builder.input(7.0), builder.input(30.0));
        let result = builder.sum([a.pow(2.0), 8.0 * angle.sin(), (1.0 - a).at_least(0.0)]).unwrap().id();
        assert!(builder.sum([]).is_none());
        let graph = builder.finish();
        assert!((graph.value(result) - 13.0).abs() < 1e-12);
        assert_eq!(graph.inputs_behind(&[result]), [0, 2]);
    }
}
