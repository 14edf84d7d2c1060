//! What is wrong with an input, or doubtful about it, and where.

use serde::{Deserialize, Serialize};
use std::fmt;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Problem {
    /// The field, such as `activities.jack-up.site_h`. Empty for a file or link as a whole.
    pub path: String,
    pub message: String,
    /// The field has no place in the format, so removing it is a remedy.
    #[doc(hidden)]
    #[serde(skip)]
    pub stray: bool,
}

#[doc(hidden)]
impl Problem {
    pub fn new(path: impl Into<String>, message: impl Into<String>) -> Self {
        Self { path: path.into(), message: message.into(), stray: false }
    }

    pub fn general(message: impl Into<String>) -> Self {
        Self::new("", message)
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if self.path.is_empty() { f.write_str(&self.message) } else { write!(f, "{}: {}", self.path, self.message) }
    }
}

impl std::error::Error for Problem {}

/// Everything that is wrong with an input, one problem to a line when printed.
#[derive(Clone, Debug, PartialEq)]
pub struct Problems(pub Vec<Problem>);

impl From<Problem> for Problems {
    fn from(problem: Problem) -> Self {
        Self(vec![problem])
    }
}

impl fmt::Display for Problems {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.0.iter().map(Problem::to_string).collect::<Vec<_>>().join("\n"))
    }
}

impl std::error::Error for Problems {}

/// The user's text, quoted and cut to a length that fits a message.
pub(crate) fn quote(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((end, _)) => format!("“{}…”", &text[..end]),
        None => format!("“{text}”"),
    }
}

/// The remedy for an unknown name: the nearest known one, or else the first few.
pub fn suggest<'a>(unknown: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    const LISTED: usize = 8;
    // Bounded, so that a file with thousands of wrong names is still answered at once.
    let known: Vec<&str> = known.into_iter().take(300).collect();
    let unknown: String = unknown.chars().take(80).flat_map(char::to_lowercase).collect();
    let scored = known.iter().map(|name| (strsim::jaro_winkler(&unknown, name), *name));
    match scored.max_by(|a, b| a.0.total_cmp(&b.0)) {
        Some((likeness, name)) if likeness > 0.78 => format!("Did you mean {}?", quote(name)),
        Some(_) if known.len() > LISTED => format!("Choose from: {} and others.", known[..LISTED].join(", ")),
        Some(_) => format!("Choose from: {}.", known.join(", ")),
        None => "Add one first.".into(),
    }
}
