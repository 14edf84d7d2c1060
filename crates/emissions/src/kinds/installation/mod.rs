//! Installing turbines with a jack-up ship, from the energy of sailing, jacking and lifting (Burrichter 2024).

mod crane;
mod fields;
mod ship;

use super::{Kind, Rule};
use crate::{
    cross_check::CROSS_CHECK,
    installation::{Installation, Motion, Part, Stage, Work},
    ledger::{Mode, SITE, Tonnage},
    model::{Activity, Burn, Draft, Engine, FUEL, Model, OUTPUT, Record, Result},
    scenario::{Field, fields as common},
    trading,
};
use crane::{Crane, Task};
use fields::*;
use ship::{HOP, LEG, Movement, Ship};
use std::{rc::Rc, sync::Arc};
use windtally_formula::{Expr, Label};

const GRAVITY: f64 = 9.806_65;
/// Also the kJ in a kWh.
const SECONDS_PER_HOUR: f64 = 3600.0;
const DIAMETERS_APART: f64 = 8.0;

pub static KIND: Kind = Kind {
    key: "installation",
    label: "Installation from physics",
    help: "A jack-up ship's sailing, jacking, hotel load and crane work, for when no fuel rates are known yet.",
    fields: &[
        common::PORT,
        TURBINES,
        PER_TRIP,
        INSTALL_H,
        LOAD_H,
        SHIP,
        CRANE,
        ROTOR_DIAMETER_M,
        common::GROSS_TONNAGE,
        common::SWITCH_FUEL,
        trading::OWN_TERMS,
        CROSS_CHECK,
    ],
    repeats: true,
    starter: "{}",
    rule: Rule::Direct,
    add_rows,
};

/// A recovery share, if one is given. Without one, the working has no term for it.
fn recovery<'g>(model: &mut Model<'g>, record: &Record<'g>, field: &'static Field) -> Result<Option<Expr<'g>>> {
    if record.has(field) { model.optional(record, field) } else { Ok(None) }
}

/// The kJ that are `spent`, less the `share` that is recovered of those that are `lowered`, in kWh.
fn net_kwh<'g>(spent: Expr<'g>, share: Option<Expr<'g>>, lowered: Expr<'g>) -> Expr<'g> {
    share.map_or(spent, |share| spent - share * lowered) / SECONDS_PER_HOUR
}

/// Where a row belongs.
type Place = (Mode, Arc<str>);

/// Turns effective energy into rows.
struct Rows<'a, 'g> {
    activity: &'a Activity<'g>,
    engine: Rc<Engine<'g>>,
    propulsion_efficiency: Expr<'g>,
    electrical_efficiency: Expr<'g>,
    hotel_kw: Expr<'g>,
    parts: Vec<Part>,
}

fn add_rows<'g>(model: &mut Model<'g>, activity: &Activity<'g>) -> Result<()> {
    let (record, port) = (activity.group(&SHIP), model.port(activity)?);
    let ship = Ship::read(model, &record)?;
    let mut rows = Rows {
        activity,
        engine: model.engine(&record, &ENGINE)?,
        propulsion_efficiency: model.input(&record, &PROPULSION_EFFICIENCY)?,
        electrical_efficiency: model.input(&record, &ELECTRICAL_EFFICIENCY)?,
        hotel_kw: model.input(&record, &HOTEL_KW)?,
        parts: Vec::new(),
    };
    let (turbines, per_trip) = (turbines(model, activity)?, model.discrete(activity, &PER_TRIP)?);
    let how = "The turbines over those on each trip, rounded up";
    let trips = (turbines.value() / per_trip).ceil();
    let trips = model.worked_out(activity, const { &Field::whole("trips", "Trips", 1.0, 5000.0) }, trips, how);

    let apart_m = DIAMETERS_APART * model.input(activity, &ROTOR_DIAMETER_M)?;
    let hop = ship.sail(apart_m, true, &HOP);
    for (place, (zone, km)) in port.leg.iter().enumerate() {
        let leg = ship.sail(*km * 1000.0, port.leg.len() == 1, &LEG);
        let (mut kwh, mut hours) = (2.0 * trips * leg.kwh, 2.0 * trips * leg.hours);
        // The first zone is the site's, where the ship also moves between turbines.
        if place == 0 {
            (kwh, hours) = (kwh + (turbines - trips) * hop.kwh, hours + (turbines - trips) * hop.hours);
        }
        let place = (Mode::Transit, zone.clone());
        rows.add(model, Stage::Transit, None, &place, kwh, None)?;
        rows.hotel(model, &place, hours)?;
    }

    let (on_site, in_port): (Place, Place) = ((Mode::Site, SITE.into()), (Mode::Port, port.region));
    let site_jack = ship.jack(model.input(&record, &JACK_SITE_M)?);
    let port_jack = ship.jack(model.input(&record, &JACK_PORT_M)?);
    let (install_h, load_h) = (model.input(activity, &INSTALL_H)?, model.input(activity, &LOAD_H)?);
    rows.stay(model, &on_site, site_jack, install_h, turbines)?;
    rows.stay(model, &in_port, port_jack, load_h, trips)?;

    let [loading, installing] = crane_tasks(model, &activity.group(&CRANE), trips / turbines)?;
    rows.lift(model, Stage::Loading, &in_port, loading, turbines)?;
    rows.lift(model, Stage::Installing, &on_site, installing, turbines)?;

    let work = |movement: Movement| Work { hours: movement.hours.value(), kwh: movement.kwh.value() };
    let installation = Installation {
        activity: activity.index,
        turbines: turbines.value() as usize,
        per_trip: per_trip as usize,
        hotel_kw: rows.hotel_kw.value(),
        load_h: load_h.value(),
        install_h: install_h.value(),
        leg: work(ship.sail(port.distance_km * 1000.0, true, &LEG)),
        hop: work(hop),
        port_jack: work(port_jack),
        site_jack: work(site_jack),
        parts: rows.parts,
    };
    model.check_time(activity, installation.duration_h());
    model.ledger.installations.push(installation);
    Ok(())
}

