//! The equations that the scenario uses, printed from the expression graph.

use super::{
    Report,
    evidence::{label, with_unit},
};
use std::collections::HashSet;
use windtally_emissions::{
    Ledger,
    kinds::KINDS,
    ledger::{Derived, Mass, Row},
};
use windtally_figures::exact;
use windtally_formula::{Id, Node, Step, Token};

/// Where each kind's method comes from.
const CITED: [(&str, &str); 11] = [
    ("vessel_hours", "van Gaalen 2024 for vessels by fuel rate; BOEM 2017 for vessels by engine power"),
    ("vessel_trips", "BOEM 2017, equations 1 to 4, 7 and 9 to 12; MachairWind appendix 19.1, paragraphs 25 to 27"),
    ("helicopter", "BOEM 2017, equations 5, 6 and 8"),
    ("generator", "BOEM 2017"),
    ("quantity", "MachairWind appendix 19.1"),
    ("cable", "MachairWind appendix 19.1, paragraph 18"),
    ("sf6", "MachairWind appendix 19.1, paragraph 36"),
    ("mirror", "MachairWind appendix 19.1, paragraph 39"),
    ("share", "MachairWind appendix 19.1, paragraph 19"),
    ("installation", "Burrichter 2024"),
    ("campaign", "van Gaalen 2024, with hours that windtally simulates"),
];
/// Stands for a pollutant's name, in an equation that holds for several.
const ANY: &str = "X";

impl Report<'_> {
    pub(super) fn equations(&mut self) {
        let (ledger, mut printed) = (self.ledger, HashSet::new());
        self.page.section("Equations");
        let text = "Each equation is given once, under the first kind of activity that uses it. Units are in square \
                    brackets.";
        self.page.element("p", "lead", text);
        for &kind in KINDS {
            let rows = ledger.rows.iter().filter(|row| ledger.activities[row.activity].kind == Some(kind));
            let mut roots: Vec<Id> =
                rows.flat_map(|row| Mass::reported().filter_map(|mass| row.masses.get(mass))).collect();
            let (shapes, mut seen) = (shapes(ledger, &roots), HashSet::new());
            roots.retain(|root| seen.insert(shapes[root.index()]));
            let cited = CITED.iter().find(|cited| cited.0 == kind.key).map(|cited| cited.1);
            self.list_equations(kind.label, cited, &roots, &mut printed);
        }
        let of_farm = ledger.derived.iter().filter(|derived| !matches!(derived.0, Derived::Weighted(_)));
        let roots: Vec<Id> = of_farm.map(|derived| derived.1).collect();
        let cited =
            ledger.derived(Derived::DeliveredPerYear).map(|_| "BOEM 2017, section 3, for output and avoided emissions");
        self.list_equations("Figures that follow from the totals", cited, &roots, &mut printed);
        self.worked_example();
    }

    fn list_equations(
        &mut self,
        title: &str,
        cited: Option<&str>,
        roots: &[Id],
        printed: &mut HashSet<(String, Option<&'static str>)>,
    ) {
        let mut lines: Vec<(String, Vec<&str>)> = Vec::new();
        for step in self.ledger.graph.working(roots) {
            let (equation, pollutant) = general(self.ledger, &step);
            if printed.insert((equation.clone(), pollutant)) {
                match lines.iter_mut().find(|line| line.0 == equation) {
                    Some(line) => line.1.extend(pollutant),
                    None => lines.push((equation, pollutant.into_iter().collect())),
                }
            }
        }
        if roots.is_empty() {
            return;
        }
        // The forms of one quantity stand together.
        let quantity = |line: &(String, Vec<&str>)| line.0.split(" = ").next().map(String::from);
        let order: Vec<_> = lines.iter().map(quantity).collect();
        lines.sort_by_cached_key(|line| order.iter().position(|first| *first == quantity(line)));
        self.page.element("h3", "", title);
        let after = cited
            .map(|cited| format!("After {cited}."))
            .into_iter()
            .chain(lines.is_empty().then(|| "Its equations are given above.".into()));
        let after = after.collect::<Vec<_>>().join(" ");
        if !after.is_empty() {
            self.page.element("p", if lines.is_empty() { "note" } else { "note lead" }, &after);
        }
        let line = |(equation, pollutants): (String, Vec<&str>)| match pollutants[..] {
            [] => equation.replace('\0', ""),
            [only] => equation.replace('\0', only),
            _ => format!("{}, where {ANY} is each of {}", equation.replace('\0', ANY), pollutants.join(", ")),
        };
        self.page.list("ul", "equations", lines.into_iter().map(line));
    }

    fn worked_example(&mut self) {
        let ledger = self.ledger;
        // A row that burns fuel shows more of the method than one that is an amount times a factor.
        let size = |row: &&Row| {
            (row.masses.get(Mass::Fuel).is_some(), row.masses.get(Mass::Co2e).map_or(0.0, |id| ledger.value(id)))
        };
        let Some(row) =
            ledger.rows.iter().max_by(|a, b| size(a).partial_cmp(&size(b)).unwrap_or(std::cmp::Ordering::Equal))
        else {
            return;
        };
        let working = ledger.working(&ledger.row_figure(Mass::Co2e, row));
        let token = |token: &Token| match *token {
            Token::Input(number) => with_unit(ledger.inputs[number].value, ledger.inputs[number].unit()),
            Token::Step(id, label) => with_unit(ledger.value(id), label.unit),
            Token::Constant(value) => exact(value),
            Token::Symbol(symbol) => symbol.into(),
        };
        let line = |step: &Step| {
            format!(
                "{} = {} = {}",
                step.label.name,
                step.formula.iter().map(token).collect::<String>(),
                with_unit(ledger.value(step.id), step.label.unit)
            )
        };
        self.page.element("h3", "", &format!("One row worked through. {}", working.title));
        self.page.list("ul", "equations", working.steps.iter().map(line));
    }
}

