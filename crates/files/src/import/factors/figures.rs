//! The figures in a row of factors, in the library's units.

use super::{
    Plan,
    columns::{Role, ratio_of},
};
use crate::{
    grid::Row,
    import::{
        NO_VALUE,
        ask::{Guess, choices},
        job::{Job, Skip},
        names::plain,
        units::{self, Dimension, Heading, Ratio, Unit},
        values::{self, is_blank, label, not_a_number, stored},
    },
};
use serde_json::Value;
use windtally_emissions::{
    library::{Entry, Table, fields::UNIT},
    scenario::{Field, Object, Type},
};

const PER_UNIT: &str = "kg/unit";

impl Plan<'_> {
    pub(super) fn figures(
        &self,
        job: &mut Job,
        row: &Row<'static>,
        existing: Option<&Entry>,
    ) -> Result<Vec<(&'static Field, Value)>, Skip> {
        let (mut given, mut unit) = (Vec::new(), existing.and_then(|entry| entry.text(UNIT.key)).map(String::from));
        for (at, role) in self.roles.iter().enumerate().filter(|(at, _)| !is_blank(row.cell(*at))) {
            let (Role::Figure(field), text) = (role, label(row.cell(at))) else { continue };
            let value = match field.ty {
                _ if field.key == UNIT.key => continue,
                _ if text.eq_ignore_ascii_case(NO_VALUE) => Ok(Value::Null),
                Type::Number(_) => self.number(job, row, at, field, &mut unit),
                Type::Entry(table) => self.entry_id(job, table, &text).map(Value::from),
                Type::Weights(table) => self.mix(job, table, &text),
                Type::Choice(options) => Ok(options
                    .iter()
                    .find(|option| plain(option.1) == plain(&text))
                    .map_or(text.to_lowercase(), |option| option.0.into())
                    .into()),
                _ => Ok(text.into()),
            };
            given.push((
                *field,
                value.map_err(|skip| match skip {
                    Skip::Fault(fault) => Skip::Fault(format!("{}: {fault}", self.block.headings[at].text)),
                    other => other,
                })?,
            ));
        }
        given.extend(unit.map(|unit| (&UNIT, unit.into())));
        Ok(given)
    }

    /// `unit` is what the entry's factors are for, once that is known.
    fn number(
        &self,
        job: &mut Job,
        row: &Row<'static>,
        at: usize,
        field: &Field,
        unit: &mut Option<String>,
    ) -> Result<Value, Skip> {
        let (cell, heading) = (row.cell(at), &self.block.headings[at]);
        let Some(figure) = values::read(cell, self.marks[at], self.sheet, &mut job.asker)? else {
            return Ok(Value::Null);
        };
        let own = (!figure.unit.is_empty()).then(|| Heading::new(figure.unit));
        if own.as_ref().is_some_and(|own| Ratio::of(own).is_none()) {
            return Err(not_a_number(cell));
        }
        let named = own.as_ref().unwrap_or(heading);
        if named
            .words
            .without("short ton, short tons, metric ton, metric tons")
            .has("ton, tons, gal, gallon, gallons, mile, miles")
        {
            return Err(Skip::Fault("Its unit has several meanings. Write t or short tons, US gal, or nmi.".into()));
        }
        let size = match (Ratio::of(named), ratio_of(field)) {
            _ if field.unit == PER_UNIT => self.per_unit(job, row, named, own.is_some(), unit)?,
            _ if own.is_none() && plain(&heading.text) == plain(field.key) => 1.0,
            (Some(ratio), Some(wanted)) => ratio.in_terms_of(wanted).ok_or_else(|| {
                Skip::Fault(format!("This cannot be turned into {}. Give it in that unit.", field.unit))
            })?,
            (Some(ratio), None) if ratio.of == Dimension::Share => ratio.size,
            (Some(_), None) if own.is_some() => return Err(not_a_number(cell)),
            (None, Some(_)) => confirm(job, heading, field.unit).map(|()| 1.0)?,
            (_, None) => 1.0,
        };
        let value = stored(figure.value * size);
        field.read_number(&value).map_err(Skip::Fault)?;
        Ok(value)
    }

    /// How many kg for each of the entry's units make one of what the row gives.
    fn per_unit(
        &self,
        job: &mut Job,
        row: &Row<'static>,
        named: &Heading,
        in_cell: bool,
        unit: &mut Option<String>,
    ) -> Result<f64, Skip> {
        // A column of units says “t”, or all of “kg CO₂e/t”.
        let beside = self.text(row, UNIT.key);
        let whole = Some(Heading::new(&beside))
            .filter(|beside| !in_cell && beside.unit(&[Dimension::Mass]).is_some() && beside.divisor().is_some());
        let named = whole.as_ref().unwrap_or(named);
        let kg = match named.unit(&[Dimension::Mass]) {
            Some((mass, _)) => mass.size * 1000.0,
            None => confirm(job, named, "kg CO₂e for each unit").map(|()| 1.0)?,
        };
        let per = match named.divisor() {
            Some(per)
                if per.dimension != Dimension::Items
                    || beside.is_empty() && (in_cell || unit.is_none())
                    || whole.is_some() =>
            {
                per.symbol.into()
            }
            _ if !beside.is_empty() => beside,
            _ => unit
                .clone()
                .ok_or_else(|| Skip::Fault("Say what it is for, as in kg CO₂e/t, or add a column of units.".into()))?,
        };
        let known =
            |text: &str| units::exactly(&units::words(text), &[]).map(|(unit, _): (&Unit, _)| Ratio::new(unit, None));
        let wanted = unit.get_or_insert_with(|| per.clone());
        let size = if *wanted == per {
            Some(1.0)
        } else {
            known(wanted).zip(known(&per)).and_then(|(wanted, per)| wanted.in_terms_of(per))
        };
        Ok(kg
            * size.ok_or_else(|| {
                Skip::Fault(format!("This entry is counted in {wanted}, not {per}. Give the row another name."))
            })?)
    }

    /// From text such as `us-cat3: 0.2; us-cat2-tier1: 0.8`.
    fn mix(&self, job: &mut Job, table: Table, text: &str) -> Result<Value, Skip> {
        let mut mix = Object::new();
        for part in text.split(';').filter(|part| !part.trim().is_empty()) {
            let weighed =
                part.rsplit_once(':').and_then(|(name, weight)| Some((name, weight.trim().parse::<f64>().ok()?)));
            let (name, weight) =
                weighed.ok_or_else(|| Skip::Fault("Write a mix as “us-cat3: 0.2; us-cat2-tier1: 0.8”.".into()))?;
            mix.insert(self.entry_id(job, table, name.trim())?, stored(weight));
        }
        Ok(mix.into())
    }
}

/// For a column that names no unit.
fn confirm(job: &mut Job, heading: &Heading, unit: &str) -> Result<(), Skip> {
    let text = || format!("“{}” names no unit. Is it this one? If not, add the unit to the heading.", heading.text);
    job.asker.ask("unit", &heading.text, || (text(), choices([(unit, unit)]), Guess::Suggested(unit.into()))).map(drop)
}
