//! Fitting a climate to a real series.

use super::statistics::{KNOTS, LAGS, LONGEST_LAG, Pair, Statistics};
use crate::{Series, Variable, calendar::Calendar};
use std::f64::consts::SQRT_2;

const TERMS: usize = 2 * LAGS.len();

impl Statistics {
    /// `None` unless the series has both variables, no gaps, every month, and some variation.
    pub fn fit(series: &Series) -> Option<Self> {
        let mut statistics = Self::default();
        let mut scores = vec![[0.0; 2]; series.hours()];
        for variable in [Variable::Wind, Variable::Hs] {
            let mut months: [Vec<(f64, usize)>; 12] = Default::default();
            for (month, hours) in Calendar::Gregorian.months_in(series.span()) {
                for hour in hours {
                    months[month].push((series.value(variable, hour)?, hour));
                }
            }
            for (values, quantiles) in months.iter_mut().zip(&mut statistics.quantiles[variable as usize]) {
                values.sort_by(|a, b| a.0.total_cmp(&b.0));
                let last = values.len().checked_sub(1)?;
                *quantiles = KNOTS.map(|z| {
                    let place = normal_share(z) * last as f64;
                    let (below, above) = (values[place as usize].0, values[last.min(place as usize + 1)].0);
                    below + (above - below) * place.fract()
                });
                let mut rank = 0;
                // Equal values share the score of their middle rank.
                for equal in values.chunk_by(|a, b| a.0 == b.0) {
                    let score = normal_score((rank as f64 + equal.len() as f64 / 2.0) / values.len() as f64);
                    equal.iter().for_each(|&(_, hour)| scores[hour][variable as usize] = score);
                    rank += equal.len();
                }
            }
        }
        statistics.regress(&scores);
        statistics.noise.iter().all(|number| number.is_finite()).then_some(statistics)
    }

    /// Least squares of each pair on the earlier ones.
    fn regress(&mut self, scores: &[Pair]) {
        // The sums of products of the terms and, after them, the present pair.
        let mut sums = [[0.0; TERMS + 2]; TERMS + 2];
        for hour in LONGEST_LAG..scores.len() {
            let row: [f64; TERMS + 2] =
                std::array::from_fn(|term| scores[hour - LAGS.get(term / 2).unwrap_or(&0)][term % 2]);
            for (sums, a) in sums.iter_mut().zip(row) {
                sums.iter_mut().zip(row).for_each(|(sum, b)| *sum += a * b);
            }
        }
        // Eliminating the terms leaves their weights in the last two columns, and the residuals' sums in the corner.
        for term in 0..TERMS {
            let pivot = sums[term].map(|sum| sum / sums[term][term]);
            for row in &mut sums {
                let factor = row[term];
                row.iter_mut().zip(pivot).for_each(|(sum, pivot)| *sum -= factor * pivot);
            }
            sums[term] = pivot;
        }
        for (weights, row) in self.weights.as_flattened_mut().iter_mut().zip(&sums) {
            *weights = [row[TERMS], row[TERMS + 1]];
        }
        let covariance = |a: usize, b: usize| sums[TERMS + a][TERMS + b] / (scores.len() - LONGEST_LAG) as f64;
        let wind = covariance(0, 0).sqrt();
        let shared = covariance(0, 1) / wind;
        self.noise = [wind, shared, (covariance(1, 1) - shared * shared).sqrt()];
    }
}

fn normal_share(score: f64) -> f64 {
    libm::erfc(-score / SQRT_2) / 2.0
}

/// By bisection, which is fast enough for a fit that is made once.
fn normal_score(share: f64) -> f64 {
    let (mut low, mut high) = (-8.0, 8.0);
    for _ in 0..50 {
        let middle = (low + high) / 2.0;
        *(if normal_share(middle) < share { &mut low } else { &mut high }) = middle;
    }
    low
}
