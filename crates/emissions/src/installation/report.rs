//! An installation as tables and as JSON.

use super::{Installation, Motion, Stage};
use crate::{
    Ledger,
    ledger::{By, Figure, Mass, Row},
    present::{Cell, Column, Table},
    scenario::Object,
};
use serde_json::{Value, json};
use windtally_figures::{System, Unit};

pub const LEFT_OUT: &str = "The model leaves out dynamic positioning, preloading and pulling the legs, and waiting on \
    weather, so a real ship burns more. Only the crane has been held against measurements.";

const MASSES: [Mass; 2] = [Mass::Fuel, Mass::Co2e];

impl Installation {
    /// Energy, fuel and CO₂e for each stage.
    pub fn table_of_stages(&self, ledger: &Ledger, system: System) -> Table {
        let (activity, tons) = (&ledger.activities[self.activity], Unit::tons(system));
        let line = |label: &str, stages: &[Stage]| {
            let rows: Vec<&Row> =
                stages.iter().flat_map(|stage| self.rows(ledger, *stage)).map(|pair| pair.1).collect();
            let mwh =
                |kwh: fn(&Self, Stage) -> f64| Cell::number(stages.iter().map(|s| kwh(self, *s)).sum::<f64>() / 1e3);
            let mut filter = vec![(By::Activity, activity.key.clone())];
            filter.extend((stages.len() == 1).then(|| (By::Step, label.into())));
            // A modelled crane has a step for each lift, and the table of lifts leads to their working.
            let explained = stages.len() > 1 || rows.iter().all(|row| row.step.as_deref() == Some(label));
            let mass = |mass| match Cell::amount(
                ledger.sum(rows.iter().copied(), mass),
                tons,
                Figure::sum(mass, filter.clone()),
            ) {
                Cell::Number { value, partial, .. } if !explained => Cell::Number { value, partial, figure: None },
                cell => cell,
            };
            vec![label.into(), mwh(Self::effective_kwh), mwh(Self::output_kwh), mass(MASSES[0]), mass(MASSES[1])]
        };
        let lines =
            Stage::ALL.into_iter().map(|stage| line(stage.label(), &[stage])).chain([line("Total", &Stage::ALL)]);
        let mut columns = vec![
            Column::text("Stage"),
            Column::numbers("Effective energy", "MWh"),
            Column::numbers("Engine output", "MWh"),
        ];
        columns.extend(MASSES.map(|mass| Column::numbers(mass.name(), tons.symbol)));
        Table { has_total: true, ..Table::new(format!("{}: stages", activity.name), columns, lines) }
    }

    /// The crane's effective energy for one turbine, by lift and motion.
    pub fn table_of_lifts(&self, ledger: &Ledger) -> Table {
        let rows = || [Stage::Loading, Stage::Installing].into_iter().flat_map(|stage| self.rows(ledger, stage));
        let made = |motion: &Motion| rows().any(|(part, _)| part.kwh_of(*motion).is_some());
        let motions: Vec<Motion> = Motion::ALL.into_iter().filter(made).collect();
        let lines = rows().map(|(part, row)| {
            let figure = Some(ledger.row_figure(Mass::Fuel, row));
            let cell = |value| Cell::Number { value, partial: false, figure: figure.clone() };
            let cells = motions.iter().map(|motion| part.kwh_of(*motion).map_or(Cell::Blank, cell));
            std::iter::once(ledger.heading(row, By::Step).1.into()).chain(cells).collect()
        });
        let columns = motions.iter().map(|motion| Column::numbers(motion.label(), "kWh"));
        let title = format!("{}: the crane's energy for one turbine", ledger.activities[self.activity].name);
        Table::new(title, std::iter::once(Column::text("For one turbine")).chain(columns).collect(), lines)
    }

    pub(crate) fn json(&self, ledger: &Ledger) -> Value {
        let mut json = json!({ "turbines": self.turbines, "trips": self.trips(), "duration_h": self.duration_h() });
        let sum = |kwh: fn(&Self, Stage) -> f64| Stage::ALL.into_iter().map(|stage| kwh(self, stage)).sum::<f64>();
        json["effective_kwh"] = sum(Self::effective_kwh).into();
        json["output_kwh"] = sum(Self::output_kwh).into();
        for stage in Stage::ALL {
            json[format!("{}_kwh", stage.key())] = self.effective_kwh(stage).into();
        }
        for stage in Stage::ALL {
            let kg = |mass| ledger.sum(self.rows(ledger, stage).map(|pair| pair.1), mass).kg;
            json["stages"][stage.key()] = json!({
                "effective_kwh": self.effective_kwh(stage),
                "output_kwh": self.output_kwh(stage),
                "fuel_kg": kg(Mass::Fuel),
                "co2e_kg": kg(Mass::Co2e),
            });
        }
        for stage in [Stage::Loading, Stage::Installing] {
            let kwh = |motion: Motion| Some((format!("{}_kwh", motion.key()), self.crane_kwh(stage, motion)?.into()));
            json["crane_per_turbine"][stage.key()] = Motion::ALL.into_iter().filter_map(kwh).collect::<Object>().into();
        }
        json
    }
}
