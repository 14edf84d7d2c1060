//! What the result rests on: every input and factor, with its source.

use super::Report;
use std::collections::HashMap;
use windtally_emissions::{
    ledger::{Input, Mass, Origin},
    present::{Cell, Column, Table},
};
use windtally_figures::exact;

const PUBLICATIONS: [&str; 4] = [
    "BOEM 2017: Offshore Wind Energy Facilities Emission Estimating Tool, Technical Documentation. Report 2017-079.",
    "Burrichter 2024: A Methodology to Calculate the Greenhouse Gas Emissions of the Offshore Wind Turbine \
     Installation Process in an Early Design Phase. TU Delft.",
    "MachairWind appendix 19.1: Greenhouse Gas Assessment Methodology, in its Environmental Impact Assessment.",
    "van Gaalen 2024: Quantifying Greenhouse Gas Emissions of Offshore Wind Farm Decommissioning. TU Delft.",
];

/// Sources, numbered in the order of their first mention.
#[derive(Default)]
struct References<'l> {
    texts: Vec<&'l str>,
    numbers: HashMap<&'l str, usize>,
}

impl<'l> References<'l> {
    /// Such as “[3]”, or nothing for no source.
    fn mark(&mut self, source: &'l str) -> String {
        if source.is_empty() {
            return String::new();
        }
        let number = *self.numbers.entry(source).or_insert(self.texts.len() + 1);
        self.texts.extend((number > self.texts.len()).then_some(source));
        format!("[{number}]")
    }
}

pub(super) fn with_unit(value: f64, unit: &str) -> String {
    format!("{}\u{a0}{unit}", exact(value)).trim_end().into()
}

/// Inputs that belong together, in the order of their first.
fn by_owner<'l>(inputs: impl Iterator<Item = &'l Input>) -> Vec<Vec<&'l Input>> {
    let (mut groups, mut places) = (Vec::<Vec<&Input>>::new(), HashMap::new());
    for input in inputs {
        // Two activities may share a name, but not the start of their inputs' names.
        let record: Vec<&str> = input.name.splitn(3, '.').collect();
        let place =
            *places.entry((&*input.owner, record.get(2).map(|_| (record[0], record[1])))).or_insert(groups.len());
        groups.extend((place == groups.len()).then(Vec::new));
        groups[place].push(input);
    }
    groups
}

/// A line for each owner. Figures in a row that share a source share its mark.
fn table<'l>(first: &str, inputs: impl Iterator<Item = &'l Input>, references: &mut References<'l>) -> Table {
    let figure = |input: &&Input| {
        let remark = match input.origin {
            _ if input.assumed => " (assumed)",
            Origin::Default => " (default)",
            _ => "",
        };
        format!("{} {}{remark}", input.field.label, with_unit(input.value, input.unit()))
    };
    let line = |inputs: Vec<&'l Input>| {
        let run = |run: &[&'l Input]| {
            format!(
                "{}\u{a0}{}",
                run.iter().map(figure).collect::<Vec<_>>().join(" · "),
                references.mark(&run[0].source)
            )
        };
        let runs: Vec<String> = inputs.chunk_by(|a, b| a.source == b.source).map(run).collect();
        vec![
            Cell::from(&*inputs[0].owner),
            runs.iter().map(|run| run.trim_end()).collect::<Vec<_>>().join(" · ").into(),
        ]
    };
    Table::new(
        "",
        vec![Column::text(first), Column::text("Figures, with the numbers of their sources")],
        by_owner(inputs).into_iter().map(line),
    )
}

impl Report<'_> {
    pub(super) fn evidence(&mut self) {
        let (ledger, mut references) = (self.ledger, References::default());
        let totals = Mass::ALL.into_iter().filter_map(|mass| ledger.totals.get(mass));
        let roots: Vec<_> = totals.chain(ledger.derived.iter().map(|derived| derived.1)).collect();
        let behind = ledger.graph.inputs_behind(&roots);
        let counts = |(number, input): &(usize, &Input)| input.discrete || behind.binary_search(number).is_ok();
        let used: Vec<&Input> = ledger.inputs.iter().enumerate().filter(counts).map(|pair| pair.1).collect();
        let used = || used.iter().copied();

        self.page.section("Changed and assumed values");
        let changed = || used().filter(|input| matches!(input.origin, Origin::Changed(_)));
        let assumed = || used().filter(|input| input.assumed);
        self.page.paragraph(&format!(
            "Of the {} figures that the result rests on, this scenario changes or adds {} of the factors, and {} \
             labelled as assumed: no published figure stands behind such a one.",
            exact(used().count() as f64),
            match changed().count() {
                0 => "none".into(),
                count => exact(count as f64),
            },
            match assumed().count() {
                0 => "none is".into(),
                1 => "one is".into(),
                count => format!("{} are", exact(count as f64)),
            },
        ));
        let change = |input: &'_ Input, mark: String| {
            let library = if let Origin::Changed(Some(was)) = input.origin {
                with_unit(was, input.unit()).into()
            } else {
                Cell::Blank
            };
            vec![
                input.title().into(),
                with_unit(input.value, input.unit()).into(),
                library,
                if mark.is_empty() { "None given".into() } else { mark.into() },
            ]
        };
        let columns = vec![
            Column::text("Factor"),
            Column::numbers("In this scenario", ""),
            Column::numbers("In the library", ""),
            Column::text("Source"),
        ];
        let lines: Vec<_> = changed().map(|input| change(input, references.mark(&input.source))).collect();
        self.page.table("Changed and added factors", &Table::new("", columns, lines));
        self.page.table("Assumed values", &table("For", assumed(), &mut references));

        self.equations();
        self.page.section("Inputs and factors");
        self.page.element(
            "p",
            "lead",
            "These are in metric units, as the equations take them. An input without a number is the author's own.",
        );
        self.page.table("Inputs", &table("For", used().filter(|input| input.table.is_none()), &mut references));
        self.page.table("Factors used", &table("Entry", used().filter(|input| input.table.is_some()), &mut references));

        self.page.section("References");
        self.page.list("ol", "small", &references.texts);
        self.page.element("p", "lead", "The methods are those of:");
        self.page.list("ul", "small", PUBLICATIONS);
    }
}
