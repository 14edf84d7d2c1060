//! Turning a scenario into a ledger.

mod activity;
mod burn;
mod engine;
mod farm;
mod port;
mod record;
mod vessel;
mod weigh;

pub(crate) use activity::{Activity, Draft};
pub(crate) use burn::{Burn, Emitted, FUEL, OUTPUT};
pub(crate) use engine::Engine;
pub(crate) use port::Port;
pub(crate) use record::Record;
pub(crate) use vessel::{KM_PER_NAUTICAL_MILE, Vessel};

use crate::{
    Ledger, Problem, Scenario,
    kinds::{KINDS, Kind, Rule},
    ledger::{self, Mass, Phase},
    library::Library,
    problem::{quote, suggest},
    scenario::{check::Checker, fields, join, keys},
};
use serde_json::Value;
use std::{
    collections::{HashMap, HashSet},
    rc::Rc,
};
use windtally_figures::sort_by_number;
use windtally_formula::{Builder, Expr};

pub(crate) type Result<T> = std::result::Result<T, Problem>;

/// A row and its formulas take up to 6 kB, and campaigns, lifts and mirrors make many rows of little text.
const MOST_ROWS: usize = 100_000;

/// What a kind of activity works with: the scenario, the library, and the graph and ledger so far.
pub(crate) struct Model<'g> {
    pub scenario: &'g Scenario,
    pub library: &'g Library,
    pub graph: &'g Builder,
    pub ledger: Ledger,
    /// By activity. A campaign is simulated once, however many follow it.
    pub simulated: HashMap<usize, Result<Rc<crate::kinds::campaign::Simulated>>>,
    /// Input numbers by name, so that an input is one leaf however many rows use it.
    numbers: HashMap<String, usize>,
    engines: HashMap<&'g str, Rc<engine::Engine<'g>>>,
    fuels: HashMap<&'g str, Rc<engine::Fuel<'g>>>,
    vessels: HashMap<&'g str, Rc<Vessel<'g>>>,
    weights: Vec<weigh::Weights<'g>>,
}

pub(crate) fn evaluate(scenario: &Scenario) -> Ledger {
    let mut library = Library::of(scenario);
    let problems = library.check(scenario);
    let mut checker = Checker { scenario, library: &library, problems };
    checker.record("", scenario.json(), &[fields::SCENARIO]);
    let activities = check_activities(&mut checker);

    let graph = Builder::default();
    let ledger = Ledger { activities, problems: checker.problems, ..Ledger::default() };
    let mut model = Model::new(scenario, &library, &graph, ledger);
    model.attempt(Model::run);
    let mut ledger = model.finish();
    ledger.graph = graph.finish();
    ledger.library = library;
    crate::cross_check::CrossCheck::add_all(scenario, &mut ledger);
    crate::scenario::distribution::check(scenario, &mut ledger);
    ledger
}

fn check_activities(checker: &mut Checker) -> Vec<ledger::Activity> {
    let scenario = checker.scenario;
    if scenario.get("activities").is_some_and(|activities| !activities.is_array()) {
        checker.stray("activities", "This must be a list: activities between [ and ].");
    }
    checker.problems.extend(scenario.check_size().err());
    let items = scenario.list("activities");
    let check = |(key, item): (std::borrow::Cow<str>, &Value)| {
        let (path, before, kind) = (join("activities", &key), checker.problems.len(), Kind::of(item));
        match kind {
            Some(kind) => checker.record(&path, item, &[fields::ACTIVITY, kind.fields]),
            None if checker.object(&path, item).is_none() => {}
            None => {
                let given = item["kind"].as_str().unwrap_or_default();
                let remedy = suggest(given, KINDS.iter().map(|kind| kind.key));
                checker
                    .report(&join(&path, "kind"), format!("There is no kind of activity {}. {remedy}", quote(given)));
            }
        }
        checker.unique_id(&path, &key, item);
        let text = |field: &str| item[field].as_str().map(str::trim).filter(|text| !text.is_empty());
        ledger::Activity {
            name: text("name").map_or_else(|| name_from_id(text("id").unwrap_or(&key)), String::from),
            kind,
            phase: text("phase").and_then(Phase::from_key),
            stage: text("stage").unwrap_or_default().into(),
            counted: checker.problems.len() == before,
            rows: 0..0,
            key: key.into_owned(),
        }
    };
    keys(items).into_iter().zip(items).map(check).collect()
}

