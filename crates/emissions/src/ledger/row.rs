//! A row of the ledger, and the headings that it is filed under.

use super::Masses;
use crate::scenario::Options;
use std::sync::Arc;
use windtally_formula::Id;

pub const SITE: &str = "site";
pub const SUPPLY_CHAIN: &str = "supply chain";

#[derive(Clone, Debug)]
pub struct Row {
    /// Its activity's place in the ledger.
    pub activity: usize,
    pub phase: Phase,
    pub module: Module,
    /// The id of the vessel, helicopter, fuel or material.
    pub source: Arc<str>,
    pub source_name: Arc<str>,
    pub mode: Option<Mode>,
    pub step: Option<Arc<str>>,
    pub zone: Arc<str>,
    /// Of all the vessels, helicopters or generators that the row stands for.
    pub hours: Option<Id>,
    /// `None` if the row is not a vessel's.
    pub tonnage: Option<Tonnage>,
    /// The tonnes of each fuel that is burnt, by its id.
    pub fuels: Vec<(Arc<str>, Id)>,
    pub masses: Masses,
}

/// A vessel's size, on which emissions trading turns.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Tonnage {
    Unknown,
    Gross { tonnage: f64, assumed: bool },
}

impl Tonnage {
    pub fn known(self) -> Option<f64> {
        if let Self::Gross { tonnage, .. } = self { Some(tonnage) } else { None }
    }
}

/// An enum whose values each have a key for files and a label for people.
macro_rules! headings {
    ($name:ident, $options:ident; $($value:ident $key:literal $label:literal),* $(,)?) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum $name {
            $($value),*
        }

        pub const $options: Options = &[$(($key, $label)),*];

        impl $name {
            pub const ALL: [Self; $options.len()] = [$(Self::$value),*];

            pub fn key(self) -> &'static str {
                $options[self as usize].0
            }

            pub fn label(self) -> &'static str {
                $options[self as usize].1
            }

            pub fn from_key(key: &str) -> Option<Self> {
                Self::ALL.into_iter().find(|value| value.key() == key)
            }
        }
    };
}

headings!(Phase, PHASES;
    PreConstruction "pre_construction" "Pre-construction",
    Materials "materials" "Materials",
    Construction "construction" "Construction",
    Operation "operation" "Operation",
    Decommissioning "decommissioning" "Decommissioning",
);

headings!(Mode, MODES;
    Site "site" "On site",
    Transit "transit" "In transit",
    Waiting "waiting" "Waiting at sea",
    Port "port" "In port",
);

headings!(Module, MODULES;
    A0 "A0" "A0 Pre-construction",
    A1ToA3 "A1-A3" "A1–A3 Materials",
    A4 "A4" "A4 Transport",
    A5 "A5" "A5 Construction",
    B1 "B1" "B1 Use",
    B2ToB4 "B2-B4" "B2–B4 Upkeep",
    C1ToC3 "C1-C3" "C1–C3 Removal",
    C4 "C4" "C4 Landfill",
);

impl Module {
    /// The module of a row that is neither a leak nor landfill.
    pub(crate) fn of(phase: Phase, transport: bool) -> Self {
        match phase {
            Phase::PreConstruction => Self::A0,
            Phase::Materials => Self::A1ToA3,
            Phase::Construction if transport => Self::A4,
            Phase::Construction => Self::A5,
            Phase::Operation => Self::B2ToB4,
            Phase::Decommissioning => Self::C1ToC3,
        }
    }
}
