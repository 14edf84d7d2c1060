//! What the result rests on: every input and factor, with its source.

use super::{
    Report,
    choices::{Choices, Chosen},
};
use std::collections::HashMap;
use windtally_emissions::{
    ledger::{Input, Mass, Origin},
    name_from_id,
    present::{Column, Table},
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

/// A figure or a choice, in words.
struct Item<'l> {
    text: String,
    source: &'l str,
    assumed: bool,
    /// For a factor that the scenario sets, what to say of the library's figure.
    change: Option<String>,
}

/// What belongs to one activity, port or library entry.
struct Owner<'l> {
    name: &'l str,
    is_factor: bool,
    items: Vec<Item<'l>>,
}

fn owner<'l>(inputs: Vec<&'l Input>, choices: &mut Choices<'l>) -> Owner<'l> {
    let chosen = choices.beside(inputs[0]).into_iter().map(|Chosen { text, source, assumed, changed }| Item {
        text,
        source,
        assumed,
        change: changed.then(String::new),
    });
    let figure = |input: &&'l Input| {
        let remark = if input.origin == Origin::Default && !input.assumed { " (default)" } else { "" };
        let change = match input.origin {
            Origin::Changed(was) => {
                Some(was.map_or(String::new(), |was| format!(" (the library has {})", with_unit(was, input.unit()))))
            }
            _ => None,
        };
        let text = format!("{} {}{remark}", label(input), with_unit(input.value, input.unit()));
        Item { text, source: &input.source, assumed: input.assumed, change }
    };
    Owner {
        name: &inputs[0].owner,
        is_factor: inputs[0].table.is_some(),
        items: chosen.chain(inputs.iter().map(figure)).collect(),
    }
}

fn marked(item: &Item) -> String {
    format!("{}{}", item.text, if item.assumed { " (assumed)" } else { "" })
}

/// A field's label, without the “Or” that it has in a form.
pub(super) fn label(input: &Input) -> String {
    input.field.label.strip_prefix("Or ").map_or(input.field.label.into(), name_from_id)
}

/// A line for each owner that has items which `text` words. Items in a row that share a source
/// share its mark, and a line of the cell.
fn table<'l>(
    owners: &[Owner<'l>],
    references: &mut References<'l>,
    text: impl Fn(&Owner, &Item) -> Option<String>,
) -> Table {
    let line = |owner: &Owner<'l>| {
        let items: Vec<_> = owner.items.iter().filter_map(|item| Some((text(owner, item)?, item.source))).collect();
        let run = |run: &[(String, &'l str)]| {
            let texts = run.iter().map(|item| item.0.as_str()).collect::<Vec<_>>().join(" · ");
            format!("{texts}\u{a0}{}", references.mark(run[0].1)).trim_end().to_string()
        };
        let runs: Vec<String> = items.chunk_by(|a, b| a.1 == b.1).map(run).collect();
        (!runs.is_empty()).then(|| vec![owner.name.into(), runs.join("\n").into()])
    };
    Table::new(
        "",
        vec![Column::text("For"), Column::text("Values, with the numbers of their references")],
        owners.iter().filter_map(line),
    )
}

impl Report<'_> {
    pub(super) fn evidence(&mut self) {
        let (ledger, mut references) = (self.ledger, References::default());
        let totals = Mass::ALL.into_iter().filter_map(|mass| ledger.totals.get(mass));
        let roots: Vec<_> = totals.chain(ledger.derived.iter().map(|derived| derived.1)).collect();
        let behind = ledger.graph.inputs_behind(&roots);
        let counts = |(number, input): &(usize, &Input)| input.discrete || behind.binary_search(number).is_ok();
        let used = ledger.inputs.iter().enumerate().filter(counts).map(|pair| pair.1);
        let mut choices = Choices::new(self.scenario, ledger);
        let owners: Vec<Owner> = by_owner(used).into_iter().map(|inputs| owner(inputs, &mut choices)).collect();

        self.page.section("Changed and assumed values");
        let count = |wanted: fn(&Item) -> bool| {
            exact(owners.iter().flat_map(|owner| &owner.items).filter(|item| wanted(item)).count() as f64)
        };
        self.page.paragraph(&format!(
            "The result rests on {} figures and choices. Factors that this scenario changes or adds: {}. Values that \
             are labelled as assumed, for want of a published figure: {}.",
            count(|_| true),
            count(|item| item.change.is_some()),
            count(|item| item.assumed),
        ));
        let changed = table(&owners, &mut references, |_, item| {
            Some(format!(
                "{}{}{}",
                marked(item),
                item.change.as_ref()?,
                if item.source.is_empty() { " (no source given)" } else { "" }
            ))
        });
        self.page.table("Changed and added factors", &changed);
        self.page.table(
            "Assumed values",
            &table(&owners, &mut references, |_, item| item.assumed.then(|| item.text.clone())),
        );

        self.equations();
        self.page.section("Inputs and factors");
        self.page.element(
            "p",
            "lead",
            "These are in metric units, as the equations take them. An input without a reference is the author's own.",
        );
        for (title, factors) in [("Inputs", false), ("Factors used", true)] {
            let table =
                table(&owners, &mut references, |owner, item| (owner.is_factor == factors).then(|| marked(item)));
            self.page.table(title, &table);
        }

        self.page.section("References");
        self.page.list("ol", "small", &references.texts);
        self.page.element("p", "lead", "The methods are those of:");
        self.page.list("ul", "small", PUBLICATIONS);
    }
}
