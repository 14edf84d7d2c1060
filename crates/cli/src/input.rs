//! Reading what the arguments name.

use std::{fs::File, io::Read};
use windtally_emissions::{
    Problem, Scenario,
    scenario::{MAX_BYTES, link::is_link},
};

#[derive(clap::Args)]
pub struct Source {
    /// A scenario file, `-` for standard input, or a shared link
    file: String,
}

impl Source {
    pub fn read(&self) -> Result<Scenario, Problem> {
        scenario(&self.file)
    }
}

pub fn scenario(file: &str) -> Result<Scenario, Problem> {
    if is_link(file) { Scenario::from_link(file) } else { Scenario::read(&bytes(file, MAX_BYTES)?) }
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
