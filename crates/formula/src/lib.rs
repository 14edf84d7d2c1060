//! A small expression graph. A method is written once, as arithmetic on [`Expr`] handles; the [`Graph`] that
//! this leaves behind holds every value, and can print how any of them came about.
//!
//! This crate is public only for windtally's own use, and may change in any release.
#![doc(hidden)]

mod batch;
mod build;
mod compile;
mod graph;
mod program;
mod working;

pub use batch::Batch;
pub use build::{Builder, Expr};
pub use graph::{Binary, Graph, Id, Label, Node, Unary};
pub use program::Program;
pub use working::{Step, Token};
