//! Numbers as people type and read them, and the units they come in.
//!
//! This crate is public only for windtally's own use, and may change in any release.
#![doc(hidden)]

mod order;
mod parse;
mod show;
mod unit;

pub use order::sort_by_number;
pub use parse::{DecimalMark, NotANumber, parse};
pub use show::{between, exact, fitting, fixed, percent, rounded, significant, span, typed};
pub use unit::{System, Unit};
