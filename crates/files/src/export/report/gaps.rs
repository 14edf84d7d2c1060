//! What the report's figures leave out.

use super::{Report, listed};
use std::collections::HashSet;
use windtally_emissions::{
    Ledger,
    ledger::{Activity, Mass, Phase},
    present::{Column, Table},
};

const MOST_NAMED: usize = 60;

fn burns(ledger: &Ledger, activity: &Activity) -> bool {
    ledger.rows_of(activity).iter().any(|row| row.masses.get(Mass::Fuel).is_some())
}

/// Masses that the same activities lack share a line. What is known only as CO₂e lacks them all, and is not listed.
fn table(ledger: &Ledger) -> Table {
    let mut lines: Vec<(Vec<&str>, HashSet<&str>)> = Vec::new();
    for mass in Mass::reported() {
        let lacking = ledger.lacking(mass).filter(|activity| burns(ledger, activity));
        let keys: HashSet<&str> = lacking.map(|activity| activity.key.as_str()).collect();
        match lines.iter_mut().find(|line| line.1 == keys) {
            Some(line) => line.0.push(mass.name()),
            None if keys.is_empty() => {}
            None => lines.push((vec![mass.name()], keys)),
        }
    }
    let line = |(masses, keys): (Vec<&str>, HashSet<&str>)| {
        let burning = ledger.activities.iter().filter(|activity| burns(ledger, activity));
        let (lacking, others): (Vec<_>, Vec<_>) = burning.partition(|activity| keys.contains(&*activity.key));
        let names = |activities: &[&Activity]| listed(activities.iter().map(|activity| &activity.name), MOST_NAMED);
        let text = match others.len() {
            0 => "All that burn fuel".into(),
            count if count < lacking.len() / 2 => format!("All that burn fuel, except {}", names(&others)),
            _ => names(&lacking),
        };
        vec![masses.join(", ").into(), text.into()]
    };
    let columns = ["Not estimated", "For these activities, wholly or in part"].map(Column::text);
    Table::new("", columns.into(), lines.into_iter().map(line))
}

impl Report<'_> {
    pub(super) fn gaps(&mut self) {
        let ledger = self.ledger;
        self.page.section("What is not estimated");
        let absent = Phase::ALL.into_iter().filter(|phase| ledger.rows.iter().all(|row| row.phase != *phase));
        let absent = listed(absent.map(|phase| phase.label().to_lowercase()), Phase::ALL.len());
        let mut text =
            if absent.is_empty() { String::new() } else { format!("The scenario has nothing for {absent}. ") };
        text += match Mass::reported().any(|mass| ledger.totals.gaps.contains(mass)) {
            true => {
                "Where no factor is known, a pollutant is left out, and is never counted as zero. Totals that \
                     lack some sources are marked ≥."
            }
            false => "No factor is missing.",
        };
        if ledger.total(Mass::OtherCo2e).is_some() {
            text += " Materials, freight, electricity, landfill and allowances are known only as CO₂e, so their \
                     single gases and air pollutants are not estimated.";
        }
        self.page.paragraph(&text);
        self.page.table("Pollutants without a factor", &table(ledger));
        if !ledger.warnings.is_empty() {
            self.page.element("h3", "", "Cautions");
            self.page.list("ul", "small", ledger.warnings.iter().map(|warning| &warning.message));
        }
    }
}
