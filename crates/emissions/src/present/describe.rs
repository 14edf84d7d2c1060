//! Short descriptions in the user's words.

use crate::{
    Ledger, Scenario,
    kinds::Kind,
    ledger::{Activity, By, Mode},
    library::{Entry, Library, Table, fields as f},
    name_from_id,
    scenario::{Field, Type, fields},
};
use windtally_figures::{System, Unit, rounded};

/// What a vessel burns, such as “1.83 t/h in transit and 0.583 t/h on site, Heavy fuel oil”.
pub fn burns(library: &Library, vessel: &Entry, system: System) -> String {
    let figure =
        |field: &Field| vessel.number(field).map_or("unknown".into(), |v| Unit::of(field.unit, system).text(v));
    let engine = vessel.text(f::MAIN_ENGINE.key).and_then(|id| library.get(Table::Engines, id));
    let fuel = engine.and_then(|engine| library.get(Table::Fuels, engine.text(f::FUEL.key)?)).map(Entry::name);
    if vessel.number(&f::MAIN_KW).is_some() {
        let aux = if vessel.text(f::AUX_ESTIMATE.key).is_some() { "estimated".into() } else { figure(&f::AUX_KW) };
        let assumed = if vessel.is_assumed(f::MAIN_ENGINE.key) { " (assumed)" } else { "" };
        let engine = engine.map_or("no engine", Entry::name);
        return format!("{} main and {aux} auxiliary power · {engine}{assumed}", figure(&f::MAIN_KW));
    }
    let rates = format!("{} in transit and {} on site", figure(&f::TRANSIT_RATE), figure(&f::SITE_RATE));
    fuel.map_or(rates.clone(), |fuel| format!("{rates} · {fuel}"))
}

/// An entry's main figures in one line.
pub fn gist(library: &Library, table: Table, entry: &Entry, system: System) -> String {
    if table == Table::Vessels {
        return burns(library, entry, system);
    }
    let figure = |field: &Field| {
        let unit = Unit::of(field.unit, system);
        let symbol = unit.symbol.replace("unit", entry.text(f::UNIT.key).unwrap_or("unit"));
        let value = windtally_figures::significant(unit.shown(entry.number(field)?), 4);
        let assumed = if entry.is_assumed(field.key) { " (assumed)" } else { "" };
        Some(format!("{} {value} {symbol}", field.label).trim_end().to_string() + assumed)
    };
    let figures: Vec<String> = table.figures().filter_map(figure).take(5).collect();
    if entry.values.contains_key(f::MIX.key) { "A fleet mix".into() } else { figures.join(" · ") }
}

/// The stored unit of `field` in the record at `path`. An amount takes its factor's.
pub fn unit_at(scenario: &Scenario, library: &Library, path: &str, field: &Field) -> String {
    let unit_of = |id: Option<&str>| library.get(Table::UnitFactors, id?)?.text(f::UNIT.key);
    match (field.key, field.unit) {
        ("amount", _) => unit_of(scenario.text(&format!("{path}.factor"))).unwrap_or_default().into(),
        (_, "kg/unit") => format!("kg/{}", unit_of(path.rsplit('.').next()).unwrap_or("unit")),
        (_, unit) => unit.into(),
    }
}

/// One line on an activity: its sources and its hours.
pub fn summary(ledger: &Ledger, activity: &Activity) -> String {
    let rows = ledger.rows_of(activity);
    let mut parts: Vec<String> = match &ledger.group(rows, By::Source)[..] {
        [only] if only.label != activity.name => vec![only.label.into()],
        _ => Vec::new(),
    };
    for mode in [Mode::Transit, Mode::Site, Mode::Waiting, Mode::Port] {
        let hours = ledger.hours(rows.iter().filter(|row| row.mode == Some(mode))).filter(|hours| *hours > 0.0);
        parts.extend(hours.map(|hours| format!("{} h {}", rounded(hours), mode.label().to_lowercase())));
    }
    if parts.is_empty() {
        parts.extend(activity.kind.map(|kind| kind.label.to_string()));
    }
    parts.join(" · ")
}

/// A path in words, such as “Jack-up › On site”.
pub fn place(scenario: &Scenario, ledger: &Ledger, path: &str) -> String {
    let keys: Vec<&str> = path.split('.').collect();
    let (mut words, mut fields, rest): (Vec<String>, Vec<Field>, &[&str]) = match keys[..] {
        ["activities", key, ref rest @ ..] => {
            let activity = ledger.activity(key);
            let own = activity.and_then(|activity| activity.kind).map_or(&[][..], |kind: &Kind| kind.fields);
            (vec![activity.map_or(key, |a| &a.name).into()], [fields::ACTIVITY, own].concat(), rest)
        }
        ["ports", key, ref rest @ ..] => {
            let name = scenario.text(&format!("ports.{key}.name")).map_or_else(|| name_from_id(key), String::from);
            (vec![name], fields::PORT_FIELDS.into(), rest)
        }
        ["factors", table, id, ref rest @ ..] if let Some(table) = Table::from_key(table) => {
            (vec![ledger.library.get(table, id).map_or(id, Entry::name).into()], table.fields(), rest)
        }
        _ => (Vec::new(), fields::SCENARIO.into(), &keys),
    };
    for key in rest {
        match (fields.iter().find(|field| field.key == *key).copied(), key.parse::<usize>()) {
            (Some(field), _) => {
                words.push(field.label.into());
                if let Type::Group(inner) | Type::List(inner, _) = field.ty {
                    fields = inner.into();
                }
            }
            (None, Ok(position)) => words.push(position.saturating_add(1).to_string()),
            (None, _) => words.push(key.to_string()),
        }
    }
    words.join(" › ")
}
