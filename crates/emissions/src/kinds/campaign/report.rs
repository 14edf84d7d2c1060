//! What the ledger keeps of a campaign, beyond its rows.

use super::{Rates, Work, hours::Hours};
use crate::Ledger;
use serde_json::{Value, json};
use std::sync::Arc;
use windtally_campaign::{Moment, MonthDay, Span, Weather};
use windtally_figures::sort_by_number;

/// The figures of one weather year, or their mean.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Outcome {
    pub duration_h: f64,
    pub co2e_kg: f64,
    pub cost: Option<f64>,
}

#[derive(Clone, Debug)]
pub struct Simulation {
    /// Its activity's place in the ledger.
    pub activity: usize,
    pub work: Work,
    /// Its own, or that of the first campaign in its chain.
    pub start: MonthDay,
    /// The activity that it follows.
    pub after: Option<usize>,
    pub step_names: Vec<String>,
    /// `None` where a link gave the hours.
    pub weather: Option<Arc<Weather>>,
    pub co2e_kg: Rates,
    pub cost: Option<Rates>,
    pub cost_includes_fuel: bool,
    /// What the ledger's rows hold.
    pub case: &'static str,
    pub(super) chosen: Option<usize>,
    pub(super) hours: Hours,
    pub(super) perfect: Hours,
    pub(super) starts: Vec<(i32, Moment)>,
    pub(super) fingerprint: Option<u32>,
}

impl Simulation {
    fn outcome(&self, hours: &Hours, place: Option<usize>) -> Outcome {
        Outcome {
            duration_h: Hours::pick(&hours.duration_h, place),
            co2e_kg: self.co2e_kg.in_year(hours, place),
            cost: self.cost.map(|cost| cost.in_year(hours, place)),
        }
    }

    pub fn is_in_weather(&self) -> bool {
        self.fingerprint.is_some()
    }

    /// None in perfect weather, or where a link held one case alone.
    pub fn years(&self) -> Vec<(i32, Outcome)> {
        let known = self.is_in_weather() && self.hours.only_case.is_none();
        let years = self.hours.years.iter().enumerate().filter(|_| known);
        years.map(|(place, year)| (*year, self.outcome(&self.hours, Some(place)))).collect()
    }

    pub fn mean(&self) -> Option<Outcome> {
        self.hours.only_case.as_deref().is_none_or(|case| case == "mean").then(|| self.outcome(&self.hours, None))
    }

    pub fn perfect(&self) -> Outcome {
        self.outcome(&self.perfect, None)
    }

    /// The year of median CO₂e.
    pub fn middle_year(&self) -> Option<i32> {
        let mut years = self.years();
        sort_by_number(&mut years, |year| year.1.co2e_kg);
        years.get(years.len() / 2).map(|year| year.0)
    }

    /// When it starts in `year`, and what each vessel does from then. Without a year, the first.
    pub fn timeline(&self, year: Option<i32>) -> Option<(Moment, Vec<Span>)> {
        let start = self.starts.iter().find(|start| year.is_none_or(|year| start.0 == year))?.1;
        Some((start, self.weather.as_ref()?.prepare(&self.work.campaign()).ok()?.timeline(start).ok()?))
    }

    /// Its entry among the simulated hours that stand in for a series.
    pub(crate) fn to_keep(&self, every_year: bool) -> Option<(String, Value)> {
        let hours = if every_year { self.hours.to_json() } else { self.hours.only(self.case, self.chosen).to_json() };
        Some((format!("{:08x}", self.fingerprint?), hours))
    }

    fn to_json(&self) -> Value {
        let json = |Outcome { duration_h, co2e_kg, cost }| json!({ "duration_h": duration_h, "co2e_kg": co2e_kg, "cost": cost });
        let year = |(year, outcome): (i32, Outcome)| {
            let mut json = json(outcome);
            json["year"] = year.into();
            json
        };
        let left_out = self.hours.left_out.iter().map(|(year, reason)| json!({ "year": year, "reason": reason }));
        json!({
            "case": self.case,
            "mean_duration_h": self.mean().map(|mean| mean.duration_h),
            "mean_co2e_kg": self.mean().map(|mean| mean.co2e_kg),
            "mean_cost": self.mean().and_then(|mean| mean.cost),
            "perfect": json(self.perfect()),
            "years": self.years().into_iter().map(year).collect::<Vec<_>>(),
            "left_out": left_out.collect::<Vec<_>>(),
            "biased_toward_good_years": self.hours.biased,
        })
    }
}

#[doc(hidden)]
impl Ledger {
    pub(crate) fn campaigns_json(&self) -> Value {
        let entry = |campaign: &Simulation| (self.activities[campaign.activity].key.clone(), campaign.to_json());
        Value::Object(self.campaigns.iter().map(entry).collect())
    }

    /// The one with the most CO₂e in perfect weather, so that a new start day does not change the choice.
    pub fn largest_campaign(&self) -> Option<&Simulation> {
        self.campaigns.iter().max_by(|a, b| a.perfect().co2e_kg.total_cmp(&b.perfect().co2e_kg))
    }

    pub fn campaign(&self, key: &str) -> Option<&Simulation> {
        self.campaigns.iter().find(|campaign| self.activities[campaign.activity].key == key)
    }
}
