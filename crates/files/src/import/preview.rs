//! A table as it was understood.

use super::{Choice, Question, Standing};
use serde::Serialize;
use serde_json::Value;
use windtally_emissions::{Problem, Problems, Scenario};

/// Of each sort, in a list of messages.
const MOST_NAMED: usize = 50;

#[derive(Clone, Debug, Serialize)]
pub struct Preview {
    /// With the rows that could be read.
    #[serde(serialize_with = "as_json")]
    pub scenario: Scenario,
    /// Nothing is left to answer, and something was read.
    pub ready: bool,
    pub activities: usize,
    pub factors: usize,
    /// Of the new activities.
    pub co2e_kg: Option<f64>,
    pub questions: Vec<Question>,
    pub choices: Vec<Vec<Choice>>,
    /// Every row that is not empty, apart from the first header.
    pub lines: Vec<Line>,
    pub notes: Vec<String>,
}

fn as_json<S: serde::Serializer>(scenario: &Scenario, serializer: S) -> Result<S::Ok, S::Error> {
    Value::serialize(scenario.json(), serializer)
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Line {
    /// Empty for text.
    pub sheet: String,
    pub line: u32,
    pub status: Status,
    /// The name that it was given, or the row's own cells.
    pub text: String,
    /// What it was understood as, or why it was left out.
    pub detail: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Status {
    Read,
    /// It holds no data, or none that may be counted: a title, a repeated header, a total.
    LeftOut,
    /// The library has its figures already.
    Unchanged,
    /// It holds data that cannot be read.
    Faulty,
    /// A question must be answered first.
    Waiting,
}

impl Line {
    fn message(&self) -> String {
        let sheet = if self.sheet.is_empty() { "Line".into() } else { format!("Sheet {}, row", self.sheet) };
        format!("{sheet} {} ({}): {}", self.line, self.text, self.detail).replace(char::is_control, " ")
    }
}

impl Preview {
    /// For a caller with no user to ask: the scenario, or each faulty row and each question by its key.
    pub fn settled(&self, accept_suggestions: bool) -> Result<&Scenario, Problems> {
        if self.ready {
            return Ok(&self.scenario);
        }
        let unsettled = |question: &&Question| {
            question.standing == Standing::Open || question.standing == Standing::Suggested && !accept_suggestions
        };
        let questions = self.questions.iter().filter(unsettled).take(MOST_NAMED);
        let mut listed = Vec::new();
        let questions: Vec<_> =
            questions.map(|question| Problem::new(&question.key, self.put(question, &mut listed))).collect();
        let mut problems: Vec<_> = self.messages(Status::Faulty).map(Problem::general).collect();
        if questions.is_empty() {
            problems.push(Problem::general("There is nothing to import."));
            problems.extend(self.remarks().into_iter().map(Problem::general));
        }
        Err(Problems([questions, problems].concat()))
    }

    /// What was assumed and what was left out, for a caller that shows no preview.
    pub fn remarks(&self) -> Vec<String> {
        let taken = self
            .questions
            .iter()
            .filter(|question| matches!(question.standing, Standing::Assumed | Standing::Suggested));
        let taken = taken
            .take(MOST_NAMED)
            .map(|question| format!("Taken: {}={}", question.key, question.answer.as_deref().unwrap_or_default()));
        let left_out = self.messages(Status::Faulty).filter(|_| self.ready).chain(self.messages(Status::LeftOut));
        let unchanged = self.lines.iter().filter(|line| line.status == Status::Unchanged).count();
        let unchanged = (unchanged > 0).then(|| format!("Entries that the library has already: {unchanged}."));
        self.notes
            .iter()
            .cloned()
            .chain(taken)
            .chain(unchanged)
            .chain(left_out.map(|line| format!("Left out: {line}")))
            .collect()
    }

    fn messages(&self, status: Status) -> impl Iterator<Item = String> {
        let lines = move || self.lines.iter().filter(move |line| line.status == status);
        let more = lines().count().saturating_sub(MOST_NAMED);
        lines().take(MOST_NAMED).map(Line::message).chain((more > 0).then(|| format!("And {more} more rows.")))
    }

    /// `listed` holds the lists of choices that have been spelt out, since a long one is needed only once.
    fn put(&self, question: &Question, listed: &mut Vec<usize>) -> String {
        let suggestion = question.answer.as_ref().map(|answer| format!(" Suggested: {answer}.")).unwrap_or_default();
        let values =
            |list: usize| self.choices[list].iter().map(|choice| choice.value.as_str()).collect::<Vec<_>>().join(", ");
        let choices = match question.choices {
            Some(list) if listed.contains(&list) && self.choices[list].len() > 8 => " Choices as above.".into(),
            Some(list) => format!(" Choices: {}.", values(list)),
            None => String::new(),
        };
        listed.extend(question.choices);
        format!("{}{suggestion}{choices}", question.text)
    }
}
