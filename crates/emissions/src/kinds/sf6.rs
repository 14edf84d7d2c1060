//! SF₆ that leaks from switchgear (MachairWind appendix 19.1, paragraph 36).

use super::{Kind, Rule};
use crate::{
    ledger::{Mass, Module, Phase},
    model::{Activity, Draft, Emitted, Model, Result},
    scenario::Field,
};

const STOCK_KG: Field = Field::number("stock_kg", "SF₆ in the equipment", "kg", 0.0, 1e7).required();
const LEAK: Field = Field::share("leak_per_year", "Leak a year")
    .or(0.005, "MachairWind appendix 19.1, paragraph 35: the most that IEC 62271-203 allows")
    .help("A fraction of the stock: 0.005 is 0.5 %.");

pub static KIND: Kind = Kind {
    key: "sf6",
    label: "SF₆ leakage",
    help: "Insulating gas that leaks from switchgear over the farm's life.",
    fields: &[STOCK_KG, LEAK],
    repeats: false,
    starter: "{}",
    rule: Rule::Direct,
    add_rows,
};

fn add_rows<'g>(model: &mut Model<'g>, activity: &Activity<'g>) -> Result<()> {
    let leaked_kg = model.input(activity, &STOCK_KG)? * model.input(activity, &LEAK)? * model.life(activity)?;
    let row = Draft {
        source: "sf6".into(),
        source_name: "Switchgear".into(),
        module: (activity.phase == Phase::Operation).then_some(Module::B1),
        emitted: Emitted::only(Mass::Sf6, leaked_kg),
        ..Draft::default()
    };
    model.add_row(activity, row)
}
