//! Families of inputs, such as all fuel rates. The first six are those of van Gaalen 2024, appendix D.

use windtally_emissions::{
    ledger::{Input, Origin},
    library::Table,
};

macro_rules! families {
    ($($family:ident $key:literal $label:literal),* $(,)?) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub enum Family {
            $($family),*
        }

        impl Family {
            pub fn key(self) -> &'static str {
                [$($key),*][self as usize]
            }

            pub fn label(self) -> &'static str {
                [$($label),*][self as usize]
            }
        }
    };
}

families!(
    FuelRates "fuel_rates" "Fuel rates",
    CalorificValues "calorific_values" "Calorific values",
    Efficiencies "efficiencies" "Engine efficiencies",
    Co2Factors "co2_factors" "CO₂ factors",
    Ch4Factors "ch4_factors" "CH₄ factors",
    N2oFactors "n2o_factors" "N₂O factors",
    PollutantFactors "pollutant_factors" "Air pollutant factors",
    UpstreamFactors "upstream_factors" "Upstream factors",
    WarmingPotentials "warming_potentials" "Warming potentials",
    Consumption "consumption" "Engine fuel consumption",
    Densities "densities" "Fuel densities",
    Powers "powers" "Powers",
    Loads "loads" "Engine loads",
    Speeds "speeds" "Speeds",
    MaterialFactors "material_factors" "Material factors",
    CableMaterials "cable_materials" "Cable make-up",
    Weather "weather" "Simulated hours",
    WeatherLimits "weather_limits" "Weather limits",
    Times "times" "Hours and days",
    Counts "counts" "Trips and counts",
    Distances "distances" "Distances to port",
    Amounts "amounts" "Amounts",
    Other "other" "Other inputs",
);

impl Family {
    /// By the input's table, key and unit, so that a new kind of activity needs nothing here.
    pub fn of(input: &Input) -> Self {
        let (key, unit) = (input.field.key, input.field.unit);
        match (input.table, key, unit) {
            (Some(Table::Gwp), ..) => Self::WarmingPotentials,
            (Some(Table::UnitFactors), ..) => Self::MaterialFactors,
            (Some(Table::Cables), ..) => Self::CableMaterials,
            (Some(Table::Loads), ..) | (_, "load", _) => Self::Loads,
            (Some(_), "efficiency", _) => Self::Efficiencies,
            (_, "fuel_kg_per_h", _) | (Some(_), _, "t/h") => Self::FuelRates,
            (_, "lcv_mj_per_kg", _) => Self::CalorificValues,
            (_, "sfc_g_per_kwh", _) => Self::Consumption,
            (Some(_), "density_kg_per_m3", _) => Self::Densities,
            (Some(_), _, "g/kWh" | "kg/t" | "kg/h") => match key.split('_').next() {
                Some("co2" | "biogenic") => Self::Co2Factors,
                Some("ch4") => Self::Ch4Factors,
                Some("n2o") => Self::N2oFactors,
                Some("upstream") => Self::UpstreamFactors,
                _ => Self::PollutantFactors,
            },
            _ if input.name.contains(".simulated.") => Self::Weather,
            (_, "max_wind_m_per_s" | "max_hs_m", _) => Self::WeatherLimits,
            (_, "aux_estimate", _) | (.., "kW") => Self::Powers,
            // Scaling it along with the inputs that it is counted from would count the change twice.
            _ if input.origin == Origin::WorkedOut => Self::Other,
            (.., "kn" | "km/h") => Self::Speeds,
            (.., "h" | "days") => Self::Times,
            (_, "count" | "round_trips", _) if !input.discrete => Self::Counts,
            (_, "distance_km", _) => Self::Distances,
            (_, "amount" | "length_km" | "mass_t" | "volume_m3" | "stock_kg", _) => Self::Amounts,
            _ if input.name.contains(".stock.") => Self::Amounts,
            _ => Self::Other,
        }
    }
}
