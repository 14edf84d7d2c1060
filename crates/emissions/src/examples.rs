//! The worked examples that come with windtally.

use crate::{Problem, Scenario, problem::quote, problem::suggest};

#[derive(Clone, Copy, Debug)]
pub struct Example {
    pub id: &'static str,
    pub description: &'static str,
    json: &'static str,
}

macro_rules! examples {
    ($($id:literal: $description:literal),* $(,)?) => {
        &[$(Example { id: $id, description: $description, json: include_str!(concat!("../scenarios/", $id, ".json")) }),*]
    };
}

/// The page opens on the first.
pub const EXAMPLES: &[Example] = examples![
    "lincs-average": "Lincs: removing 75 turbines, with van Gaalen's vessel hours",
    "lincs-campaign": "Lincs: the same removal, simulated in weather",
    "lincs-removal": "Lincs: every stage of decommissioning, from the templates",
    "us-air-inventory": "A made-up US project, as an air permit asks for it",
    "machairwind": "MachairWind: a whole life, from the tables of its UK assessment",
    "burrichter": "Burrichter: installing 50 turbines, from the energy of sailing, jacking and lifting",
    "installation-9-5-mw": "Installing 9.5 MW turbines with a realistic ship and crane, and the allowances for it",
    "installation-15-mw": "Installing 15 MW turbines with a realistic ship and crane, and the allowances for it",
];

impl Example {
    pub fn scenario(&self) -> Scenario {
        Scenario::read(self.json.as_bytes()).expect("the examples are sound scenarios")
    }
}

pub fn example(id: &str) -> Result<Scenario, Problem> {
    EXAMPLES.iter().find(|example| example.id == id).map(Example::scenario).ok_or_else(|| {
        let remedy = suggest(id, EXAMPLES.iter().map(|example| example.id));
        Problem::general(format!("There is no example {}. {remedy}", quote(id)))
    })
}
