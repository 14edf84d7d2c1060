//! The one rule that turns burnt fuel into emissions. For each pollutant: engine output × the engine's g/kWh if it
//! has that factor; else fuel × the fuel's kg/t; else the pollutant is not estimated.
//!
//! Fuel is in t and output in MWh, so that kg/t and g/kWh both give kg.

use super::{
    Activity, Result,
    engine::{Consumption, Engine, Factors, Fuel, MJ_PER_KWH},
};
use crate::ledger::{Mass, MassSet};
use std::sync::Arc;
use windtally_formula::{Expr, Label};

/// The masses of a row that is being worked out, in kg.
#[derive(Clone, Default)]
pub(crate) struct Emitted<'g> {
    masses: [Option<Expr<'g>>; Mass::ALL.len()],
    pub gaps: MassSet,
    /// The tonnes of each fuel that is burnt, by its id.
    pub fuels: Vec<(Arc<str>, Expr<'g>)>,
}

impl<'g> Emitted<'g> {
    pub fn only(mass: Mass, kg: Expr<'g>) -> Self {
        let mut emitted = Self::default();
        emitted.set(mass, Some(kg));
        emitted
    }

    /// What is known only as CO₂e. Making it surely emitted the single pollutants, so they are gaps.
    pub fn co2e_only(kg: Expr<'g>) -> Self {
        let mut emitted = Self::only(Mass::OtherCo2e, kg);
        Mass::POLLUTANTS.iter().filter(|&&mass| mass != Mass::Sf6).for_each(|&mass| emitted.gaps.insert(mass));
        emitted
    }

    pub fn get(&self, mass: Mass) -> Option<Expr<'g>> {
        self.masses[mass as usize]
    }

    pub fn set(&mut self, mass: Mass, kg: Option<Expr<'g>>) {
        self.masses[mass as usize] = kg;
    }

    /// Both together. What only one of them estimates is kept, and stays a gap.
    pub fn plus(mut self, other: Self) -> Self {
        for mass in Mass::ALL {
            self.set(mass, self.get(mass).into_iter().chain(other.get(mass)).reduce(|a, b| a + b));
        }
        self.gaps = self.gaps.union(other.gaps);
        self.fuels.extend(other.fuels);
        self
    }

    /// Makes each mass a line of the working.
    pub fn name_masses(&mut self) {
        Mass::ALL.into_iter().for_each(|mass| self.set(mass, self.get(mass).map(|kg| kg.named(mass.label()))));
    }
}

/// Fuel that is burnt, and what is known of the machine that burns it.
pub(crate) struct Burn<'a, 'g> {
    pub fuel: &'a Fuel<'g>,
    pub fuel_t: Expr<'g>,
    /// The machine's own factors, and what they multiply: its output in MWh, or its hours.
    pub own: Option<(&'a Factors<'g>, Expr<'g>)>,
}

pub(crate) static FUEL: Label = Label::new("Fuel burnt", "t");
pub(crate) static OUTPUT: Label = Label::new("Engine output", "MWh");

impl<'a, 'g> Burn<'a, 'g> {
    pub fn from_fuel(engine: &'a Engine<'g>, fuel_t: Expr<'g>) -> Result<Self> {
        let fuel_t = fuel_t.named(&FUEL);
        let output_mwh = match engine.consumption {
            Consumption::Specific(sfc) => fuel_t / sfc * 1000.0,
            Consumption::Efficiency(efficiency) => fuel_t * engine.fuel.lcv()? * efficiency / MJ_PER_KWH,
        };
        Ok(Self { fuel: &engine.fuel, fuel_t, own: Some((&engine.g_per_kwh, output_mwh.named(&OUTPUT))) })
    }

    /// `labels` name the output and the fuel in the working.
    pub fn from_output(engine: &'a Engine<'g>, output_mwh: Expr<'g>, labels: [&'static Label; 2]) -> Result<Self> {
        let output_mwh = output_mwh.named(labels[0]);
        let fuel_t = (output_mwh * engine.sfc()? / 1000.0).named(labels[1]);
        Ok(Self { fuel: &engine.fuel, fuel_t, own: Some((&engine.g_per_kwh, output_mwh)) })
    }

    /// After a fuel switch, the same energy is burnt as the new fuel, with that fuel's factors alone.
    pub fn emitted(self, activity: &Activity<'g>) -> Result<Emitted<'g>> {
        let Some(fuel) = &activity.switch_fuel else { return Ok(self.apply_factors()) };
        let fuel_t = (self.fuel_t * self.fuel.lcv()? / fuel.lcv()?).named(const { &Label::new("Switched fuel", "t") });
        Ok(Burn { fuel, fuel_t, own: None }.apply_factors())
    }

    fn apply_factors(self) -> Emitted<'g> {
        let of_fuel = |kg_per_t: Option<Expr<'g>>| kg_per_t.map(|kg_per_t| self.fuel_t * kg_per_t);
        let mut emitted = Emitted::only(Mass::Fuel, self.fuel_t * 1000.0);
        emitted.fuels.push((self.fuel.record.entry().id.as_str().into(), self.fuel_t));
        for (place, &mass) in Mass::POLLUTANTS.iter().enumerate() {
            let own = self.own.and_then(|(factors, work)| Some(work * factors[place]?));
            emitted.set(mass, own.or_else(|| of_fuel(self.fuel.kg_per_t[place])));
        }
        emitted.set(Mass::UpstreamCo2e, of_fuel(self.fuel.upstream));
        emitted.set(Mass::BiogenicCo2, of_fuel(self.fuel.biogenic));
        // Burning makes no SF₆, and a fossil fuel no biogenic CO₂, so the lack of those is no gap.
        for &mass in Mass::POLLUTANTS.iter().chain(&[Mass::UpstreamCo2e]) {
            if mass != Mass::Sf6 && emitted.get(mass).is_none() {
                emitted.gaps.insert(mass);
            }
        }
        emitted
    }
}
