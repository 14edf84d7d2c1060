//! From a row's cells to activities: what all kinds share.

use super::{
    amounts,
    cells::Cells,
    columns::Meaning,
    headings::{is_phase_name, phase_in},
    vessels,
};
use crate::import::{
    ask::{Guess, choices},
    job::{Job, Skip},
    units::words,
    values::stored,
};
use serde_json::Value;
use windtally_emissions::{
    ledger::{PHASES, Phase},
    name_from_id,
    scenario::Object,
};
use windtally_figures::exact;

/// What titles and headings say of the rows below them.
#[derive(Default)]
pub(super) struct Setting {
    pub phase: Option<Phase>,
    pub stage: String,
}

/// The fields that belong to an activity's kind, and the same in words.
pub(super) struct Draft {
    kind: &'static str,
    fields: Object,
    pub said: Vec<String>,
    /// The phase that it is in unless the table says otherwise.
    pub usual_phase: Option<Phase>,
}

impl Draft {
    /// `field` names the entry `id`, which is called `name`.
    pub fn new(kind: &'static str, field: &str, id: String, name: String) -> Self {
        Self { kind, fields: Object::from_iter([(field.into(), id.into())]), said: vec![name], usual_phase: None }
    }

    pub fn set(&mut self, key: &str, value: impl Into<Value>) {
        self.fields.insert(key.into(), value.into());
    }

    /// `words` follow the number in the description.
    pub fn number(&mut self, key: &str, value: f64, words: &str) {
        self.set(key, stored(value));
        self.said.push(format!("{} {words}", exact(value)));
    }
}

/// What an activity takes from its row's labels, whatever its kind.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Labels {
    pub name: String,
    pub phase: Phase,
    stage: String,
    per_year: bool,
    zone: String,
    /// A log's rows are summed whatever these say.
    pub source: String,
    pub notes: String,
}

impl Labels {
    pub fn read(job: &mut Job, cells: &Cells, setting: &Setting, usual: Option<Phase>) -> Result<Self, Skip> {
        let mut names: Vec<&str> = cells.places(Meaning::Name).map(|at| cells.labels[at].as_str()).collect();
        let subject = [Meaning::Vessel, Meaning::Material, Meaning::Fuel].map(|meaning| cells.label(meaning));
        names.extend(subject.into_iter().find(|label| !label.is_empty()));
        names.retain(|name| !name.is_empty());
        // A group that only names a phase would lengthen each name for nothing.
        let group = names
            .first()
            .filter(|group| names.len() > 1 && is_phase_name(group))
            .and_then(|group| phase_in(&words(group)));
        names.drain(..usize::from(group.is_some()));
        names.dedup_by(|later, earlier| earlier.to_lowercase().contains(&later.to_lowercase()));

        let (given, mut stage) = (cells.label(Meaning::Phase), cells.label(Meaning::Stage).to_string());
        let named = Phase::ALL
            .into_iter()
            .find(|phase| given.eq_ignore_ascii_case(phase.key()) || given.eq_ignore_ascii_case(phase.label()));
        let phase = match named {
            Some(phase) => Ok(phase),
            None if given.is_empty() => group.or(setting.phase).map_or_else(|| ask_phase(job, "", usual), Ok),
            None => ask_phase(job, given, setting.phase.or(usual)),
        };
        if stage.is_empty() {
            // ORBIT's phases, such as TurbineInstallation, are stages of construction.
            stage = match given {
                _ if given.is_empty() || named.is_some() => setting.stage.clone(),
                _ if cells.plan.is_orbit_log => name_from_id(&words(given).iter().collect::<Vec<_>>().join(" ")),
                _ if phase_in(&words(given)).is_none() => given.into(),
                _ => setting.stage.clone(),
            };
        }
        let per_year = is_yearly(job, cells);
        let [zone, source, notes] =
            [Meaning::Zone, Meaning::Source, Meaning::Notes].map(|meaning| cells.label(meaning).into());
        Ok(Self { name: names.join(": "), phase: phase?, stage, per_year: per_year?, zone, source, notes })
    }

    pub fn describe(&self) -> String {
        let parts = [self.phase.label(), &self.stage, if self.per_year { "every year" } else { "" }];
        parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(" · ")
    }

    /// Adds the activity, and returns its path.
    pub fn file(&self, job: &mut Job, draft: Draft) -> String {
        let name = if self.name.is_empty() { &draft.said[0] } else { &self.name };
        let id = job.activity_id(name);
        let texts = [
            ("id", &*id),
            ("name", name),
            ("kind", draft.kind),
            ("phase", self.phase.key()),
            ("stage", &self.stage),
            ("zone", &self.zone),
            ("notes", &self.notes),
        ];
        let mut activity: Object =
            texts.into_iter().filter(|text| !text.1.is_empty()).map(|(key, text)| (key.into(), text.into())).collect();
        let figures = draft.fields.iter().filter(|field| field.1.is_number() && !self.source.is_empty());
        let sources: Object = figures.map(|field| (field.0.clone(), self.source.as_str().into())).collect();
        activity.extend(draft.fields);
        activity.extend(self.per_year.then(|| ("per_year".into(), true.into())));
        activity.extend((!sources.is_empty()).then(|| ("sources".into(), sources.into())));
        job.activities.push(activity.into());
        format!("activities.{id}")
    }
}

