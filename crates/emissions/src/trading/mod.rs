//! Emissions trading: which vessels report, which pay, and for how many allowances. It reads the ledger's rows, so
//! it covers every kind of activity that has a vessel.

mod assess;
mod report;
mod rules;

pub(crate) use assess::assess;
pub use rules::{FUEL_TYPES, Scheme};

use crate::{
    Problem,
    scenario::{Field, Type, fields::SOURCES},
};
use std::sync::Arc;

const SCHEME: Field = Field::new("scheme", "Scheme", Type::Choice(rules::SCHEMES));
const YEAR: Field = Field::whole("year", "Year of the work", 1950.0, 2200.0)
    .help("Unless given, the work is spread over the dates of its phase. Yearly work starts in this year.");
const COVERED_SHARE: Field = Field::share("covered_share", "Covered share")
    .help("The fraction of the fuel that the scheme counts: 1 between its own ports, 0 outside it.");
const CERTIFIED_SHARE: Field = Field::share("certified_share", "Certified share")
    .help("The fraction of the fuel that is certified as renewable. Its CO₂ is free; its CH₄ and N₂O are not.");
const fn price(key: &'static str, label: &'static str, unit: &'static str) -> Field {
    Field::number(key, label, unit, 0.0, 10_000.0).help("Of one allowance, which covers a tonne of CO₂e.")
}
/// In the order of the schemes.
static PRICES: [Field; 2] = [price("price_eur_per_t", "EU price", "€/t"), price("price_gbp_per_t", "UK price", "£/t")];

const USUAL_SCHEME: Field = SCHEME.or_text("eu");
const USUAL_COVERED_SHARE: Field = COVERED_SHARE.or(1.0, "Assumed: every voyage is between the scheme's own ports");
pub const TERMS_FIELDS: &[Field] =
    &[USUAL_SCHEME, YEAR, USUAL_COVERED_SHARE, PRICES[0], PRICES[1], CERTIFIED_SHARE, SOURCES];
/// The scenario's terms.
pub const TERMS: Field = Field::new("trading", "Emissions trading", Type::Group(TERMS_FIELDS))
    .help("With this, the results say which vessels need allowances.");
/// An activity's own.
pub const OWN_TERMS: Field =
    Field::new("trading", "Emissions trading", Type::Group(&[SCHEME, YEAR, COVERED_SHARE, CERTIFIED_SHARE]))
        .secondary()
        .help("Only where this activity differs from the rest of the scenario.");

/// Whether a vessel has a duty in any year of its work.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd, Eq, Ord)]
pub enum Duty {
    No,
    Unknown,
    Yes,
}

impl Duty {
    pub fn key(self) -> &'static str {
        ["no", "unknown", "yes"][self as usize]
    }
}

/// One vessel in one activity. Its figures are among the ledger's derived ones, under its place in the list.
#[derive(Clone, Debug)]
pub struct Liability {
    /// Its activity's place in the ledger.
    pub activity: usize,
    pub source: Arc<str>,
    pub source_name: Arc<str>,
    pub scheme: Scheme,
    pub gross_tonnage: Option<f64>,
    /// The first and the last.
    pub years: Option<[i32; 2]>,
    pub covered_share: f64,
    pub reports: Duty,
    pub pays: Duty,
    /// In t CO₂e, by the scheme's factors, whether or not it pays.
    pub covered_t: Option<f64>,
    pub allowances_t: Option<f64>,
    pub cost: Option<f64>,
    /// The fields behind these whose figures are assumed.
    pub assumed: Vec<&'static Field>,
    /// What must be entered before the rest is known.
    pub wanted: Vec<Problem>,
}

/// A sum over vessels, of those for which it is known.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sum {
    pub known: Option<f64>,
    pub complete: bool,
}
