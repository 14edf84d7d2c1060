//! Tables in, and the Report screen with its downloads. The worker reads and writes the files.

mod files;
mod import;
mod questions;
mod report;

pub use files::{download, listen_for_drops, open_files};
pub use import::import;
pub use report::panes;
