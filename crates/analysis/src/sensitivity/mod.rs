//! Which inputs drive a figure.

mod advice;
mod change;
mod indices;
mod one_at_a_time;
mod sobol;
mod sweep;

pub use advice::Advice;
pub use indices::{Index, Sobol};
pub use one_at_a_time::{FamilyChanges, OneAtATime, Swing};
pub use sweep::{Point, Sweep};

use crate::{options::Options, part::Part};
use serde::Serialize;
use serde_json::Value;
use windtally_emissions::{Problem, Problems, Scenario};

#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(tag = "method", rename_all = "snake_case")]
pub enum Sensitivity {
    Oat(OneAtATime),
    Sobol(Sobol),
    Sweep(Sweep),
}

/// Options: `method`, `mass` and `within`; for `oat`, `percent` or `own_range`; for `sobol`, `draws` and `seed`; for
/// `sweep`, `input`, `from`, `to` and `steps`.
pub fn sensitivity(scenario: &Scenario, options: &Value, progress: &dyn Fn(f64)) -> Result<Sensitivity, Problems> {
    type Method = fn(&Part, Options, &dyn Fn(f64)) -> Result<Sensitivity, Problem>;
    let (own, method): (&[&str], Method) = match options.get("method").filter(|m| !m.is_null()).map(Value::as_str) {
        // `draws` and `seed` are let through, so that a script can give all methods the same options.
        None | Some(Some("oat")) => {
            (&["percent", "own_range"], |p, o, f| one_at_a_time::run(p, o, f).map(Sensitivity::Oat))
        }
        Some(Some("sobol")) => (&[], |p, o, f| indices::run(p, o, f).map(Sensitivity::Sobol)),
        Some(Some("sweep")) => {
            (&["input", "from", "to", "steps"], |p, o, f| sweep::run(p, o, f).map(Sensitivity::Sweep))
        }
        _ => return Err(Problem::new("method", "There is no such method. Choose from: oat, sobol, sweep.").into()),
    };
    let options = Options::new(options, &[own, &["method", "mass", "within", "draws", "seed"]].concat())?;
    let ledger = scenario.evaluate();
    Ok(method(&Part::chosen(scenario, &ledger, options)?, options, progress)?)
}
