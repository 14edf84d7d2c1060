//! `windtally import` and `export`.
