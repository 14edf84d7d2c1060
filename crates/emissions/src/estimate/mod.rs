//! The quick estimate: a whole life of ordinary activities, from six numbers.

mod build;
mod merge;
mod rules;

pub(crate) use build::Layout;
pub use rules::table as rules_table;

use crate::{
    Problem, Problems, Scenario,
    scenario::{Field, Type, fields, join, problems_of},
    templates::questions::PORT_KM,
    weather::CLIMATE,
};
use serde_json::Value;
use windtally_campaign::CLIMATES;
use windtally_figures::exact;

const TURBINES: Field = Field::whole("turbines", "Turbines", 1.0, 500.0).required();
const TURBINE_MW: Field = Field::number("turbine_mw", "Rating of one", "MW", 1.0, 30.0).required();
const DEPTH_M: Field = Field::number("depth_m", "Water depth", "m", 1.0, 1500.0)
    .required()
    .help("Beyond 60 m the turbines are taken to float.");
pub(crate) const SHORE_KM: Field =
    Field::number("shore_km", "Distance to shore", "km", 0.1, 500.0).required().help("Along the export cable.");
const REGION: Field = Field::new("region", "Region", CLIMATE.ty)
    .or_text(CLIMATES[0].id)
    .help("It sets the weather, and the grid whose power the farm replaces.");

/// The six numbers.
pub const QUESTIONS: &[Field] = &[TURBINES, TURBINE_MW, DEPTH_M, PORT_KM, SHORE_KM, REGION];
pub const ESTIMATE: Field = Field::new("estimate", "Quick estimate", Type::Group(QUESTIONS))
    .help("The six numbers that the activities were sized from. Editing them here changes no result.");

/// A whole-life scenario for the farm that `answers` describe, by the keys of [`QUESTIONS`].
pub fn estimate(answers: &Value) -> Result<Scenario, Problems> {
    let problems = problems_of(answers, QUESTIONS);
    if problems.is_empty() { Ok(build::scenario(answers)) } else { Err(Problems(problems)) }
}

#[doc(hidden)]
impl Scenario {
    /// Sizes an estimate again for other `answers`. What the user has edited, added or removed stays so.
    pub fn change_estimate(&mut self, answers: &Value) -> Result<(), Problems> {
        let (old, new) = (estimate(&self.json()[ESTIMATE.key])?, estimate(answers)?);
        let merged = merge::merge(Some(old.json()), Some(self.json()), Some(new.json()));
        *self = Self::from_json(merged.unwrap_or_default())?;
        for field in [TURBINES, TURBINE_MW] {
            self.set(&join(fields::FARM.key, field.key), answers[field.key].clone());
        }
        Ok(())
    }
}

/// Warnings where the farm is no longer the one that the estimate sized.
pub fn outgrown(scenario: &Scenario) -> impl Iterator<Item = Problem> {
    [TURBINES, TURBINE_MW].into_iter().filter_map(|field| {
        let number = |record: Field| scenario.json()[record.key][field.key].as_f64();
        let sized = number(ESTIMATE).filter(|sized| Some(*sized) != number(fields::FARM))?;
        let message = format!("The activities are still sized for {}. Change the estimate instead.", exact(sized));
        Some(Problem::new(join(fields::FARM.key, field.key), message))
    })
}
