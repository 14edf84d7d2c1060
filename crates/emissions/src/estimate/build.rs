//! Sizing a farm's activities by the rules.

use super::{
    rules::{rule, values},
    *,
};
use crate::{
    ledger::Phase,
    scenario::{FORMAT, Object, number},
    templates::{PORT_ZONE, Template, USUAL_START},
};
use serde_json::json;

/// For each climate, in their order.
const GRIDS: [&str; 4] = ["uk-2026", "ember-2024-de", "avert-2023-new-york", "avert-2023-california"];
const PORT: &str = "port";
/// Work that takes more days than this in a year is shared among several vessels.
const DAYS_FOR_ONE_VESSEL: f64 = 365.0;
const NOTES: &str = "A quick estimate. Its sizes come from general rules, so replace them with the project's own. \
                     It leaves out work on land, the vessels' mobilisation, and landfill other than of cables.";

/// What the templates need of a farm, beyond its turbines.
pub(crate) struct Layout {
    pub substations: f64,
    pub array_km: f64,
    pub export_km: f64,
}

impl Layout {
    pub fn of(mw: f64, shore_km: f64) -> Self {
        let ([substation_mw], [km_per_mw], [cable_mw]) =
            (values("substations"), values("array-cables"), values("export-cables"));
        let export_km = (mw / cable_mw).ceil() * shore_km;
        Self { substations: (mw / substation_mw).ceil(), array_km: mw * km_per_mw, export_km }
    }
}

/// To three digits, which is more than any rule is good for.
fn sized(value: f64) -> Value {
    number(format!("{value:.2e}").parse().unwrap_or(value))
}

struct Farm {
    turbines: f64,
    turbine_mw: f64,
    depth_m: f64,
    port_km: f64,
    floats: bool,
    activities: Vec<Value>,
    uncertainty: Object,
}

pub(super) fn scenario(answers: &Value) -> Scenario {
    let given = |field: Field| answers[field.key].as_f64().unwrap_or_default();
    let region = CLIMATES.iter().position(|climate| answers[REGION.key] == climate.id).unwrap_or(0);
    let mut farm = Farm {
        turbines: given(TURBINES),
        turbine_mw: given(TURBINE_MW),
        depth_m: given(DEPTH_M),
        port_km: given(PORT_KM),
        floats: given(DEPTH_M) > values::<1>("floating")[0],
        activities: Vec::new(),
        uncertainty: Object::new(),
    };
    farm.surveys();
    farm.materials(&Layout::of(farm.mw(), given(SHORE_KM)));
    farm.campaigns(Template::Install, answers);
    farm.operation();
    farm.campaigns(Template::Remove, answers);
    farm.uncertainty.insert("farm.capacity_factor".into(), json!({ "lognormal": rule("capacity-factor").sigma }));

    let numbers = QUESTIONS.iter().filter(|field| field.bounds().is_some());
    let mut six: Object = numbers.map(|field| (field.key.into(), number(given(*field)))).collect();
    six.insert(REGION.key.into(), CLIMATES[region].id.into());
    let json = json!({
        "format": FORMAT,
        "name": format!("Estimate: {} × {} MW", exact(farm.turbines), exact(farm.turbine_mw)),
        "notes": NOTES,
        "estimate": six,
        "farm": {
            "turbines": number(farm.turbines), "turbine_mw": number(farm.turbine_mw),
            "life_years": number(values::<1>("life")[0]), "capacity_factor": values::<1>("capacity-factor")[0],
            "grid": GRIDS[region],
            "sources": { "life_years": rule("life").as_source(), "capacity_factor": rule("capacity-factor").as_source() },
        },
        "include_upstream": true,
        "ports": [{ "id": PORT, "name": "Port", "distance_km": number(farm.port_km), "region": PORT_ZONE }],
        "weather": { "climate": CLIMATES[region].id },
        "activities": farm.activities,
        "uncertainty": farm.uncertainty,
    });
    Scenario::from_json(json).expect("an estimate is a small scenario of this format")
}

fn stage_of(id: &str) -> &'static str {
    if id.contains("export") || id.contains("substation") { "Grid connection" } else { "Array" }
}

impl Farm {
    fn mw(&self) -> f64 {
        self.turbines * self.turbine_mw
    }

    /// Adds the activity of the rule `id`: `fields`, and the `amounts` that the rule gives.
    fn add(&mut self, id: &str, phase: Phase, fields: Value, amounts: &[(&str, f64)]) {
        let rule = rule(id);
        let mut activity = json!({ "id": id, "name": rule.what, "phase": phase.key(), "stage": stage_of(id) });
        fields.as_object().into_iter().flatten().for_each(|(key, value)| activity[key] = value.clone());
        for &(field, amount) in amounts {
            activity[field] = sized(amount);
            activity["sources"][field] = rule.as_source().into();
            self.uncertainty.insert(format!("activities.{id}.{field}"), json!({ "lognormal": rule.sigma }));
        }
        self.activities.push(activity);
    }

