//! The schemes' rules and fuel factors, read once from the CSV files in `trading/`.

use crate::{library::built_in::rows, scenario::Options};
use std::{collections::HashMap, sync::LazyLock};

/// The types of fuel that the regulation has factors for.
pub const FUEL_TYPES: Options = &[
    ("mgo", "Gas oil or diesel oil"),
    ("hfo", "Heavy fuel oil"),
    ("lng-otto-medium", "LNG, medium-speed Otto engine"),
    ("lng-otto-slow", "LNG, slow-speed Otto engine"),
    ("lng-diesel-slow", "LNG, slow-speed diesel-cycle engine"),
    ("methanol", "Methanol"),
    ("ammonia", "Ammonia"),
    ("hydrogen", "Hydrogen"),
    ("hvo", "HVO"),
];

/// A scheme's rules for offshore ships, from one year until those of a later one.
#[derive(Debug)]
pub(super) struct Rule {
    scheme: String,
    from_year: i32,
    /// The least gross tonnage that has each duty; `None` if no ship has it.
    pub report: Option<f64>,
    pub surrender: Option<f64>,
    /// Of CH₄ and N₂O. Those of the latest rule are used for all years.
    pub weights: [f64; 2],
    /// When the rules were read.
    pub read: String,
    pub coverage: String,
    pub source: String,
}

pub(super) struct FuelFactors {
    /// Of CO₂, CH₄ and N₂O.
    pub kg_per_t: [f64; 3],
    pub source: String,
}

struct Line(HashMap<String, String>);

impl Line {
    fn all(csv: &str) -> impl Iterator<Item = Self> {
        rows(csv).into_iter().map(|cells| Self(cells.into_iter().collect()))
    }

    fn text(&self, key: &str) -> String {
        self.0[key].clone()
    }

    fn optional(&self, key: &str) -> Option<f64> {
        self.0.contains_key(key).then(|| self.number(key))
    }

    fn number(&self, key: &str) -> f64 {
        self.0[key].parse().expect("built-in CSV files are well formed")
    }
}

static RULES: LazyLock<Vec<Rule>> = LazyLock::new(|| {
    let rule = |line: Line| Rule {
        scheme: line.text("scheme"),
        from_year: line.number("from_year") as i32,
        report: line.optional("report_gross_tonnage"),
        surrender: line.optional("surrender_gross_tonnage"),
        weights: ["ch4", "n2o"].map(|gas| line.number(gas)),
        read: line.text("read"),
        coverage: line.text("coverage"),
        source: line.text("source"),
    };
    Line::all(include_str!("../../trading/rules.csv")).map(rule).collect()
});

static FUELS: LazyLock<HashMap<String, FuelFactors>> = LazyLock::new(|| {
    let fuel = |line: Line| {
        let kg_per_t = ["co2_kg_per_t", "ch4_kg_per_t", "n2o_kg_per_t"].map(|gas| line.number(gas));
        (line.text("id"), FuelFactors { kg_per_t, source: line.text("source") })
    };
    Line::all(include_str!("../../trading/fuels.csv")).map(fuel).collect()
});

pub(super) fn fuel_factors(fuel_type: &str) -> Option<&'static FuelFactors> {
    FUELS.get(fuel_type)
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Scheme {
    Eu,
    Uk,
}

pub(super) const SCHEMES: Options = &[("eu", "EU ETS"), ("uk", "UK ETS")];

impl Scheme {
    pub const ALL: [Self; 2] = [Self::Eu, Self::Uk];

    pub fn key(self) -> &'static str {
        SCHEMES[self as usize].0
    }

    pub fn label(self) -> &'static str {
        SCHEMES[self as usize].1
    }

    /// Its code and its sign.
    pub fn currency(self) -> (&'static str, &'static str) {
        [("EUR", "€"), ("GBP", "£")][self as usize]
    }

    /// `None` before the scheme reaches offshore ships.
    pub(super) fn rule_in(self, year: i32) -> Option<&'static Rule> {
        RULES
            .iter()
            .filter(|rule| rule.scheme == self.key() && rule.from_year <= year)
            .max_by_key(|rule| rule.from_year)
    }

    pub(super) fn latest(self) -> &'static Rule {
        self.rule_in(i32::MAX).expect("every scheme has a rule")
    }

    /// The rules in words, with their date and source.
    pub fn describe(self) -> String {
        let duty = |verb: &str, least: fn(&Rule) -> Option<f64>| {
            let mut rules: Vec<&Rule> = RULES.iter().filter(|rule| rule.scheme == self.key()).collect();
            rules.dedup_by_key(|rule| least(rule));
            let steps = rules.into_iter().filter_map(|rule| {
                Some(format!("from {} at {} GT and above", rule.from_year, windtally_figures::exact(least(rule)?)))
            });
            format!("{verb} {}", steps.collect::<Vec<_>>().join(", "))
        };
        let Rule { read, coverage, source, .. } = self.latest();
        let (reports, pays) = (duty("report", |rule| rule.report), duty("pay", |rule| rule.surrender));
        format!("{}, as of {read}: offshore ships {reports}, and {pays}. It covers {coverage}. {source}.", self.label())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_type_of_fuel_has_factors_and_every_scheme_reads_well() {
        assert!(FUEL_TYPES.iter().all(|(id, _)| fuel_factors(id).is_some()) && FUEL_TYPES.len() == FUELS.len());
        let words = "ships report from 2025 at 400 GT and above, and pay from 2027 at 5,000 GT and above";
        assert!(Scheme::Eu.describe().contains(words), "{}", Scheme::Eu.describe());
        assert!(Scheme::Uk.describe().contains("report from 2027 at 5,000 GT"));
    }
}
