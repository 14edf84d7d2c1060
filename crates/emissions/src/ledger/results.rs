//! The results as JSON, for the command line and JavaScript.

use super::{Derived, Ledger, Mass, Masses, Period, Row};
use crate::{Problems, scenario::Object};
use serde_json::{Value, json};

/// An object with `kg` of each reported mass that it gives.
fn masses(kg: impl Fn(Mass) -> Option<f64>) -> Object {
    Mass::reported().filter_map(|mass| Some((format!("{}_kg", mass.key()), kg(mass)?.into()))).collect()
}

impl Ledger {
    /// The ledger itself if nothing is wrong with its scenario.
    #[doc(hidden)]
    pub fn complete(&self) -> Result<&Self, Problems> {
        if self.problems.is_empty() { Ok(self) } else { Err(Problems(self.problems.clone())) }
    }

    /// The results, or every problem. A mass that is not estimated is absent.
    pub fn results(&self) -> Result<Value, Problems> {
        self.complete()?;
        let lacking = |mass: Mass| {
            let keys: Vec<&str> = self.lacking(mass).map(|activity| activity.key.as_str()).collect();
            (!keys.is_empty()).then(|| (mass.key().to_string(), keys.into()))
        };
        let in_period = |period| masses(|mass| self.sum_in(&self.rows, mass, period).kg);
        let year = |year| {
            let mut object = Object::from_iter([("year".into(), json!(year))]);
            object.extend(in_period(Period::CalendarYear(year)));
            object
        };
        let unless_empty = |object: Object| (!object.is_empty()).then_some(object);
        let beside = self.gwp_beside.as_ref();
        let peak = self.peak_year(&self.select(&[]), Mass::Co2e);
        let installations =
            self.installations.iter().map(|own| (self.activities[own.activity].key.clone(), own.json(self)));
        Ok(json!({
            "gwp": self.gwp.id,
            "totals": self.masses_json(&self.totals),
            "other_horizon": beside.map(|set| json!({ "gwp": set.id, "co2e_kg": self.total(Mass::Co2eBeside) })),
            "not_estimated": Mass::reported().filter_map(lacking).collect::<Object>(),
            "operation_per_year": unless_empty(in_period(Period::YearOfOperation)),
            "years": self.calendar_years().map(year).collect::<Vec<_>>(),
            "peak_year": peak.map(|(year, _)| year),
            "delivered_mwh_per_year": self.derived(Derived::DeliveredPerYear),
            "avoided_per_year": unless_empty(masses(|mass| self.derived(Derived::AvoidedPerYear(mass)))),
            "intensity_g_per_kwh": self.derived(Derived::Intensity),
            "payback_years": self.derived(Derived::Payback),
            "assumed_share": self.assumptions().map_or(0.0, |assumptions| assumptions.share),
            "campaigns": self.campaigns_json(),
            "installations": installations.collect::<Object>(),
            "cross_checks": self.cross_checks.iter().map(|own| (own.activity.clone(), own.json())).collect::<Object>(),
            "trading": self.trading_json(),
            "warnings": self.warnings,
            "rows": self.rows.iter().map(|row| self.row_json(row)).collect::<Vec<_>>(),
        }))
    }

    fn masses_json(&self, nodes: &Masses) -> Object {
        masses(|mass| nodes.get(mass).map(|id| self.value(id)))
    }

    fn row_json(&self, row: &Row) -> Value {
        let activity = &self.activities[row.activity];
        let mut json = json!({
            "activity": activity.key,
            "phase": row.phase.key(),
            "stage": Some(&activity.stage).filter(|stage| !stage.is_empty()),
            "module": row.module.key(),
            "source": row.source,
            "mode": row.mode.map(|mode| mode.key()),
            "step": row.step,
            "zone": row.zone,
            "hours": self.hours([row]),
        });
        self.masses_json(&row.masses).into_iter().for_each(|(key, kg)| json[key] = kg);
        json
    }
}
