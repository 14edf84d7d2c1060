//! Measured fuel: a mass, a volume, or a stock-take from bunker notes.

use super::{Kind, Rule};
use crate::{
    ledger::Tonnage,
    library::fields as f,
    model::{Activity, Burn, Draft, FUEL, Model, Record, Result},
    scenario::{
        Field, Type,
        fields::{GROSS_TONNAGE, SWITCH_FUEL},
    },
    trading::OWN_TERMS,
};
use windtally_formula::Expr;

const fn tonnes(key: &'static str, label: &'static str) -> Field {
    Field::number(key, label, "t", 0.0, 1e8)
}
const MASS_T: Field = tonnes("mass_t", "Mass");
const VOLUME_M3: Field = Field::number("volume_m3", "Or volume", "m³", 0.0, 1e8);
const OPENING_T: Field = tonnes("opening_t", "Opening stock").required();
const BUNKERED_T: Field = tonnes("bunkered_t", "Bunkered").or(0.0, "");
const DEBUNKERED_T: Field = tonnes("debunkered_t", "Debunkered").or(0.0, "");
const CLOSING_T: Field = tonnes("closing_t", "Closing stock").required();
const STOCK: Field =
    Field::new("stock", "Or a stock-take", Type::Group(&[OPENING_T, BUNKERED_T, DEBUNKERED_T, CLOSING_T]))
        .help("From tank soundings and bunker notes.");

pub static KIND: Kind = Kind {
    key: "fuel",
    label: "Measured fuel",
    help: "Fuel that was weighed, metered, or found by a stock-take.",
    fields: &[f::FUEL.required(), MASS_T, VOLUME_M3, STOCK, GROSS_TONNAGE, SWITCH_FUEL, OWN_TERMS],
    repeats: true,
    starter: r#"{"fuel": "mgo"}"#,
    rule: Rule::Direct,
    add_rows,
};

fn add_rows<'g>(model: &mut Model<'g>, activity: &Activity<'g>) -> Result<()> {
    let fuel = model.fuel(activity, &f::FUEL)?;
    let tonnes = match [&MASS_T, &VOLUME_M3, &STOCK].map(|field| activity.has(field)) {
        [true, false, false] => model.input(activity, &MASS_T)?,
        [false, true, false] if !fuel.record.has(&f::DENSITY) => {
            let message = "The library has no density for this fuel. Enter its mass, or give the fuel a density.";
            return Err(activity.problem(&VOLUME_M3, message));
        }
        [false, true, false] => model.input(activity, &VOLUME_M3)? * model.input(&fuel.record, &f::DENSITY)? / 1000.0,
        [false, false, true] => stock_take(model, &activity.group(&STOCK))?,
        _ => return Err(activity.problem(&MASS_T, "Enter just one of a mass, a volume and a stock-take.")),
    };
    let emitted = Burn { fuel: &fuel, fuel_t: activity.in_all(tonnes).named(&FUEL), own: None }.emitted(activity)?;
    model.add_row(activity, Draft { tonnage: Some(Tonnage::Unknown), ..Draft::of(&fuel.record, emitted) })
}

fn stock_take<'g>(model: &mut Model<'g>, stock: &Record<'g>) -> Result<Expr<'g>> {
    let on_board =
        model.input(stock, &OPENING_T)? + model.input(stock, &BUNKERED_T)? - model.input(stock, &DEBUNKERED_T)?;
    let closing = model.input(stock, &CLOSING_T)?;
    if closing.value() > on_board.value() + 1e-9 {
        let on_board = windtally_figures::exact(on_board.value());
        let message = format!("This is more than the {on_board} t that was on board. Look for a missing bunker note.");
        return Err(stock.problem(&CLOSING_T, message));
    }
    Ok((on_board - closing).at_least(0.0))
}
