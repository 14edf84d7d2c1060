//! Numbers as people type and read them, and the units they come in.

mod parse;
mod show;
mod unit;

pub use parse::{DecimalMark, NotANumber, parse};
pub use show::{between, exact, fitting, fixed, percent, rounded, significant, span, typed};
pub use unit::{System, Unit};
