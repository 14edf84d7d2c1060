//! What is kept of a figure's draws: its moments and a fine histogram, in the same memory for any number of them.

use serde::{Deserialize, Serialize};
use wide::{bytemuck, f64x8};

/// The first draws are kept until they show where the bins belong.
const PILOT: usize = 2048;
const BINS: usize = 4096;

#[derive(Clone, Default)]
pub struct Tally {
    pilot: Vec<f64>,
    scale: Scale,
    /// Empty during the pilot. The first and the last reach out to the extremes.
    bins: Vec<u32>,
    count: usize,
    /// The sums are of differences from this, so that a narrow spread is not lost in rounding.
    centre: f64,
    sums: [f64; 2],
    extremes: [f64; 2],
}

/// The bits of a positive number rise nearly as its logarithm does. Bins of equal width in the bits of the distance
/// from a point below the draws thus suit narrow and long-tailed distributions alike.
#[derive(Clone, Copy, Default)]
struct Scale {
    origin: f64,
    /// The distances at which the bins start and end.
    ends: [f64; 2],
    shift: u32,
}

impl Scale {
    fn fit(least: f64, median: f64, most: f64) -> Self {
        let breadth = if median > least { median - least } else { most - least };
        let mut margin = (breadth / 4.0).max(least.abs() * 1e-12).max(1e-200);
        if least > median.abs() * 1e-9 {
            margin = margin.min(least);
        }
        let ends = [margin / 8.0, 2.0 * (most - least + margin)];
        let shift = ((ends[1].to_bits() - ends[0].to_bits()) / BINS as u64).ilog2() + 1;
        Self { origin: least - margin, ends, shift }
    }

    /// For a distance within the ends.
    #[inline(always)]
    fn bin(&self, distance: f64) -> usize {
        ((distance.to_bits() - self.ends[0].to_bits()) >> self.shift) as usize % BINS
    }

    fn bin_of(&self, value: f64) -> usize {
        self.bin((value - self.origin).clamp(self.ends[0], self.ends[1]))
    }

    fn edge(&self, bin: usize) -> f64 {
        self.origin + f64::from_bits(self.ends[0].to_bits() + ((bin as u64) << self.shift))
    }
}

/// In kg.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Summary {
    pub mean: f64,
    pub sd: f64,
    pub p5: f64,
    pub p50: f64,
    pub p95: f64,
}

/// Bins of equal width. The outermost thousandth of the draws on each side is left out.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Histogram {
    pub from_kg: f64,
    pub to_kg: f64,
    /// The fraction of all draws in each bin. Empty if they are all the same.
    pub shares: Vec<f64>,
}

impl Histogram {
    /// Each bin's ends and share.
    pub fn bins(&self) -> impl DoubleEndedIterator<Item = (f64, f64, f64)> {
        let edge = |place: usize| self.from_kg + (self.to_kg - self.from_kg) * place as f64 / self.shares.len() as f64;
        self.shares.iter().enumerate().map(move |(place, &share)| (edge(place), edge(place + 1), share))
    }
}

impl Tally {
    /// The values must be finite.
    pub fn add(&mut self, values: &[f64]) {
        if self.bins.is_empty() {
            self.pilot.extend(values);
            if self.pilot.len() >= PILOT {
                self.settle();
            }
            return;
        }
        let (before, vectors, after) = bytemuck::pod_align_to::<f64, f64x8>(values);
        // Sums must not depend on where in memory the values happen to be.
        if before.is_empty() && after.is_empty() { self.add_vectors(vectors) } else { self.add_singly(values) }
    }

    fn add_vectors(&mut self, vectors: &[f64x8]) {
        let (scale, bins) = (self.scale, &mut self.bins[..BINS]);
        let ([mut sum, mut squares], [mut least, mut most]) = ([f64x8::ZERO; 2], self.extremes.map(f64x8::splat));
        for &values in vectors {
            let off = values - self.centre;
            (sum, squares) = (sum + off, squares + off * off);
        }
        for &values in vectors {
            (least, most) = (least.fast_min(values), most.fast_max(values));
        }
        let [near, far] = scale.ends.map(f64x8::splat);
        for &values in vectors {
            let distances = (values - scale.origin).fast_max(near).fast_min(far);
            distances.to_array().into_iter().for_each(|distance| bins[scale.bin(distance)] += 1);
        }
        let fold = |lanes: f64x8, start: f64, with: fn(f64, f64) -> f64| lanes.to_array().into_iter().fold(start, with);
        self.sums = [fold(sum, self.sums[0], |a, b| a + b), fold(squares, self.sums[1], |a, b| a + b)];
        self.extremes = [fold(least, f64::MAX, f64::min), fold(most, f64::MIN, f64::max)];
        self.count += 8 * vectors.len();
    }

    fn add_singly(&mut self, values: &[f64]) {
        for &value in values {
            let off = value - self.centre;
            self.sums = [self.sums[0] + off, self.sums[1] + off * off];
            self.extremes = [self.extremes[0].min(value), self.extremes[1].max(value)];
            self.bins[self.scale.bin_of(value)] += 1;
        }
        self.count += values.len();
    }

