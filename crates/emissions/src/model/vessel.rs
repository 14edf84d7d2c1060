//! What a vessel burns in each mode: by fuel rate (van Gaalen 2024) or by engine power (BOEM 2017, MachairWind).

use super::{Activity, Burn, Draft, Emitted, Model, Record, Result, engine::Engine};
use crate::{
    ledger::{Mode, Tonnage},
    library::{Table, fields as f},
    scenario::Field,
};
use std::rc::Rc;
use windtally_formula::{Expr, Label};

pub(crate) const KM_PER_NAUTICAL_MILE: f64 = 1.852;

pub(crate) struct Vessel<'g> {
    pub record: Record<'g>,
    main: Rc<Engine<'g>>,
    aux: Rc<Engine<'g>>,
    burns: Burns<'g>,
}

enum Burns<'g> {
    /// In t/h.
    ByRate {
        transit: Expr<'g>,
        site: Expr<'g>,
        waiting: Expr<'g>,
        port: Expr<'g>,
    },
    ByPower {
        main: Power<'g>,
        aux: Power<'g>,
    },
}

/// An engine's rating, and its loads.
struct Power<'g> {
    kw: Expr<'g>,
    transit: Expr<'g>,
    site: Expr<'g>,
}

static MAIN: [Label; 2] = [Label::new("Main engine output", "MWh"), Label::new("Main engine fuel", "t")];
static AUX: [Label; 2] = [Label::new("Auxiliary output", "MWh"), Label::new("Auxiliary fuel", "t")];

/// Auxiliary power as a fraction of main power, where it is unknown.
const fn aux_ratio(ratio: f64) -> Field {
    Field::number("aux_estimate", "Auxiliary over main power", "", 0.0, 2.0)
        .or(ratio, "Assumed: an estimate by MachairWind appendix 19.1, paragraph 26")
}

impl<'g> Vessel<'g> {
    /// The row for `hours` in `mode`, before it is placed in a zone or step.
    pub fn draft(&self, activity: &Activity<'g>, mode: Mode, hours: Expr<'g>) -> Result<Draft<'g>> {
        let emitted = self.emitted(activity, mode, hours)?;
        let tonnage = Some(self.record.tonnage().unwrap_or(Tonnage::Unknown));
        Ok(Draft { mode: Some(mode), hours: Some(hours), tonnage, ..Draft::of(&self.record, emitted) })
    }

    fn emitted(&self, activity: &Activity<'g>, mode: Mode, hours: Expr<'g>) -> Result<Emitted<'g>> {
        match &self.burns {
            Burns::ByRate { transit, site, waiting, port } => {
                let (engine, t_per_h) = match mode {
                    Mode::Transit => (&self.main, transit),
                    Mode::Site => (&self.aux, site),
                    Mode::Waiting => (&self.aux, waiting),
                    Mode::Port => (&self.aux, port),
                };
                Burn::from_fuel(engine, hours * *t_per_h)?.emitted(activity)
            }
            Burns::ByPower { main, aux } => {
                let run = |engine, power: &Power<'g>, labels: &'static [Label; 2]| {
                    let load = if mode == Mode::Transit { power.transit } else { power.site };
                    Burn::from_output(engine, hours * power.kw * load / 1000.0, labels.each_ref())?.emitted(activity)
                };
                match mode {
                    Mode::Port => run(&self.aux, aux, &AUX),
                    _ => Ok(run(&self.main, main, &MAIN)?.plus(run(&self.aux, aux, &AUX)?)),
                }
            }
        }
    }
}

impl<'g> Model<'g> {
    /// The vessel that `field` of `user` names.
    pub fn vessel(&mut self, user: &Record<'g>, field: &Field) -> Result<Rc<Vessel<'g>>> {
        if let Some(known) = user.text(field).and_then(|id| self.vessels.get(id)) {
            return Ok(known.clone());
        }
        let record = self.entry(user, field)?;
        self.read_vessel(record)
    }

    pub fn vessel_by_id(&mut self, id: &str) -> Result<Rc<Vessel<'g>>> {
        let record = self.entry_by_id(Table::Vessels, id)?;
        self.read_vessel(record)
    }

