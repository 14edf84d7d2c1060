//! Reading what the arguments name.

use std::{fs::File, io::Read};
use windtally_emissions::{Problem, Scenario, scenario::link::is_link};

#[derive(clap::Args)]
pub struct Source {
    /// A scenario file or exported workbook, `-` for standard input, or a shared link
    file: String,
    /// A weather file for the campaigns, in the place of the scenario's weather; repeat it for several
    #[arg(long, value_name = "FILE")]
    weather: Vec<String>,
    #[command(flatten)]
    corrections: crate::weather::Corrections,
}

impl Source {
    pub fn read(&self) -> Result<Scenario, Problem> {
        let mut scenario = scenario(&self.file)?;
        if !self.weather.is_empty() {
            let reading = self.corrections.read(&self.weather)?;
            reading.assumed.iter().for_each(|sentence| eprintln!("Weather: {sentence}"));
            scenario.set_series(&reading.name(), &reading.series.pack());
        }
        Ok(scenario)
    }
}

pub fn scenario(file: &str) -> Result<Scenario, Problem> {
    if is_link(file) {
        return Scenario::from_link(file);
    }
    let opened = windtally_files::open(&bytes(file, windtally_files::MAX_BYTES)?)?;
    opened.notes.iter().for_each(|note| eprintln!("{note}"));
    Ok(opened.scenario)
}

/// Stops one byte past `limit`, which is enough for the reader to refuse the file.
pub fn bytes(path: &str, limit: usize) -> Result<Vec<u8>, Problem> {
    let failed = |error| Problem::general(format!("{path} cannot be read: {error}. Check its name."));
    let reader: Box<dyn Read> =
        if path == "-" { Box::new(std::io::stdin()) } else { Box::new(File::open(path).map_err(failed)?) };
    let mut bytes = Vec::new();
    reader.take(limit as u64 + 1).read_to_end(&mut bytes).map_err(failed)?;
    Ok(bytes)
}
