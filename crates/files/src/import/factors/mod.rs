//! Tables of factors. A row changes the entry of its name, or adds one; only what differs is kept.

mod columns;
mod figures;

pub(super) use columns::recognise;

use super::{
    NO_VALUE,
    ask::{Guess, choices},
    job::{Job, Skip},
    layout::{Block, Shape, Sheet},
    names::plain,
    units::words,
    values::{self, is_blank, label},
};
use crate::grid::Row;
use columns::Role;
use serde_json::Value;
use std::collections::{HashMap, HashSet};
use windtally_emissions::{
    library::{Entry, Library, Table},
    scenario::{Field, Object, fresh_id},
};
use windtally_figures::{DecimalMark, exact};

const IMPORTED: &str = "From an imported table";

/// A block, with what was settled about its columns.
struct Plan<'s> {
    sheet: &'s Sheet,
    block: &'s Block,
    table: Table,
    roles: Vec<Role>,
    marks: Vec<Option<DecimalMark>>,
    /// The ids of the table's entries by their names, and the ids that the block's rows give or have used.
    by_name: HashMap<String, String>,
    listed: HashSet<String>,
    done: HashSet<String>,
}

pub(super) fn read(job: &mut Job, sheets: &[&Sheet]) {
    let mut plans = Vec::new();
    for (sheet, block) in sheets.iter().flat_map(|sheet| sheet.blocks.iter().map(move |block| (*sheet, block))) {
        match (block.shape == Shape::Factors).then(|| Plan::new(job, sheet, block)) {
            Some(Ok(plan)) => plans.push(plan),
            Some(Err(skip)) => sheet.rows_of(block).into_iter().for_each(|row| job.skip(sheet, row, skip.clone())),
            None => {}
        }
    }
    // An entry comes before those that name it.
    plans.sort_by_key(|plan| [Table::Fuels, Table::Engines, Table::Loads].map(|table| table != plan.table));
    for mut plan in plans {
        plan.by_name = job
            .library
            .entries(plan.table)
            .flat_map(|entry| [entry.name(), &entry.id].map(|name| (plain(name), entry.id.clone())))
            .collect();
        for row in plan.sheet.rows_of(plan.block) {
            if let Err(skip) = plan.take(job, row) {
                job.skip(plan.sheet, row, skip);
            }
        }
        job.library = Library::of(&job.scenario);
    }
}

impl<'s> Plan<'s> {
    fn new(job: &mut Job, sheet: &'s Sheet, block: &'s Block) -> Result<Self, Skip> {
        let subject = if sheet.blocks.len() > 1 {
            format!("{} {}", sheet.name, block.headings[0].text)
        } else {
            sheet.name.clone()
        };
        let key = job.asker.ask("table", subject.trim(), || {
            let score = |table: Table| {
                columns::score(&block.headings, table) * if plain(&sheet.name) == plain(table.label()) { 2 } else { 1 }
            };
            let mut ranked = Table::ALL.map(|table| (score(table), table));
            ranked.sort_by_key(|ranked| std::cmp::Reverse(ranked.0));
            let guess = if ranked[0].0 > ranked[1].0 { Guess::Read } else { Guess::Suggested };
            let all = choices(Table::ALL.map(|table| (table.key(), table.label())));
            (
                format!(
                    "Which factors does {} hold?",
                    if subject.is_empty() { "the table".into() } else { format!("“{}”", subject.trim()) }
                ),
                all,
                guess(ranked[0].1.key().into()),
            )
        })?;
        let table = Table::from_key(&key).ok_or(Skip::Waiting)?;
        let (rows, mut roles) = (sheet.rows_of(block), Vec::<Role>::new());
        let all = || {
            Role::TEXTS
                .map(|text| (text.0, text.2))
                .into_iter()
                .chain(table.figures().map(|field| (Role::Figure(field), field.label)))
        };
        for (at, heading) in block.headings.iter().enumerate() {
            let role = columns::role(heading, table);
            let repeated = !matches!(role, Role::Unused) && roles.iter().any(|earlier| earlier.key() == role.key());
            let subject = format!("{}.{}", table.key(), super::activities::subject(&block.headings, at));
            let key = job.asker.ask("column", &subject, || {
                let guess = match role {
                    Role::Figure(_) if repeated => Guess::Suggested("unused".into()),
                    Role::Unused if rows.iter().any(|row| values::is_figure(row.cell(at))) => {
                        Guess::Assumed("unused".into())
                    }
                    _ => Guess::Read(if repeated { "unused" } else { role.key() }.into()),
                };
                (
                    format!("{}: what is in the column “{}”?", table.label(), heading.text),
                    choices(all().map(|(role, label)| (role.key(), label))),
                    guess,
                )
            })?;
            roles.push(all().map(|found| found.0).find(|role| role.key() == key).unwrap_or(Role::Unused));
        }
        let numeric: Vec<bool> =
            roles.iter().map(|role| matches!(role, Role::Figure(field) if field.bounds().is_some())).collect();
        let anywhere = values::mark_of(
            rows.iter().flat_map(|row| row.cells.iter().zip(&numeric).filter(|cell| *cell.1).map(|cell| cell.0)),
        );
        let marks = values::marks(&rows, &numeric, anywhere);
        let mut plan = Self {
            sheet,
            block,
            table,
            roles,
            marks,
            by_name: HashMap::new(),
            listed: HashSet::new(),
            done: HashSet::new(),
        };
        plan.listed = rows.iter().map(|row| plan.text(row, "id")).collect();
        Ok(plan)
    }

