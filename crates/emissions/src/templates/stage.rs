//! One stage of a template, from its rows in the tables to a campaign.

use super::{Answers, Template, csv_rows, questions::*};
use crate::scenario::number;
use serde::Deserialize;
use serde_json::{Value, json};
use std::sync::LazyLock;

#[derive(Deserialize)]
pub(super) struct Stage {
    pub work: String,
    pub id: String,
    name: String,
    when: String,
    /// What there is one unit for each of.
    units: String,
    vessel: String,
    /// A number of units, `all`, `tow` (one, slowly), or as many `turbines` or `piles` as the deck holds.
    load: String,
    max_wind_m_per_s: f64,
    max_hs_m: f64,
    port_h_per_unit: f64,
    /// `choice`, `always`, or empty for never.
    feeders: String,
    support: String,
    pub follows: String,
    limits_source: String,
    port_source: String,
}

#[derive(Deserialize)]
struct Step {
    stage: String,
    when: String,
    name: String,
    hours: f64,
    repeat: Option<u32>,
    max_wind_m_per_s: Option<f64>,
    /// A step's own flags, `per_km` for hours that are for each km of cable, or `any_weather`.
    flags: String,
    source: String,
}

pub(super) static STAGES: LazyLock<Vec<Stage>> = LazyLock::new(|| csv_rows(include_str!("../../templates/stages.csv")));
static STEPS: LazyLock<Vec<Step>> = LazyLock::new(|| csv_rows(include_str!("../../templates/steps.csv")));

/// Turbines of this many MW in all make a load: eight at Lincs, and two of 15 MW in ORBIT.
const DECK_MW: f64 = 30.0;
const TOWING_KN: f64 = 3.0;
const MOVE_H: f64 = 0.1;

fn in_full(source: &str) -> &'static str {
    match source {
        "ORBIT" => "A default of NREL's ORBIT 1.3.1, not a measurement",
        "van Gaalen 5.3" => "van Gaalen 2024 table 5.3",
        "van Gaalen 5.6" => "van Gaalen 2024 table 5.6",
        _ => "Assumed: no figure is published",
    }
}

impl Step {
    fn has(&self, flag: &str) -> bool {
        self.flags.split_whitespace().any(|own| own == flag)
    }
}

impl Stage {
    fn key(&self) -> String {
        format!("{}-{}", self.work, self.id)
    }

    pub fn foundation_if_named(&self, name: &str) -> Option<&str> {
        self.when.strip_prefix("foundation=").filter(|_| self.name == name)
    }

