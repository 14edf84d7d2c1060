//! Emissions of an offshore wind farm. A [`Scenario`] goes in and a [`Ledger`] comes out.
//!
//! ```
//! let scenario = windtally_emissions::example("lincs-average").unwrap();
//! let results = scenario.evaluate().results().unwrap();
//! assert_eq!((results["totals"]["co2e_kg"].as_f64().unwrap() / 1000.0).round(), 4346.0);
//! ```

pub mod cross_check;
pub mod estimate;
mod examples;
pub mod installation;
pub mod kinds;
pub mod ledger;
pub mod library;
mod model;
pub mod present;
mod problem;
pub mod scenario;
pub mod templates;
pub mod trading;
pub mod weather;

pub use examples::{EXAMPLES, Example, example};
pub use ledger::Ledger;
pub use model::name_from_id;
pub use problem::{Problem, Problems, suggest};
pub use scenario::Scenario;
