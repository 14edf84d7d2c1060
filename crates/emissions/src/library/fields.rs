//! The fields of the library's tables.

use super::Table;
use crate::scenario::{Field, Type};

pub const SOURCE: Field = Field::new("source", "Source", Type::Text).help("Of the figures that you set here.");
pub const NOTE: Field = Field::new("note", "Caution", Type::Text).help("Shown wherever the entry is used.");

/// One field for each pollutant, in the order of `Mass::POLLUTANTS`.
macro_rules! by_pollutant {
    ($suffix:literal, $unit:literal, $max:literal) => {
        by_pollutant!($suffix, $unit, $max; "co2" "CO₂", "ch4" "CH₄", "n2o" "N₂O", "sf6" "SF₆", "nox" "NOx",
            "so2" "SO₂", "pm10" "PM10", "pm25" "PM2.5", "co" "CO", "voc" "VOC", "bc" "Black carbon", "pb" "Lead")
    };
    ($suffix:literal, $unit:literal, $max:literal; $($key:literal $label:literal),*) => {
        [$(Field::number(concat!($key, $suffix), $label, $unit, 0.0, $max)),*]
    };
}

pub static G_PER_KWH: [Field; 12] = by_pollutant!("_g_per_kwh", "g/kWh", 1e4);
pub static KG_PER_T: [Field; 12] = by_pollutant!("_kg_per_t", "kg/t", 1e4);
pub static KG_PER_H: [Field; 12] = by_pollutant!("_kg_per_h", "kg/h", 1e5);
pub static G_PER_MWH: [Field; 12] = by_pollutant!("_g_per_mwh", "g/MWh", 1e7);
/// CO₂ weighs 1 by definition, so the first of these is no field of a GWP set.
pub static WEIGHTS: [Field; 12] = by_pollutant!("", "", 1e6);

const fn rate(key: &'static str, label: &'static str) -> Field {
    Field::number(key, label, "t/h", 0.0, 100.0)
}
const fn power(key: &'static str, label: &'static str) -> Field {
    Field::number(key, label, "kW", 0.0, 500_000.0)
}
pub const MAIN_ENGINE: Field = Field::new("main_engine", "Main engine", Type::Entry(Table::Engines));
pub const AUX_ENGINE: Field = Field::new("aux_engine", "Auxiliary engine", Type::Entry(Table::Engines));
pub const SPEED_KN: Field = Field::number("speed_kn", "Speed", "kn", 0.1, 80.0);
pub const TRANSIT_RATE: Field = rate("transit_t_per_h", "Fuel in transit");
pub const SITE_RATE: Field = rate("site_t_per_h", "Fuel on site");
pub const WAITING_RATE: Field = rate("waiting_t_per_h", "Fuel while waiting").help("As on site unless given.");
pub const PORT_RATE: Field = rate("port_t_per_h", "Fuel in port").help("As on site unless given.");
pub const MAIN_KW: Field = power("main_kw", "Main power").help("Give power and loads, or else fuel rates.");
pub const AUX_KW: Field = power("aux_kw", "Auxiliary power");
pub const LOADS: Field = Field::new("loads", "Engine loads", Type::Entry(Table::Loads));
pub const AUX_ESTIMATE: Field = Field::new(
    "aux_estimate",
    "Estimate auxiliary power",
    Type::Choice(&[
        ("installed", "Installed power less main power"),
        ("bulk-carrier", "0.222 × main power, as a bulk carrier"),
        ("other", "10 % of main power"),
    ]),
)
.help("Where it is unknown: the estimates of MachairWind appendix 19.1, paragraph 26.");
pub const INSTALLED_KW: Field = power("installed_kw", "Installed power").help("Only for that estimate.");
pub const GROSS_TONNAGE: Field = Field::number("gross_tonnage", "Gross tonnage", "GT", 1.0, 1e6)
    .help("The ship's size on its tonnage certificate. It decides whether emissions trading applies.");
pub const VESSEL: &[Field] = &[
    TRANSIT_RATE,
    SITE_RATE,
    WAITING_RATE,
    PORT_RATE,
    MAIN_KW,
    AUX_KW,
    INSTALLED_KW,
    SPEED_KN,
    GROSS_TONNAGE,
    AUX_ESTIMATE,
    LOADS,
    MAIN_ENGINE,
    AUX_ENGINE,
];

pub const FUEL: Field = Field::new("fuel", "Fuel", Type::Entry(Table::Fuels));
pub const EFFICIENCY: Field =
    Field::efficiency("efficiency", "Efficiency").help("Engine output over fuel energy. Or give the consumption.");
