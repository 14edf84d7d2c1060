//! A distribution made ready for drawing, and cut off at what is physically possible.

use super::vector;
use std::f64::consts::SQRT_2;
use wide::{bytemuck, f32x8, f64x8};
use windtally_emissions::scenario::Distribution;

/// The 95th percentile of the standard normal distribution.
const Z_95: f64 = 1.644_853_626_951_472_2;

/// A value is `offset` + `scale` × a draw from `shape`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Law {
    shape: Shape,
    offset: f64,
    scale: f64,
    limits: [f64; 2],
    /// The chance of being below each limit before the cut, on a scale from −1 to 1.
    window: [f64; 2],
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Shape {
    Normal,
    /// With its σ.
    Lognormal(f64),
    Uniform,
    /// With where its peak is, from 0 to 1.
    Triangular(f64),
}

impl Law {
    /// `None` if the input always has its `value`.
    pub fn new(distribution: Distribution, value: f64, limits: [f64; 2]) -> Option<Self> {
        use Distribution as D;
        let bounded = |shape, low: f64, high: f64| {
            Some(Self { shape, offset: low, scale: high - low, limits: [low, high], window: [-1.0, 1.0] })
        };
        let cut = |shape, offset, scale, score: &dyn Fn(f64) -> f64| {
            Some(Self { shape, offset, scale, limits, window: limits.map(|limit| libm::erf(score(limit) / SQRT_2)) })
        };
        match distribution {
            D::Normal(sd) if sd > 0.0 => cut(Shape::Normal, value, sd * SQRT_2, &|x| (x - value) / sd),
            D::Lognormal(sigma) if sigma > 0.0 && value > 0.0 => {
                cut(Shape::Lognormal(sigma), 0.0, value, &|x| libm::log(x.max(0.0) / value) / sigma)
            }
            D::NormalBetween([low, high]) if low < high => {
                Self::new(D::Normal((high - low) / 2.0 / Z_95), low.midpoint(high), limits)
            }
            D::LognormalBetween([low, high]) if low < high => {
                Self::new(D::Lognormal(libm::log(high / low) / 2.0 / Z_95), low * (high / low).sqrt(), limits)
            }
            D::Triangular([low, mode, high]) if low < high => {
                bounded(Shape::Triangular((mode - low) / (high - low)), low, high)
            }
            D::Uniform([low, high])
            | D::NormalBetween([low, high])
            | D::LognormalBetween([low, high])
            | D::Triangular([low, _, high])
                if [low, high] != [value; 2] =>
            {
                bounded(Shape::Uniform, low, high)
            }
            _ => None,
        }
    }

    /// Turns numbers spread evenly between −1 and 1 into values, using them up. `room` is for working in.
    pub(crate) fn fill(&self, even: &mut [f32x8], room: &mut [f32x8], out: &mut [f64]) {
        if let [low, high] = self.window.map(|end| end as f32)
            && [low, high] != [-1.0, 1.0]
        {
            even.iter_mut().for_each(|x| *x = *x * ((high - low) / 2.0) + (low + high) / 2.0);
        }
        match self.shape {
            Shape::Normal => vector::inverse_erf(even, room),
            Shape::Lognormal(sigma) => {
                vector::inverse_erf(even, room);
                vector::exp(even, (sigma * SQRT_2) as f32);
            }
            Shape::Uniform => even.iter_mut().for_each(|x| *x = (*x + 1.0) * 0.5),
            Shape::Triangular(peak) => even.iter_mut().for_each(|x| {
                let (below, above, peak) = ((1.0 + *x) * 0.5, (1.0 - *x) * 0.5, f32x8::splat(peak as f32));
                *x = below.simd_lt(peak).select((below * peak).sqrt(), 1.0 - (above * (1.0 - peak)).sqrt());
            }),
        }
        let [offset, scale, low, high] = [self.offset, self.scale, self.limits[0], self.limits[1]].map(f64x8::splat);
        for (out, draws) in bytemuck::cast_slice_mut::<_, f64x8>(out).iter_mut().zip(&*even) {
            // The window keeps a draw within the limits, but for its rounding.
            *out = (offset + scale * f64x8::from_array(draws.to_array().map(f64::from))).fast_max(low).fast_min(high);
        }
    }

    /// The value that a draw is below with this `chance`.
    pub fn quantile(&self, chance: f64) -> f64 {
        let (even, mut out) = (f32x8::splat((2.0 * chance - 1.0) as f32), [f64x8::ZERO]);
        self.fill(&mut [even], &mut [even], bytemuck::cast_slice_mut(&mut out));
        out[0].to_array()[0]
    }

    /// What nine draws in ten lie between.
    pub fn range(&self) -> [f64; 2] {
        [0.05, 0.95].map(|chance| self.quantile(chance))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use Distribution as D;

    #[test]
    fn ranges_match_their_closed_forms() {
        let cases = [
            (D::Normal(1.0), [10.0 - Z_95, 10.0 + Z_95]),
            (D::Lognormal(0.1), [8.48330, 11.78786]),
            (D::NormalBetween([9.0, 14.0]), [9.0, 14.0]),
            (D::LognormalBetween([2.0, 30.0]), [2.0, 30.0]),
            (D::Uniform([0.0, 20.0]), [1.0, 19.0]),
            (D::Uniform([7.0, 7.0]), [7.0, 7.0]),
            // √(0.05 × 20 × 4) and 20 − √(0.05 × 20 × 16).
            (D::Triangular([0.0, 4.0, 20.0]), [2.0, 16.0]),
        ];
        for (distribution, expected) in cases {
            let range = Law::new(distribution, 10.0, [0.0, 1e6]).unwrap().range();
            assert!((0..2).all(|end| (range[end] - expected[end]).abs() < 1e-4), "{distribution:?}: {range:?}");
        }
        assert!(
            [D::Fixed, D::Normal(0.0), D::Uniform([1.0; 2])].iter().all(|d| Law::new(*d, 1.0, [0.0, 9.0]).is_none())
        );
    }

    #[test]
    fn a_limit_cuts_the_distribution_instead_of_heaping_draws_on_it() {
        let half_normal = Law::new(D::Normal(0.1), 1.0, [0.0, 1.0]).unwrap();
        assert!((half_normal.quantile(0.5) - (1.0 - 0.067449)).abs() < 1e-6);
        assert!(half_normal.quantile(0.999) < 1.0 && half_normal.quantile(1.0) <= 1.0);
    }
}
