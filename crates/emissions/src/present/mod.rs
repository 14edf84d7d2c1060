//! The ledger as people read it: tables and short descriptions, the same on the page, the command line and in reports.

mod describe;
mod table;
mod tables;

pub use describe::{burns, gist, place, summary, unit_at};
pub use table::{Cell, Column, Table, escape};

/// A published range of whole-life intensities, in g CO₂e/kWh.
#[derive(Clone, Copy, Debug)]
pub struct PublishedRange {
    pub name: &'static str,
    pub low: f64,
    pub high: f64,
}

/// As MachairWind appendix 19.1, section 1.1.2, reports them. The first is the widest.
pub const PUBLISHED_INTENSITY: [PublishedRange; 3] = [
    PublishedRange { name: "Thomson and Harrison 2015", low: 5.0, high: 33.0 },
    PublishedRange { name: "Dolan and Heath 2012", low: 7.0, high: 23.0 },
    PublishedRange { name: "Offshore studies since 2016", low: 7.8, high: 25.5 },
];
