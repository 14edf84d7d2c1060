//! Charts. Each is first described as data, a [`Chart`] of marks on two axes, and then drawn by one routine on any
//! plotters back end, so that the page, a download and a report show the same picture.
//!
//! This crate is public only for windtally's own use, and may change in any release.
#![doc(hidden)]

mod bars;
mod chart;
pub mod compare;
mod draw;
pub mod installation;
pub mod inventory;
pub mod lifetime;
pub mod plan;
mod svg;
mod theme;
pub mod uncertainty;
pub mod weather;

pub use chart::{Axis, Chart, Mark, Shape};
pub use draw::Hotspot;
pub use theme::{Ink, Theme};
