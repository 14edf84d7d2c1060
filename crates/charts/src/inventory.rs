//! Where the emissions come from.

use crate::{
    Chart, Ink,
    bars::{self, Bar, Part},
};
use windtally_emissions::{
    Ledger,
    ledger::{By, Derived, Figure, Filter, Group, Mass, Mode},
};
use windtally_figures::{System, Unit, percent, sort_by_number};

/// Beyond this many bars, the smallest are folded into one. The table has them all.
const MOST_BARS: usize = 12;

/// `mass` for each group of the rows within `filter`, split by mode. The caller adds the table when it is wanted:
/// with thousands of activities it costs far more than the picture.
pub fn by(ledger: &Ledger, by: By, mass: Mass, filter: &Filter, system: System) -> Chart {
    let rows = ledger.select(filter);
    let amount = |group: &Group| ledger.sum(group.rows.iter().copied(), mass);
    let mut groups: Vec<_> = ledger.group(rows.iter().copied(), by).into_iter().map(|g| (amount(&g), g)).collect();
    groups.retain(|(amount, _)| amount.kg.is_some() || amount.lacking);
    if !matches!(by, By::Phase | By::Module | By::Mode) {
        sort_by_number(&mut groups, |group| -group.0.kg.unwrap_or(-1.0));
    }
    let rest = groups.split_off(if groups.len() > MOST_BARS { MOST_BARS - 1 } else { groups.len() });

    let bar = |label: String, rows: &[&windtally_emissions::ledger::Row], key: Option<&str>| {
        let part = |mode: Group| {
            let keys = key.map(|key| [(by, key.into()), (By::Mode, mode.key.into())]);
            let keys = keys.map(|keys| filter.iter().cloned().chain(keys.into_iter().skip((by == By::Mode).into())));
            Some(Part {
                name: mode.label.into(),
                ink: mode_ink(mode.rows[0].mode),
                value: amount(&mode).kg?,
                figure: keys.map(|keys| Figure::sum(mass, keys.collect())),
            })
        };
        let parts = ledger.group(rows.iter().copied(), By::Mode).into_iter().filter_map(part).collect();
        Bar { label, parts, lacking: ledger.sum(rows.iter().copied(), mass).lacking }
    };
    let mut bars: Vec<Bar> =
        groups.iter().map(|(_, group)| bar(group.label.into(), &group.rows, Some(group.key))).collect();
    let title = finding(&bars, ledger.sum(rows.iter().copied(), mass), mass);
    if !rest.is_empty() {
        let rows: Vec<_> = rest.iter().flat_map(|(_, group)| group.rows.iter().copied()).collect();
        bars.push(bar(format!("{} others", rest.len()), &rows, None));
    }
    Chart { title, ..bars::chart(&bars, ledger.unit(mass, system), mass.name()) }
}

/// The CO₂e of each gas.
pub fn by_gas(ledger: &Ledger, system: System) -> Chart {
    let gases = ledger.derived.iter().filter_map(|&(which, id)| match which {
        Derived::Weighted(mass) => Some(Bar::plain(mass.name(), ledger.value(id), Some(Figure::Derived(which)))),
        _ => None,
    });
    let bars: Vec<Bar> = gases.collect();
    let title = finding(&bars, ledger.sum(&ledger.rows, Mass::Co2e), Mass::Co2e);
    Chart { title, table: ledger.table_by_gas(system), ..bars::chart(&bars, Unit::tons(system), "CO₂e") }
}

pub(crate) fn mode_ink(mode: Option<Mode>) -> Ink {
    Ink::Series(mode.map_or(7, |mode| mode as usize))
}

fn finding(bars: &[Bar], total: windtally_emissions::ledger::Amount, mass: Mass) -> String {
    let largest = bars.iter().max_by(|a, b| a.total().total_cmp(&b.total()));
    match (largest, total.kg) {
        (Some(largest), Some(kg)) if kg > 0.0 => {
            let estimated = if total.lacking { "estimated " } else { "" };
            format!("{}: {} of the {estimated}{}", largest.label, percent(largest.total() / kg), mass.name())
        }
        (_, None) if total.lacking => format!("{} is not estimated for any activity", mass.name()),
        _ => format!("No {} so far", mass.name()),
    }
}
