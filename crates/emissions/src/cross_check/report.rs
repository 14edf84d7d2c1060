//! A cross-check as a table and as JSON.

use super::{CrossCheck, Estimate};
use crate::{
    ledger::Mode,
    present::{Cell, Column, Table},
    scenario::Object,
};
use serde_json::{Value, json};
use windtally_figures::{System, Unit, rounded, significant};

impl CrossCheck {
    /// Such as “Fuel rate: Jack-up, large”.
    pub fn name_of(&self, place: usize) -> String {
        let Estimate { method, vessel, .. } = &self.estimates[place];
        let vessel = vessel.as_ref().map_or_else(String::new, |vessel| format!(": {}", vessel.1));
        format!("{}{vessel}{}", method.label(), if place == 0 { " (counted)" } else { "" })
    }

    pub fn finding(&self, system: System) -> String {
        let (tonnes, unit) = (|| self.estimates.iter().filter_map(|own| self.tonnes(own)), Unit::of("t", system));
        let (least, most) = (tonnes().fold(f64::INFINITY, f64::min), tonnes().fold(0.0, f64::max));
        let factor =
            if least > 0.0 { format!(", a factor of {}", significant(most / least, 2)) } else { String::new() };
        let (hours, least, most) = (rounded(self.total_hours()), rounded(unit.shown(least)), unit.text(most));
        format!("{}: the same {hours} h take {least} to {most} of fuel{factor}", self.activity_name)
    }

    pub fn table(&self, system: System) -> Table {
        let (tons, rate) = (Unit::of("t", system), Unit::of("t/h", system));
        let cell =
            |value: Option<f64>, unit: Unit| value.map_or("unknown".into(), |value| Cell::number(unit.shown(value)));
        let modes = || Mode::ALL.into_iter().filter(|mode| self.hours[*mode as usize] > 0.0);
        let line = |(place, estimate): (usize, &Estimate)| {
            let tonnes = self.tonnes(estimate);
            let mut line = vec![self.name_of(place).into(), cell(tonnes, tons), cell(self.mean_rate(estimate), rate)];
            line.extend(modes().map(|mode| cell(estimate.t_per_h[mode as usize], rate)));
            line
        };
        let mut columns =
            vec![Column::text("Method"), Column::numbers("Fuel", tons.symbol), Column::numbers("Mean", rate.symbol)];
        columns.extend(modes().map(|mode| Column::numbers(mode.label(), rate.symbol)));
        Table::new(self.finding(system), columns, self.estimates.iter().enumerate().map(line))
    }

    fn mean_rate(&self, estimate: &Estimate) -> Option<f64> {
        self.tonnes(estimate).map(|tonnes| tonnes / self.total_hours())
    }

    pub(crate) fn json(&self) -> Value {
        let by_mode = |figures: [Option<f64>; 4]| -> Object {
            Mode::ALL.into_iter().zip(figures).map(|(mode, figure)| (mode.key().into(), figure.into())).collect()
        };
        let estimate = |estimate: &Estimate| {
            json!({
                "method": estimate.method.key(),
                "vessel": estimate.vessel.as_ref().map(|vessel| &vessel.0),
                "fuel_kg": self.tonnes(estimate).map(|tonnes| tonnes * 1000.0),
                "mean_t_per_h": self.mean_rate(estimate),
                "t_per_h": by_mode(estimate.t_per_h),
            })
        };
        json!({ "hours": by_mode(self.hours.map(Some)), "estimates": self.estimates.iter().map(estimate).collect::<Vec<_>>() })
    }
}
