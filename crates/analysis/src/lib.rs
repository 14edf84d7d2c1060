//! What a scenario's ledger does when its inputs change.
//!
//! This crate is public only for windtally's own use, and may change in any release.
#![doc(hidden)]

mod compare;
mod coverage;
pub mod cuts;
mod draws;
mod family;
mod options;
mod part;
pub mod plan;
mod sensitivity;
mod spread;
mod tables;
mod uncertainty;

pub use compare::{Comparison, Difference, Line, MOST_COMPARED, Pair, Side, compare};
pub use coverage::Coverage;
pub use draws::{Histogram, Law, Summary};
pub use family::Family;
pub use options::{DEFAULT_DRAWS, DEFAULT_SEED, MOST_DRAWS};
pub use part::inputs_of;
pub use sensitivity::{Advice, FamilyChanges, Index, OneAtATime, Point, Sensitivity, Sobol, Sweep, Swing, sensitivity};
pub use spread::{Basis, Spread};
pub use tables::{chance_text, signed};
pub use uncertainty::{Budget, Outcome, Percentile, Range, Uncertainty, range, uncertainty};
