//! Time in whole nanoseconds. Sums are then exact, so a vessel's modes add up to its time on hire, and a late year
//! is simulated as precisely as the first.

pub(crate) type Nanos = i64;

pub(crate) const HOUR: Nanos = 3_600_000_000_000;
/// A task may overlap a bad hour by 1e-9 h, for rounding.
pub(crate) const SLACK: Nanos = HOUR / 1_000_000_000;

pub(crate) fn nanos(hours: f64) -> Nanos {
    (hours * HOUR as f64).round() as Nanos
}

pub(crate) fn hours(nanos: Nanos) -> f64 {
    nanos as f64 / HOUR as f64
}

/// A moment in one [`Weather`](crate::Weather). It means nothing in another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Moment(pub(crate) Nanos);

impl Moment {
    pub fn hours_since(self, earlier: Self) -> f64 {
        hours(self.0.saturating_sub(earlier.0))
    }

    pub fn plus_hours(self, hours: f64) -> Self {
        Self(self.0.saturating_add(nanos(hours)))
    }
}