    fn all_steps(&self) -> impl Iterator<Item = &'static Step> {
        let key = self.key();
        STEPS.iter().filter(move |step| step.stage == key)
    }

    /// Whether the answer to a question could change this stage.
    pub fn needs(&self, question: &str) -> bool {
        let asks = |when: &str| when.split_whitespace().any(|part| part.split('=').next() == Some(question));
        let sizes: &[&str] = match &*self.units {
            "array_cables" => &[ARRAY_KM.key],
            "export_cables" => &[EXPORT_KM.key, SUBSTATIONS.key],
            units => &[units],
        };
        sizes.contains(&question)
            || (question == STRATEGY.key && self.feeders == "choice")
            || asks(&self.when)
            || self.all_steps().any(|step| asks(&step.when))
    }

    /// The number of units, and the km of cable in each.
    fn size(&self, answers: &Answers) -> (f64, f64) {
        let cables = |count: f64, km: f64| if km > 0.0 { (count, km / count) } else { (0.0, 0.0) };
        match &*self.units {
            "array_cables" => cables(answers.number(&TURBINES), answers.number(&ARRAY_KM)),
            "export_cables" => cables(answers.number(&SUBSTATIONS).max(1.0), answers.number(&EXPORT_KM)),
            "substations" => (answers.number(&SUBSTATIONS), 0.0),
            "met_masts" => (answers.number(&MET_MASTS), 0.0),
            _ => (answers.number(&TURBINES), 0.0),
        }
    }

    fn capacity(&self, answers: &Answers, units: f64) -> f64 {
        let turbines = DECK_MW / answers.number(&TURBINE_MW);
        let fits = match &*self.load {
            "turbines" => turbines.round().clamp(1.0, 8.0),
            "piles" if answers.text(FOUNDATION.key) == "jacket" => turbines.round().clamp(1.0, 8.0),
            "piles" => (1.5 * turbines).round().clamp(1.0, 8.0),
            "all" => units,
            count => count.parse().unwrap_or(1.0),
        };
        fits.min(units)
    }

    /// `None` if the answers leave nothing of it.
    pub fn campaign(&self, template: Template, answers: &Answers, port: &str) -> Option<Value> {
        let (units, km) = Some(self.size(answers)).filter(|size| size.0 > 0.0 && answers.meet(&self.when))?;
        let (capacity, assumed) = (number(self.capacity(answers, units)), in_full("Assumed"));
        let (wind, hs) = (number(self.max_wind_m_per_s), number(self.max_hs_m));
        let mut campaign = json!({
            "id": self.key(), "name": self.name, "kind": "campaign", "phase": template.phase().key(),
            "direction": self.work, "units": number(units), "port": port,
            "port_h_per_unit": number(self.port_h_per_unit), "move_h": MOVE_H,
            "main": { "vessel": self.vessel, "capacity": capacity, "max_wind_m_per_s": wind, "max_hs_m": hs },
        });
        let mut sources = json!({
            "port_h_per_unit": in_full(&self.port_source), "move_h": assumed,
            "main": in_full(&self.limits_source), "main.capacity": assumed,
        });
        if self.load == "tow" {
            campaign["main"]["speed_kn"] = number(TOWING_KN);
        }
        if !self.feeders.is_empty() {
            let count = if self.feeders == "always" { 1 } else { answers.text(STRATEGY.key).parse().unwrap_or(0) };
            let (wind, hs, source) = match template {
                Template::Install => (20, 2.5, "ORBIT"),
                Template::Remove => (16, 1.5, "van Gaalen 5.3"),
            };
            campaign["feeders"] = json!({
                "vessel": "tug-lead", "count": count, "capacity": capacity, "speed_kn": 6,
                "max_wind_m_per_s": wind, "max_hs_m": hs,
            });
            sources["feeders"] = assumed.into();
            (sources["feeders.max_wind_m_per_s"], sources["feeders.max_hs_m"]) =
                (in_full(source).into(), in_full(source).into());
        }
        if !self.support.is_empty() {
            campaign["support"] = json!([{ "vessel": self.support, "transit_h_per_day": 2, "site_h_per_day": 10 }]);
            sources["support"] = assumed.into();
        }
        let steps: Vec<&Step> = self.all_steps().filter(|step| answers.meet(&step.when)).collect();
        sources["steps"] = in_full(&steps.first()?.source).into();
        let length = if self.units == "array_cables" { ARRAY_KM } else { EXPORT_KM };
        for (place, step) in steps.iter().enumerate() {
            if step.has("per_km") && answers.sized.contains(&length.key) {
                sources[format!("steps.{place}")] = "Assumed: for a length of cable that is sized from the farm".into();
            } else if step.source != steps[0].source {
                sources[format!("steps.{place}")] = in_full(&step.source).into();
            }
        }
        campaign["steps"] = steps.iter().map(|step| self.step(step, km)).collect();
        campaign["sources"] = sources;
        Some(campaign)
    }

    fn step(&self, step: &Step, km: f64) -> Value {
        let hours = if step.has("per_km") { (step.hours * km * 100.0).round() / 100.0 } else { step.hours };
        let mut json = json!({ "name": step.name, "hours": number(hours) });
        if !step.has("any_weather") {
            json["max_wind_m_per_s"] = number(step.max_wind_m_per_s.unwrap_or(self.max_wind_m_per_s));
            json["max_hs_m"] = number(self.max_hs_m);
        }
        step.repeat.into_iter().for_each(|repeat| json["repeat"] = repeat.into());
        for flag in ["cargo", "pausable", "stops_in_closed_season"].into_iter().filter(|flag| step.has(flag)) {
            json[flag] = true.into();
        }
        json
    }
}
