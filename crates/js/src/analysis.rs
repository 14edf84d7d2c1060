//! `uncertainty`, `sensitivity` and `compare`.
