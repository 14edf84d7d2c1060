//! What would cut a scenario's CO₂e most. Each change is made to a copy, and the copy is evaluated.

use crate::plan::{self, Plan, set_feeders, strategy_name};
use serde::{Deserialize, Serialize};
use serde_json::Value;
use windtally_emissions::{Ledger, Problems, Scenario, ledger::Mass, library::Table};
use windtally_figures::rounded;

/// Those with an upstream factor, and for LNG its methane slip.
const FUELS: [&str; 5] = ["hvo", "lng-diesel-slow", "methanol", "ammonia", "mgo"];
/// No source gives one figure for lower-carbon steel, or says where the next port is.
const WHAT_IF: f64 = 0.5;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Cut {
    pub title: String,
    /// What exactly was changed, and what to keep in mind.
    pub detail: String,
    pub saved_co2e_kg: f64,
    /// Of the total that it is set against.
    pub saved_share: f64,
    /// It is set against the scenario with upstream emissions counted, which the scenario itself does not count.
    pub adds_upstream: bool,
    pub scenario: Value,
}

/// A title and a detail, if the change applies.
type Change<'a> = &'a dyn Fn(&mut Scenario, &Ledger) -> Option<(String, String)>;

/// The changes that apply and save anything, the largest saving first.
pub fn cuts(scenario: &Scenario, progress: &dyn Fn(f64)) -> Result<Vec<Cut>, Problems> {
    let ledger = scenario.evaluate();
    ledger.complete()?;
    let changes: [Change; 6] = [&start_dates, &strategies, &nearer_ports, &cleaner_steel, &no_sf6, &cables_left];
    let mut cuts = Vec::new();
    for (number, change) in changes.into_iter().enumerate() {
        progress(number as f64 / 7.0);
        cuts.extend(evaluated(scenario, &ledger, change));
    }
    let mut with_upstream = scenario.clone();
    with_upstream.set("include_upstream", true);
    let fair = with_upstream.evaluate();
    let switches = FUELS.map(|fuel| evaluated(&with_upstream, &fair, &|copy, ledger| switch_fuel(copy, ledger, fuel)));
    cuts.extend(switches.into_iter().flatten().map(|cut| Cut { adds_upstream: !ledger.gwp.includes_upstream, ..cut }));
    cuts.sort_by(|a, b| b.saved_co2e_kg.total_cmp(&a.saved_co2e_kg));
    Ok(cuts)
}

fn total(scenario: &Scenario) -> Option<f64> {
    scenario.evaluate().complete().ok()?.total(Mass::Co2e)
}

fn evaluated(scenario: &Scenario, ledger: &Ledger, change: Change) -> Option<Cut> {
    let (mut copy, before) = (scenario.clone(), ledger.total(Mass::Co2e)?);
    let (title, detail) = change(&mut copy, ledger).filter(|_| copy != *scenario)?;
    let saved_co2e_kg = Some(before - total(&copy)?).filter(|saved| *saved > 1e-9 * before)?;
    copy.set("name", format!("{} · {}", scenario.name(), title));
    let (saved_share, scenario) = (saved_co2e_kg / before, copy.json().clone());
    Some(Cut { title, detail, saved_co2e_kg, saved_share, adds_upstream: false, scenario })
}

fn listed(changes: &[String]) -> String {
    match changes.len() {
        ..=3 => format!("{}.", changes.join("; ")),
        all => format!("{}; and {} more.", changes[..2].join("; "), all - 2),
    }
}

fn start_dates(copy: &mut Scenario, ledger: &Ledger) -> Option<(String, String)> {
    let mut moved = Vec::new();
    for first in ledger.campaigns.iter().filter(|own| own.after.is_none() && own.is_in_weather()) {
        let strategy = [first.work.feeder_count()];
        let candidates = plan::candidates(&plan::chain(ledger, first), first, &strategy, &|_| ()).ok()?;
        if let Some(best) = Plan::best_by(&candidates, |own| Some(own.co2e_kg.mean)).filter(|b| b.day() != first.start)
        {
            let activity = &ledger.activities[first.activity];
            copy.set(&format!("activities.{}.start", activity.key), best.start.as_str());
            moved.push(format!("{} on {}", activity.name, best.day().in_words()));
        }
    }
    Some(("Start on the best day".into(), listed(&moved)))
}

