//! The 299 numbers that describe a climate, and the text they are shipped as.

use std::fmt;

/// The normal scores at which each month's quantiles are kept.
pub(super) const KNOTS: [f64; 11] = [-3.0, -2.0, -1.5, -1.0, -0.5, 0.0, 0.5, 1.0, 1.5, 2.0, 3.0];
/// The earlier hours that an hour depends on.
pub(super) const LAGS: [usize; 8] = [1, 2, 3, 6, 12, 24, 48, 96];
pub(super) const LONGEST_LAG: usize = LAGS[LAGS.len() - 1];

/// Wind, then wave height.
pub(super) type Pair = [f64; 2];

/// A vector autoregression of the normal scores of wind and wave height, and the quantiles that map them back.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Statistics {
    /// By variable, month and knot.
    pub(super) quantiles: [[[f64; KNOTS.len()]; 12]; 2],
    /// By lag and earlier variable: its weight in each of the present pair.
    pub(super) weights: [[Pair; 2]; LAGS.len()],
    /// The Cholesky factor of the residuals' covariance: wind, waves from the wind's draw, waves from their own.
    pub(super) noise: [f64; 3],
}

impl Statistics {
    pub(super) fn parse(text: &str) -> Option<Self> {
        let mut words = text.lines().filter(|line| !line.starts_with('#')).flat_map(str::split_ascii_whitespace);
        let mut statistics = Self::default();
        let quantiles = statistics.quantiles.as_flattened_mut().as_flattened_mut();
        let weights = statistics.weights.as_flattened_mut().as_flattened_mut();
        for number in quantiles.iter_mut().chain(weights).chain(&mut statistics.noise) {
            *number = words.next()?.parse().ok()?;
        }
        words.next().is_none().then_some(statistics)
    }
}

impl fmt::Display for Statistics {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fn row(f: &mut fmt::Formatter, numbers: &[f64], decimals: usize) -> fmt::Result {
            let numbers: Vec<_> = numbers.iter().map(|number| format!("{number:.decimals$}")).collect();
            writeln!(f, "{}", numbers.join(" "))
        }
        for (name, months) in ["Wind, m/s", "Hs, m"].iter().zip(&self.quantiles) {
            writeln!(f, "# {name}: a row for each month, at z = {KNOTS:?}")?;
            months.iter().try_for_each(|month| row(f, month, 3))?;
        }
        writeln!(f, "# Weights at lags of {LAGS:?} h: wind in wind, wind in Hs, Hs in wind, Hs in Hs")?;
        self.weights.iter().try_for_each(|lag| row(f, lag.as_flattened(), 7))?;
        writeln!(f, "# Noise: the Cholesky factor of the residuals' covariance")?;
        row(f, &self.noise, 7)
    }
}
