//! `windtally uncertainty`, `sensitivity` and `compare`.