fn turbines<'g>(model: &mut Model<'g>, activity: &Activity<'g>) -> Result<Expr<'g>> {
    let farm = model.farm();
    let (record, field) = if activity.has(&TURBINES) { (&**activity, &TURBINES) } else { (&farm, &common::TURBINES) };
    if !record.has(field) {
        return Err(activity.problem(&TURBINES, "Enter the number of turbines, here or for the farm."));
    }
    model.discrete(record, field)?;
    model.input(record, field)
}

/// The crane's work for one turbine at the quay and on site: as measured, or else from the model.
fn crane_tasks<'g>(model: &mut Model<'g>, record: &Record<'g>, first_share: Expr<'g>) -> Result<[Vec<Task<'g>>; 2]> {
    let measured = |kwh| vec![Task { name: None, motions: vec![(Motion::Measured, kwh)] }];
    let (loading, installing) = (model.optional(record, &LOAD_KWH)?, model.optional(record, &INSTALL_KWH)?);
    let has_lifts = !record.list(&LIFTS).is_empty();
    match (loading, installing) {
        (Some(loading), Some(installing)) => {
            if has_lifts || record.flag(&CALIBRATED) || record.has(&RECOVERY) {
                let message = "the crane's energy is measured, so its lifts, calibration and recovery do not count";
                model.warn(record.path(&INSTALL_KWH), format!("{}: {message}.", record.title));
            }
            Ok([measured(loading), measured(installing)])
        }
        _ if has_lifts => {
            let crane = Crane::read(model, record)?;
            let first_share = first_share.named(const { &Label::new("Share loaded first on a trip", "") });
            Ok([
                loading.map_or_else(|| crane.at_quay(first_share), measured),
                installing.map_or_else(|| crane.on_site(), measured),
            ])
        }
        (None, None) => Err(record.problem(&LIFTS, "Add at least one lift, or enter the crane's measured energy.")),
        (None, Some(_)) => Err(record.missing(&LOAD_KWH)),
        (Some(_), None) => Err(record.missing(&INSTALL_KWH)),
    }
}

impl<'g> Rows<'_, 'g> {
    fn stay(
        &mut self,
        model: &mut Model<'g>,
        place: &Place,
        jack: Movement<'g>,
        work_h: Expr<'g>,
        times: Expr<'g>,
    ) -> Result<()> {
        self.add(model, Stage::Jacking, None, place, times * jack.kwh, None)?;
        self.hotel(model, place, times * (work_h + jack.hours))
    }

    /// The hotel load runs all the time, so its rows alone carry the ship's hours.
    fn hotel(&mut self, model: &mut Model<'g>, place: &Place, hours: Expr<'g>) -> Result<()> {
        let hours = hours.named(const { &Label::new("Hours", "h") });
        self.add(model, Stage::Hotel, None, place, hours * self.hotel_kw, Some(hours))
    }

    fn lift(
        &mut self,
        model: &mut Model<'g>,
        stage: Stage,
        place: &Place,
        tasks: Vec<Task<'g>>,
        turbines: Expr<'g>,
    ) -> Result<()> {
        for Task { name, motions } in tasks {
            let Some(kwh) = model.graph.sum(motions.iter().map(|motion| motion.1)) else { continue };
            self.add(model, stage, name.as_deref(), place, turbines * kwh, None)?;
            if let Some(part) = self.parts.last_mut() {
                part.motions = motions.iter().map(|(motion, kwh)| (*motion, kwh.value())).collect();
            }
        }
        Ok(())
    }

    /// Equations 3.14 to 3.17: from effective energy to engine output and fuel.
    fn add(
        &mut self,
        model: &mut Model<'g>,
        stage: Stage,
        name: Option<&str>,
        (mode, zone): &Place,
        kwh: Expr<'g>,
        hours: Option<Expr<'g>>,
    ) -> Result<()> {
        let kwh = self.activity.in_all(kwh).named(const { &Label::new("Effective energy", "kWh") });
        let output_kwh =
            kwh / if stage == Stage::Transit { self.propulsion_efficiency } else { self.electrical_efficiency };
        let burn = Burn::from_output(&self.engine, output_kwh / 1000.0, [&OUTPUT, &FUEL])?;
        let step = name.map_or_else(|| stage.label().into(), |name| format!("{}: {name}", stage.label()));
        self.parts.push(Part {
            stage,
            effective_kwh: kwh.value(),
            output_kwh: output_kwh.value(),
            motions: Vec::new(),
        });
        let draft = Draft {
            source: "installation-ship".into(),
            source_name: "Installation ship".into(),
            mode: Some(*mode),
            step: Some(step.into()),
            zone: Some(zone.clone()),
            hours: hours.map(|hours| self.activity.in_all(hours)),
            tonnage: Some(Tonnage::Unknown),
            emitted: burn.emitted(self.activity)?,
            ..Draft::default()
        };
        model.add_row(self.activity, draft)
    }
}
