//! Emissions of an offshore wind farm. A [`Scenario`] goes in and a [`Ledger`] comes out.
//!
//! ```
//! let scenario = windtally_emissions::example("lincs-average").unwrap();
//! let results = scenario.evaluate().results().unwrap();
//! assert_eq!((results["totals"]["co2e_kg"].as_f64().unwrap() / 1000.0).round(), 4346.0);
//! ```
//!
//! What these pages show keeps working in every release. What they hide is public only for windtally's own crates.

#[doc(hidden)]
pub mod cross_check;
#[doc(hidden)]
pub mod estimate;
mod examples;
#[doc(hidden)]
pub mod installation;
#[doc(hidden)]
pub mod kinds;
#[doc(hidden)]
pub mod ledger;
#[doc(hidden)]
pub mod library;
mod model;
#[doc(hidden)]
pub mod present;
mod problem;
#[doc(hidden)]
pub mod scenario;
#[doc(hidden)]
pub mod templates;
#[doc(hidden)]
pub mod trading;
#[doc(hidden)]
pub mod weather;

pub use examples::example;
#[doc(inline)]
pub use ledger::Ledger;
pub use problem::{Problem, Problems};
#[doc(inline)]
pub use scenario::Scenario;
#[doc(hidden)]
pub use {examples::EXAMPLES, examples::Example, model::name_from_id, problem::suggest};
