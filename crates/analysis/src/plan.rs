//! The best start day and strategy.
