//! Templates: ordinary campaigns for the stages of installation and removal, sized from the farm. The stages and
//! their steps are the tables in `templates/`.

pub(crate) mod questions;
mod stage;

use crate::{
    Problem, Problems, Scenario,
    estimate::{self, Layout},
    ledger::Phase,
    scenario::{Field, join, problems_of},
};
use questions::*;
use serde_json::{Value, json};
use stage::{STAGES, Stage};

pub(crate) const PORT_ZONE: &str = "Port and passage";
pub(crate) const USUAL_START: &str = "04-01";

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Template {
    Install,
    Remove,
}

/// A template's questions, answered, with the defaults of those that were not.
pub(crate) struct Answers {
    values: Value,
    /// The questions that the quick estimate's rules answered.
    sized: Vec<&'static str>,
}

pub(crate) fn csv_rows<T: serde::de::DeserializeOwned>(csv: &str) -> Vec<T> {
    csv::Reader::from_reader(csv.as_bytes()).deserialize().collect::<Result<_, _>>().expect("the tables are tested")
}

impl Answers {
    fn text(&self, key: &str) -> &str {
        self.values[key].as_str().unwrap_or_default()
    }

    fn number(&self, field: &Field) -> f64 {
        self.values[field.key].as_f64().unwrap_or_default()
    }

    /// Whether all of `conditions` hold, such as `foundation=monopile|jacket cutting=water_jet`.
    fn meet(&self, conditions: &str) -> bool {
        let holds = |(key, values): (&str, &str)| values.split('|').any(|value| value == self.text(key));
        conditions.split_whitespace().filter_map(|condition| condition.split_once('=')).all(holds)
    }
}