pub const SFC: Field = Field::number("sfc_g_per_kwh", "Fuel consumption", "g/kWh", 10.0, 5000.0);
pub const MIX: Field = Field::new("mix", "Fleet mix", Type::Weights(Table::Engines))
    .help("The share or number of each engine in the fleet.");
pub const ENGINE: &[Field] = &[FUEL, EFFICIENCY, SFC, MIX];

pub const fn load(key: &'static str, label: &'static str) -> Field {
    Field::number(key, label, "", 0.0, 2.0)
}
pub const MAIN_TRANSIT: Field = load("main_transit", "Main load in transit");
pub const MAIN_SITE: Field = load("main_site", "Main load on site");
pub const AUX_TRANSIT: Field = load("aux_transit", "Auxiliary load in transit");
pub const AUX_SITE: Field = load("aux_site", "Auxiliary load on site");
pub const LOAD_SET: &[Field] = &[MAIN_TRANSIT, MAIN_SITE, AUX_TRANSIT, AUX_SITE];

pub const LCV: Field = Field::number("lcv_mj_per_kg", "Calorific value", "MJ/kg", 1.0, 150.0).help("The lower one.");
pub const DENSITY: Field = Field::number("density_kg_per_m3", "Density", "kg/m³", 0.01, 2000.0);
pub const BIOGENIC: Field = Field::number("biogenic_co2_kg_per_t", "Biogenic CO₂", "kg/t", 0.0, 1e4)
    .help("Reported beside the total, never in it.");
pub const UPSTREAM: Field =
    Field::number("upstream_co2e_kg_per_t", "Upstream CO₂e", "kg/t", 0.0, 1e5).help("From well to tank.");
pub const TRADED_AS: Field = Field::new("traded_as", "In emissions trading", Type::Choice(crate::trading::FUEL_TYPES))
    .help("The schemes count each tonne with their own factors for this type of fuel.");
pub const FUEL_FIELDS: &[Field] = &[LCV, DENSITY, BIOGENIC, UPSTREAM, TRADED_AS];

pub const FLYING_SPEED: Field = Field::number("speed_km_per_h", "Speed", "km/h", 1.0, 1000.0);
pub const FLYING_FUEL: Field = Field::number("fuel_kg_per_h", "Fuel rate", "kg/h", 0.0, 1e4);
pub const HELICOPTER: &[Field] = &[FUEL, FLYING_SPEED, FLYING_FUEL];

pub const UNIT: Field = Field::new("unit", "Unit", Type::Text).help("What the amount counts: t, MWh, t km, turbine.");
pub const CATEGORY: Field = Field::new(
    "category",
    "Category",
    Type::Choice(&[
        ("material", "Material or product"),
        ("electricity", "Electricity"),
        ("freight", "Freight"),
        ("landfill", "Landfill"),
    ]),
)
.or_text("material")
.help("Landfill is module C4, and freight during construction is A4.");
pub const PER_UNIT: Field = Field::number("co2e_kg_per_unit", "CO₂e", "kg/unit", 0.0, 1e10);
pub const LANDFILL_PER_UNIT: Field = Field::number("landfill_co2e_kg_per_unit", "Landfill CO₂e", "kg/unit", 0.0, 1e10);
pub const UNIT_FACTOR: &[Field] = &[PER_UNIT, LANDFILL_PER_UNIT, UNIT, CATEGORY];

/// Each key starts with the id of its material.
pub static CABLE: [Field; 6] = {
    const fn part(key: &'static str, label: &'static str) -> Field {
        Field::number(key, label, "kg/m", 0.0, 1000.0)
    }
    [
        part("copper_kg_per_m", "Copper"),
        part("aluminium_kg_per_m", "Aluminium"),
        part("xlpe_kg_per_m", "XLPE"),
        part("lead_kg_per_m", "Lead"),
        part("steel_kg_per_m", "Steel"),
        part("polypropylene_kg_per_m", "Polypropylene"),
    ]
};

pub const SUBREGION: Field = Field::new("subregion", "eGRID subregion", Type::Text);
pub const GRID_CO2E: Field = Field::number("co2e_g_per_mwh", "CO₂e", "g/MWh", 0.0, 1e7);
pub const GRID: &[Field] = &[SUBREGION, GRID_CO2E];

pub const HORIZON: Field = Field::number("horizon_years", "Horizon", "years", 1.0, 1000.0);
pub const BESIDE: Field = Field::new("beside", "Shown beside", Type::Entry(Table::Gwp))
    .help("The set for the other time horizon, whose total is shown next to this one's.");
pub const GWP_SET: &[Field] = &[HORIZON, BESIDE];
