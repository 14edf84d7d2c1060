//! Rows of fuel, materials and cables.

use super::{
    cells::{Cells, Measure},
    columns::Meaning,
    draft::Draft,
};
use crate::import::{
    job::{Job, Skip},
    names::clue,
    units::{self, Dimension, Heading},
    values::{self, stored},
};
use serde_json::json;
use windtally_emissions::{
    ledger::Phase,
    library::{Library, Table},
    scenario::fresh_id,
};
use windtally_figures::exact;

pub(super) fn drafts(job: &mut Job, cells: &Cells) -> Result<Vec<Draft>, Skip> {
    let amounts = cells.places(Meaning::FuelAmount).chain(cells.places(Meaning::Amount));
    amounts.filter_map(|at| Some(draft(job, cells, at, cells.measures[at]?))).collect()
}

fn draft(job: &mut Job, cells: &Cells, at: usize, amount: Measure) -> Result<Draft, Skip> {
    let (column, material) = (&cells.plan.columns[at], cells.label(Meaning::Material));
    let is_fuel = column.meaning == Meaning::FuelAmount
        || material.is_empty() && (cells.has_column(Meaning::Fuel) || cells.has_column(Meaning::Vessel));
    let name = match material {
        "" => cells.places(Meaning::Name).last().map_or("", |at| &cells.labels[at]),
        name => name,
    };
    let (table, id) = if is_fuel {
        let headed = clue(&column.heading.words, &[Table::Fuels]).map(|_| units::without_units(&column.heading.words));
        let headed = headed.map(|words| words.iter().collect::<Vec<_>>().join(" "));
        job.entry("fuel", &[Table::Fuels], headed.as_deref().unwrap_or(cells.label(Meaning::Fuel)))?
    } else if let Some(id) = own_factor(job, cells, name, amount)? {
        (Table::UnitFactors, id)
    } else {
        job.entry("material", &[Table::UnitFactors, Table::Cables, Table::Fuels], name)?
    };
    let title = job.name_of(table, &id);
    let misfit = |unit: &str| {
        Skip::Fault(format!("“{title}” is counted in {unit}, and this amount cannot be turned into that."))
    };
    let (kind, field, key, value, unit) = match (table, amount.dimension) {
        (Table::Fuels, Dimension::Mass) => ("fuel", "fuel", "mass_t", amount.value, "t"),
        (Table::Fuels, Dimension::Volume) => ("fuel", "fuel", "volume_m3", amount.value, "m³"),
        (Table::Fuels, _) => return Err(misfit("t or m³")),
        (Table::Cables, Dimension::Length) => ("cable", "cable", "length_km", amount.value, "km"),
        (Table::Cables, _) => return Err(misfit("km")),
        _ => {
            let unit = job.library.get(table, &id).and_then(|entry| entry.text("unit")).unwrap_or("unit");
            // A unit that is not known here, such as “foundation”, counts things.
            let (dimension, size) = units::exactly(&units::words(unit), &[])
                .map_or((Dimension::Items, 1.0), |(unit, _)| (unit.dimension, unit.size));
            (
                "quantity",
                "factor",
                "amount",
                Some(amount.value / size).filter(|_| dimension == amount.dimension).ok_or_else(|| misfit(unit))?,
                unit,
            )
        }
    };
    let mut draft = Draft::new(kind, field, id.clone(), title);
    draft.number(key, value, unit);
    let entry = job.library.get(table, &id);
    draft.usual_phase = match (table, entry.and_then(|entry| entry.text("category"))) {
        (Table::Fuels, _) | (_, Some("freight" | "electricity")) => None,
        (_, Some("landfill")) => Some(Phase::Decommissioning),
        _ => Some(Phase::Materials),
    };
    if cells.has_column(Meaning::Factor) {
        let kg = entry.and_then(|entry| entry.values.get("co2e_kg_per_unit")?.as_f64());
        draft.said.extend(kg.map(|kg| format!("{} kg CO₂e/{unit}", exact(kg))));
    }
    Ok(draft)
}

/// Adds the factor that the row gives beside its amount, if it does, and returns its id.
fn own_factor(job: &mut Job, cells: &Cells, name: &str, amount: Measure) -> Result<Option<String>, Skip> {
    let Some(at) = cells.places(Meaning::Factor).next() else { return Ok(None) };
    let column = &cells.plan.columns[at];
    let Some(figure) = values::read(cells.row.cell(at), column.mark, cells.plan.sheet, &mut job.asker)? else {
        return Ok(None);
    };
    let heading = if figure.unit.is_empty() { column.heading.clone() } else { Heading::new(figure.unit) };
    // “For each unit” is for each of what the row counts in.
    let beside = units::exactly(&units::words(cells.label(Meaning::Unit)), &[]).map(|named| named.0);
    let per = heading.divisor().filter(|per| per.dimension == amount.dimension);
    let per = per.or(beside.filter(|_| heading.divisor().is_none_or(|per| per.dimension == Dimension::Items)));
    let (Some((mass, true)), Some(per)) = (heading.unit(&[Dimension::Mass]), per) else {
        return Err(Skip::Fault(format!(
            "{}: name a unit that fits the amount, such as kg CO₂e/t.",
            column.heading.text
        )));
    };
    if figure.value < 0.0 {
        return Err(Skip::Fault(format!("{}: this cannot be negative.", column.heading.text)));
    }
    let landfill = cells.plan.columns.iter().any(|column| column.heading.words.has("landfill"));
    let name = if landfill { format!("Landfill: {name}") } else { name.into() };
    let entry = json!({
        "name": name,
        "unit": per.symbol,
        "category": if landfill { "landfill" } else { "material" },
        "co2e_kg_per_unit": stored(figure.value * mass.size * 1000.0),
        "source": Some(cells.label(Meaning::Source)).filter(|source| !source.is_empty()).unwrap_or("From an imported table"),
    });
    let (table, own) = (Table::UnitFactors, &job.scenario.json()["factors"][Table::UnitFactors.key()]);
    let id = fresh_id(&name, |id| table.built_in(id).is_some() || own.get(id).is_some_and(|known| *known != entry));
    if own.get(&id).is_none() {
        if own.as_object().is_some_and(|own| own.len() >= 500) {
            return Err(Skip::Fault("More than 500 factors must be imported first, as a table of their own.".into()));
        }
        job.scenario.set(&table.path(&id), entry);
        (job.library, job.factors) = (Library::of(&job.scenario), job.factors + 1);
    }
    Ok(Some(id))
}
