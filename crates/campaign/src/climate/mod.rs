//! The built-in climates: statistics of real series, from which synthetic years are made.

mod fit;
mod statistics;
mod synthesize;

pub use statistics::Statistics;
pub use synthesize::TAIL_YEARS;

use crate::{Series, SeriesError};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Climate {
    pub id: &'static str,
    pub name: &'static str,
    pub place: &'static str,
    /// The years that the statistics were fitted to.
    pub fitted_to: &'static str,
    pub credit: &'static str,
    /// What a user should know before relying on it.
    pub caveat: Option<&'static str>,
    statistics: &'static str,
}

macro_rules! copernicus {
    ($origin:literal) => {
        concat!(
            $origin,
            " Contains modified Copernicus Climate Change Service information. Neither the European Commission nor \
             ECMWF is responsible for any use that may be made of the Copernicus information or data it contains."
        )
    };
}

/// A climate's statistics never change, so that an old link gives its old result. A new fit takes a new id.
pub static CLIMATES: [Climate; 4] = [
    Climate {
        id: "north-sea-scotland",
        name: "North Sea, off Scotland",
        place: "58.0° N, 1.5° W",
        fitted_to: "2003 to 2022",
        credit: copernicus!("Fitted to a series in NREL's WOMBAT (Apache-2.0), which is probably ERA5."),
        caveat: None,
        statistics: include_str!("../../climates/north-sea-scotland.txt"),
    },
    Climate {
        id: "north-sea-german-bight",
        name: "North Sea, German Bight",
        place: "54.0° N, 6.575° E",
        fitted_to: "1970 to 1989",
        credit: "Fitted to the coastDat-2 hindcast (Groll and Weisse 2017), as shipped by virocon.",
        caveat: None,
        statistics: include_str!("../../climates/north-sea-german-bight.txt"),
    },
    Climate {
        id: "new-york-bight",
        name: "New York Bight",
        place: "40.0° N, 72.5° W",
        fitted_to: "2001 to 2020",
        credit: copernicus!("Fitted to ERA5, through NREL's WOMBAT."),
        caveat: None,
        statistics: include_str!("../../climates/new-york-bight.txt"),
    },
    Climate {
        id: "california-humboldt",
        name: "California, off Humboldt",
        place: "41.0° N, 125.0° W",
        fitted_to: "2000 to 2019",
        credit: copernicus!("Fitted to ERA5, through NREL's WOMBAT."),
        caveat: Some(
            "Its mean wave height is 0.5 m below a nearby buoy's, and its years differ less than real ones do.",
        ),
        statistics: include_str!("../../climates/california-humboldt.txt"),
    },
];

impl Climate {
    pub fn named(id: &str) -> Option<&'static Self> {
        CLIMATES.iter().find(|climate| climate.id == id)
    }

    pub fn statistics(&self) -> Statistics {
        Statistics::parse(self.statistics).expect("the shipped statistics are tested")
    }

    /// See [`Statistics::synthesize`].
    pub fn synthesize(&self, years: u32, seed: u64) -> Result<Series, SeriesError> {
        self.statistics().synthesize(years, seed)
    }
}
