//! A refusal, or a question that an option answers.

use crate::grid;
use serde::Serialize;
use std::fmt;

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub struct Error {
    pub file: Option<String>,
    pub sheet: Option<String>,
    /// Or the row of a sheet, from 1.
    pub line: Option<u32>,
    pub value: Option<String>,
    /// Whole sentences.
    pub message: String,
    pub question: Option<Box<Question>>,
}

/// Answer it with [`FileOptions::set`](super::FileOptions::set) and read again.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Question {
    pub option: &'static str,
    pub choices: Vec<String>,
}

impl Error {
    pub(super) fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), ..Self::default() }
    }

    pub(super) fn at(self, line: u32, value: impl ToString) -> Self {
        Self { line: Some(line), value: Some(excerpt(&value.to_string())), ..self }
    }

    pub(super) fn ask(self, option: &'static str, choices: impl IntoIterator<Item = impl ToString>) -> Self {
        let choices = choices.into_iter().map(|choice| choice.to_string()).collect();
        Self { question: Some(Box::new(Question { option, choices })), ..self }
    }

    /// For a cell that is wrong, in a file whose other cells may be of use.
    pub(super) fn offer_to_skip(mut self) -> Self {
        self.message += " Correct it, or have such values left out.";
        self.ask("skip_bad_values", [true])
    }
}

pub(super) fn excerpt(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.into(),
    }
}

impl From<grid::Error> for Error {
    fn from(error: grid::Error) -> Self {
        Self::new(error.to_string())
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let place = [
            self.file.clone(),
            self.sheet.as_ref().map(|sheet| format!("sheet {sheet}")),
            self.line.map(|line| format!("{} {line}", if self.sheet.is_some() { "row" } else { "line" })),
            self.value.as_ref().map(|value| format!("\"{value}\"")),
        ];
        let place: Vec<_> = place.into_iter().flatten().collect();
        if !place.is_empty() {
            write!(f, "{}: ", place.join(", "))?;
        }
        f.write_str(&self.message)?;
        match &self.question {
            Some(question) => write!(f, " Set {} to: {}", question.option, question.choices.join(" | ")),
            None => Ok(()),
        }
    }
}

impl std::error::Error for Error {}
