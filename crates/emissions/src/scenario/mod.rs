//! The scenario: a JSON document, described by tables of [`Field`]s.
//!
//! It stays a document, not a tree of structs, so that a half-finished or wrong value is kept exactly as it was
//! entered, and so that checking, the JSON Schema, the forms and the reference all come from one description.

pub(crate) mod check;
pub(crate) mod distribution;
pub(crate) mod edit;
mod field;
pub mod fields;
mod file;
pub mod link;
mod path;
mod renumber;
mod schema;

pub use check::problems_of;
pub use distribution::{Distribution, suggest_input};
pub use edit::fresh_id;
pub use field::{Bounds, Field, Options, Type};
pub use file::MAX_BYTES;
pub(crate) use path::number;
pub use path::{join, keys};
pub use schema::{json_schema, reference};

use crate::{Ledger, Problem, model};
use serde_json::{Map, Value, json};

/// The newest format that this version reads and the one that it writes.
pub const FORMAT: u64 = 1;
pub const MAX_ACTIVITIES: usize = 10_000;

pub type Object = Map<String, Value>;

#[derive(Clone, Debug, PartialEq)]
pub struct Scenario(Value);

impl Scenario {
    #[doc(hidden)]
    pub fn empty(name: &str) -> Self {
        Self(json!({ "format": FORMAT, "name": name, "activities": [] }))
    }

    /// Accepts any JSON object of a known format and size. Its fields are checked by [`Self::evaluate`].
    pub fn from_json(json: Value) -> Result<Self, Problem> {
        if !json.is_object() {
            return Err(Problem::general("This is not a windtally scenario. Open a file that windtally saved."));
        }
        if json.get("windtally_backup").is_some() {
            return Err(Problem::general(
                "This is a backup of many scenarios. In the page, choose “Restore a backup”.",
            ));
        }
        match json["format"].as_f64() {
            Some(format) if format == FORMAT as f64 => {}
            Some(format) if format > FORMAT as f64 => {
                let message = format!(
                    "This scenario is in format {format}, and this windtally reads format {FORMAT}. \
                     Open it in a newer windtally."
                );
                return Err(Problem::new("format", message));
            }
            _ => return Err(Problem::new("format", "A windtally scenario starts with \"format\": 1. Add that.")),
        }
        let scenario = Self(json);
        scenario.check_size()?;
        Ok(scenario)
    }

    pub(crate) fn check_size(&self) -> Result<(), Problem> {
        match self.list("activities").len() {
            ..=MAX_ACTIVITIES => Ok(()),
            count => Err(Problem::new(
                "activities",
                format!("There are {count} activities, and the limit is 10,000. Merge some, or split the scenario."),
            )),
        }
    }

    pub fn json(&self) -> &Value {
        &self.0
    }

    pub fn name(&self) -> &str {
        self.0["name"].as_str().filter(|name| !name.trim().is_empty()).unwrap_or("Untitled")
    }

    /// Works out all that can be worked out. What cannot is listed in the ledger's problems.
    pub fn evaluate(&self) -> Ledger {
        model::evaluate(self)
    }
}
