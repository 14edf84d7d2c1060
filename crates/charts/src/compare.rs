//! Charts of compare.