    /// Ends the pilot. It must be called before any figure is read.
    pub fn settle(&mut self) {
        let mut pilot = std::mem::take(&mut self.pilot);
        pilot.sort_unstable_by(f64::total_cmp);
        if let (Some(&least), Some(&most)) = (pilot.first(), pilot.last()) {
            (self.centre, self.extremes) = (pilot[pilot.len() / 2], [least, most]);
            (self.scale, self.bins) = (Scale::fit(least, self.centre, most), vec![0; BINS]);
            self.add_singly(&pilot);
        }
    }

    fn ends_of(&self, bin: usize) -> [f64; 2] {
        let [least, most] = self.extremes;
        let low = if bin == 0 { least } else { self.scale.edge(bin) };
        let high = if bin >= self.scale.bin_of(f64::MAX) { most } else { self.scale.edge(bin + 1) };
        [low, high].map(|end| end.clamp(least, most))
    }

    /// The value that this `share` of the draws are below.
    pub fn quantile(&self, share: f64) -> f64 {
        let mut wanted = share.clamp(0.0, 1.0) * self.count as f64;
        for (bin, count) in self.bins.iter().map(|&count| f64::from(count)).enumerate() {
            if count > 0.0 && wanted <= count {
                let [low, high] = self.ends_of(bin);
                return low + (high - low) * wanted / count;
            }
            wanted -= count;
        }
        self.extremes[1]
    }

    /// How far that quantile may be from the true one, 19 times in 20: the interval of its rank, in values.
    pub fn error_of(&self, share: f64) -> f64 {
        let ranks = 1.96 * (share * (1.0 - share) / self.count as f64).sqrt();
        (self.quantile(share + ranks) - self.quantile(share - ranks)) / 2.0
    }

    fn share_below(&self, value: f64) -> f64 {
        let bin = self.scale.bin_of(value);
        let [low, high] = self.ends_of(bin);
        let within = match high > low {
            true => ((value - low) / (high - low)).clamp(0.0, 1.0),
            false => f64::from(value > self.extremes[0]),
        };
        (f64::from(self.bins[..bin].iter().sum::<u32>()) + within * f64::from(self.bins[bin])) / self.count as f64
    }

    pub fn summary(&self) -> Summary {
        let (count, [sum, squares]) = (self.count as f64, self.sums);
        let [p5, p50, p95] = [0.05, 0.5, 0.95].map(|share| self.quantile(share));
        let variance = (squares - sum * sum / count).max(0.0) / (count - 1.0).max(1.0);
        Summary { mean: self.centre + sum / count, sd: variance.sqrt(), p5, p50, p95 }
    }

    pub fn histogram(&self, bins: usize) -> Histogram {
        let (from_kg, to_kg) = (self.quantile(0.001), self.quantile(0.999));
        let mut histogram = Histogram { from_kg, to_kg, shares: vec![0.0; if to_kg > from_kg { bins } else { 0 }] };
        histogram.shares =
            histogram.bins().map(|(from, to, _)| self.share_below(to) - self.share_below(from)).collect();
        histogram
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::draws::vector::mix;

    #[test]
    fn quantiles_match_those_of_the_sorted_draws() {
        let shapes: [fn(f64) -> f64; 6] = [
            |u| 4e6 + u,
            |u| (u / (1.0 - u)).powi(2),
            |u| (u - 0.3).max(0.0),
            |u| (u - 0.7) * 1e5,
            |u| 100.0 + (u * 7.0).floor(),
            |_| 12.5,
        ];
        for (number, shape) in shapes.into_iter().enumerate() {
            let mut draws: Vec<f64> = (0..48_000).map(|n| shape((mix(n) >> 11) as f64 / (1u64 << 53) as f64)).collect();
            let (mut tally, mut aligned) = (Tally::default(), [f64x8::ZERO; 16]);
            for chunk in draws.chunks(128) {
                bytemuck::cast_slice_mut(&mut aligned).copy_from_slice(chunk);
                tally.add(bytemuck::cast_slice(&aligned));
            }
            draws.sort_by(f64::total_cmp);
            let (summary, quartiles) = (tally.summary(), draws[36_000] - draws[12_000]);
            for (found, exact) in
                [(summary.p5, draws[2400]), (summary.p50, draws[24_000]), (summary.p95, draws[45_600])]
            {
                let scale = quartiles.max((exact - draws[24_000]).abs());
                assert!((found - exact).abs() <= 0.005 * scale, "{number}: {found} for {exact}");
            }
            assert!((summary.mean * 48_000.0 / draws.iter().sum::<f64>() - 1.0).abs() < 1e-9);
            let shown: f64 = tally.histogram(40).shares.iter().sum();
            // The outermost thousandth cannot be left out if it has the same value as the next.
            assert!(if quartiles > 0.0 { (0.9979..=1.0).contains(&shown) } else { shown == 0.0 }, "{number}: {shown}");
        }
    }
}
