//! From measured fuel and hours to rates, and from those to a vessel of the user's own.

use super::{ByMode, CrossCheck, Estimate, Method};
use crate::{
    Problem, Scenario,
    library::{Table, fields as f},
    model::{Record, Result},
    scenario::{
        Field,
        fields::{SWITCH_FUEL, VESSEL},
        join,
    },
};
use windtally_figures::{exact, rounded};

const fn tonnes(key: &'static str, label: &'static str) -> Field {
    Field::number(key, label, "t", 0.0, 1e8)
}
pub(super) const FUEL_T: Field = tonnes("fuel_t", "Fuel in all")
    .help("What is not given for a mode is shared among the other modes as the activity's own estimate shares it.");
pub(super) const MODE_TONNES: ByMode<Field> = [
    tonnes("site_t", "Fuel on site"),
    tonnes("transit_t", "Fuel in transit"),
    tonnes("waiting_t", "Fuel while waiting").secondary(),
    tonnes("port_t", "Fuel in port").secondary(),
];
pub(super) const MODE_HOURS: ByMode<Field> = [
    Field::hours("site_h", "Measured hours on site").secondary(),
    Field::hours("transit_h", "Measured hours in transit").secondary(),
    Field::hours("waiting_h", "Measured hours waiting").secondary(),
    Field::hours("port_h", "Measured hours in port").secondary(),
];
const RATES: ByMode<Field> = [f::SITE_RATE, f::TRANSIT_RATE, f::WAITING_RATE, f::PORT_RATE];

fn numbers(record: &Record, fields: &ByMode<Field>) -> Result<ByMode<Option<f64>>> {
    let mut numbers = [None; 4];
    for (number, field) in numbers.iter_mut().zip(fields) {
        *number = record.number(field)?;
    }
    Ok(numbers)
}

impl CrossCheck {
    pub(super) fn add_measured(&mut self, record: &Record) -> Result<()> {
        let problem =
            |field, message: String| record.problem(field, format!("{}, cross-check: {message}", record.title));
        let (tonnes, logged) = (numbers(record, &MODE_TONNES)?, numbers(record, &MODE_HOURS)?);
        let hours = if logged == [None; 4] { self.hours } else { logged.map(|hours| hours.unwrap_or(0.0)) };
        let mut t_per_h = [None; 4];
        for (at, tonnes) in tonnes.into_iter().enumerate() {
            if hours[at] > 0.0 {
                t_per_h[at] = tonnes.map(|tonnes| tonnes / hours[at]);
            } else if tonnes.is_some_and(|tonnes| tonnes > 0.0) {
                return Err(problem(&MODE_TONNES[at], "this fuel has no hours. Enter the measured hours.".into()));
            }
        }
        if let Some(total) = record.number(&FUEL_T)? {
            let given: f64 = tonnes.iter().flatten().sum();
            let open: Vec<usize> = (0..4).filter(|at| hours[*at] > 0.0 && tonnes[*at].is_none()).collect();
            let own = |at: usize| self.estimates[0].t_per_h[at].or(self.estimates[0].t_per_h[0]).unwrap_or(0.0);
            let expected: f64 = open.iter().map(|at| own(*at) * hours[*at]).sum();
            let (rest, slack) = (total - given, 1e-9 * total);
            if rest < -slack || (open.is_empty() && rest > slack) {
                let message = format!("the fuel of the modes comes to {} t, not {} t.", exact(given), exact(total));
                return Err(problem(&FUEL_T, message));
            } else if !open.is_empty() && expected <= 0.0 {
                return Err(problem(
                    &FUEL_T,
                    "the vessel burns nothing to share this by. Enter each mode's fuel.".into(),
                ));
            }
            for &at in &open {
                t_per_h[at] = Some(own(at) * rest.max(0.0) / expected);
                self.shared_out[at] = open.len() > 1;
            }
        }
        let beyond = |at: &usize| t_per_h[*at].is_some_and(|rate| RATES[*at].read_number(&rate.into()).is_err());
        if let Some(at) = (0..4).find(beyond) {
            let field = if tonnes[at].is_some() { &MODE_TONNES[at] } else { &FUEL_T };
            let rate = rounded(t_per_h[at].unwrap_or_default().min(1e12));
            return Err(problem(field, format!("{rate} t/h is more than any vessel burns. Check the units.")));
        }
        self.estimates.extend((t_per_h != [None; 4]).then_some(Estimate {
            method: Method::Measured,
            vessel: None,
            t_per_h,
        }));
        Ok(())
    }
}

#[doc(hidden)]
impl Scenario {
    /// Adds a vessel with the measured rates to the scenario's factors, and returns its id. An activity that names one
    /// vessel then uses it. Modes that were not measured keep the rates that the activity had.
    pub fn adopt_measured_rates(&mut self, check: &CrossCheck) -> std::result::Result<String, Problem> {
        let path = join("activities", &check.activity);
        let measured = check.measured().ok_or_else(|| Problem::new(&path, "Enter the measured fuel first."))?;
        if self.get(&join(&path, SWITCH_FUEL.key)).is_some() {
            let message = "Rates are for the vessel's own fuel, and this activity switches it. Clear the switch first.";
            return Err(Problem::new(join(&path, SWITCH_FUEL.key), message));
        }
        let (own, name) = (&check.estimates[0], format!("{}, as measured", check.activity_name));
        let id = self.add_factor(Table::Vessels, &name, own.vessel.as_ref().map(|vessel| vessel.0.as_str()));
        let vessel = Table::Vessels.path(&id);
        if let Some(engine) = self.get(&join(&path, "ship.engine")).cloned() {
            [f::MAIN_ENGINE, f::AUX_ENGINE]
                .iter()
                .for_each(|field| self.set(&join(&vessel, field.key), engine.clone()));
        }
        for (at, field) in RATES.iter().enumerate() {
            // A vessel by fuel rate passes its own on, with their sources.
            let kept = own.t_per_h[at].filter(|_| own.method != Method::FuelRate);
            let (rate, source) = match (measured.t_per_h[at], kept) {
                (Some(rate), _) if check.shared_out[at] => (rate, "Assumed: a measured total, shared among the modes"),
                (Some(rate), _) => (rate, "Measured fuel over its hours"),
                (None, Some(rate)) => (rate, "Assumed: not measured, so as estimated before"),
                (None, None) => continue,
            };
            self.set(&join(&vessel, field.key), rate);
            self.set_source(&join(&vessel, field.key), source);
        }
        if self.get(&join(&path, VESSEL.key)).is_some() {
            self.enter(&join(&path, VESSEL.key), Some(id.as_str().into()));
        }
        Ok(id)
    }
}
