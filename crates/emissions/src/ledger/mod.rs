//! The ledger: one row for each source, mode and zone of each activity. Everything that shows, analyses or
//! exports a result reads only this.

mod assumed;
mod figure;
mod group;
mod input;
mod mass;
mod results;
mod row;
mod years;

pub use assumed::{Assumption, Assumptions};
pub use figure::{Figure, Part, Working};
pub use group::{Amount, By, Filter, Group};
pub use input::{ByYear, Input, Origin};
pub use mass::{Mass, MassSet, Masses};
pub use row::{MODULES, Mode, Module, PHASES, Phase, Row, SITE, SUPPLY_CHAIN, Tonnage};
pub use years::{Period, Span, YearBalance};

use crate::{Problem, kinds::Kind, library::Library};
use std::ops::Range;
use windtally_formula::{Graph, Id};

/// All that was worked out for a scenario. [`Self::results`] reads it.
#[non_exhaustive]
#[derive(Clone, Debug, Default)]
pub struct Ledger {
    #[doc(hidden)]
    pub graph: Graph,
    /// The graph's inputs, by their numbers.
    #[doc(hidden)]
    pub inputs: Vec<Input>,
    #[doc(hidden)]
    pub library: Library,
    /// In the scenario's order, with those that could not be counted.
    #[doc(hidden)]
    pub activities: Vec<Activity>,
    /// In the order of their activities.
    #[doc(hidden)]
    pub rows: Vec<Row>,
    #[doc(hidden)]
    pub totals: Masses,
    #[doc(hidden)]
    pub campaigns: Vec<crate::kinds::campaign::Simulation>,
    /// What follows from the totals and the farm: intensity, payback and the like.
    #[doc(hidden)]
    pub derived: Vec<(Derived, Id)>,
    #[doc(hidden)]
    pub gwp: Weighting,
    /// The other time horizon, behind [`Mass::Co2eBeside`].
    #[doc(hidden)]
    pub gwp_beside: Option<Weighting>,
    #[doc(hidden)]
    pub life_years: Option<f64>,
    /// By phase, where the scenario gives dates.
    #[doc(hidden)]
    pub spans: [Option<Span>; 5],
    #[doc(hidden)]
    pub installations: Vec<crate::installation::Installation>,
    /// Those that the scenario asks for.
    #[doc(hidden)]
    pub cross_checks: Vec<crate::cross_check::CrossCheck>,
    /// `None` unless the scenario gives terms of trading.
    #[doc(hidden)]
    pub trading: Option<Vec<crate::trading::Liability>>,
    /// With any of these, the totals are incomplete.
    #[doc(hidden)]
    pub problems: Vec<Problem>,
    #[doc(hidden)]
    pub warnings: Vec<Problem>,
}

#[derive(Clone, Debug)]
pub struct Activity {
    /// What it goes by in paths: its id, if that is sound.
    pub key: String,
    pub name: String,
    pub kind: Option<&'static Kind>,
    pub phase: Option<Phase>,
    pub stage: String,
    pub counted: bool,
    pub rows: Range<usize>,
}

/// A GWP set as the results name it.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Weighting {
    pub id: String,
    pub name: String,
    pub horizon_years: Option<f64>,
    pub includes_upstream: bool,
}

/// A figure that is not a sum of rows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Derived {
    /// One gas's part of the total, as CO₂e.
    Weighted(Mass),
    PerTurbine,
    DeliveredPerYear,
    Intensity,
    AvoidedPerYear(Mass),
    AvoidedOverLife(Mass),
    Payback,
    /// Of the vessel at this place in [`Ledger::trading`].
    Allowances(usize),
    AllowanceCost(usize),
}

#[doc(hidden)]
impl Ledger {
    pub fn value(&self, id: Id) -> f64 {
        self.graph.value(id)
    }

    /// In kg; `None` if no row has it.
    pub fn total(&self, mass: Mass) -> Option<f64> {
        self.totals.get(mass).map(|id| self.value(id))
    }

    pub fn derived_id(&self, which: Derived) -> Option<Id> {
        self.derived.iter().find(|entry| entry.0 == which).map(|entry| entry.1)
    }

    pub fn derived(&self, which: Derived) -> Option<f64> {
        self.derived_id(which).map(|id| self.value(id))
    }

    pub fn activity(&self, key: &str) -> Option<&Activity> {
        self.activities.iter().find(|activity| activity.key == key)
    }

    pub fn rows_of(&self, activity: &Activity) -> &[Row] {
        &self.rows[activity.rows.clone()]
    }

    pub fn input(&self, name: &str) -> Option<&Input> {
        self.inputs.iter().find(|input| input.name == name)
    }

    /// The activities for which `mass` is not estimated, wholly or in part.
    pub fn lacking(&self, mass: Mass) -> impl Iterator<Item = &Activity> {
        let lacks = move |row: &Row| row.masses.gaps.contains(mass);
        self.activities.iter().filter(move |activity| self.rows_of(activity).iter().any(lacks))
    }
}
