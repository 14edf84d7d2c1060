//! Estimating Sobol indices of any graph.
//!
//! Two sets of draws, A and B, come from one Owen-scrambled Sobol sequence. With f(AB) the result for A with some
//! variables taken from B, their first-order index is cov(f(B), f(AB) − f(A)) / V and their total index is
//! mean((f(AB) − f(A))²) / 2V. The sequence is scrambled afresh several times, and the spread between those repeats
//! gives the intervals: a bootstrap would treat the points as independent, and overstate the error.

use crate::draws::{self, Variable, vector::mix};
use wide::{bytemuck, f32x8, f64x8};
use windtally_formula::{Batch, Graph, Id};

const REPEATS: usize = 8;
/// Student's t for 95 % at 7 degrees of freedom. With more repeats it errs a little on the wide side.
const T_95: f64 = 2.365;
/// The most points of one sequence.
const LONGEST: usize = 1 << 16;
pub const FEWEST_DRAWS: usize = 1024;

/// An estimate, and half the width of its 95 % interval.
pub type Estimate = (f64, f64);

/// The first-order and the total index of each set of variables. `draws` is a power of two, from [`FEWEST_DRAWS`].
/// The first sets must be the single variables. The indices are not finite if a result is not.
pub fn estimate(
    (graph, root): (&Graph, Id),
    variables: &[Variable],
    sets: &[Vec<usize>],
    (draws, seed): (usize, u64),
    progress: &dyn Fn(f64),
) -> Vec<[Estimate; 2]> {
    let mut starts = vec![0];
    variables.iter().for_each(|variable| starts.push(starts[starts.len() - 1] + variable.inputs.len()));
    let inputs = starts[variables.len()];
    let places = |set: &Vec<usize>| set.iter().flat_map(|&variable| starts[variable]..starts[variable + 1]).collect();
    let swaps: Vec<Vec<usize>> = sets.iter().map(places).chain([(0..inputs).collect()]).collect();
    let mut batch = Batch::new(draws::program(graph, variables, &[root]).with_swaps(&swaps));

    let mut repeat = |order: &[usize], number: u64, points: usize, report: &dyn Fn(usize)| {
        let placed: Vec<_> = order.iter().map(|&n| (&variables[n], [starts[n], inputs + starts[n]])).collect();
        let mut sums = Sums { centre: graph.value(root), whole: [0.0; 2], sets: vec![[0.0; 3]; sets.len()] };
        for first in (0..points).step_by(batch.lanes()) {
            fill(&mut batch, &placed, first, mix(mix(seed) ^ number));
            batch.run();
            sums.add(&batch);
            report(first);
        }
        sums.indices(points as f64)
    };
    // The first dimensions of the sequence are the most even, so a short trial gives them to what matters most.
    let mut order: Vec<usize> = (0..variables.len()).collect();
    let trial = repeat(&order, u64::MAX, FEWEST_DRAWS / REPEATS, &|_| ());
    order.sort_by(|&a, &b| trial[b][1].total_cmp(&trial[a][1]));

    let points = (draws / REPEATS).min(LONGEST);
    let repeats = (0..draws / points).map(|number| {
        repeat(&order, number as u64, points, &|first| progress((number * points + first) as f64 / draws as f64))
    });
    let repeats: Vec<Vec<[f64; 2]>> = repeats.collect();
    let count = repeats.len() as f64;
    let pooled = |set: usize, order: usize| {
        let values = || repeats.iter().map(|repeat| repeat[set][order]);
        let mean = values().sum::<f64>() / count;
        (
            mean,
            T_95 * (values().map(|value| (value - mean) * (value - mean)).sum::<f64>() / (count - 1.0) / count).sqrt(),
        )
    };
    (0..sets.len()).map(|set| [pooled(set, 0), pooled(set, 1)]).collect()
}

/// Sets A and B, at each variable's two places, for the points from `first` on. Four dimensions serve two variables.
fn fill(batch: &mut Batch, variables: &[(&Variable, [usize; 2])], first: usize, seed: u64) {
    let mut room = vec![f32x8::ZERO; batch.lanes() / 8];
    let mut even = [(); 4].map(|()| room.clone());
    for (pair, variables) in variables.chunks(2).enumerate() {
        // Past its last dimension the sequence starts again, with its points in another order.
        let (round, set) =
            (pair as u32 / sobol_burley::NUM_DIMENSION_SETS_4D, pair as u32 % sobol_burley::NUM_DIMENSION_SETS_4D);
        let seed = mix(seed ^ u64::from(round)) as u32;
        for lane in 0..batch.lanes() {
            for (even, unit) in even.iter_mut().zip(sobol_burley::sample_4d((first + lane) as u32, set, seed)) {
                bytemuck::cast_slice_mut(even)[lane] = 2.0 * unit - 1.0 + f32::EPSILON;
            }
        }
        let places = variables.iter().flat_map(|&(variable, places)| places.map(|place| (variable, place)));
        places.zip(&mut even).for_each(|((variable, place), even)| variable.fill(even, &mut room, batch, place));
    }
}

struct Sums {
    /// Results are taken from this, so that a narrow spread is not lost in rounding.
    centre: f64,
    /// Of f and of f², over A and B.
    whole: [f64; 2],
    /// With d = f(AB) − f(A): of d, of d × f(B), and of d².
    sets: Vec<[f64; 3]>,
}

