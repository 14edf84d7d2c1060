//! The working of a value: one line for each named step behind it, in the order of calculation.

use crate::{Binary, Graph, Id, Label, Node, Unary};
use std::collections::BTreeMap;

#[derive(Clone, Debug, PartialEq)]
pub enum Token {
    Input(usize),
    Constant(f64),
    /// The result of an earlier line, or a quoted total.
    Step(Id, &'static Label),
    Symbol(&'static str),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Step {
    pub id: Id,
    pub label: &'static Label,
    pub formula: Vec<Token>,
}

/// How tightly an operation holds its operands. One that holds less tightly than its place needs gets brackets.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Sum,
    Product,
    Power,
    Atom,
}

impl Graph {
    /// The named steps that lead to `roots`. Quoted totals are not followed.
    pub fn working(&self, roots: &[Id]) -> Vec<Step> {
        let mut steps = BTreeMap::new();
        let mut open = roots.to_vec();
        while let Some(id) = open.pop() {
            match *self.node(id) {
                Node::Named(_, label) if label.quoted || steps.contains_key(&id) => {}
                Node::Named(inner, label) => {
                    steps.insert(id, Step { id, label, formula: self.formula(inner) });
                    open.push(inner);
                }
                ref node => open.extend(node.operands()),
            }
        }
        steps.into_values().collect()
    }

    /// The formula of `id`, down to inputs, constants and named steps.
    pub fn formula(&self, id: Id) -> Vec<Token> {
        let mut tokens = Vec::new();
        self.write(id, Binding::Sum, &mut tokens);
        tokens
    }

    fn write(&self, id: Id, place: Binding, out: &mut Vec<Token>) {
        let mut call = |name, operands: &[Id]| {
            out.push(Token::Symbol(name));
            self.write_joined(operands, ", ", out);
            out.push(Token::Symbol(")"));
        };
        let (symbol, a, b, left, right) = match *self.node(id) {
            Node::Constant(value) => return out.push(Token::Constant(value)),
            Node::Input(number) => return out.push(Token::Input(number)),
            Node::Named(_, label) => return out.push(Token::Step(id, label)),
            Node::Unary(Unary::Sin, a) => return call("sin(", &[a]),
            Node::Unary(Unary::Cos, a) => return call("cos(", &[a]),
            Node::Unary(Unary::Ln, a) => return call("ln(", &[a]),
            Node::Binary(Binary::Min, a, b) => return call("min(", &[a, b]),
            Node::Binary(Binary::Max, a, b) => return call("max(", &[a, b]),
            Node::Sum(ref terms) => {
                return bracket(place > Binding::Sum, out, |out| self.write_joined(terms, " + ", out));
            }
            Node::Binary(Binary::Add, a, b) => (" + ", a, b, Binding::Sum, Binding::Sum),
            Node::Binary(Binary::Sub, a, b) => (" − ", a, b, Binding::Sum, Binding::Product),
            Node::Binary(Binary::Mul, a, b) => (" × ", a, b, Binding::Product, Binding::Product),
            Node::Binary(Binary::Div, a, b) => (" / ", a, b, Binding::Product, Binding::Power),
            Node::Binary(Binary::Pow, a, b) => ("^", a, b, Binding::Atom, Binding::Atom),
        };
        let own = if left == Binding::Atom { Binding::Power } else { left };
        bracket(place > own, out, |out| {
            self.write(a, left, out);
            out.push(Token::Symbol(symbol));
            self.write(b, right, out);
        });
    }

    fn write_joined(&self, terms: &[Id], separator: &'static str, out: &mut Vec<Token>) {
        for (place, &term) in terms.iter().enumerate() {
            out.extend((place > 0).then_some(Token::Symbol(separator)));
            self.write(term, Binding::Sum, out);
        }
    }
}

fn bracket(needed: bool, out: &mut Vec<Token>, write: impl FnOnce(&mut Vec<Token>)) {
    out.extend(needed.then_some(Token::Symbol("(")));
    write(out);
    out.extend(needed.then_some(Token::Symbol(")")));
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Builder;

    fn text(step: &Step) -> String {
        let token = |token: &Token| match token {
            Token::Input(number) => ["a", "b"][*number].to_string(),
            Token::Constant(value) => value.to_string(),
            Token::Step(_, label) => label.name.into(),
            Token::Symbol(symbol) => symbol.to_string(),
        };
        format!("{} = {}", step.label.name, step.formula.iter().map(token).collect::<String>())
    }

    #[test]
    fn each_step_appears_once_with_only_the_brackets_it_needs() {
        let builder = Builder::default();
        let (a, b) = (builder.input(2.0), builder.input(5.0));
        let x = ((a + b) * a / (a * b) - (b - a)).named(const { &Label::new("x", "") });
        let total = (a * b).named(const { &Label::quoted("total", "") });
        let y = (x * x + (a / b).pow(2.0) + a.min(total).cos()).named(const { &Label::new("y", "") }).id();
        let lines: Vec<_> = builder.finish().working(&[y]).iter().map(text).collect();
        assert_eq!(lines, ["x = (a + b) × a / (a × b) − (b − a)", "y = x × x + (a / b)^2 + cos(min(a, total))"]);
    }
}
