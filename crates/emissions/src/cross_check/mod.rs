//! One activity's hours under each way of estimating fuel, side by side.

mod measured;
mod report;

use crate::{
    Ledger, Problem, Scenario,
    ledger::{By, Mass, Mode, Row},
    library::{Entry, Table, fields::MAIN_KW},
    model::{Model, Result},
    scenario::{Field, Type},
};
use measured::{FUEL_T, MODE_HOURS, MODE_TONNES};
use windtally_formula::Builder;

pub const RATE_VESSEL: Field = Field::new("rate_vessel", "Fuel-rate vessel", Type::Entry(Table::Vessels))
    .secondary()
    .help("To compare with. The nearest type unless given.");
pub const POWER_VESSEL: Field = Field { key: "power_vessel", label: "Engine-power vessel", ..RATE_VESSEL };
pub const CROSS_CHECK: Field = Field::new(
    "cross_check",
    "Measured fuel, to cross-check",
    Type::Group(&[
        FUEL_T,
        MODE_TONNES[1],
        MODE_TONNES[0],
        MODE_TONNES[2],
        MODE_TONNES[3],
        MODE_HOURS[1],
        MODE_HOURS[0],
        MODE_HOURS[2],
        MODE_HOURS[3],
        RATE_VESSEL,
        POWER_VESSEL,
    ]),
)
.secondary()
.help("It is only compared, and adds nothing to the total. It was burnt in this activity's hours, unless you give others.");

/// Like vessels by fuel rate and by engine power. The first pair with a vessel in it gives its counterpart.
const ALIKE: &[[&str; 2]] = &[
    ["jack-up-large", "us-jack-up"],
    ["jack-up-medium", "us-jack-up"],
    ["heavy-lift", "us-jack-up"],
    ["crane-vessel", "us-jack-up"],
    ["semi-submersible-crane", "us-jack-up"],
    ["anchor-handler", "us-anchor-handler"],
    ["cable-layer", "us-cable-layer"],
    ["ctv-monohull", "us-crew"],
    ["ctv-catamaran", "us-crew"],
    ["ctv-swath", "us-crew"],
    ["dredger", "us-dredger"],
    ["rock-dumper", "us-dredger"],
    ["survey", "us-survey"],
    ["tug-lead", "us-tug"],
    ["tug-assist", "us-tug"],
    ["deck-carrier", "us-barge"],
];
const OTHERWISE: [&str; 2] = ["offshore-support", "us-supply"];

/// A figure for each mode, in the order of [`Mode::ALL`].
type ByMode<T> = [T; Mode::ALL.len()];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Method {
    FuelRate,
    EnginePower,
    Physics,
    Measured,
}

impl Method {
    pub fn of(vessel: &Entry) -> Self {
        if vessel.number(&MAIN_KW).is_some() { Self::EnginePower } else { Self::FuelRate }
    }

