//! Files in and out. Any table is read as rows of cells, and on that, as weather, activities or factors.
//! A scenario leaves as a workbook, a CSV file or a report.
//!
//! This crate is public only for windtally's own use, and may change in any release.
#![doc(hidden)]

pub mod export;
pub mod grid;
pub mod import;
pub mod weather;
mod words;

use export::Opened;
use windtally_emissions::{Problem, Scenario};

/// The largest table or workbook.
pub const MAX_BYTES: usize = 50_000_000;

/// The scenario in a scenario file, in a text that holds a link, or in an exported workbook.
pub fn open(bytes: &[u8]) -> Result<Opened, Problem> {
    match export::open(bytes)? {
        Some(opened) => Ok(opened),
        None if grid::is_packed(bytes) => {
            Err(Problem::general("This workbook holds no windtally scenario. If it is a table of yours, import it."))
        }
        None => Ok(Opened { scenario: Scenario::read(bytes)?, notes: Vec::new() }),
    }
}