fn ask_phase(job: &mut Job, given: &str, usual: Option<Phase>) -> Result<Phase, Skip> {
    // Materials and work each have their usual phase, so they are asked about apart.
    let topic = if given.is_empty() && usual == Some(Phase::Materials) { "materials_phase" } else { "phase" };
    let key = job.asker.ask(topic, given, || {
        let text = match given {
            "" if topic == "phase" => "In which phase is the work, where the table does not say?".into(),
            "" => "In which phase are the materials, where the table does not say?".into(),
            _ => format!("Which phase is “{given}”?"),
        };
        let assumed = Guess::Assumed(usual.unwrap_or(Phase::Construction).key().into());
        (
            text,
            choices(PHASES.iter().copied()),
            phase_in(&words(given)).map_or(assumed, |phase| Guess::Read(phase.key().into())),
        )
    })?;
    Phase::from_key(&key).ok_or(Skip::Waiting)
}

fn is_yearly(job: &mut Job, cells: &Cells) -> Result<bool, Skip> {
    let filled = || {
        cells
            .plan
            .columns
            .iter()
            .zip(&cells.measures)
            .filter(|pair| pair.0.meaning.is_measure() && pair.1.is_some() && !pair.0.is_per_trip)
    };
    let yearly = match cells.label(Meaning::PerYear).to_lowercase().as_str() {
        "yes" | "y" | "true" | "x" | "1" => true,
        "no" | "n" | "false" | "0" => false,
        "" if filled().all(|pair| !pair.0.is_yearly) => false,
        "" if filled().all(|pair| pair.0.is_yearly) => true,
        "" => {
            let text = "Only some of the columns say that they are for a year. Are all the figures?";
            let all = [("yes", "All are for each year of the farm's life"), ("no", "All are for the whole life")];
            job.asker.ask("per_year", "", || (text.into(), choices(all), Guess::Suggested("yes".into())))? == "yes"
        }
        other => return Err(Skip::Fault(format!("Does it repeat every year? “{other}” is neither yes nor no."))),
    };
    if yearly && job.scenario.get("farm.life_years").is_none() {
        let years = job.asker.number("life_years", "", || {
            "Some figures are for each year. For how many years does the farm run?".into()
        })?;
        job.scenario.set("farm.life_years", years);
    }
    Ok(yearly)
}

/// The number of vessels, unless the figures are already those of all of them.
pub(super) fn count(job: &mut Job, cells: &Cells) -> Result<Option<f64>, Skip> {
    let Some(count) = cells.sum(Meaning::Count).filter(|count| *count != 1.0) else { return Ok(None) };
    let mut measures =
        cells.plan.columns.iter().zip(&cells.measures).filter(|pair| pair.0.meaning.is_measure() && pair.1.is_some());
    let doubtful = measures.any(|(column, _)| {
        let words = &column.heading.words;
        let for_each = words.without("per vessel type").has("per vessel, each");
        !for_each
            && (words.has("total, fleet, all, vessel days, vessel hours") || column.meaning == Meaning::FuelAmount)
    });
    let answer = job.asker.ask("count", "", || {
        let all = choices([("each", "For each one: multiply them"), ("all", "For all together")]);
        let guess = if doubtful { Guess::Suggested("all".into()) } else { Guess::Assumed("each".into()) };
        ("Where a row counts several vessels or items, what are its figures for?".into(), all, guess)
    })?;
    Ok((answer == "each").then_some(count))
}

pub(super) fn add(job: &mut Job, cells: &Cells, setting: &Setting) -> Result<(), Skip> {
    let given = |wanted: fn(Meaning) -> bool| {
        cells.plan.columns.iter().zip(&cells.measures).any(|pair| wanted(pair.0.meaning) && pair.1.is_some())
    };
    let (timed, weighed) = (
        given(|m| matches!(m, Meaning::TimeIn(_) | Meaning::Time | Meaning::Trips)),
        given(|m| matches!(m, Meaning::FuelAmount | Meaning::Amount)),
    );
    let by_amount = weighed
        && (!timed || {
            let all = [("amount", "The fuel or the amount"), ("time", "The hours or the trips")];
            let text = "Some rows give both a time and an amount. Counting both would count them twice: which counts?";
            let likely =
                if given(|m| m == Meaning::FuelAmount) || cells.has_column(Meaning::Fuel) { "amount" } else { "time" };
            job.asker.ask("basis", "", || (text.into(), choices(all), Guess::Suggested(likely.into())))? == "amount"
        });
    let (drafts, count) =
        (if by_amount { amounts::drafts(job, cells) } else { vessels::drafts(job, cells) }, count(job, cells));
    let usual = drafts.as_ref().ok().and_then(|drafts| drafts.first()?.usual_phase);
    let labels =
        if by_amount && drafts.is_err() { Err(Skip::Waiting) } else { Labels::read(job, cells, setting, usual) };
    let (drafts, count, labels) = (drafts?, count?, labels?);

    let (mut said, mut paths) = (Vec::new(), Vec::new());
    let name = drafts
        .first()
        .map(|draft| draft.said[0].clone())
        .filter(|_| labels.name.is_empty())
        .unwrap_or(labels.name.clone());
    for mut draft in drafts {
        if let Some(count) = count {
            draft.multiply(count);
        }
        said.append(&mut draft.said.clone());
        paths.push(labels.file(job, draft));
    }
    said.push(labels.describe());
    job.took(cells.plan.sheet, cells.row, paths, name, said.join(" · "));
    Ok(())
}

impl Draft {
    /// Measured fuel and cables have no count, so their amounts are multiplied.
    fn multiply(&mut self, count: f64) {
        self.said.push(format!("× {}", exact(count)));
        if !matches!(self.kind, "fuel" | "cable") {
            return self.set("count", stored(count));
        }
        for value in self.fields.values_mut() {
            value.as_f64().into_iter().for_each(|each| *value = stored(each * count));
        }
    }
}
