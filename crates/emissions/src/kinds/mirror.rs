//! Another phase's rows again: decommissioning taken as equal to construction (MachairWind appendix 19.1,
//! paragraph 39).

use super::{Kind, Rule};
use crate::{
    ledger::{Mass, Module, PHASES, Phase, Row},
    model::{Activity, Draft, Emitted, Model, Record, Result},
    problem::{quote, suggest},
    scenario::{Field, Type, fields::STAGES},
};
use serde_json::Value;

const OF: Field = Field::new("of", "Repeats the phase", Type::Choice(PHASES)).required();
const RATIO: Field = Field::number("ratio", "Times", "", 0.0, 100.0).or(1.0, "Assumed: as much again");

pub static KIND: Kind = Kind {
    key: "mirror",
    label: "Same as another phase",
    help: "Repeats another phase, as when decommissioning is taken to equal construction.",
    fields: &[OF, RATIO, STAGES, crate::trading::OWN_TERMS],
    repeats: false,
    starter: r#"{"of": "construction"}"#,
    rule: Rule::Mirror,
    add_rows,
};

fn add_rows<'g>(model: &mut Model<'g>, activity: &Activity<'g>) -> Result<()> {
    check_stages(model, activity)?;
    let (of, ratio) = (activity.text(&OF).and_then(Phase::from_key), model.input(activity, &RATIO)?);
    let is_original = |row: &&Row| {
        let owner = &model.ledger.activities[row.activity];
        Some(row.phase) == of
            && owner.kind.is_some_and(|kind| kind.rule == Rule::Direct)
            && covers(activity, &owner.stage)
    };
    let originals: Vec<Row> = model.ledger.rows.iter().filter(is_original).cloned().collect();
    if originals.is_empty() {
        model.warn(activity.path(&OF), format!("{}: that phase has nothing to repeat yet.", activity.title));
    }
    for row in originals {
        let mut emitted = Emitted::default();
        emitted.gaps = row.masses.gaps;
        Mass::ALL.into_iter().for_each(|mass| emitted.set(mass, row.masses.get(mass).map(|id| model.expr(id) * ratio)));
        emitted.name_masses();
        emitted.fuels = row.fuels.into_iter().map(|(fuel, id)| (fuel, model.expr(id) * ratio)).collect();
        let original = &model.ledger.activities[row.activity].name;
        let draft = Draft {
            source: row.source,
            source_name: row.source_name,
            module: (row.module == Module::C4).then_some(Module::C4),
            mode: row.mode,
            step: Some(row.step.map_or_else(|| original.as_str().into(), |step| format!("{original}: {step}").into())),
            zone: Some(row.zone),
            hours: row.hours.map(|id| model.expr(id) * ratio),
            tonnage: row.tonnage,
            emitted,
            ..Draft::default()
        };
        model.file(activity, draft);
    }
    Ok(())
}

fn stages<'g>(activity: &Record<'g>) -> impl Iterator<Item = &'g str> + use<'g> {
    activity.get(&STAGES).and_then(Value::as_array).into_iter().flatten().filter_map(Value::as_str)
}

/// Whether a mirror or share counts the activities of `stage`.
pub(super) fn covers(activity: &Record, stage: &str) -> bool {
    stages(activity).next().is_none() || stages(activity).any(|named| named.trim() == stage)
}

pub(super) fn check_stages(model: &Model, activity: &Record) -> Result<()> {
    let known = || model.ledger.activities.iter().map(|other| other.stage.as_str()).filter(|stage| !stage.is_empty());
    match stages(activity).find(|stage| !known().any(|known| known == stage.trim())) {
        Some(stage) => {
            let mut seen = std::collections::HashSet::new();
            let known = known().filter(|stage| seen.insert(*stage));
            Err(activity
                .problem(&STAGES, format!("No activity has the stage {}. {}", quote(stage), suggest(stage, known))))
        }
        None => Ok(()),
    }
}
