//! Weather series, climates, and the vessel hours of a campaign in weather. It knows nothing of emissions.
//!
//! ```
//! use windtally_campaign::{Campaign, Climate, Limits, Step, Vessel, Weather};
//!
//! let weather = Weather::new(Climate::named("north-sea-scotland").unwrap().synthesize(5, 1)?);
//! let limits = Limits { max_wind_m_per_s: Some(15.0), max_hs_m: Some(2.0) };
//! let campaign = Campaign {
//!     units: 20,
//!     distance_km: 50.0,
//!     main: Vessel { speed_kn: 8.0, capacity: 4, limits },
//!     steps: vec![Step { hours: 12.0, limits, ..Step::default() }],
//!     ..Campaign::default()
//! };
//! let years = weather.prepare(&campaign)?.run_years(&weather.starts("04-01".parse()?));
//! assert_eq!(years.finished.len(), 5);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! This crate is public only for windtally's own use, and may change in any release.
#![doc(hidden)]

mod calendar;
mod campaign;
mod climate;
mod clock;
mod error;
mod hours;
mod logbook;
mod pack;
mod prepared;
mod series;
mod simulate;
mod weather;
mod windows;
mod workability;
mod years;

pub use calendar::{Date, MONTHS, MonthDay, NotAMonthDay, Season};
pub use campaign::{Campaign, Direction, Feeders, Limits, Step, Vessel, wind_at_10_m};
pub use campaign::{MAX_FEEDERS, MAX_STEPS, MAX_TASKS, MAX_UNITS};
pub use climate::{CLIMATES, Climate, Statistics, TAIL_YEARS};
pub use clock::Moment;
pub use error::{Error, Invalid, SeriesError, Task, Unfinished};
pub use hours::{Activity, Mode, ModeHours, Outcome, Span, Totals, VesselHours};
pub use prepared::{Prepared, Sweep};
pub use series::{MAX_YEARS, Series, Variable};
pub use weather::Weather;
pub use workability::Workability;
pub use years::{LeftOut, Years};
