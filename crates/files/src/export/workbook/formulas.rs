//! The expression graph as spreadsheet formulas.
//!
//! Inputs and the ledger's figures have cells of their own, and formulas refer to those. Any other named step, and
//! any part that would make a formula too long, gets a line on the Working sheet when it is first needed.

use super::WORKING;
use crate::grid::column_letters;
use std::fmt::Write;
use windtally_formula::{Binary, Graph, Id, Label, Node, Unary};

/// Well within Excel's 8,192 characters, of which a formula can reach a few times this.
const LONG: usize = 1000;
/// A sum of more terms than this is written with ranges.
const FEW_TERMS: usize = 8;
const PART: Label = Label::new("Part of a longer formula", "");
const WORKING_COLUMN: u16 = 2;

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Place {
    pub sheet: &'static str,
    pub column: u16,
    pub row: u32,
}

impl Place {
    /// Its address, as a formula on the sheet `from` gives it.
    pub fn write(self, from: &str, out: &mut String) {
        if self.sheet != from {
            out.extend([self.sheet, "!"]);
        }
        match self.column {
            ..26 => out.push(char::from(b'A' + self.column as u8)),
            _ => *out += &column_letters(self.column.into()),
        }
        *out += itoa::Buffer::new().format(self.row);
    }

    /// The cells from this one down to row `last`.
    pub fn down_to(self, last: u32, from: &str) -> String {
        let mut range = String::new();
        self.write(from, &mut range);
        range.push(':');
        Self { row: last, ..self }.write(self.sheet, &mut range);
        range
    }
}

/// A line of the Working sheet.
pub(super) struct Line<'l> {
    pub owner: &'l str,
    pub label: &'static Label,
    pub formula: String,
    pub value: f64,
}

pub(super) struct Formulas<'l> {
    graph: &'l Graph,
    /// For each node, 0 or else its place in `places`, from 1. Most nodes have no cell.
    homes: Vec<u32>,
    places: Vec<Place>,
    pub lines: Vec<Line<'l>>,
    /// Whose formulas are being written.
    pub owner: &'l str,
    /// For each input, whether a formula refers to it.
    pub used: Vec<bool>,
}

impl<'l> Formulas<'l> {
    pub fn new(graph: &'l Graph, inputs: usize) -> Self {
        Self { graph, homes: Vec::new(), places: Vec::new(), lines: Vec::new(), owner: "", used: vec![false; inputs] }
    }

    pub fn home(&self, id: Id) -> Option<Place> {
        Some(self.places[self.homes.get(id.index())?.checked_sub(1)? as usize])
    }

    /// Makes `place` the cell of a node, unless it has one.
    pub fn settle(&mut self, id: Id, place: Place) {
        if self.home(id).is_none() {
            self.places.push(place);
            self.homes.resize(self.homes.len().max(id.index() + 1), 0);
            self.homes[id.index()] = self.places.len() as u32;
        }
    }

    /// The formula for the cell at `place`, which shows the node `id`.
    pub fn cell(&mut self, id: Id, place: Place, out: &mut String) {
        out.clear();
        if self.home(id) == Some(place) {
            self.define(id, place.sheet, out)
        } else {
            self.refer(id, place.sheet, 0, out)
        }
    }

    /// A node as an operand. It gets brackets if it binds less tightly than `needed`.
    pub fn refer(&mut self, id: Id, sheet: &str, needed: u8, out: &mut String) {
        let node = self.graph.node(id);
        if let Node::Input(number) = node {
            self.used[*number] = true;
        }
        if let Some(home) = self.home(id) {
            return home.write(sheet, out);
        }
        let label = if let Node::Named(_, label) = node {
            *label
        } else {
            let (start, brackets) = (out.len(), binding(node) < needed);
            out.extend(brackets.then_some('('));
            self.define(id, sheet, out);
            out.extend(brackets.then_some(')'));
            if out.len() - start <= LONG {
                return;
            }
            out.truncate(start);
            &PART
        };
        let mut formula = String::new();
        self.define(id, WORKING, &mut formula);
        let place = self.add_line(label, formula, self.graph.value(id));
        self.settle(id, place);
        place.write(sheet, out);
    }

