//! An amount times a unit factor: materials, turbines, electricity, freight and landfill (MachairWind appendix 19.1).

use super::{Kind, Rule};
use crate::{
    ledger::{Module, Phase, SUPPLY_CHAIN},
    library::{Table, fields as f},
    model::{Activity, Draft, Emitted, Model, Record, Result},
    problem::quote,
    scenario::{Field, Type, fields::*},
};
use windtally_formula::Expr;

const FACTOR: Field = Field::new("factor", "Material or service", Type::Entry(Table::UnitFactors)).required();
const AMOUNT: Field = Field::number("amount", "Amount", "", 0.0, 1e13).required().help("In the factor's unit.");

pub static KIND: Kind = Kind {
    key: "quantity",
    label: "Material or quantity",
    help: "An amount of a material, turbines, electricity, freight or landfill.",
    fields: &[FACTOR, AMOUNT, LANDFILL_SHARE, COUNT],
    repeats: true,
    starter: r#"{"factor": "steel"}"#,
    rule: Rule::Direct,
    add_rows,
};

fn add_rows<'g>(model: &mut Model<'g>, activity: &Activity<'g>) -> Result<()> {
    let factor = model.entry(activity, &FACTOR)?;
    let amount = model.input(activity, &AMOUNT)?;
    model.described(amount).own_unit = factor.text(&f::UNIT).map(Into::into);
    add_amount(model, activity, &factor, activity.in_all(amount))
}

/// The row for making `amount`, and one for the share of it that ends in landfill.
pub(super) fn add_amount<'g>(
    model: &mut Model<'g>,
    activity: &Activity<'g>,
    factor: &Record<'g>,
    amount: Expr<'g>,
) -> Result<()> {
    let row = |model: &mut Model<'g>, amount: Expr<'g>, field| -> Result<_> {
        let per_unit = model.input(factor, field)?;
        model.described(per_unit).own_unit = factor.text(&f::UNIT).map(|unit| format!("kg/{unit}").into());
        Ok(Draft { zone: Some(SUPPLY_CHAIN.into()), ..Draft::of(factor, Emitted::co2e_only(amount * per_unit)) })
    };
    let module = match factor.text(&f::CATEGORY) {
        Some("landfill") => Module::C4,
        category => Module::of(activity.phase, category == Some("freight")),
    };
    let made = Draft { module: Some(module), ..row(model, amount, &f::PER_UNIT)? };
    model.add_row(activity, made)?;

    if activity.number(&LANDFILL_SHARE)?.is_none_or(|share| share == 0.0) {
        return Ok(());
    }
    if !factor.has(&f::LANDFILL_PER_UNIT) {
        let remedy = "Clear this and add the landfill as a quantity of its own, or give the factor that figure.";
        let message = format!("{} has no landfill figure. {remedy}", quote(&factor.title));
        return Err(activity.problem(&LANDFILL_SHARE, message));
    }
    let landfilled = amount * model.input(activity, &LANDFILL_SHARE)?;
    let landfill = row(model, landfilled, &f::LANDFILL_PER_UNIT)?;
    let (phase, module, step) = (Some(Phase::Decommissioning), Some(Module::C4), Some("Landfill".into()));
    model.add_row(activity, Draft { phase, module, step, ..landfill })
}
