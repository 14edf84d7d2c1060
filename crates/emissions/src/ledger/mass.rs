//! The masses that a row can carry, all in kg.

use serde::{Deserialize, Serialize};
use windtally_formula::{Id, Label};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Mass {
    Co2,
    Ch4,
    N2o,
    Sf6,
    Nox,
    So2,
    Pm10,
    Pm25,
    Co,
    Voc,
    Bc,
    Pb,
    Fuel,
    UpstreamCo2e,
    BiogenicCo2,
    /// What is known only as CO₂e, such as materials.
    OtherCo2e,
    #[default]
    Co2e,
    /// CO₂e over the other time horizon.
    Co2eBeside,
}

/// Each mass with its key, and its names as a row's figure and as a total.
macro_rules! masses {
    ($($mass:ident $key:literal $name:literal),* $(,)?) => {
        impl Mass {
            pub const ALL: [Self; 18] = [$(Self::$mass),*];
        }
        static NAMES: [(&str, Label, Label); 18] =
            [$(($key, Label::new($name, "kg"), Label::quoted(concat!($name, " of all activities"), "kg"))),*];
    };
}

masses!(
    Co2 "co2" "CO₂", Ch4 "ch4" "CH₄", N2o "n2o" "N₂O", Sf6 "sf6" "SF₆", Nox "nox" "NOx", So2 "so2" "SO₂",
    Pm10 "pm10" "PM10", Pm25 "pm25" "PM2.5", Co "co" "CO", Voc "voc" "VOC", Bc "bc" "Black carbon", Pb "pb" "Lead",
    Fuel "fuel" "Fuel", UpstreamCo2e "upstream_co2e" "Upstream CO₂e", BiogenicCo2 "biogenic_co2" "Biogenic CO₂",
    OtherCo2e "other_co2e" "Known only as CO₂e", Co2e "co2e" "CO₂e", Co2eBeside "co2e_beside" "CO₂e, other horizon",
);

impl Mass {
    pub const POLLUTANTS: &[Self] = Self::ALL.split_at(12).0;
    /// The gases that every GWP set must weigh.
    pub const GREENHOUSE_GASES: &[Self] = Self::ALL.split_at(4).0;

    /// The masses that results list, in their order.
    pub fn reported() -> impl Iterator<Item = Self> {
        [Self::Co2e, Self::Fuel, Self::UpstreamCo2e, Self::BiogenicCo2]
            .into_iter()
            .chain(Self::POLLUTANTS.iter().copied())
    }

    pub fn key(self) -> &'static str {
        NAMES[self as usize].0
    }

    pub fn from_key(key: &str) -> Option<Self> {
        Self::reported().find(|mass| mass.key() == key)
    }

    pub fn name(self) -> &'static str {
        self.label().name
    }

    pub(crate) fn label(self) -> &'static Label {
        &NAMES[self as usize].1
    }

    pub(crate) fn total_label(self) -> &'static Label {
        &NAMES[self as usize].2
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct MassSet(u32);

impl MassSet {
    pub fn contains(self, mass: Mass) -> bool {
        self.0 & (1 << mass as u32) != 0
    }

    pub fn insert(&mut self, mass: Mass) {
        self.0 |= 1 << mass as u32;
    }

    pub fn union(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

/// A mass that is absent and is no gap does not apply: steel burns no fuel, and an engine leaks no SF₆.
#[derive(Clone, Copy, Debug, Default)]
pub struct Masses {
    nodes: [Option<Id>; Mass::ALL.len()],
    /// What is emitted but not estimated, wholly or in part.
    pub gaps: MassSet,
}

impl Masses {
    pub fn get(&self, mass: Mass) -> Option<Id> {
        self.nodes[mass as usize]
    }

    pub(crate) fn set(&mut self, mass: Mass, node: Option<Id>) {
        self.nodes[mass as usize] = node;
    }
}
