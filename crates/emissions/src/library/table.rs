//! The tables of the library.

use super::fields;
use crate::scenario::{Field, Type, fields as common};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Table {
    Vessels,
    Engines,
    Loads,
    Fuels,
    Helicopters,
    UnitFactors,
    Cables,
    Grids,
    Gwp,
}

pub(super) struct Description {
    key: &'static str,
    label: &'static str,
    noun: &'static str,
    help: &'static str,
    fields: &'static [&'static [Field]],
    pub csv: &'static str,
}

macro_rules! describe {
    ($key:literal, $label:literal, $noun:literal, $help:literal, $fields:expr) => {
        const {
            &Description {
                key: $key,
                label: $label,
                noun: $noun,
                help: $help,
                fields: $fields,
                csv: include_str!(concat!("../../factors/", $key, ".csv")),
            }
        }
    };
}

impl Table {
    pub const ALL: [Self; 9] = [
        Self::Vessels,
        Self::Engines,
        Self::Loads,
        Self::Fuels,
        Self::Helicopters,
        Self::UnitFactors,
        Self::Cables,
        Self::Grids,
        Self::Gwp,
    ];

    pub(super) fn description(self) -> &'static Description {
        match self {
            Self::Vessels => describe!(
                "vessels",
                "Vessels",
                "vessel",
                "A vessel burns by fuel rate, or by engine power and load.",
                &[fields::VESSEL]
            ),
            Self::Engines => describe!(
                "engines",
                "Engines",
                "engine",
                "An engine's own factors come before its fuel's. A fleet mix is a weighted mean of other engines.",
                &[fields::ENGINE, &fields::G_PER_KWH]
            ),
            Self::Loads => describe!(
                "loads",
                "Engine loads",
                "set of loads",
                "The fraction of its power that an engine delivers in each mode.",
                &[fields::LOAD_SET]
            ),
            Self::Fuels => describe!(
                "fuels",
                "Fuels",
                "fuel",
                "What a tonne of fuel holds and emits.",
                &[fields::FUEL_FIELDS, &fields::KG_PER_T]
            ),
            Self::Helicopters => describe!(
                "helicopters",
                "Helicopters",
                "helicopter",
                "A helicopter's own hourly factors come before its fuel's.",
                &[fields::HELICOPTER, &fields::KG_PER_H]
            ),
            Self::UnitFactors => describe!(
                "unit_factors",
                "Materials",
                "material",
                "Materials, turbines, electricity, freight and landfill: known only as CO₂e for each unit.",
                &[fields::UNIT_FACTOR]
            ),
            Self::Cables => {
                describe!("cables", "Cables", "cable", "The materials in a metre of cable.", &[&fields::CABLE])
            }
            Self::Grids => describe!(
                "grids",
                "Grids",
                "grid",
                "What the displaced power emits. A grid's own CO₂e comes before the warming potentials.",
                &[fields::GRID, &fields::G_PER_MWH]
            ),
            Self::Gwp => describe!(
                "gwp",
                "Warming potentials",
                "GWP set",
                "The CO₂e of a kilogram of each gas.",
                &[fields::GWP_SET, fields::WEIGHTS.as_slice().split_at(1).1]
            ),
        }
    }

    pub fn key(self) -> &'static str {
        self.description().key
    }

    pub fn from_key(key: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|table| table.key() == key)
    }

    pub fn label(self) -> &'static str {
        self.description().label
    }

    pub fn noun(self) -> &'static str {
        self.description().noun
    }

    pub fn help(self) -> &'static str {
        self.description().help
    }

    /// Where a scenario keeps its changes to an entry.
    pub fn path(self, id: &str) -> String {
        format!("factors.{}.{id}", self.key())
    }

    /// The table, the id and the rest of a path into a scenario's `factors`.
    pub fn split_path(path: &str) -> Option<(Self, &str, &str)> {
        let (table, rest) = path.strip_prefix("factors.")?.split_once('.')?;
        let (id, field) = rest.split_once('.').unwrap_or((rest, ""));
        Some((Self::from_key(table)?, id, field))
    }

    /// The fields that hold this table's figures and choices.
    pub fn figures(self) -> impl Iterator<Item = &'static Field> {
        self.description().fields.iter().copied().flatten()
    }

    /// All the fields that an entry in a scenario may have.
    pub fn fields(self) -> Vec<Field> {
        let like = Field::new("like", "Starts from", Type::Entry(self)).help("Gives every field that is not set here.");
        let own = [common::NAME, like].into_iter().chain(self.figures().copied());
        own.chain([fields::SOURCE, fields::NOTE, common::SOURCES]).collect()
    }

    /// Pairs of ways to give the same thing. Setting fields of one takes away the inherited fields of the other.
    pub(super) fn alternatives(self) -> &'static [[&'static [&'static str]; 2]] {
        match self {
            Self::Vessels => &[
                [&["transit_t_per_h", "site_t_per_h", "waiting_t_per_h", "port_t_per_h"], &["main_kw"]],
                [&["aux_kw"], &["aux_estimate"]],
            ],
            Self::Engines => &[[&["sfc_g_per_kwh"], &["efficiency"]]],
            _ => &[],
        }
    }
}
