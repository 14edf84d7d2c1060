//! A vessel's hours in each mode, as logged or simulated elsewhere.

use super::{Kind, Rule};
use crate::{
    cross_check::CROSS_CHECK,
    ledger::Mode,
    model::{Activity, Model, Result},
    scenario::{Field, fields::*},
    trading::OWN_TERMS,
};

const TRANSIT_H: Field = Field::hours("transit_h", "In transit").zero_if_absent();
const SITE_H: Field = Field::hours("site_h", "On site").zero_if_absent();
const WAITING_H: Field = Field::hours("waiting_h", "Waiting at sea").secondary();
const PORT_H: Field = Field::hours("port_h", "In port").secondary();

pub static KIND: Kind = Kind {
    key: "vessel_hours",
    label: "Vessel hours",
    help: "Hours in transit, on site, waiting and in port, from a log or a plan.",
    fields: &[VESSEL, TRANSIT_H, SITE_H, WAITING_H, PORT_H, COUNT, GROSS_TONNAGE, SWITCH_FUEL, OWN_TERMS, CROSS_CHECK],
    repeats: true,
    starter: r#"{"vessel": "offshore-support"}"#,
    rule: Rule::Direct,
    add_rows,
};

fn add_rows<'g>(model: &mut Model<'g>, activity: &Activity<'g>) -> Result<()> {
    let modes =
        [(Mode::Transit, &TRANSIT_H), (Mode::Site, &SITE_H), (Mode::Waiting, &WAITING_H), (Mode::Port, &PORT_H)];
    if !modes.iter().any(|(_, field)| activity.has(field)) {
        return Err(activity.problem(&SITE_H, "Enter the hours in at least one mode."));
    }
    let vessel = model.vessel(activity, &VESSEL)?;
    let mut each_h = 0.0;
    for (mode, field) in modes {
        if let Some(hours) = model.optional(activity, field)? {
            each_h += hours.value();
            model.add_row(activity, vessel.draft(activity, mode, activity.in_all(hours))?)?;
        }
    }
    model.check_time(activity, each_h);
    Ok(())
}
