//! A length of cable, by the materials in each metre (MachairWind appendix 19.1, tables 1.4 and 1.11).

use super::{Kind, Rule, quantity::add_amount};
use crate::{
    library::{Table, fields::CABLE as MATERIALS},
    model::{Activity, Model, Result},
    scenario::{Field, Type, fields::LANDFILL_SHARE},
};
use windtally_formula::Label;

const CABLE: Field = Field::new("cable", "Cable", Type::Entry(Table::Cables)).required();
const LENGTH_KM: Field = Field::number("length_km", "Length", "km", 0.0, 1e5).required();

pub static KIND: Kind = Kind {
    key: "cable",
    label: "Cable",
    help: "The materials in a length of array or export cable.",
    fields: &[CABLE, LENGTH_KM, LANDFILL_SHARE],
    repeats: true,
    starter: r#"{"cable": "inter-array"}"#,
    rule: Rule::Direct,
    add_rows,
};

fn add_rows<'g>(model: &mut Model<'g>, activity: &Activity<'g>) -> Result<()> {
    let cable = model.entry(activity, &CABLE)?;
    if !MATERIALS.iter().any(|field| cable.has(field)) {
        return Err(cable.problem(&MATERIALS[0], "Enter the mass in a metre of at least one material."));
    }
    let length_km = activity.in_all(model.input(activity, &LENGTH_KM)?);
    for field in &MATERIALS {
        let Some(kg_per_m) = model.optional(&cable, field)?.filter(|kg_per_m| kg_per_m.value() > 0.0) else { continue };
        let material = model.entry_by_id(Table::UnitFactors, field.key.trim_end_matches("_kg_per_m"))?;
        add_amount(model, activity, &material, (length_km * kg_per_m).named(const { &Label::new("Mass", "t") }))?;
    }
    Ok(())
}
