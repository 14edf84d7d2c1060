//! Rows of hours, or of trips and days.

use super::{cells::Cells, columns::Meaning, draft::Draft};
use crate::import::{
    ask::{Guess, choices},
    job::{Job, Skip},
    names::plain,
    values::{is_blank, stored},
};
use serde_json::{Value, json};
use windtally_emissions::{ledger::Mode, library::Table};
use windtally_figures::exact;

/// By mode.
pub(super) type Hours = [Option<f64>; 4];

pub(super) fn vessel(job: &mut Job, cells: &Cells) -> Result<(Table, String), Skip> {
    let name = match cells.label(Meaning::Vessel) {
        "" if cells.has_column(Meaning::Vessel) => return Err(Skip::Fault("It names no vessel.".into())),
        "" => cells.places(Meaning::Name).last().map_or("", |at| &cells.labels[at]),
        name => name,
    };
    job.entry("vessel", &[Table::Vessels, Table::Helicopters], name)
}

pub(super) fn by_hours(job: &Job, (table, id): (Table, String), hours: Hours) -> Result<Draft, Skip> {
    if table == Table::Helicopters {
        return Err(Skip::Fault("A helicopter is counted by its round trips and distance, not by hours.".into()));
    }
    let mut draft = Draft::new("vessel_hours", "vessel", id.clone(), job.name_of(table, &id));
    let fields = [
        (Mode::Transit, "transit_h", "h in transit"),
        (Mode::Site, "site_h", "h on site"),
        (Mode::Waiting, "waiting_h", "h waiting at sea"),
        (Mode::Port, "port_h", "h in port"),
    ];
    for (mode, key, words) in fields {
        hours[mode as usize].into_iter().for_each(|hours| draft.number(key, hours, words));
    }
    Ok(draft)
}

pub(super) fn drafts(job: &mut Job, cells: &Cells) -> Result<Vec<Draft>, Skip> {
    let (vessel, mut hours) = (vessel(job, cells), Mode::ALL.map(|mode| cells.sum(Meaning::TimeIn(mode))));
    // “N/A” trips, beside days on site, is a craft that another vessel carries out.
    let carried = cells.places(Meaning::Trips).any(|at| !cells.row.cell(at).is_empty() && is_blank(cells.row.cell(at)));
    let trips = cells.sum(Meaning::Trips).or(carried.then_some(0.0));
    let flies = vessel.as_ref().is_ok_and(|vessel| vessel.0 == Table::Helicopters);
    match trips.filter(|_| flies || hours[Mode::Transit as usize].is_none()) {
        Some(trips) => {
            let port = port(job, cells);
            by_trips(job, cells, vessel?, port?, trips, hours)
        }
        None if hours.iter().all(Option::is_none) && cells.sum(Meaning::Time).is_none() => {
            Err(Skip::Fault("It has no hours.".into()))
        }
        None => {
            share_out(job, cells, &mut hours)?;
            Ok(vec![by_hours(job, vessel?, hours)?])
        }
    }
}

/// Gives the time in all to a mode, or checks it against the modes.
fn share_out(job: &mut Job, cells: &Cells, hours: &mut Hours) -> Result<(), Skip> {
    let Some(all) = cells.sum(Meaning::Time) else { return Ok(()) };
    let parts: f64 = hours.iter().flatten().sum();
    if Mode::ALL.iter().all(|mode| !cells.has_column(Meaning::TimeIn(*mode))) {
        let modes = Mode::ALL.map(|mode| (mode.key(), mode.label()));
        let text = "The table does not say how its time was spent. Where was it?";
        let key = job.asker.ask("mode", "", || (text.into(), choices(modes), Guess::Suggested("site".into())))?;
        hours[Mode::from_key(&key).unwrap_or(Mode::Site) as usize] = Some(all);
    } else if !cells.has_column(Meaning::TimeIn(Mode::Site)) && all >= parts {
        hours[Mode::Site as usize] = Some(all - parts);
    } else if (all - parts).abs() > 1.0 + 0.01 * all {
        return Err(Skip::Fault(format!(
            "Its time in all is {} h, but its modes add up to {} h.",
            exact(all),
            exact(parts)
        )));
    }
    Ok(())
}

