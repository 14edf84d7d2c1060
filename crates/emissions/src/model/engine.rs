//! Fuels and engines, as inputs of the graph.

use super::{Model, Record, Result};
use crate::{
    library::{Table, fields as f},
    scenario::Field,
};
use serde_json::Value;
use std::rc::Rc;
use windtally_formula::{Expr, Label};

pub(crate) const MJ_PER_KWH: f64 = 3.6;
/// How deep mixes of mixes may go. It also ends a mix that contains itself.
const DEEPEST_MIX: usize = 8;

/// A factor for each pollutant, where one is known.
pub(crate) type Factors<'g> = [Option<Expr<'g>>; 12];

pub(crate) struct Fuel<'g> {
    pub record: Record<'g>,
    lcv: Option<Expr<'g>>,
    pub kg_per_t: Factors<'g>,
    pub upstream: Option<Expr<'g>>,
    pub biogenic: Option<Expr<'g>>,
}

impl<'g> Fuel<'g> {
    /// The lower calorific value, in MJ/kg or GJ/t.
    pub fn lcv(&self) -> Result<Expr<'g>> {
        self.lcv.ok_or_else(|| self.record.missing(&f::LCV))
    }
}

pub(crate) struct Engine<'g> {
    pub record: Record<'g>,
    pub fuel: Rc<Fuel<'g>>,
    pub consumption: Consumption<'g>,
    pub g_per_kwh: Factors<'g>,
}

#[derive(Clone, Copy)]
pub(crate) enum Consumption<'g> {
    /// In g/kWh.
    Specific(Expr<'g>),
    Efficiency(Expr<'g>),
}

impl<'g> Engine<'g> {
    /// Specific fuel consumption, in g/kWh.
    pub fn sfc(&self) -> Result<Expr<'g>> {
        Ok(match self.consumption {
            Consumption::Specific(sfc) => sfc,
            Consumption::Efficiency(efficiency) => 1000.0 * MJ_PER_KWH / self.fuel.lcv()? / efficiency,
        })
    }
}

impl<'g> Model<'g> {
    pub fn factors(&mut self, record: &Record<'g>, fields: &'static [Field; 12]) -> Result<Factors<'g>> {
        let mut factors = [None; 12];
        for (factor, field) in factors.iter_mut().zip(fields) {
            *factor = self.optional(record, field)?;
        }
        Ok(factors)
    }

    /// The fuel that `field` of `user` names.
    pub fn fuel(&mut self, user: &Record<'g>, field: &Field) -> Result<Rc<Fuel<'g>>> {
        if let Some(known) = user.text(field).and_then(|id| self.fuels.get(id)) {
            return Ok(known.clone());
        }
        let record = self.entry(user, field)?;
        let fuel = Rc::new(Fuel {
            lcv: self.optional(&record, &f::LCV)?,
            kg_per_t: self.factors(&record, &f::KG_PER_T)?,
            upstream: self.optional(&record, &f::UPSTREAM)?,
            biogenic: self.optional(&record, &f::BIOGENIC)?,
            record,
        });
        self.fuels.insert(&fuel.record.entry().id, fuel.clone());
        Ok(fuel)
    }

    /// The engine that `field` of `user` names.
    pub fn engine(&mut self, user: &Record<'g>, field: &Field) -> Result<Rc<Engine<'g>>> {
        let record = self.entry(user, field)?;
        self.read_engine(record, 0)
    }

    fn read_engine(&mut self, record: Record<'g>, depth: usize) -> Result<Rc<Engine<'g>>> {
        if let Some(known) = self.engines.get(record.entry().id.as_str()) {
            return Ok(known.clone());
        }
        let mix = if record.has(&f::MIX) { Some(self.mix(&record, depth)?) } else { None };
        let fuel = match &mix {
            Some(mix) if !record.has(&f::FUEL) => mix.fuel.clone(),
            _ => self.fuel(&record, &f::FUEL)?,
        };
        let specific = self.optional(&record, &f::SFC)?.map(Consumption::Specific);
        let efficiency = self.optional(&record, &f::EFFICIENCY)?.map(Consumption::Efficiency);
        let consumption = (specific.or(efficiency).or(mix.as_ref().map(|mix| mix.consumption)))
            .ok_or_else(|| record.problem(&f::SFC, "Enter the engine's fuel consumption, or else its efficiency."))?;
        let own = self.factors(&record, &f::G_PER_KWH)?;
        let g_per_kwh = std::array::from_fn(|place| own[place].or(mix.as_ref().and_then(|mix| mix.g_per_kwh[place])));
        let engine = Rc::new(Engine { record, fuel, consumption, g_per_kwh });
        self.engines.insert(&engine.record.entry().id, engine.clone());
        Ok(engine)
    }

    /// The weighted mean of other engines' g/kWh, as BOEM 2017 makes its fleet averages.
    fn mix(&mut self, record: &Record<'g>, depth: usize) -> Result<Engine<'g>> {
        let problem = |message: &str| record.problem(&f::MIX, message);
        if depth >= DEEPEST_MIX {
            return Err(problem("This mix contains itself, or mixes lie more than 8 deep. Take that part out."));
        }
        let mut parts = Vec::new();
        for (id, weight) in record.get(&f::MIX).and_then(Value::as_object).into_iter().flatten() {
            let part = self.entry_by_id(Table::Engines, id)?;
            let part = self.read_engine(part, depth + 1)?;
            parts.push((self.weight(record, &f::MIX, id, weight.as_f64().unwrap_or(0.0)), part));
        }
        let graph = self.graph;
        let total = graph.sum(parts.iter().map(|part| part.0)).filter(|total| total.value() > 0.0);
        let total = total.ok_or_else(|| problem("Give at least one engine a weight above 0."))?;
        let fuel = parts[0].1.fuel.clone();
        if parts.iter().any(|part| !Rc::ptr_eq(&part.1.fuel, &fuel)) {
            return Err(problem("The engines of a mix must burn the same fuel. Make one mix for each fuel."));
        }
        // A figure that any part lacks is dropped: a mean over the others would pass for the whole fleet's.
        let mean = |of: &dyn Fn(&Engine<'g>) -> Option<Expr<'g>>| {
            let terms: Option<Vec<_>> = parts.iter().map(|(weight, part)| Some(*weight * of(part)?)).collect();
            Some(graph.sum(terms?)? / total)
        };
        parts.iter().try_for_each(|part| part.1.sfc().map(drop))?;
        let sfc = mean(&|part| part.sfc().ok()).ok_or_else(|| record.missing(&f::SFC))?;
        let sfc = sfc.named(const { &Label::new("Fleet's fuel consumption", "g/kWh") });
        let g_per_kwh = std::array::from_fn(|place| mean(&|part| part.g_per_kwh[place]));
        Ok(Engine { record: record.clone(), fuel, consumption: Consumption::Specific(sfc), g_per_kwh })
    }
}