    fn material(&mut self, id: &str, factor: &str, amount: f64) -> f64 {
        self.add(id, Phase::Materials, json!({ "kind": "quantity", "factor": factor }), &[("amount", amount)]);
        amount
    }

    /// `trips` and `days` are the fleet's, in operation for a year. `vessels` share them.
    fn trips(&mut self, id: &str, phase: Phase, vessel: &str, vessels: f64, [trips, days]: [f64; 2]) {
        let mut fields = json!({ "kind": "vessel_trips", "vessel": vessel, "port": PORT });
        if phase == Phase::Operation {
            fields["per_year"] = true.into();
        }
        if vessels > 1.0 {
            fields["count"] = number(vessels);
        }
        self.add(id, phase, fields, &[("round_trips", trips / vessels), ("site_days", days / vessels)]);
    }

    fn surveys(&mut self) {
        let [days_per_mw, days_per_trip] = values("surveys");
        let days = self.mw() * days_per_mw;
        self.trips("surveys", Phase::PreConstruction, "survey", 1.0, [(days / days_per_trip).ceil(), days]);
    }

    fn materials(&mut self, layout: &Layout) {
        let (mw, turbines, turbine_mw, depth_m) = (self.mw(), self.turbines, self.turbine_mw, self.depth_m);
        self.material("turbines", "turbine-14mw", mw / values::<1>("turbines")[0]);
        let mut shipped_t = self.material("towers", "steel", mw * values::<1>("towers")[0]);
        if self.floats {
            let ([hull_t, t_per_mw], [lines, line_t, t_per_m]) = (values("hulls"), values("moorings"));
            shipped_t += self.material("hulls", "steel", turbines * hull_t + mw * t_per_mw);
            shipped_t += self.material("moorings", "steel", turbines * lines * (line_t + t_per_m * depth_m));
        } else {
            let fitted = |[t, power, per_m]: [f64; 3]| {
                turbines * t * libm::pow(turbine_mw / 15.0, power) * libm::exp(per_m * (depth_m - 30.0))
            };
            shipped_t += self.material("monopiles", "steel", fitted(values("monopiles")));
            self.material("scour", "rock", fitted(values("scour")));
        }
        let [_, each_t, t_per_mw] = values("substations");
        self.material("substations", "steel", layout.substations * each_t + mw * t_per_mw);
        let cables =
            [("array-cables", "inter-array", layout.array_km), ("export-cables", "export-offshore", layout.export_km)];
        for (id, cable, km) in cables {
            let fields = json!({
                "kind": "cable", "cable": cable, "landfill_share": values::<1>("cable-landfill")[0],
                "sources": { "landfill_share": rule("cable-landfill").as_source() },
            });
            self.add(id, Phase::Materials, fields, &[("length_km", km)]);
        }
        let [turbine_t_per_mw, km] = values("freight");
        let fields = json!({ "kind": "quantity", "factor": "freight-general-cargo" });
        self.add("freight", Phase::Construction, fields, &[("amount", (shipped_t + mw * turbine_t_per_mw) * km)]);
    }

    /// Each starts in spring of a year of its own, so that none depends on how long another takes.
    fn campaigns(&mut self, template: Template, answers: &Value) {
        let mut answers = answers.clone();
        answers["foundation"] = if self.floats { "floating" } else { "monopile" }.into();
        answers["scour_protection"] = "left".into();
        for (mut campaign, _) in template.campaigns(&answers, PORT) {
            campaign["stage"] = stage_of(campaign["id"].as_str().unwrap_or_default()).into();
            campaign["start"] = USUAL_START.into();
            self.activities.push(campaign);
        }
    }

    fn operation(&mut self) {
        let (phase, turbines) = (Phase::Operation, self.turbines);
        let vessels_for = |days: f64| (days / DAYS_FOR_ONE_VESSEL).ceil();
        let [reach_km, work_h, teams, shift_h] = values("crew-boats");
        if self.port_km <= reach_km {
            let trips = turbines * work_h / (teams * shift_h);
            self.trips("crew-boats", phase, "ctv-catamaran", vessels_for(trips), [trips, trips * shift_h / 24.0]);
        } else {
            let [served, days_per_trip] = values("service-vessels");
            let trips = turbines / served * DAYS_FOR_ONE_VESSEL / days_per_trip;
            // One day of each trip goes to the passage and the port.
            let days = trips * (days_per_trip - 1.0);
            self.trips("service-vessels", phase, "service-operation", (turbines / served).ceil(), [trips, days]);
        }
        let [per_turbine, hours, per_trip] = values("major-repairs");
        let (repairs, vessel) = (turbines * per_turbine, if self.floats { "heavy-lift" } else { "jack-up-large" });
        self.trips("major-repairs", phase, vessel, 1.0, [repairs / per_trip, repairs * hours / 24.0]);
        let stock_kg = self.mw() * values::<1>("switchgear")[0];
        self.add("switchgear", phase, json!({ "kind": "sf6" }), &[("stock_kg", stock_kg)]);
        self.add(
            "spares",
            phase,
            json!({ "kind": "share", "stages": ["Array"] }),
            &[("share", values::<1>("spares")[0])],
        );
    }
}