    fn read_vessel(&mut self, record: Record<'g>) -> Result<Rc<Vessel<'g>>> {
        let burns = if record.has(&f::MAIN_KW) { self.powers(&record)? } else { self.rates(&record)? };
        let (main, aux) = (self.engine(&record, &f::MAIN_ENGINE)?, self.engine(&record, &f::AUX_ENGINE)?);
        let vessel = Rc::new(Vessel { record, main, aux, burns });
        self.vessels.insert(&vessel.record.entry().id, vessel.clone());
        Ok(vessel)
    }

    /// The speed that `user` gives for a vessel, or else the library's, in knots.
    pub fn speed(&mut self, user: &Record<'g>, vessel: &Vessel<'g>) -> Result<Expr<'g>> {
        let knots = if user.has(&f::SPEED_KN) { user } else { &vessel.record };
        let unknown = || user.problem(&f::SPEED_KN, "The library has no speed for this vessel. Enter one.");
        self.optional(knots, &f::SPEED_KN)?.ok_or_else(unknown)
    }

    fn rates(&mut self, vessel: &Record<'g>) -> Result<Burns<'g>> {
        let (transit, site) = (self.input(vessel, &f::TRANSIT_RATE)?, self.input(vessel, &f::SITE_RATE)?);
        let waiting = self.optional(vessel, &f::WAITING_RATE)?.unwrap_or(site);
        Ok(Burns::ByRate { transit, site, waiting, port: self.optional(vessel, &f::PORT_RATE)?.unwrap_or(site) })
    }

    fn powers(&mut self, vessel: &Record<'g>) -> Result<Burns<'g>> {
        let main_kw = self.input(vessel, &f::MAIN_KW)?;
        let aux_kw = match self.optional(vessel, &f::AUX_KW)? {
            Some(aux_kw) => aux_kw,
            None => self.estimate_aux(vessel, main_kw)?.named(const { &Label::new("Estimated auxiliary power", "kW") }),
        };
        let loads = self.entry(vessel, &f::LOADS)?;
        let mut power = |kw, transit, site| -> Result<_> {
            Ok(Power { kw, transit: self.load(&loads, transit)?, site: self.load(&loads, site)? })
        };
        let main = power(main_kw, &f::MAIN_TRANSIT, &f::MAIN_SITE)?;
        Ok(Burns::ByPower { main, aux: power(aux_kw, &f::AUX_TRANSIT, &f::AUX_SITE)? })
    }

    fn estimate_aux(&mut self, vessel: &Record<'g>, main_kw: Expr<'g>) -> Result<Expr<'g>> {
        let ratio: &'static Field = match vessel.text(&f::AUX_ESTIMATE) {
            Some("installed") => {
                let installed_kw = self.input(vessel, &f::INSTALLED_KW)?;
                if installed_kw.value() < main_kw.value() {
                    return Err(vessel.problem(&f::INSTALLED_KW, "This includes the main power. Enter at least that."));
                }
                return Ok((installed_kw - main_kw).at_least(0.0));
            }
            Some("bulk-carrier") => const { &aux_ratio(0.222) },
            Some(_) => const { &aux_ratio(0.1) },
            None => {
                let message = "The auxiliary power is missing. Enter it, or choose an estimate (`aux_estimate`).";
                return Err(vessel.problem(&f::AUX_KW, message));
            }
        };
        let blank = Record::new(vessel.name.clone(), &vessel.title, &serde_json::Value::Null);
        let ratio = self.worked_out(&blank, ratio, ratio.default_number.unwrap_or_default(), ratio.default_source);
        Ok(main_kw * ratio)
    }
}
