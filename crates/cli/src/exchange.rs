//! `windtally import` and `export`.

use crate::Output;
use windtally_emissions::Problems;

#[derive(clap::Subcommand)]
pub enum Command {}

impl Command {
    pub fn execute(self, _output: Output) -> Result<String, Problems> {
        match self {}
    }
}
