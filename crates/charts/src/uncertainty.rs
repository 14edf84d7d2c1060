//! Charts of uncertainty.
