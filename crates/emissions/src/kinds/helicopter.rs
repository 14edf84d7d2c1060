//! Flights from a heliport (BOEM 2017, equations 5 and 8, with one distance and one radius).

use super::{Kind, Rule};
use crate::{
    ledger::Mode,
    library::{Table, fields as f},
    model::{Activity, Burn, Draft, FUEL, Model, Result},
    scenario::{Field, Type, fields::*},
};
use windtally_formula::Label;

const HELICOPTER: Field = Field::new("helicopter", "Helicopter", Type::Entry(Table::Helicopters)).required();

pub static KIND: Kind = Kind {
    key: "helicopter",
    label: "Helicopter flights",
    help: "Round trips from a heliport.",
    fields: &[HELICOPTER, Field { label: "Heliport", ..PORT }, ROUND_TRIPS, COUNT, SWITCH_FUEL],
    repeats: true,
    starter: r#"{"helicopter": "twin-medium"}"#,
    rule: Rule::Direct,
    add_rows,
};

fn add_rows<'g>(model: &mut Model<'g>, activity: &Activity<'g>) -> Result<()> {
    let helicopter = model.entry(activity, &HELICOPTER)?;
    let (fuel, kg_per_h) = (model.fuel(&helicopter, &f::FUEL)?, model.factors(&helicopter, &f::KG_PER_H)?);
    let (km_per_h, fuel_rate) =
        (model.input(&helicopter, &f::FLYING_SPEED)?, model.input(&helicopter, &f::FLYING_FUEL)?);
    let trips = model.input(activity, &ROUND_TRIPS)?;
    for (zone, km) in model.port(activity)?.leg {
        let hours = activity.in_all(2.0 * km * trips / km_per_h).named(const { &Label::new("Flying time", "h") });
        let fuel_t = (hours * fuel_rate / 1000.0).named(&FUEL);
        let emitted = Burn { fuel: &fuel, fuel_t, own: Some((&kg_per_h, hours)) }.emitted(activity)?;
        let row = Draft::of(&helicopter, emitted);
        model.add_row(activity, Draft { mode: Some(Mode::Transit), zone: Some(zone), hours: Some(hours), ..row })?;
    }
    Ok(())
}