fn by_trips(
    job: &Job,
    cells: &Cells,
    (table, id): (Table, String),
    port: (String, f64),
    trips: f64,
    mut hours: Hours,
) -> Result<Vec<Draft>, Skip> {
    let (kind, field) =
        if table == Table::Helicopters { ("helicopter", "helicopter") } else { ("vessel_trips", "vessel") };
    let mut draft = Draft::new(kind, field, id.clone(), job.name_of(table, &id));
    draft.set("port", port.0);
    draft.number("round_trips", trips, &format!("round trips, {} km each way", exact(port.1)));
    if table == Table::Helicopters {
        return Ok(vec![draft]);
    }
    cells.sum(Meaning::Speed).into_iter().for_each(|knots| draft.number("speed_kn", knots, "kn"));
    let site = hours[Mode::Site as usize].take();
    let others: f64 = hours.iter().flatten().sum();
    let said_none = cells.places(Meaning::TimeIn(Mode::Site)).any(|at| !cells.row.cell(at).is_empty());
    match (site.or(said_none.then_some(0.0)), cells.sum(Meaning::Time)) {
        (Some(site), _) => draft.number("site_days", site / 24.0, "days on site"),
        (None, Some(all)) => draft.number("total_days", (all - others) / 24.0, "days with the transits"),
        (None, None) => return Err(Skip::Fault("It has trips but no days. Give the days on site, or 0.".into())),
    }
    let rest = (others > 0.0).then(|| by_hours(job, (table, id), hours)).transpose()?;
    Ok([draft].into_iter().chain(rest).collect())
}

/// The id and distance of the row's port, which is added to the scenario if it is new.
fn port(job: &mut Job, cells: &Cells) -> Result<(String, f64), Skip> {
    let (name, given) = (cells.label(Meaning::Port), cells.sum(Meaning::Distance));
    let known = |port: &Value| Some((port["id"].as_str()?.to_string(), port["distance_km"].as_f64()?));
    let wanted = plain(name);
    let find = |job: &Job, km: Option<f64>| {
        let named = |port: &Value| {
            name.is_empty()
                || ["id", "name"].iter().any(|key| port[key].as_str().is_some_and(|own| plain(own) == wanted))
        };
        let fits = |port: &&Value| km.is_none_or(|km| port["distance_km"] == stored(km)) && named(port);
        job.scenario.list("ports").iter().find(fits).and_then(known)
    };
    if let Some(port) = (given.is_some() || !name.is_empty()).then(|| find(job, given)).flatten() {
        return Ok(port);
    }
    let km = match given {
        Some(km) => km,
        None if name.is_empty() => match chosen_port(job)? {
            Some(id) => {
                return job
                    .scenario
                    .get(&format!("ports.{id}"))
                    .and_then(known)
                    .ok_or(Skip::Fault("Its port has no distance.".into()));
            }
            None => {
                job.asker.number("distance_km", "", || "How far is the port from the farm, one way, in km?".into())?
            }
        },
        None => {
            job.asker.number("distance_km", name, || format!("How far is “{name}” from the farm, one way, in km?"))?
        }
    };
    if let Some(port) = find(job, Some(km)) {
        return Ok(port);
    } else if km > 40_000.0 || job.scenario.list("ports").len() >= 1000 {
        return Err(Skip::Fault("A port is at most 40,000 km away, and a scenario has at most 1,000 ports.".into()));
    }
    let name = if name.is_empty() { format!("Port at {} km", exact(km)) } else { name.into() };
    Ok((job.scenario.add("ports", &name, &json!({ "name": name, "distance_km": stored(km) })), km))
}

/// One of the ports that the scenario had, or `None` for a new one.
fn chosen_port(job: &mut Job) -> Result<Option<String>, Skip> {
    const NEW: &str = "new";
    let ports = &job.scenario.list("ports")[..job.ports_before];
    if ports.is_empty()
        || job.asker.options.answers.contains_key("distance_km") && !job.asker.options.answers.contains_key("port")
    {
        return Ok(None);
    }
    let id = job.asker.ask("port", "", || {
        let named = ports
            .iter()
            .filter_map(|port| Some((port["id"].as_str()?, port["name"].as_str().or(port["id"].as_str())?)));
        let all = choices(named.chain([(NEW, "Another port")]));
        let guess = Guess::Suggested(all[0].value.clone());
        ("From which port are the trips, where the table does not say?".into(), all, guess)
    })?;
    Ok(Some(id).filter(|id| id != NEW))
}