fn strategies(copy: &mut Scenario, ledger: &Ledger) -> Option<(String, String)> {
    let mut changed = Vec::new();
    for campaign in ledger.campaigns.iter().filter(|campaign| campaign.work.strategies().len() > 1) {
        let activity = &ledger.activities[campaign.activity];
        let with = |count: u32| {
            let mut trial = copy.clone();
            set_feeders(&mut trial, &activity.key, count);
            Some((count, total(&trial)?))
        };
        let best = campaign.work.strategies().into_iter().filter_map(with).min_by(|a, b| a.1.total_cmp(&b.1));
        if let Some((count, _)) = best.filter(|best| best.0 != campaign.work.feeder_count()) {
            set_feeders(copy, &activity.key, count);
            changed.push(format!("{} with {}", activity.name, strategy_name(count)));
        }
    }
    Some(("Use the best transport strategy".into(), listed(&changed)))
}

fn nearer_ports(copy: &mut Scenario, _: &Ledger) -> Option<(String, String)> {
    for place in 0..copy.list("ports").len() {
        let path = format!("ports.#{}.distance_km", place + 1);
        copy.set(&path, copy.get(&path)?.as_f64()? * WHAT_IF);
        copy.set_source(&path, "Assumed: half of the real distance");
    }
    let detail = "Assumed: every port is half as far. Hours that you entered as hours stay as they are.";
    Some(("Sail from a nearer port".into(), detail.into()))
}

fn cleaner_steel(copy: &mut Scenario, ledger: &Ledger) -> Option<(String, String)> {
    let input = ledger.input("unit_factors.steel.co2e_kg_per_unit")?;
    copy.set(&input.path(), input.value * WHAT_IF);
    copy.set_source(&input.path(), "Assumed: half of the average, to be replaced by a supplier's figure");
    let factor = rounded(input.value * WHAT_IF);
    let detail =
        format!("Assumed: half the factor, {factor} kg CO₂e/t. The steel within a turbine's own factor stays.");
    Some(("Buy lower-carbon steel".into(), detail))
}

fn no_sf6(copy: &mut Scenario, ledger: &Ledger) -> Option<(String, String)> {
    let switchgear = ledger.activities.iter().filter(|activity| activity.kind.is_some_and(|kind| kind.key == "sf6"));
    switchgear.for_each(|activity| copy.remove_item("activities", &activity.key));
    Some((
        "Use switchgear without SF₆".into(),
        "With air or vacuum in its place. Another gas would add its own.".into(),
    ))
}

fn cables_left(copy: &mut Scenario, ledger: &Ledger) -> Option<(String, String)> {
    copy.leave_cables_in_place();
    let cables = ledger.activities.iter().filter(|activity| activity.kind.is_some_and(|kind| kind.key == "cable"));
    cables.for_each(|cable| copy.enter(&format!("activities.{}.landfill_share", cable.key), None));
    let detail =
        "None goes to landfill, and a template's cable removal only buries the ends. Recycling is not credited.";
    Some(("Leave the cables in place".into(), detail.into()))
}

fn switch_fuel(copy: &mut Scenario, ledger: &Ledger, fuel: &str) -> Option<(String, String)> {
    for activity in &ledger.activities {
        let can_switch = activity.kind?.fields.iter().any(|field| field.key == "switch_fuel");
        if can_switch && ledger.rows_of(activity).iter().any(|row| row.mode.is_some()) {
            copy.set(&format!("activities.{}.switch_fuel", activity.key), fuel);
        }
    }
    let name = ledger.library.get(Table::Fuels, fuel)?.name();
    Some((format!("Switch fuel: {name}"), "The same energy in every vessel. Upstream is counted on both sides.".into()))
}
