//! Emissions trading as a sentence, a table and JSON.

use super::{Duty, Liability, Scheme, Sum};
use crate::{
    Ledger, Problem,
    ledger::{Derived, Figure},
    present::{Cell, Column, Table},
    scenario::Object,
};
use serde_json::{Value, json};
use std::collections::HashSet;
use windtally_figures::{percent, rounded};

#[doc(hidden)]
impl Ledger {
    fn liabilities(&self) -> &[Liability] {
        self.trading.as_deref().unwrap_or_default()
    }

    /// The schemes that any vessel is held against.
    pub fn schemes(&self) -> impl Iterator<Item = Scheme> {
        Scheme::ALL.into_iter().filter(|scheme| self.liabilities().iter().any(|own| own.scheme == *scheme))
    }

    /// The allowances in t CO₂e, and their cost.
    pub fn trading_totals(&self, scheme: Scheme) -> [Sum; 2] {
        let sum = |figure: fn(&Liability) -> Option<f64>| {
            let figures = || self.liabilities().iter().filter(|own| own.scheme == scheme).map(figure);
            let complete = figures().all(|figure| figure.is_some());
            // Vessels that are free add nothing to what is known of the others.
            Sum { known: figures().flatten().reduce(|a, b| a + b).filter(|sum| complete || *sum > 0.0), complete }
        };
        [sum(|own| own.allowances_t), sum(|own| own.cost)]
    }

    /// What must still be entered, each thing once.
    pub fn trading_wants(&self) -> Vec<&Problem> {
        let mut seen = HashSet::new();
        self.liabilities().iter().flat_map(|own| &own.wanted).filter(|wanted| seen.insert(&wanted.path)).collect()
    }

    /// Such as “EU ETS: 4,159 allowances, costing €332,720”.
    pub fn trading_finding(&self, scheme: Scheme) -> String {
        let [allowances, cost] = self.trading_totals(scheme);
        let at_least = |sum: Sum| if sum.complete { "" } else { "at least " };
        let finding = match (allowances.known, cost.known) {
            (None, _) => "the allowances are unknown".into(),
            (Some(0.0), _) => "no allowances are due".into(),
            (Some(count), None) => format!("{}{} allowances", at_least(allowances), rounded(count)),
            (Some(count), Some(money)) => {
                let money = format!("{}{}{}", at_least(cost), scheme.currency().1, rounded(money));
                format!("{}{} allowances, costing {money}", at_least(allowances), rounded(count))
            }
        };
        format!("{}: {finding}", scheme.label())
    }

    pub fn table_of_trading(&self, scheme: Scheme) -> Table {
        let unknown = || Cell::from(Duty::Unknown.key());
        let line = |(place, own): (usize, &Liability)| {
            let figure = |value: Option<f64>, which| {
                let figure = (own.pays == Duty::Yes).then_some(Figure::Derived(which));
                value.map_or_else(unknown, |value| Cell::Number { value, partial: false, figure })
            };
            let years =
                |[first, last]: [i32; 2]| if first < last { format!("{first}–{last}") } else { first.to_string() };
            vec![
                self.vessel_name(place).into(),
                own.gross_tonnage.map_or_else(unknown, Cell::number),
                own.years.map_or_else(unknown, |both| years(both).into()),
                percent(own.covered_share).into(),
                own.reports.key().into(),
                own.pays.key().into(),
                own.covered_t.map_or_else(unknown, Cell::number),
                figure(own.allowances_t, Derived::Allowances(place)),
                figure(own.cost, Derived::AllowanceCost(place)),
                own.assumed.iter().map(|field| field.label).collect::<Vec<_>>().join(", ").into(),
            ]
        };
        let mut columns = vec![Column::text("Activity"), Column::numbers("Tonnage", "GT")];
        columns.extend(["Year", "Covered", "Reports", "Pays"].map(Column::text));
        columns.extend([
            Column::numbers("Covered CO₂e", "t"),
            Column::numbers("Allowances", ""),
            Column::numbers("Cost", scheme.currency().1),
            Column::text("Assumed"),
        ]);
        let lines = self.liabilities().iter().enumerate().filter(|(_, own)| own.scheme == scheme).map(line);
        Table::new(self.trading_finding(scheme), columns, lines)
    }

    /// The activity's name, and the vessel's too if it has several.
    fn vessel_name(&self, place: usize) -> String {
        let (all, own) = (self.liabilities(), &self.liabilities()[place]);
        let neighbours = [place.wrapping_sub(1), place + 1].into_iter().filter_map(|place| all.get(place));
        let name = &self.activities[own.activity].name;
        match neighbours.into_iter().any(|other| other.activity == own.activity) {
            true => format!("{name} · {}", own.source_name),
            false => name.clone(),
        }
    }

    pub(crate) fn trading_json(&self) -> Option<Value> {
        let vessel = |own: &Liability| {
            json!({
                "activity": self.activities[own.activity].key,
                "source": own.source,
                "scheme": own.scheme.key(),
                "gross_tonnage": own.gross_tonnage,
                "first_year": own.years.map(|years| years[0]),
                "last_year": own.years.map(|years| years[1]),
                "covered_share": own.covered_share,
                "reports": own.reports.key(),
                "pays": own.pays.key(),
                "covered_co2e_t": own.covered_t,
                "allowances_t": own.allowances_t,
                "cost": own.cost,
                "assumed": own.assumed.iter().map(|field| field.key).collect::<Vec<_>>(),
            })
        };
        let scheme = |scheme: Scheme| {
            let [allowances, cost] = self.trading_totals(scheme).map(|sum| sum.known.filter(|_| sum.complete));
            let (currency, rules) = (scheme.currency().0, scheme.describe());
            let totals = json!({ "allowances_t": allowances, "cost": cost, "currency": currency, "rules": rules });
            (scheme.key().to_string(), totals)
        };
        Some(json!({
            "vessels": self.trading.as_ref()?.iter().map(vessel).collect::<Vec<_>>(),
            "schemes": self.schemes().map(scheme).collect::<Object>(),
            "wanted": self.trading_wants(),
        }))
    }
}