/// “Anchor handlers” for `anchor-handlers`.
pub fn name_from_id(id: &str) -> String {
    let mut letters = id.chars().map(|c| if matches!(c, '-' | '_') { ' ' } else { c });
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

impl<'g> Model<'g> {
    pub fn new(scenario: &'g Scenario, library: &'g Library, graph: &'g Builder, ledger: Ledger) -> Self {
        let (simulated, numbers, engines, fuels, vessels, weights) = Default::default();
        Self { scenario, library, graph, ledger, simulated, numbers, engines, fuels, vessels, weights }
    }

    fn run(&mut self) -> Result<()> {
        self.read_weights()?;
        for rule in [Rule::Direct, Rule::Mirror, Rule::Share] {
            for index in 0..self.ledger.activities.len() {
                let activity = &self.ledger.activities[index];
                if activity.counted && activity.kind.is_some_and(|kind| kind.rule == rule) {
                    self.count(index);
                }
            }
        }
        if self.ledger.rows.len() > MOST_ROWS {
            let message = "The ledger has more than 100,000 rows, which is the limit. Use fewer steps, lifts or \
                           mirrors, or split the scenario.";
            self.ledger.problems.push(Problem::new("activities", message));
        }
        self.add_totals();
        self.attempt(Self::read_dates);
        self.attempt(Self::add_farm_figures);
        self.ledger.warnings.extend(crate::estimate::outgrown(self.scenario));
        self.attempt(crate::trading::assess);
        Ok(())
    }

    /// Adds an activity's rows: all of them, or none and a problem.
    fn count(&mut self, index: usize) {
        let first = self.ledger.rows.len();
        if first > MOST_ROWS {
            self.ledger.activities[index].counted = false;
            return;
        }
        let counted = self.attempt(|model| {
            let activity = model.activity(index)?;
            (activity.kind.add_rows)(model, &activity)?;
            let nodes = model.ledger.rows[first..].iter().flat_map(|row| Mass::ALL.map(|mass| row.masses.get(mass)));
            if nodes.flatten().all(|id| model.graph.expr(id).value().is_finite()) {
                return Ok(());
            }
            Err(Problem::new(&activity.name, "These values give no finite result. Check their units."))
        });
        if counted.is_none() {
            self.ledger.rows.truncate(first);
            self.ledger.installations.retain(|installation| installation.activity != index);
            self.ledger.activities[index].counted = false;
        }
    }

    /// Runs one part of the work. If it fails, its problem is noted and the rest goes on.
    pub fn attempt<T>(&mut self, part: impl FnOnce(&mut Self) -> Result<T>) -> Option<T> {
        part(self).map_err(|problem| self.ledger.problems.push(problem)).ok()
    }

    pub fn warn(&mut self, path: impl Into<String>, message: impl Into<String>) {
        self.ledger.warnings.push(Problem::new(path, message));
    }

    pub fn expr(&self, id: windtally_formula::Id) -> Expr<'g> {
        self.graph.expr(id)
    }

    fn finish(mut self) -> Ledger {
        let ledger = &mut self.ledger;
        sort_by_number(&mut ledger.rows, |row| row.activity as f64);
        let mut start = 0;
        for rows in ledger.rows.chunk_by(|a, b| a.activity == b.activity) {
            ledger.activities[rows[0].activity].rows = start..start + rows.len();
            start += rows.len();
        }
        // One bad factor stops every activity that uses it, and is worth one message.
        let mut seen = HashSet::new();
        ledger.problems.retain(|problem| seen.insert(problem.path.clone()));
        let mut seen = HashSet::new();
        ledger.warnings.retain(|warning| seen.insert(warning.to_string()));
        self.ledger
    }
}
