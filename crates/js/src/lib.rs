//! The JavaScript API: the command line's verbs, with the same JSON.

mod analysis;
mod convert;
mod exchange;
mod planning;
mod scenario;
