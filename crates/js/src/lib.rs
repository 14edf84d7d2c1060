//! The JavaScript API: the command line's verbs, with the same JSON.

mod convert;
mod scenario;
