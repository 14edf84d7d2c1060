//! The quick estimate's sizing rules, which are the table `templates/rules.csv`.
//!
//! A change of the six numbers finds the user's edits by building the old estimate again. So a released rule keeps
//! its values: with new ones, every figure that it made would pass for an edit.

use crate::templates::csv_rows;
use serde::Deserialize;
use std::sync::LazyLock;

#[derive(Deserialize)]
pub(super) struct Rule {
    id: String,
    pub what: String,
    /// With `{}` in the place of each value.
    rule: String,
    values: String,
    /// Of the lognormal spread of what it gives.
    pub sigma: Option<f64>,
    source: String,
}

static RULES: LazyLock<Vec<Rule>> = LazyLock::new(|| csv_rows(include_str!("../../templates/rules.csv")));

pub(super) fn rule(id: &str) -> &'static Rule {
    RULES.iter().find(|rule| rule.id == id).expect("the rules are tested")
}

pub(super) fn values<const N: usize>(id: &str) -> [f64; N] {
    let mut values = rule(id).values.split(' ').filter_map(|value| value.parse().ok());
    std::array::from_fn(|_| values.next().expect("the rules are tested"))
}

impl Rule {
    fn in_words(&self) -> String {
        self.values.split(' ').fold(self.rule.clone(), |text, value| text.replacen("{}", value, 1))
    }

    /// However well a rule is sourced, that it holds for this farm is an assumption.
    pub fn as_source(&self) -> String {
        let source = if self.source == "Assumed" { String::new() } else { format!(". {}", self.source) };
        format!("Assumed by the quick estimate: {}{source}", self.in_words())
    }
}

/// The rules as a Markdown table.
pub fn table() -> String {
    let line = |rule: &Rule| {
        let spread = rule.sigma.map_or(String::new(), |sigma| format!("×/÷ {:.1}", libm::exp(1.645 * sigma)));
        format!("| {} | {} | {spread} | {} |\n", rule.what, rule.in_words(), rule.source)
    };
    let lines: String = RULES.iter().map(line).collect();
    format!("| What | Rule | 9 times in 10 | Source |\n|---|---|---|---|\n{lines}")
}
