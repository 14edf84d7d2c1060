//! From gases to CO₂e, and from rows to totals.

use super::{Emitted, Model, Record, Result, engine::Factors};
use crate::{
    ledger::{Derived, Mass, Weighting},
    library::fields::{BESIDE, HORIZON, WEIGHTS},
    scenario::fields::{GWP, INCLUDE_UPSTREAM},
};
use windtally_formula::{Expr, Label};

/// A GWP set, and the mass that it gives.
pub(super) struct Weights<'g> {
    record: Record<'g>,
    by_pollutant: Factors<'g>,
    gives: Mass,
}

impl<'g> Weights<'g> {
    /// Each part of the CO₂e of `kg`, by the mass that it comes from.
    fn parts(&self, kg: impl Fn(Mass) -> Option<Expr<'g>>, upstream: bool) -> Result<Vec<(Mass, Expr<'g>)>> {
        let mut parts = Vec::new();
        for (place, &mass) in Mass::POLLUTANTS.iter().enumerate() {
            match (kg(mass), self.by_pollutant[place]) {
                (Some(kg), _) if mass == Mass::Co2 => parts.push((mass, kg)),
                (Some(kg), Some(weight)) => parts.push((mass, kg * weight)),
                (Some(_), None) if Mass::GREENHOUSE_GASES.contains(&mass) => {
                    return Err(self.record.missing(&WEIGHTS[place]));
                }
                _ => {}
            }
        }
        let whole = [Mass::OtherCo2e].into_iter().chain(upstream.then_some(Mass::UpstreamCo2e));
        parts.extend(whole.filter_map(|mass| Some((mass, kg(mass)?))));
        Ok(parts)
    }
}

impl<'g> Model<'g> {
    pub(super) fn read_weights(&mut self) -> Result<()> {
        let set = self.entry(&self.settings(), &GWP)?;
        self.ledger.gwp = self.add_weights(set.clone(), Mass::Co2e)?;
        if set.has(&BESIDE) {
            let beside = self.entry(&set, &BESIDE)?;
            self.ledger.gwp_beside = Some(self.add_weights(beside, Mass::Co2eBeside)?);
        }
        Ok(())
    }

    fn add_weights(&mut self, record: Record<'g>, gives: Mass) -> Result<Weighting> {
        let weighting = Weighting {
            id: record.entry().id.clone(),
            name: record.title.to_string(),
            horizon_years: record.number(&HORIZON)?,
            includes_upstream: self.settings().flag(&INCLUDE_UPSTREAM),
        };
        let by_pollutant = self.factors(&record, &WEIGHTS)?;
        self.weights.push(Weights { record, by_pollutant, gives });
        Ok(weighting)
    }

    /// Adds the CO₂e over each horizon.
    pub fn weigh(&self, emitted: &mut Emitted<'g>) -> Result<()> {
        let upstream = self.ledger.gwp.includes_upstream;
        for weights in &self.weights {
            let parts = weights.parts(|mass| emitted.get(mass), upstream)?;
            let co2e = self.graph.sum(parts.into_iter().map(|part| part.1));
            emitted.set(weights.gives, co2e.map(|co2e| co2e.named(Mass::Co2e.label())));
            // A material's gases are gaps only as single gases: its CO₂e is whole.
            let counted = Mass::GREENHOUSE_GASES.iter().chain(upstream.then_some(&Mass::UpstreamCo2e));
            if emitted.get(Mass::Fuel).is_some() && counted.into_iter().any(|mass| emitted.gaps.contains(*mass)) {
                emitted.gaps.insert(weights.gives);
            }
        }
        Ok(())
    }

    pub(super) fn add_totals(&mut self) {
        let (graph, ledger) = (self.graph, &mut self.ledger);
        for mass in Mass::ALL {
            let total = graph.sum(ledger.rows.iter().filter_map(|row| row.masses.get(mass)).map(|id| graph.expr(id)));
            ledger.totals.set(mass, total.map(|total| total.named(mass.total_label()).id()));
        }
        ledger.totals.gaps = ledger.rows.iter().fold(ledger.totals.gaps, |gaps, row| gaps.union(row.masses.gaps));

        let totals = ledger.totals;
        let parts =
            self.weights[0].parts(|mass| totals.get(mass).map(|id| graph.expr(id)), ledger.gwp.includes_upstream);
        for (mass, part) in parts.unwrap_or_default() {
            ledger.derived.push((Derived::Weighted(mass), part.named(const { &Label::new("As CO₂e", "kg") }).id()));
        }
    }
}
