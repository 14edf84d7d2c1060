//! The leaves of the graph: each number that a result rests on, with its name, unit and source.

use crate::{library::Table, scenario::Field};
use std::sync::Arc;
use windtally_formula::Id;

#[derive(Clone, Debug)]
pub struct Input {
    /// Such as `activities.jack-up.site_h` or `fuels.mgo.co2_kg_per_t`.
    pub name: String,
    /// The activity, port or library entry that it belongs to, in words.
    pub owner: Arc<str>,
    pub field: &'static Field,
    /// For an amount, the unit of its factor.
    pub own_unit: Option<Arc<str>>,
    /// For a factor, its table.
    pub table: Option<Table>,
    pub id: Id,
    pub value: f64,
    pub origin: Origin,
    /// Empty if none was given.
    pub source: String,
    pub assumed: bool,
    /// It decides something that is worked out before the graph, such as a number of trips. To see the effect of
    /// changing it, the scenario must be evaluated again.
    pub discrete: bool,
    /// For simulated hours whose value is a mean over weather years: the value in each year.
    pub by_year: Option<ByYear>,
}

#[derive(Clone, Debug)]
pub struct ByYear {
    /// The campaigns of one phase meet the same weather year.
    pub phase: super::Phase,
    /// Ascending. Another campaign may have had to leave out other years.
    pub years: Arc<[i32]>,
    pub values: Vec<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Origin {
    Entered,
    /// The field was left out.
    Default,
    Library,
    /// A factor that the scenario sets, with the library's value if it has one.
    Changed(Option<f64>),
    /// Counted or simulated from other inputs.
    WorkedOut,
}

impl Input {
    pub fn unit(&self) -> &str {
        self.own_unit.as_deref().unwrap_or(self.field.unit)
    }

    /// Such as “Jack-up, large: Fuel on site”.
    pub fn title(&self) -> String {
        format!("{}: {}", self.owner, self.field.label)
    }

    /// Where the scenario keeps it, or would keep a change to it.
    pub fn path(&self) -> String {
        if self.table.is_some() { format!("factors.{}", self.name) } else { self.name.clone() }
    }

    /// Where it comes from, as a sentence for someone who checks the work.
    pub fn provenance(&self) -> String {
        let source = self.source.trim_end_matches('.');
        let text = match (self.origin, source) {
            (Origin::Entered, "") => "Entered in this scenario".into(),
            (Origin::Default, "") => "The default".into(),
            (Origin::Default, _) => format!("The default. {source}"),
            (Origin::Changed(library), _) => {
                let source = if source.is_empty() { "No source given" } else { source };
                match library.map(windtally_figures::exact) {
                    Some(was) => format!("Changed from the library's {was}. {source}"),
                    None => format!("Added in this scenario. {source}"),
                }
            }
            _ => source.into(),
        };
        text + "."
    }
}
