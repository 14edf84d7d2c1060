//! Random numbers, the inverse error function and `exp`, eight lanes at a time.
//!
//! They use single precision, which doubles the speed and errs by about one part in a million: far below any
//! sampling error. They are spelt out because `wide`'s own fuse operations on some processors and not on others.

use std::f32::consts::{FRAC_1_SQRT_2, LN_2};
use wide::{bytemuck::cast, f32x8, i32x8, u32x8};

/// Eight xoshiro128+ generators side by side.
#[derive(Clone)]
pub struct Stream([u32x8; 4]);

/// One step of SplitMix64, which makes unrelated numbers of similar ones.
pub fn mix(state: u64) -> u64 {
    let z = state.wrapping_add(0x9e37_79b9_7f4a_7c15);
    let z = (z ^ (z >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    z ^ (z >> 31)
}

impl Stream {
    /// Each name has its own stream, so an input gets the same draws whatever else is in the scenario.
    pub fn new(seed: u64, name: &str) -> Self {
        let mut state = name.bytes().fold(mix(seed), |state, byte| mix(state ^ u64::from(byte)));
        let mut word = |_| {
            state = mix(state);
            (state >> 32) as u32
        };
        Self(std::array::from_fn(|_| u32x8::from_array(std::array::from_fn(&mut word))))
    }

    /// Numbers spread evenly between −1 and 1, never at either end.
    pub fn fill(&mut self, out: &mut [f32x8]) {
        let [mut a, mut b, mut c, mut d] = self.0;
        let [lowest_bit, step] = hoisted([f32::from_bits(1), f32::EPSILON / 2.0]);
        for out in out {
            let odd = (cast::<_, i32x8>(a + d) >> 7u32) | cast::<_, i32x8>(lowest_bit);
            *out = odd.round_float() * step;
            let shifted = b << 9u32;
            c ^= a;
            d ^= b;
            b ^= c;
            a ^= d;
            c ^= shifted;
            d = (d << 11u32) | (d >> 21u32);
        }
        self.0 = [a, b, c, d];
    }
}

/// Constants hidden from the optimiser, so that they are made before a loop. V8 is slower with them inside it.
#[inline(always)]
fn hoisted<const N: usize>(constants: [f32; N]) -> [f32x8; N] {
    std::hint::black_box(constants).map(f32x8::splat)
}

/// `terms` run from the highest power down.
#[inline(always)]
fn polynomial(x: f32x8, terms: &[f32x8]) -> f32x8 {
    terms[1..].iter().fold(terms[0], |sum, &term| sum * x + term)
}

/// Replaces each x by erf⁻¹(x), with the coefficients of Giles's approximation. `room` is for working in.
pub fn inverse_erf(values: &mut [f32x8], room: &mut [f32x8]) {
    #[rustfmt::skip]
    const CENTRE: [f32; 9] = [
        2.810_226_4e-8, 3.432_739_4e-7, -3.523_387_7e-6, -4.391_506_5e-6, 2.185_808_7e-4, -1.253_725e-3,
        -4.177_681_6e-3, 0.246_640_73, 1.501_409_4,
    ];
    #[rustfmt::skip]
    const TAILS: [f32; 9] = [
        -2.002_142_6e-4, 1.009_505_6e-4, 1.349_343_2e-3, -3.673_428_4e-3, 5.739_507_7e-3, -7.622_461e-3,
        9.438_870_5e-3, 1.001_674, 2.832_976_8,
    ];
    // Two short loops overlap better in the processor than one long one. The first is w = −ln(1 − x²).
    let [one, least, half_root, ln_2, series @ ..] =
        hoisted([1.0, f32::EPSILON, FRAC_1_SQRT_2, LN_2, 2.0 / 7.0, 2.0 / 5.0, 2.0 / 3.0, 2.0]);
    for (w, &x) in room.iter_mut().zip(&*values) {
        let bits: i32x8 = cast(((one - x) * (one + x)).fast_max(least));
        let exponent = (bits - cast::<_, i32x8>(half_root)) >> 23u32;
        let near_one: f32x8 = cast(bits - (exponent << 23u32));
        let s = (one - near_one) / (one + near_one);
        *w = s * polynomial(s * s, &series) - exponent.round_float() * ln_2;
    }
    let ([middle, edge], centre) = (hoisted([2.5, 5.0]), hoisted(CENTRE));
    for (x, &w) in values.iter_mut().zip(&*room) {
        let (mut ratio, far) = (polynomial(w - middle, &centre), w.simd_ge(edge));
        if far.any() {
            ratio = far.select(polynomial(w.sqrt() - 3.0, &TAILS.map(f32x8::splat)), ratio);
        }
        *x *= ratio;
    }
}

/// Replaces each x by e to the power `factor` × x, which must be within ±80.
pub fn exp(values: &mut [f32x8], factor: f32) {
    /// Adding this leaves the nearest whole number in the lowest bits.
    const ROUNDER: f32 = 12_582_912.0;
    /// (ln 2)ⁿ / n!
    const SERIES: [f32; 7] = [1.540_353e-4, 1.333_355_8e-3, 9.618_129e-3, 5.550_411e-2, 0.240_226_5, LN_2, 1.0];
    let ([factor, rounder], series) = (hoisted([factor / LN_2, ROUNDER]), hoisted(SERIES));
    for x in values {
        let power = *x * factor;
        let whole = power + rounder;
        let part: i32x8 = cast(polynomial(power - (whole - rounder), &series));
        *x = cast(part + (cast::<_, i32x8>(whole) << 23u32));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use wide::bytemuck::cast_slice;

    fn drawn(seed: u64, name: &str) -> Vec<f32x8> {
        let mut values = vec![f32x8::ZERO; 10_000];
        Stream::new(seed, name).fill(&mut values);
        values
    }

    fn pairs<'v>(a: &'v [f32x8], b: &'v [f32x8]) -> impl Iterator<Item = (f64, f64)> + 'v {
        let numbers = |values| cast_slice::<_, f32>(values).iter().map(|&value| f64::from(value));
        numbers(a).zip(numbers(b))
    }

    #[test]
    fn the_functions_agree_with_libm_into_the_tails() {
        let mut given = drawn(1, "");
        given.push(f32x8::from_array([1, 3, 10, 100, 1000, 10_000, 56_000, 57_000].map(|n| 1.0 - n as f32 * 6e-8)));
        let (mut inverse, mut powers) = (given.clone(), given.clone());
        inverse_erf(&mut inverse, &mut given.clone());
        exp(&mut powers, 17.0);
        assert!(pairs(&given, &inverse).all(|(x, z)| (libm::erfc(z) / (1.0 - x) - 1.0).abs() < 2e-5));
        assert!(pairs(&given, &powers).all(|(x, y)| (y / libm::exp(17.0 * x) - 1.0).abs() < 3e-6));
    }

    #[test]
    fn streams_are_even_and_unrelated() {
        let mean_product = |a: &[f32x8], b: &[f32x8]| pairs(a, b).map(|(a, b)| a * b).sum::<f64>() / 80_000.0;
        let first = drawn(1, "a");
        // The standard error of each mean is 0.0012.
        assert!((mean_product(&first, &first) - 1.0 / 3.0).abs() < 0.004);
        for other in [&drawn(2, "a")[..], &drawn(1, "b"), &first[1..]] {
            assert!(mean_product(&first, other).abs() < 0.004);
        }
    }
}
