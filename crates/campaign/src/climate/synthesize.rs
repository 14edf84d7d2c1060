//! Synthetic years from a climate's statistics and a seed.

use super::statistics::{KNOTS, LAGS, LONGEST_LAG, Pair, Statistics};
use crate::{
    MAX_YEARS, Series, SeriesError,
    calendar::Calendar::Gregorian,
    series::{Channel, MISSING},
};
use rand_xoshiro::{
    Xoshiro256PlusPlus,
    rand_core::{RngCore, SeedableRng},
};

/// The years after the last start year, in which late and long campaigns finish.
pub const TAIL_YEARS: u8 = 5;
/// Long enough for the process to forget that it began at the median.
const SPIN_UP_HOURS: usize = 2000;
const HISTORY: usize = (LONGEST_LAG + 1).next_power_of_two();

impl Statistics {
    /// `years` start years numbered from 1, and [`TAIL_YEARS`] more. Asking for more years keeps the earlier ones.
    pub fn synthesize(&self, years: u32, seed: u64) -> Result<Series, SeriesError> {
        match years {
            0 => return Err(SeriesError::Empty),
            1..=MAX_YEARS => {}
            _ => return Err(SeriesError::TooLong),
        }
        let span = Gregorian.new_year(1)..Gregorian.new_year(1 + years as i32 + i32::from(TAIL_YEARS));
        let hours = (span.end - span.start) as usize;
        let mut process =
            Process { random: Xoshiro256PlusPlus::seed_from_u64(seed), history: [[0.0; 2]; HISTORY], hour: 0 };
        for _ in 0..SPIN_UP_HOURS {
            process.next(self);
        }
        let mut values = [Vec::with_capacity(hours), Vec::with_capacity(hours)];
        // Wave heights are near lognormal, so straight lines between their quantiles would lie too high.
        let log_hs = self.quantiles[1].map(|month| month.map(|hs| libm::log(hs.max(0.001))));
        for (month, hours) in Gregorian.months_in(span.clone()) {
            for _ in hours {
                let [wind, hs] = process.next(self);
                values[0].push(stored(quantile(&self.quantiles[0][month], wind)));
                values[1].push(stored(libm::exp(quantile(&log_hs[month], hs))));
            }
        }
        Series { first_hour: span.start, hours, tail_years: TAIL_YEARS, channels: values.map(Channel::new) }.checked()
    }
}

struct Process {
    random: Xoshiro256PlusPlus,
    /// A ring of the latest scores.
    history: [Pair; HISTORY],
    hour: usize,
}

impl Process {
    #[inline]
    fn next(&mut self, statistics: &Statistics) -> Pair {
        let ([first, second], noise) = (self.normal_pair(), statistics.noise);
        let mut scores = [noise[0] * first, noise[1] * first + noise[2] * second];
        // The latest hour comes last, so that the rest of the sum need not wait for it.
        for (lag, [of_wind, of_hs]) in LAGS.iter().zip(&statistics.weights).rev() {
            let [wind, hs] = self.history[(self.hour + HISTORY - lag) % HISTORY];
            scores = [0, 1].map(|variable| scores[variable] + (of_wind[variable] * wind + of_hs[variable] * hs));
        }
        self.history[self.hour % HISTORY] = scores;
        self.hour += 1;
        scores
    }

    /// Marsaglia's polar method.
    #[inline]
    fn normal_pair(&mut self) -> Pair {
        loop {
            let bits = self.random.next_u64();
            let [x, y] = [bits as i32, (bits >> 32) as i32].map(|half| f64::from(half) / -f64::from(i32::MIN));
            let square = x * x + y * y;
            if square > 0.0 && square < 1.0 {
                let scale = (-2.0 * libm::log(square) / square).sqrt();
                return [x * scale, y * scale];
            }
        }
    }
}

/// Linear between the knots and beyond the outer ones.
#[inline]
fn quantile(quantiles: &[f64; KNOTS.len()], score: f64) -> f64 {
    // The inner knots are half a unit apart, from −2.
    let below = ((2.0 * score + 5.0) as usize).min(KNOTS.len() - 2);
    let share = (score - KNOTS[below]) / (KNOTS[below + 1] - KNOTS[below]);
    quantiles[below] + (quantiles[below + 1] - quantiles[below]) * share
}

/// In thousandths, and never below zero. The real series have two decimals, so that 1.504 m is within a limit of
/// 1.5 m; with more, synthetic years would be a little harsher.
#[inline]
fn stored(value: f64) -> u16 {
    10 * ((value * 100.0 + 0.5) as u16).min(MISSING / 10)
}