    fn cell<'r>(&self, row: &'r Row<'static>, key: &str) -> Option<&'r crate::grid::Cell<'static>> {
        Some(row.cell(self.roles.iter().position(|role| role.key() == key)?)).filter(|cell| !is_blank(cell))
    }

    /// Empty if there is no such column.
    fn text(&self, row: &Row<'static>, key: &str) -> String {
        self.cell(row, key).map(label).unwrap_or_default()
    }

    fn take(&mut self, job: &mut Job, row: &Row<'static>) -> Result<(), Skip> {
        self.sheet.check_alignment(self.block, row)?;
        let (table, name, given_id) = (self.table, self.text(row, "name"), self.text(row, "id"));
        if table.figures().all(|field| self.cell(row, field.key).is_none()) {
            return Err(Skip::Left("It has no figures.".into()));
        } else if name.is_empty() && given_id.is_empty() {
            return Err(Skip::Fault("It has figures but no name.".into()));
        } else if given_id.contains('.') || given_id.starts_with('#') {
            return Err(Skip::Fault("An identifier has no dots and no leading #.".into()));
        } else if words(&name).is("total, totals, sum, grand total, subtotal") {
            return Err(Skip::Left("A total.".into()));
        }
        job.check_refused(self.sheet, row)?;
        let id = match self.by_name.get(&plain(&name)) {
            _ if !given_id.is_empty() => given_id,
            Some(id) => id.clone(),
            None => fresh_id(&name, |id| job.library.get(table, id).is_some() || self.done.contains(id)),
        };
        if self.done.contains(&id) {
            return Err(Skip::Fault("An earlier row gives the same entry.".into()));
        }
        let existing = job.library.get(table, &id).cloned();
        let mut given = self.figures(job, row, existing.as_ref())?;
        let like = if existing.is_none() { self.parent(job, row, &name, &mut given)? } else { None };
        let parent = like.as_ref().and_then(|like| job.library.get(table, like)).cloned();
        // A mix replaces all that an engine would inherit.
        let new_mix = |base: &&Entry| {
            given.iter().any(|(field, value)| field.key == "mix" && base.values.get("mix") != Some(value))
        };
        let base = existing.as_ref().or(parent.as_ref()).filter(|base| !new_mix(base));
        given.retain(|(field, value)| !same(base.and_then(|base| base.values.get(field.key)), value));
        self.done.insert(id.clone());
        self.by_name.insert(plain(&name), id.clone());
        if existing.is_some() && given.is_empty() {
            return Err(Skip::Unchanged);
        }

        let mut entry = job.scenario.get(&table.path(&id)).and_then(Value::as_object).cloned().unwrap_or_default();
        let mut said = vec![match (&existing, &parent) {
            (Some(existing), _) => format!("Changes the {} “{}”", table.noun(), existing.name()),
            (None, Some(parent)) => format!("A new {}, otherwise like “{}”", table.noun(), parent.name()),
            (None, None) => format!("A new {}", table.noun()),
        }];
        let note = Some(self.text(row, "note")).filter(|note| base.and_then(|base| base.text("note")) != Some(note));
        let texts = [("name", Some(name.clone()).filter(|_| existing.is_none())), ("like", like), ("note", note)];
        entry.extend(
            texts
                .into_iter()
                .filter_map(|(key, text)| Some((key.into(), text.filter(|text| !text.is_empty())?.into()))),
        );
        let unit = given
            .iter()
            .find(|given| given.0.key == "unit")
            .and_then(|given| given.1.as_str())
            .or(base.and_then(|base| base.text("unit")));
        said.extend(given.iter().map(|(field, value)| describe(field, value, unit.unwrap_or("unit"))));
        let mut sources: Object = entry.get("sources").and_then(Value::as_object).cloned().unwrap_or_default();
        for (field, value) in given {
            sources.extend(
                (!value.is_null()).then(|| (field.key.into(), self.source(row, field, &value, &id, base).into())),
            );
            entry.insert(field.key.into(), value);
        }
        entry.insert("sources".into(), sources.into());
        job.scenario.set(&table.path(&id), entry);
        job.factors += 1;
        job.took(self.sheet, row, vec![table.path(&id)], if name.is_empty() { id } else { name }, said.join(" · "));
        Ok(())
    }

    /// The entry that a new one starts from, if it needs one. What it must still name is added to `given`.
    fn parent(
        &self,
        job: &mut Job,
        row: &Row<'static>,
        name: &str,
        given: &mut Vec<(&'static Field, Value)>,
    ) -> Result<Option<String>, Skip> {
        let has = |key: &str| given.iter().any(|given| given.0.key == key);
        let like = match self.text(row, "like") {
            like if !like.is_empty() => Some(self.entry_id(job, self.table, &like)?),
            _ if self.table == Table::Vessels && !(has("main_engine") && has("aux_engine")) => {
                Some(job.entry("like", &[self.table], name)?.1)
            }
            _ => None,
        };
        let inherits = |key: &str| {
            like.as_ref()
                .is_some_and(|like| job.library.get(self.table, like).is_none_or(|parent| parent.text(key).is_some()))
        };
        let needed = match self.table {
            Table::Engines | Table::Helicopters if !has("fuel") && !has("mix") && !inherits("fuel") => {
                Some(("fuel", Table::Fuels))
            }
            Table::Vessels if has("main_kw") && !has("loads") && !inherits("loads") => Some(("loads", Table::Loads)),
            _ => None,
        };
        if let Some((key, table)) = needed {
            let id = job.entry(key, &[table], "")?.1;
            given.extend(self.table.figures().find(|field| field.key == key).map(|field| (field, id.into())));
        }
        Ok(like)
    }

    fn entry_id(&self, job: &mut Job, table: Table, name: &str) -> Result<String, Skip> {
        if job.library.get(table, name).is_some() || table == self.table && self.listed.contains(name) {
            return Ok(name.into());
        }
        Ok(job.entry(table.key().trim_end_matches('s'), &[table], name)?.1)
    }

    /// The row's source, unless that is the library's and the figure no longer is.
    fn source(&self, row: &Row<'static>, field: &Field, value: &Value, id: &str, base: Option<&Entry>) -> String {
        let text = self.cell(row, "source").map(ToString::to_string).unwrap_or_default();
        let own = text
            .lines()
            .find_map(|line| line.strip_prefix(field.label)?.strip_prefix(':'))
            .map_or(text.as_str(), str::trim);
        let built_in =
            self.table.built_in(id).or(base.and_then(|base| base.base)).or(base.filter(|base| base.changed.is_empty()));
        let borrowed =
            built_in.is_some_and(|entry| entry.source(field.key) == own && !same(entry.values.get(field.key), value));
        if own.is_empty() || borrowed { IMPORTED.into() } else { own.into() }
    }
}

fn same(known: Option<&Value>, given: &Value) -> bool {
    match (known.and_then(Value::as_f64), given.as_f64()) {
        (Some(known), Some(given)) => (known - given).abs() <= 1e-14 * known.abs(),
        _ => known.unwrap_or(&Value::Null) == given,
    }
}

fn describe(field: &Field, value: &Value, unit: &str) -> String {
    let shown = match value {
        Value::String(text) => text.clone(),
        Value::Object(mix) => format!("of {} engines", mix.len()),
        _ => value
            .as_f64()
            .map_or(NO_VALUE.into(), |number| format!("{} {}", exact(number), field.unit.replace("unit", unit))),
    };
    format!("{} {shown}", field.label).trim_end().into()
}
