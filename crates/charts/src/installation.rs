//! Charts of installation.
