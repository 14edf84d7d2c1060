//! What a table leaves open, and the answers.

use super::{Options, job::Skip};
use serde::Serialize;
use std::collections::HashMap;
use windtally_figures::{DecimalMark, NotANumber, parse};

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Question {
    /// What it is answered under, such as `phase` or `vessel:WTIV`.
    pub key: String,
    pub text: String,
    /// Which list of the preview's `choices` holds the possible answers. Without one, the answer is a number.
    pub choices: Option<usize>,
    /// The answer, or the suggestion.
    pub answer: Option<String>,
    pub standing: Standing,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Standing {
    /// The table says so.
    Read,
    /// The usual case is taken. Tell the user.
    Assumed,
    /// A guess that changes the result, for the user to confirm.
    Suggested,
    Open,
    Answered,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize)]
pub struct Choice {
    pub value: String,
    pub label: String,
}

pub(super) fn choices<'a>(pairs: impl IntoIterator<Item = (&'a str, &'a str)>) -> Vec<Choice> {
    pairs.into_iter().map(|(value, label)| Choice { value: value.into(), label: label.into() }).collect()
}

pub(super) enum Guess {
    Read(String),
    Assumed(String),
    Suggested(String),
    None,
}

pub(super) struct Asker<'o> {
    pub options: &'o Options,
    pub questions: Vec<Question>,
    pub lists: Vec<Vec<Choice>>,
    /// Both by keys in lower case.
    places: HashMap<String, usize>,
    answers: HashMap<String, &'o str>,
}

impl<'o> Asker<'o> {
    pub fn new(options: &'o Options) -> Self {
        let answers = options.answers.iter().map(|(key, answer)| (key.trim().to_lowercase(), answer.trim())).collect();
        Self { options, questions: Vec::new(), lists: Vec::new(), places: HashMap::new(), answers }
    }

    /// The answer or the guess. `put` gives the question's text, its choices (none for a number) and the guess,
    /// and is called only when the question is new.
    pub fn ask(
        &mut self,
        topic: &str,
        subject: &str,
        put: impl FnOnce() -> (String, Vec<Choice>, Guess),
    ) -> Result<String, Skip> {
        let key = if subject.is_empty() { topic.into() } else { format!("{topic}:{subject}") };
        let place = self.places.get(&key.to_lowercase()).copied().unwrap_or_else(|| self.add(key, put()));
        self.questions[place].answer.clone().ok_or(Skip::Waiting)
    }

    pub fn number(&mut self, topic: &str, subject: &str, text: impl FnOnce() -> String) -> Result<f64, Skip> {
        self.ask(topic, subject, || (text(), Vec::new(), Guess::None))?.parse().map_err(|_| Skip::Waiting)
    }

    fn add(&mut self, key: String, (mut text, choices, guess): (String, Vec<Choice>, Guess)) -> usize {
        let given = self.answers.get(&key.to_lowercase()).filter(|given| !given.is_empty());
        let (standing, answer) = match (given.map(|given| understand(given, &choices)), guess) {
            (Some(Ok(answer)), _) => (Standing::Answered, Some(answer)),
            (Some(Err(fault)), _) => {
                text = format!("{text} {fault}");
                (Standing::Open, None)
            }
            (None, Guess::Read(answer)) => (Standing::Read, Some(answer)),
            (None, Guess::Assumed(answer)) => (Standing::Assumed, Some(answer)),
            (None, Guess::Suggested(answer)) => (Standing::Suggested, Some(answer)),
            (None, Guess::None) => (Standing::Open, None),
        };
        let list = (!choices.is_empty()).then(|| {
            self.lists.iter().position(|list| *list == choices).unwrap_or_else(|| {
                self.lists.push(choices);
                self.lists.len() - 1
            })
        });
        self.places.insert(key.to_lowercase(), self.questions.len());
        self.questions.push(Question { key, text, choices: list, answer, standing });
        self.questions.len() - 1
    }

    /// The keys of the answers that nothing asked for.
    pub fn unasked(&self) -> impl Iterator<Item = &String> {
        self.options.answers.keys().filter(|key| !self.places.contains_key(&key.trim().to_lowercase()))
    }
}

fn understand(given: &str, choices: &[Choice]) -> Result<String, String> {
    if !choices.is_empty() {
        let alike =
            |choice: &&Choice| choice.value.eq_ignore_ascii_case(given) || choice.label.eq_ignore_ascii_case(given);
        let choice = choices.iter().find(|choice| choice.value == given).or_else(|| choices.iter().find(alike));
        return choice
            .map(|choice| choice.value.clone())
            .ok_or_else(|| format!("“{given}” is not one of the choices."));
    }
    match parse(given, DecimalMark::Comma) {
        Ok(number) if number >= 0.0 => Ok(number.to_string()),
        Err(NotANumber::Ambiguous { decimal, thousands }) => {
            Err(format!("“{given}” could mean {decimal} or {thousands}. Write {decimal:.4} or {thousands}."))
        }
        _ => Err(format!("“{given}” is not a number of 0 or more.")),
    }
}
