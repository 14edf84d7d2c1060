//! Turbines, each with a ship and a crane to match, for an installation to start from.

use crate::{Scenario, example, scenario::join};
use serde_json::Value;

/// The installation of one of the examples.
#[derive(Clone, Copy, Debug)]
pub struct Preset {
    pub label: &'static str,
    pub example: &'static str,
}

/// A new installation starts from the first.
pub const PRESETS: [Preset; 2] = [
    Preset { label: "15 MW", example: "installation-15-mw" },
    Preset { label: "9.5 MW", example: "installation-9-5-mw" },
];

/// What a preset sets. The port, the number of turbines and the rest belong to the project.
const KEYS: [&str; 7] = ["per_trip", "install_h", "load_h", "rotor_diameter_m", "gross_tonnage", "ship", "crane"];

#[doc(hidden)]
impl Scenario {
    /// Gives the installation that goes by `key` a preset's turbine, ship and crane, with their sources.
    pub fn apply_preset(&mut self, key: &str, preset: Preset) {
        let example = example(preset.example).expect("each preset is an example");
        let (from, path) = (&example.list("activities")[0], join("activities", key));
        KEYS.iter().for_each(|key| self.set(&join(&path, key), from[key].clone()));

        let sources = |record: Option<&Value>, of_preset: bool| {
            let all = record.and_then(|record| record["sources"].as_object().cloned()).unwrap_or_default();
            all.into_iter().filter(move |(field, _)| KEYS.iter().any(|key| field.starts_with(key)) == of_preset)
        };
        let sources = sources(self.get(&path), false).chain(sources(Some(from), true));
        self.set(&join(&path, "sources"), Value::from_iter(sources));
    }
}
