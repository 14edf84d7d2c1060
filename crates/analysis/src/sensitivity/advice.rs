//! Which input is most worth measuring, and how far that would narrow the range.

use super::Index;
use crate::{Family, Summary, draws::Variable, part::Part};
use serde::{Deserialize, Serialize};
use windtally_emissions::Problem;
use windtally_figures::{System, Unit, percent, span};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Advice {
    /// `None` if no measurement would help.
    pub input: Option<String>,
    pub title: String,
    /// The 90 % range as it is, and as it would be if that input were found to have its value.
    pub range_kg: [f64; 2],
    pub narrowed_kg: [f64; 2],
    /// What matters more but cannot be measured, such as the weather year.
    pub beyond_measuring: Option<String>,
}

impl Advice {
    /// `indices` are those of `variables`, in their order.
    pub(super) fn of(
        part: &Part,
        variables: &[Variable],
        indices: &[Index],
        now: Summary,
        seed: u64,
    ) -> Result<Self, Problem> {
        // Knowing an input takes its first-order share out of the variance, on average.
        let mut ranked: Vec<usize> =
            (0..variables.len()).filter(|&place| indices[place].first_interval[0] > 0.0).collect();
        ranked.sort_by(|&a, &b| indices[b].first.total_cmp(&indices[a].first));
        let measurable = |place: &usize| {
            variables[*place].basis != crate::Basis::Weather && variables[*place].family != Family::WarmingPotentials
        };
        let best = ranked.iter().copied().find(measurable);
        let others: Vec<Variable> =
            (0..variables.len()).filter(|&n| Some(n) != best).map(|n| variables[n].clone()).collect();
        let (then, _) = part.summary(&others, seed)?;
        Ok(Self {
            input: best.map(|place| variables[place].name.clone()),
            title: best.map_or_else(String::new, |place| variables[place].title.clone()),
            range_kg: [now.p5, now.p95],
            narrowed_kg: [then.p5, then.p95],
            beyond_measuring: ranked
                .first()
                .filter(|place| !measurable(place))
                .map(|&place| variables[place].title.clone()),
        })
    }

    pub fn sentence(&self, system: System) -> String {
        let unit = Unit::for_mass(self.range_kg[1], system);
        let [now, then] = [self.range_kg, self.narrowed_kg]
            .map(|[low, high]| format!("{} {}", span(unit.shown(low), unit.shown(high)), unit.symbol));
        let narrowing = 1.0 - (self.narrowed_kg[1] - self.narrowed_kg[0]) / (self.range_kg[1] - self.range_kg[0]);
        let advice = match &self.input {
            None if self.range_kg[0] == self.range_kg[1] => "Nothing here has a range yet. Give an input one.".into(),
            None => "No single measurement would narrow the range.".into(),
            Some(_) if narrowing >= 0.005 => format!(
                "“{}” is most worth measuring. Knowing it would narrow the 90 % range by {}, from {now} to about {then}.",
                self.title,
                percent(narrowing)
            ),
            Some(_) => format!("“{}” is most worth measuring, but would hardly narrow the range of {now}.", self.title),
        };
        match &self.beyond_measuring {
            Some(title) => format!("{advice} “{title}” matters more, but is not something you can measure."),
            None => advice,
        }
    }
}
