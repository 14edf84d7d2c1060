//! One reading of a file: the scenario as it grows, and what became of each row.

use super::{
    Line, Options, Preview, Standing, Status,
    ask::{Asker, Guess, choices},
    layout::Sheet,
};
use crate::grid::Row;
use serde_json::Value;
use std::collections::{HashMap, HashSet};
use windtally_emissions::{
    Problem, Scenario,
    ledger::Mass,
    library::Library,
    present::place,
    scenario::{MAX_ACTIVITIES, fresh_id},
};

/// Why a row gives nothing.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Skip {
    Left(String),
    Unchanged,
    Fault(String),
    Waiting,
}

/// The rows that the scenario would not take, by sheet and line, with the reason.
pub(super) type Refused = HashMap<(String, u32), String>;

pub(super) struct Job<'o> {
    pub asker: Asker<'o>,
    /// Without the new activities, until the end.
    pub scenario: Scenario,
    pub library: Library,
    pub activities: Vec<Value>,
    pub factors: usize,
    /// The scenario's own ports come first in its list.
    pub ports_before: usize,
    pub lines: Vec<Line>,
    pub notes: Vec<String>,
    /// The lines behind each new activity or entry, by its path.
    origins: HashMap<String, Vec<usize>>,
    refused: Refused,
    ids: HashSet<String>,
    /// How often each id's stem has been used, so that many rows of one name need no search.
    stems: HashMap<String, usize>,
}

impl<'o> Job<'o> {
    pub fn new(scenario: &Scenario, options: &'o Options, refused: Refused) -> Self {
        Self {
            asker: Asker::new(options),
            scenario: scenario.clone(),
            library: Library::of(scenario),
            activities: Vec::new(),
            factors: 0,
            ports_before: scenario.list("ports").len(),
            lines: Vec::new(),
            notes: Vec::new(),
            origins: HashMap::new(),
            refused,
            ids: scenario.list("activities").iter().filter_map(|item| item["id"].as_str()).map(String::from).collect(),
            stems: HashMap::new(),
        }
    }

    pub fn check_refused(&self, sheet: &Sheet, row: &Row) -> Result<(), Skip> {
        self.refused.get(&(sheet.name.clone(), row.number)).map_or(Ok(()), |reason| Err(Skip::Fault(reason.clone())))
    }

    pub fn skip(&mut self, sheet: &Sheet, row: &Row, skip: Skip) {
        let (status, detail) = match skip {
            Skip::Left(reason) => (Status::LeftOut, reason),
            Skip::Unchanged => (Status::Unchanged, "The library has these figures already.".into()),
            Skip::Fault(reason) => (Status::Faulty, reason),
            Skip::Waiting => (Status::Waiting, "It waits for an answer.".into()),
        };
        let cells = row.cells.iter().filter(|cell| !cell.is_empty()).take(12).map(ToString::to_string);
        let text = cells.collect::<Vec<_>>().join(" · ").chars().take(120).collect();
        self.lines.push(Line { sheet: sheet.name.clone(), line: row.number, status, text, detail });
    }

    /// Lists a row as read into the activities or entries at `paths`.
    pub fn took(&mut self, sheet: &Sheet, row: &Row, paths: Vec<String>, text: String, detail: String) {
        paths.into_iter().for_each(|path| self.origins.entry(path).or_default().push(self.lines.len()));
        self.lines.push(Line { sheet: sheet.name.clone(), line: row.number, status: Status::Read, text, detail });
    }

    pub fn activity_id(&mut self, name: &str) -> String {
        let stem = fresh_id(name, |_| false);
        let uses = self.stems.entry(stem.clone()).or_default();
        loop {
            *uses += 1;
            let id = if *uses == 1 { stem.clone() } else { format!("{stem}-{uses}") };
            if self.ids.insert(id.clone()) {
                return id;
            }
        }
    }

    /// Works out the new scenario. What it finds wrong with the new rows comes back beside the preview.
    pub fn finish(mut self, before: &Scenario) -> Result<(Preview, Refused), Problem> {
        let (old, activities) = (before.list("activities"), self.activities.len());
        if old.len() + activities > MAX_ACTIVITIES {
            let count = old.len() + activities;
            return Err(Problem::general(format!(
                "This would make {count} activities, and the limit is 10,000. Sum some rows first, or split the table."
            )));
        }
        if activities > 0 {
            self.scenario
                .set("activities", old.iter().cloned().chain(std::mem::take(&mut self.activities)).collect::<Vec<_>>());
        }
        let ledger = self.scenario.evaluate();
        let (mut refused, mut others) = (Refused::new(), Vec::new());
        for problem in &ledger.problems {
            let mut around = std::iter::successors(Some(problem.path.as_str()), |path| Some(path.rsplit_once('.')?.0));
            match around.find_map(|path| self.origins.get(path)) {
                Some(lines) => refused.extend(lines.iter().map(|&line| {
                    let field = problem.path.rsplit('.').next().unwrap_or_default().replace('_', " ");
                    ((self.lines[line].sheet.clone(), self.lines[line].line), format!("{} ({field})", problem.message))
                })),
                None => others.push(problem),
            }
        }
        if !others.is_empty() {
            let known: HashSet<String> = before.evaluate().problems.into_iter().map(|problem| problem.path).collect();
            let new = others.into_iter().filter(|problem| !known.contains(&problem.path)).take(20);
            self.notes.extend(new.map(|problem| {
                format!("To mend afterwards: {}: {}", place(&self.scenario, &ledger, &problem.path), problem.message)
            }));
        }
        let new_rows = ledger.rows.iter().filter(|row| row.activity >= old.len());
        let co2e_kg = ledger.sum(new_rows, Mass::Co2e).kg;
        Ok((self.preview(activities, co2e_kg), refused))
    }

    fn preview(mut self, activities: usize, co2e_kg: Option<f64>) -> Preview {
        let faulty = self.lines.iter().filter(|line| line.status == Status::Faulty).count();
        let any = self.lines.iter().any(|line| matches!(line.status, Status::Read | Status::Unchanged));
        if faulty > 0 && any {
            let text = format!("{faulty} of the rows cannot be read. Mend the table, or import it without them?");
            let _ =
                self.asker.ask("faulty_rows", "", || (text, choices([("skip", "Import the other rows")]), Guess::None));
        }
        self.notes.extend(self.asker.unasked().map(|key| format!("Nothing asked for the answer to “{key}”.")));
        // Factors are read before activities, and the rows of a log are listed at its end.
        let mut order: Vec<String> = Vec::new();
        self.lines.iter().for_each(|line| order.extend((!order.contains(&line.sheet)).then(|| line.sheet.clone())));
        self.lines.sort_by_cached_key(|line| (order.iter().position(|sheet| *sheet == line.sheet), line.line));
        let Asker { questions, lists, options, .. } = self.asker;
        let settled =
            |standing| standing != Standing::Open && (standing != Standing::Suggested || options.accept_suggestions);
        Preview {
            ready: any && questions.iter().all(|question| settled(question.standing)),
            scenario: self.scenario,
            activities,
            factors: self.factors,
            co2e_kg,
            questions,
            choices: lists,
            lines: self.lines,
            notes: self.notes,
        }
    }
}
