//! What a scenario's ledger does when its inputs change.

pub mod plan;