impl Sums {
    fn add(&mut self, batch: &Batch) {
        let output = |place: usize| bytemuck::cast_slice::<_, f64x8>(batch.output(place)).iter().copied();
        let total = |lanes: f64x8| lanes.to_array().into_iter().sum::<f64>();
        let last = self.sets.len() + 1;
        for f in output(0).chain(output(last)).map(|f| f - self.centre) {
            self.whole = [self.whole[0] + total(f), self.whole[1] + total(f * f)];
        }
        for (set, sums) in self.sets.iter_mut().enumerate() {
            let mut lanes = [f64x8::ZERO; 3];
            for ((a, b), mixed) in output(0).zip(output(last)).zip(output(set + 1)) {
                let d = mixed - a;
                lanes = [lanes[0] + d, lanes[1] + d * (b - self.centre), lanes[2] + d * d];
            }
            sums.iter_mut().zip(lanes).for_each(|(sum, lanes)| *sum += total(lanes));
        }
    }

    fn indices(&self, points: f64) -> Vec<[f64; 2]> {
        let mean = self.whole[0] / (2.0 * points);
        let variance = self.whole[1] / (2.0 * points) - mean * mean;
        // Less than this is the noise of rounding, and has no causes.
        let constant = variance <= 1e-26 * self.centre * self.centre;
        let share = |part: f64| if constant { 0.0 } else { part / points / variance };
        self.sets.iter().map(|[d, product, square]| [share(product - mean * d), share(square / 2.0)]).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Basis, Family, Law, draws::Rule};
    use windtally_emissions::scenario::Distribution;
    use windtally_formula::{Builder, Expr};

    /// Holds the indices of `model`, over inputs uniform between `ends`, within 0.01 of the exact ones.
    fn check(ends: [f64; 2], exact: &[[f64; 2]], model: impl for<'g> Fn(&[Expr<'g>]) -> Expr<'g>) {
        let builder = Builder::default();
        let root = model(&exact.iter().map(|_| builder.input(0.5)).collect::<Vec<_>>()).id();
        let variable = |number| Variable {
            name: String::new(),
            title: String::new(),
            family: Family::Other,
            basis: Basis::Given,
            inputs: vec![number],
            rule: Rule::Law(Law::new(Distribution::Uniform(ends), 0.5, ends).unwrap()),
        };
        let variables: Vec<_> = (0..exact.len()).map(variable).collect();
        let sets: Vec<_> = (0..exact.len()).map(|number| vec![number]).collect();
        let graph = builder.finish();
        let (mut covered, seeds) = (0, 1..=3);
        for seed in seeds.clone() {
            let found = estimate((&graph, root), &variables, &sets, (16_384, seed), &|_| ());
            for (&(value, error), exact) in found.iter().flatten().zip(exact.iter().flatten()) {
                assert!((value - exact).abs() < 0.01, "seed {seed}: {value} for {exact}");
                covered += usize::from((value - exact).abs() <= error + 1e-6);
            }
        }
        let share = covered as f64 / (2 * exact.len() * seeds.count()) as f64;
        assert!(share > 0.85, "the 95 % intervals hold only {share} of the exact values");
    }

    #[test]
    fn ishigami() {
        let exact = [[0.313905, 0.557589], [0.442411, 0.442411], [0.0, 0.243684]];
        check([-180.0, 180.0], &exact, |x| {
            x[0].sin() * (1.0 + 0.1 * (x[2] * (std::f64::consts::PI / 180.0)).pow(4.0)) + 7.0 * x[1].sin().pow(2.0)
        });
    }

    /// Sobol's G function, whose indices follow from the variance 1 / 3(1 + a)² of each of its factors.
    fn check_g(a: &[f64]) -> Vec<[f64; 2]> {
        let parts: Vec<f64> = a.iter().map(|a| 1.0 / 3.0 / (1.0 + a).powi(2)).collect();
        let product: f64 = parts.iter().map(|part| 1.0 + part).product();
        let exact: Vec<_> = parts.iter().map(|v| [*v, v * product / (1.0 + v)].map(|v| v / (product - 1.0))).collect();
        check([0.0, 1.0], &exact, |x| {
            let factors = x.iter().zip(a).map(|(&x, &a)| (a - (4.0 * x - 2.0).min(2.0 - 4.0 * x)) / (1.0 + a));
            factors.reduce(|product, factor| product * factor).unwrap()
        });
        exact
    }

    #[test]
    fn sobol_g() {
        let published = [0.000276, 0.010195, 0.765743, 0.191436, 0.000179, 0.001490];
        let exact = check_g(&[78.0, 12.0, 0.5, 2.0, 97.0, 33.0]);
        assert!(exact.iter().zip(published).all(|(exact, published)| (exact[0] - published).abs() < 1e-6));
    }

    #[test]
    fn more_inputs_than_the_sequence_has_dimensions() {
        // Inputs on the same dimensions would move together, and their indices would miss their intervals.
        check_g(&[30.0; 300]);
        check_g(&(0..300).map(|place| if place % 128 == 3 { 2.0 } else { 60.0 }).collect::<Vec<_>>());
    }
}