/// For each node behind `roots`, a hash of its formula in words: nodes with the same one have the same equations.
fn shapes(ledger: &Ledger, roots: &[Id]) -> Vec<u64> {
    let mut shapes = vec![0u64; roots.iter().max().map_or(0, |last| last.index() + 1)];
    for id in ledger.graph.behind(roots) {
        let node = ledger.graph.node(id);
        let own = match *node {
            Node::Constant(value) => value.to_bits(),
            Node::Input(number) => std::ptr::from_ref(ledger.inputs[number].field).addr() as u64,
            Node::Named(_, label) => std::ptr::from_ref(label).addr() as u64,
            Node::Unary(operation, _) => 1 + operation as u64,
            Node::Binary(operation, ..) => 10 + operation as u64,
            Node::Sum(_) => 20,
        };
        let mix = |hash: u64, part: u64| (hash.rotate_left(23) ^ part).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        shapes[id.index()] = node.operands().map(|operand| shapes[operand.index()]).fold(mix(1, own), mix);
    }
    shapes
}

/// A step in words. If it is about one pollutant alone, a NUL stands for that, and its name comes beside it.
fn general(ledger: &Ledger, step: &Step) -> (String, Option<&'static str>) {
    let named = |token: &Token| match *token {
        Token::Input(number) => Some(ledger.inputs[number].field.label),
        Token::Step(_, label) => Some(label.name),
        _ => None,
    };
    let names = || step.formula.iter().filter_map(named).chain([step.label.name]);
    let mut masses = Mass::ALL.into_iter().map(Mass::name).filter(|mass| names().any(|name| name == *mass));
    let pollutant = masses.next().filter(|_| masses.next().is_none());
    let word = |name: &str| if Some(name) == pollutant { "\0".into() } else { name.to_string() };
    let bracketed = |name: String, unit: &str| if unit.is_empty() { name } else { format!("{name}\u{a0}[{unit}]") };
    let token = |token: &Token| match *token {
        Token::Input(number) => {
            let input = &ledger.inputs[number];
            match input.table {
                Some(windtally_emissions::library::Table::Gwp) => format!("GWP of {}", word(input.field.label)),
                _ if input.field.unit != "kg/m" && Mass::ALL.iter().any(|mass| mass.name() == input.field.label) => {
                    bracketed(format!("{} factor", word(input.field.label)), input.field.unit)
                }
                _ => bracketed(label(input), input.field.unit),
            }
        }
        Token::Step(_, label) if label == step.label => format!("{} of the original row", word(label.name)),
        Token::Step(_, label) => word(label.name),
        Token::Constant(value) => exact(value),
        Token::Symbol(symbol) => symbol.into(),
    };
    (
        format!(
            "{} = {}",
            bracketed(word(step.label.name), step.label.unit),
            step.formula.iter().map(token).collect::<String>()
        ),
        pollutant,
    )
}