    fn add_line(&mut self, label: &'static Label, formula: String, value: f64) -> Place {
        self.lines.push(Line { owner: self.owner, label, formula, value });
        Place { sheet: WORKING, column: WORKING_COLUMN, row: self.lines.len() as u32 + 1 }
    }

    fn define(&mut self, id: Id, sheet: &str, out: &mut String) {
        let node = self.graph.node(id);
        let (before, a, between, b, after) = match *node {
            Node::Constant(value) if value < 0.0 => return *out += &format!("({value})"),
            Node::Constant(value) => return *out += &value.to_string(),
            Node::Input(_) => return self.refer(id, sheet, 0, out),
            Node::Named(inner, _) => return self.refer(inner, sheet, 0, out),
            Node::Sum(ref terms) if terms.len() > FEW_TERMS => return self.long_sum(terms, sheet, out),
            Node::Sum(ref terms) => {
                for (place, term) in terms.iter().enumerate() {
                    out.extend((place > 0).then_some('+'));
                    self.refer(*term, sheet, 0, out);
                }
                return;
            }
            Node::Unary(Unary::Sin, a) => ("SIN(RADIANS(", (a, 0), "", None, "))"),
            Node::Unary(Unary::Cos, a) => ("COS(RADIANS(", (a, 0), "", None, "))"),
            Node::Unary(Unary::Ln, a) => ("LN(", (a, 0), "", None, ")"),
            Node::Binary(Binary::Min, a, b) => ("MIN(", (a, 0), ",", Some((b, 0)), ")"),
            Node::Binary(Binary::Max, a, b) => ("MAX(", (a, 0), ",", Some((b, 0)), ")"),
            Node::Binary(Binary::Pow, a, b) => ("POWER(", (a, 0), ",", Some((b, 0)), ")"),
            Node::Binary(Binary::Add, a, b) => ("", (a, 0), "+", Some((b, 0)), ""),
            Node::Binary(Binary::Sub, a, b) => ("", (a, 0), "-", Some((b, 1)), ""),
            Node::Binary(Binary::Mul, a, b) => ("", (a, 1), "*", Some((b, 1)), ""),
            Node::Binary(Binary::Div, a, b) => ("", (a, 1), "/", Some((b, 2)), ""),
        };
        *out += before;
        self.refer(a.0, sheet, a.1, out);
        *out += between;
        if let Some((b, needed)) = b {
            self.refer(b, sheet, needed, out);
        }
        *out += after;
    }

    /// Terms in cells below one another become ranges, and what is still too long is summed in parts.
    fn long_sum(&mut self, terms: &[Id], sheet: &str, out: &mut String) {
        let below = |a: &Id, b: &Id| match (self.graph.node(*a), self.home(*a)) {
            (Node::Input(_), _) | (_, None) => false,
            (_, Some(above)) => self.home(*b) == Some(Place { row: above.row + 1, ..above }),
        };
        let runs: Vec<&[Id]> = terms.chunk_by(below).collect();
        let mut parts: Vec<(String, f64)> = Vec::new();
        for run in runs {
            let mut term = String::new();
            // With its sheet's name, since it is not yet known on which sheet it will stand.
            match self.home(run[0]).filter(|_| run.len() > 1) {
                Some(first) => term = first.down_to(first.row + run.len() as u32 - 1, ""),
                None => self.refer(run[0], "", 0, &mut term),
            }
            let value: f64 = run.iter().map(|id| self.graph.value(*id)).sum();
            match parts.last_mut().filter(|part| part.0.len() < LONG / 2) {
                Some(part) => *part = (format!("{},{term}", part.0), part.1 + value),
                None => parts.push((term, value)),
            }
        }
        if let [(only, _)] = &parts[..] {
            return *out += &format!("SUM({only})");
        }
        let lines = parts.into_iter().map(|(terms, value)| self.add_line(&PART, format!("SUM({terms})"), value));
        if let [first, .., last] = lines.collect::<Vec<_>>()[..] {
            let _ = write!(out, "SUM({})", first.down_to(last.row, sheet));
        }
    }
}

fn binding(node: &Node) -> u8 {
    match node {
        Node::Binary(Binary::Add | Binary::Sub, ..) | Node::Sum(_) => 0,
        Node::Binary(Binary::Mul | Binary::Div, ..) => 1,
        _ => 2,
    }
}
