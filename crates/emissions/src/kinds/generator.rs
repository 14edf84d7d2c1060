//! Generators on turbines and substations (BOEM 2017).

use super::{Kind, Rule};
use crate::{
    library::{Table, fields::load},
    model::{Activity, Burn, Draft, FUEL, Model, OUTPUT, Result},
    scenario::{Field, Type, fields::*},
};

const HOURS: Field = Field::hours("hours", "Running time").required().help("Of each generator.");
const POWER_KW: Field = Field::number("power_kw", "Power", "kW", 0.0, 1e5).or(150.0, "Assumed, as in BOEM 2017");
const LOAD: Field = load("load", "Load").or(1.0, "Assumed: full load").secondary().help("A fraction of the power.");
const ENGINE: Field = Field::new("engine", "Engine", Type::Entry(Table::Engines)).or_text("us-cat2-tier3").secondary();

pub static KIND: Kind = Kind {
    key: "generator",
    label: "Generators",
    help: "Standby or temporary generators, by their power and running time.",
    fields: &[Field { secondary: false, ..COUNT }, HOURS, POWER_KW, LOAD, ENGINE, SWITCH_FUEL],
    repeats: true,
    starter: "{}",
    rule: Rule::Direct,
    add_rows,
};

fn add_rows<'g>(model: &mut Model<'g>, activity: &Activity<'g>) -> Result<()> {
    let engine = model.engine(activity, &ENGINE)?;
    let each_h = model.input(activity, &HOURS)?;
    model.check_time(activity, each_h.value());
    let hours = activity.in_all(each_h);
    let output_mwh = hours * model.input(activity, &POWER_KW)? * model.load(activity, &LOAD)? / 1000.0;
    let emitted = Burn::from_output(&engine, output_mwh, [&OUTPUT, &FUEL])?.emitted(activity)?;
    let (source, source_name) = ("generator".into(), "Generators".into());
    model.add_row(activity, Draft { source, source_name, hours: Some(hours), emitted, ..Draft::default() })
}
