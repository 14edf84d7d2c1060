//! The figure that an analysis is about: one mass, of the whole scenario or of a part of it.

use crate::options::Options;
use windtally_emissions::{
    Ledger, Problem, Problems, Scenario,
    ledger::{Filter, Mass, Row},
};
use windtally_formula::{Builder, Graph, Id};

pub(crate) struct Part<'s> {
    pub scenario: &'s Scenario,
    pub ledger: &'s Ledger,
    pub mass: Mass,
    pub filter: Filter,
    pub rows: Vec<&'s Row>,
    /// The ledger's graph, with the figure at `root`.
    pub graph: Graph,
    pub root: Id,
}

/// Adds the sum of `mass` over `rows` to a graph. `None` if none of them has it.
pub(crate) fn sum(graph: &mut Graph, rows: &[&Row], mass: Mass) -> Option<Id> {
    let builder = Builder::from(std::mem::take(graph));
    let terms = rows.iter().filter_map(|row| row.masses.get(mass));
    let root = builder.sum(terms.map(|id| builder.expr(id))).map(|sum| sum.id());
    *graph = builder.finish();
    root
}

/// The numbers of the inputs that can change `mass` within `filter`.
pub fn inputs_of(ledger: &Ledger, mass: Mass, filter: &Filter) -> Vec<usize> {
    let roots: Vec<Id> = ledger.select(filter).iter().filter_map(|row| row.masses.get(mass)).collect();
    let behind = ledger.graph.inputs_behind(&roots);
    (0..ledger.inputs.len()).filter(|n| ledger.inputs[*n].discrete || behind.binary_search(n).is_ok()).collect()
}

impl<'s> Part<'s> {
    pub fn new(scenario: &'s Scenario, ledger: &'s Ledger, mass: Mass, filter: Filter) -> Result<Self, Problems> {
        let (rows, mut graph) = (ledger.complete()?.select(&filter), ledger.graph.clone());
        let root = sum(&mut graph, &rows, mass).ok_or_else(|| match rows.is_empty() {
            true => Problem::new("activities", "There is nothing to analyse. Add an activity, or choose another part."),
            false => Problem::new("mass", format!("{} is not estimated for any activity here.", mass.name())),
        })?;
        Ok(Self { scenario, ledger, mass, filter, rows, graph, root })
    }

    pub fn chosen(scenario: &'s Scenario, ledger: &'s Ledger, options: Options) -> Result<Self, Problems> {
        Self::new(scenario, ledger, options.mass()?.unwrap_or_default(), options.within(ledger.complete()?)?)
    }

    pub fn kg(&self) -> f64 {
        self.graph.value(self.root)
    }

    /// Whether some of the rows emit `mass` and have no estimate of it.
    pub fn lacks(&self, mass: Mass) -> bool {
        self.rows.iter().any(|row| row.masses.gaps.contains(mass))
    }

    /// What a reader of any analysis of this figure should know.
    pub fn warnings(&self) -> Vec<Problem> {
        let own = self.ledger.warnings.iter().filter(|warning| warning.path.starts_with("uncertainty"));
        let low = format!("{} is not estimated for some activities, so these figures are too low.", self.mass.name());
        self.lacks(self.mass).then(|| Problem::new("mass", low)).into_iter().chain(own.cloned()).collect()
    }
}
