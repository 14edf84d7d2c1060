//! `windtally estimate` and `cuts`.

use crate::{Output, input::Source};
use serde_json::json;
use windtally_analysis::cuts::cuts;
use windtally_emissions::{
    Problems,
    estimate::estimate,
    present::{Cell, Column, Table},
};
use windtally_figures::Unit;

#[derive(clap::Subcommand)]
pub enum Command {
    /// Print a whole-life scenario that is sized from six numbers
    #[command(allow_negative_numbers = true)]
    Estimate {
        #[arg(long, value_name = "N")]
        turbines: f64,
        /// The rating of one turbine
        #[arg(long, value_name = "MW")]
        turbine_mw: f64,
        /// The depth of the water
        #[arg(long, value_name = "M")]
        depth_m: f64,
        /// The distance to port
        #[arg(long, value_name = "KM")]
        port_km: f64,
        /// The distance to shore
        #[arg(long, value_name = "KM")]
        shore_km: f64,
        /// north-sea-scotland, north-sea-german-bight, new-york-bight or california-humboldt
        #[arg(long, default_value = windtally_campaign::CLIMATES[0].id)]
        region: String,
    },
    /// Rank the changes that would cut a scenario's CO₂e
    Cuts(Source),
}

impl Command {
    pub fn execute(self, output: Output) -> Result<String, Problems> {
        match self {
            Self::Estimate { turbines, turbine_mw, depth_m, port_km, shore_km, region } => {
                let answers = json!({
                    "turbines": turbines, "turbine_mw": turbine_mw, "depth_m": depth_m,
                    "port_km": port_km, "shore_km": shore_km, "region": region,
                });
                Ok(estimate(&answers)?.write())
            }
            Self::Cuts(source) => {
                let (cuts, tons) = (cuts(&source.read()?, &|_| ())?, Unit::tons(output.system()));
                let columns =
                    vec![Column::text("Change"), Column::numbers("Saves", tons.symbol), Column::text("Detail")];
                let rows = cuts.iter().map(|cut| {
                    vec![
                        cut.title.as_str().into(),
                        Cell::number(tons.shown(cut.saved_co2e_kg)),
                        cut.detail.as_str().into(),
                    ]
                });
                Ok(output.either(&json!(cuts), &Table::new("What would cut it most", columns, rows)))
            }
        }
    }
}