impl Template {
    pub fn key(self) -> &'static str {
        ["install", "remove"][self as usize]
    }

    pub fn label(self) -> &'static str {
        ["Installation", "Removal"][self as usize]
    }

    pub fn phase(self) -> Phase {
        [Phase::Construction, Phase::Decommissioning][self as usize]
    }

    fn all_questions(self) -> &'static [Field] {
        [questions::INSTALL, questions::REMOVE][self as usize]
    }

    fn with_defaults(self, given: &Value) -> Answers {
        let answer = |field: &Field| {
            let default = || field.default_text.map(Value::from).or(field.default_number.map(Value::from));
            Some((field.key.into(), given.get(field.key).cloned().or_else(default)?))
        };
        let mut values = Value::Object(self.all_questions().iter().filter_map(answer).collect());
        let number = |key: &str| given[key].as_f64();
        let mw = number(TURBINES.key).unwrap_or(0.0) * number(TURBINE_MW.key).unwrap_or(0.0);
        let layout = Layout::of(mw, number(estimate::SHORE_KM.key).or(number(PORT_KM.key)).unwrap_or(0.0));
        let rules = [(SUBSTATIONS, layout.substations), (ARRAY_KM, layout.array_km), (EXPORT_KM, layout.export_km)];
        let unanswered = rules.into_iter().filter(|(field, _)| given.get(field.key).is_none());
        let sized = unanswered.inspect(|(field, value)| values[field.key] = json!(value)).map(|(f, _)| f.key).collect();
        Answers { values, sized }
    }

    fn stages(self, answers: &Answers) -> impl Iterator<Item = &'static Stage> {
        let wanted =
            move |stage: &&Stage| stage.work == self.key() && ["all", &stage.id].contains(&answers.text("stage"));
        STAGES.iter().filter(wanted)
    }

    /// The questions that matter, given the answers so far.
    pub fn questions(self, given: &Value) -> Vec<Field> {
        let answers = self.with_defaults(given);
        let always = ["stage", TURBINES.key, TURBINE_MW.key, PORT_KM.key];
        let matters = |field: &&Field| always.contains(&field.key) || self.stages(&answers).any(|s| s.needs(field.key));
        self.all_questions().iter().filter(matters).copied().collect()
    }

    /// The answers that `scenario` already gives.
    pub fn suggested(scenario: &Scenario) -> Value {
        let mut answers = json!({});
        let known = [(TURBINES, "farm.turbines"), (TURBINE_MW, "farm.turbine_mw"), (PORT_KM, "ports.0.distance_km")];
        for (field, path) in known {
            scenario.get(path).into_iter().for_each(|value| answers[field.key] = value.clone());
        }
        if let Some(km) = scenario.get("activities.export-cables.length_km") {
            answers[EXPORT_KM.key] = km.clone();
        }
        // What an earlier template installed is what is to be removed.
        let installed = scenario.text("activities.install-foundations.name");
        if let Some(foundation) = STAGES.iter().find_map(|stage| stage.foundation_if_named(installed?)) {
            answers[FOUNDATION.key] = foundation.into();
        }
        answers
    }

    /// The campaigns, each with whether it follows the one before. They have no start yet.
    pub(crate) fn campaigns(self, given: &Value, port: &str) -> Vec<(Value, bool)> {
        let answers = self.with_defaults(given);
        let campaign = |stage: &Stage| Some((stage.campaign(self, &answers, port)?, !stage.follows.is_empty()));
        self.stages(&answers).filter_map(campaign).collect()
    }

    /// Adds the campaigns to `scenario`, with a port and a climate if it needs them, and returns their ids.
    pub fn add_to(self, scenario: &mut Scenario, given: &Value) -> Result<Vec<String>, Problems> {
        let questions = self.questions(given);
        let asked = questions.iter().filter_map(|field| Some((field.key.into(), given.get(field.key)?.clone())));
        let given = &Value::Object(asked.collect());
        let problems = problems_of(given, &questions);
        if !problems.is_empty() {
            return Err(Problems(problems));
        }
        if self.campaigns(given, "").is_empty() {
            return Err(Problem::general("With these answers there is no work to do. Change one.").into());
        }
        let distance = &given[PORT_KM.key];
        let known = scenario.list("ports").iter().find(|port| port["distance_km"].as_f64() == distance.as_f64());
        let port = known.and_then(|port| port["id"].as_str()).map(String::from);
        let port = port
            .unwrap_or_else(|| scenario.add("ports", "Port", &json!({ "distance_km": distance, "region": PORT_ZONE })));
        for field in [TURBINES, TURBINE_MW] {
            let path = join("farm", field.key);
            if scenario.get(&path).is_none() {
                scenario.set(&path, given[field.key].clone());
            }
        }
        if scenario.get(crate::weather::WEATHER.key).is_none() {
            scenario.set_climate(Some(windtally_campaign::CLIMATES[0].id));
        }
        let mut ids: Vec<String> = Vec::new();
        for (mut campaign, follows) in self.campaigns(given, &port) {
            match ids.last().filter(|_| follows) {
                Some(before) => campaign["after"] = before.as_str().into(),
                None => campaign["start"] = USUAL_START.into(),
            }
            ids.push(scenario.add("activities", campaign["id"].as_str().unwrap_or_default(), &campaign));
        }
        Ok(ids)
    }
}

#[doc(hidden)]
impl Scenario {
    /// Has the template's campaigns that remove cables leave them in place instead.
    pub fn leave_cables_in_place(&mut self) {
        let answers = json!({
            "turbines": 1, "substations": 1, "array_cable_km": 1, "export_cable_km": 1,
            "array_cables": "left", "export_cables": "left",
        });
        for (left, _) in Template::Remove.campaigns(&answers, "") {
            let Some(id) = left["id"].as_str().filter(|id| id.ends_with("-cables")) else { continue };
            let at = |field: &str| format!("activities.{id}.{field}");
            if let Some(units) = self.get(&at("units")).filter(|_| self.get(&at("name")) != Some(&left["name"])) {
                self.set(&at("main.capacity"), units.clone());
                self.remove(&at("port_h_per_unit"));
                ["name", "steps"].into_iter().for_each(|field| self.set(&at(field), left[field].clone()));
            }
        }
    }
}