    pub fn key(self) -> &'static str {
        ["fuel_rate", "engine_power", "physics", "measured"][self as usize]
    }

    pub fn label(self) -> &'static str {
        ["Fuel rate", "Engine power", "Physics", "Measured"][self as usize]
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Estimate {
    pub method: Method,
    /// The id and name of a vessel in the library.
    pub vessel: Option<(String, String)>,
    pub t_per_h: ByMode<Option<f64>>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct CrossCheck {
    pub activity: String,
    pub activity_name: String,
    /// Of a fleet, those of the vessel that burns most.
    pub hours: ByMode<f64>,
    /// The activity's own comes first.
    pub estimates: Vec<Estimate>,
    /// What is wrong with the measured figures.
    pub problem: Option<Problem>,
    /// The modes whose measured rate comes from sharing out a total.
    shared_out: ByMode<bool>,
}

impl CrossCheck {
    /// `None` for an activity that has no vessel's hours.
    pub fn of(scenario: &Scenario, ledger: &Ledger, key: &str) -> Option<Self> {
        Self::of_each(scenario, ledger, &[ledger.activities.iter().position(|own| own.key == key)?]).pop()
    }

    /// Adds those that the scenario asks for to its ledger.
    pub(crate) fn add_all(scenario: &Scenario, ledger: &mut Ledger) {
        let items = scenario.list("activities").iter().enumerate();
        let asked: Vec<usize> =
            items.filter(|(_, item)| item.get(CROSS_CHECK.key).is_some()).map(|pair| pair.0).collect();
        if !asked.is_empty() {
            ledger.cross_checks = Self::of_each(scenario, ledger, &asked);
            ledger.warnings.extend(ledger.cross_checks.iter().filter_map(|check| check.problem.clone()));
        }
    }

    /// The other vessels are worked out in a model of their own, so that they leave no trace in the ledger.
    fn of_each(scenario: &Scenario, ledger: &Ledger, activities: &[usize]) -> Vec<Self> {
        let graph = Builder::default();
        let scratch = Ledger { activities: ledger.activities.clone(), ..Ledger::default() };
        let mut model = Model::new(scenario, &ledger.library, &graph, scratch);
        activities.iter().filter_map(|index| Self::work_out(&mut model, ledger, *index).ok()?).collect()
    }

    fn work_out(model: &mut Model, ledger: &Ledger, index: usize) -> Result<Option<Self>> {
        let listed = &ledger.activities[index];
        let offered = listed.kind.is_some_and(|kind| kind.has(&CROSS_CHECK));
        let tonnes = |rows: &[&Row]| ledger.sum(rows.iter().copied(), Mass::Fuel).kg.unwrap_or(0.0) / 1000.0;
        let vessels = ledger.group(ledger.rows_of(listed), By::Source).into_iter().filter(|_| offered);
        let Some(own) = vessels.max_by(|a, b| tonnes(&a.rows).total_cmp(&tonnes(&b.rows))) else { return Ok(None) };
        let in_mode =
            Mode::ALL.map(|mode| own.rows.iter().copied().filter(|row| row.mode == Some(mode)).collect::<Vec<_>>());
        let hours = in_mode.each_ref().map(|rows| ledger.hours(rows.iter().copied()).unwrap_or(0.0));
        if hours == [0.0; 4] {
            return Ok(None);
        }

        let activity = model.activity(index)?;
        let record = activity.group(&CROSS_CHECK);
        let mut of_vessel = |id: &str| -> Result<Estimate> {
            let vessel = model.vessel_by_id(id)?;
            let mut t_per_h = [None; 4];
            for mode in Mode::ALL {
                let kg = vessel.draft(&activity, mode, model.graph.constant(1.0))?.emitted.get(Mass::Fuel);
                t_per_h[mode as usize] = kg.map(|kg| kg.value() / 1000.0);
            }
            let entry = vessel.record.entry();
            Ok(Estimate { method: Method::of(entry), vessel: Some((entry.id.clone(), entry.name().into())), t_per_h })
        };
        let is_physics = ledger.installations.iter().any(|installation| installation.activity == index);
        let entry = ledger.library.get(Table::Vessels, own.key).filter(|_| !is_physics);
        let mut estimates = vec![match entry {
            Some(entry) => of_vessel(&entry.id)?,
            None => {
                let t_per_h = std::array::from_fn(|at| (hours[at] > 0.0).then(|| tonnes(&in_mode[at]) / hours[at]));
                Estimate { method: Method::Physics, vessel: None, t_per_h }
            }
        }];
        let base =
            entry.map_or(Some(ALIKE[0][0]), |entry| entry.base.or(Table::Vessels.built_in(&entry.id)).map(|e| &*e.id));
        let alike = ALIKE.iter().find(|pair| base.is_some_and(|id| pair.contains(&id))).unwrap_or(&OTHERWISE);
        for (field, method, id) in
            [(RATE_VESSEL, Method::FuelRate, alike[0]), (POWER_VESSEL, Method::EnginePower, alike[1])]
        {
            if record.has(&field) || estimates[0].method != method {
                // A vessel with a fault in its figures has a problem of its own in the ledger.
                estimates.extend(of_vessel(record.text(&field).unwrap_or(id)).ok());
            }
        }
        let (activity, activity_name) = (listed.key.clone(), listed.name.clone());
        let mut check = Self { activity, activity_name, hours, estimates, problem: None, shared_out: [false; 4] };
        check.problem = check.add_measured(&record).err();
        Ok(Some(check))
    }

    pub fn total_hours(&self) -> f64 {
        self.hours.iter().sum()
    }

    /// `None` if the rate of a mode with hours is not known.
    pub fn tonnes(&self, estimate: &Estimate) -> Option<f64> {
        let modes = self.hours.into_iter().zip(estimate.t_per_h).filter(|(hours, _)| *hours > 0.0);
        modes.map(|(hours, rate)| Some(hours * rate?)).sum()
    }

    pub fn measured(&self) -> Option<&Estimate> {
        self.estimates.iter().find(|estimate| estimate.method == Method::Measured)
    }
}
