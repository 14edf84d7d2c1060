//! Round trips from a port, and days on site (BOEM 2017; MachairWind appendix 19.1, paragraphs 25 to 27).

use super::{Kind, Rule};
use crate::{
    cross_check::CROSS_CHECK,
    ledger::Mode,
    library::fields::SPEED_KN,
    model::{Activity, Draft, KM_PER_NAUTICAL_MILE, Model, Result},
    scenario::{Field, fields::*},
    trading::OWN_TERMS,
};
use windtally_formula::Label;

const SITE_DAYS: Field = Field::number("site_days", "Days on site", "days", 0.0, 1e5).help("For each vessel.");
const TOTAL_DAYS: Field = Field::number("total_days", "Or days in all", "days", 0.0, 1e5)
    .help("For each vessel, with its transits. For a whole fleet's days, keep the count at 1.");

pub static KIND: Kind = Kind {
    key: "vessel_trips",
    label: "Vessel trips",
    help: "Round trips from a port and days on site, as permits and assessments list them.",
    fields: &[
        VESSEL,
        PORT,
        ROUND_TRIPS,
        SITE_DAYS,
        TOTAL_DAYS,
        COUNT,
        SPEED_KN.secondary().help("The vessel's own unless given."),
        GROSS_TONNAGE,
        SWITCH_FUEL,
        OWN_TERMS,
        CROSS_CHECK,
    ],
    repeats: true,
    starter: r#"{"vessel": "offshore-support"}"#,
    rule: Rule::Direct,
    add_rows,
};

fn add_rows<'g>(model: &mut Model<'g>, activity: &Activity<'g>) -> Result<()> {
    let vessel = model.vessel(activity, &VESSEL)?;
    let port = model.port(activity)?;
    let (trips, knots) = (model.input(activity, &ROUND_TRIPS)?, model.speed(activity, &vessel)?);
    let sailing_h = |km| 2.0 * km * trips / (knots * KM_PER_NAUTICAL_MILE);

    let transit_h = sailing_h(port.distance_km).named(const { &Label::new("Each vessel's transits", "h") });
    let site_h = match (model.optional(activity, &SITE_DAYS)?, model.optional(activity, &TOTAL_DAYS)?) {
        (Some(days), None) => days * 24.0,
        (None, Some(days)) if days.value() * 24.0 + 1e-9 >= transit_h.value() => {
            (days * 24.0 - transit_h).at_least(0.0)
        }
        (None, Some(_)) => {
            let days = windtally_figures::rounded(transit_h.value() / 24.0);
            let message = format!("The trips alone take {days} days. Enter more days, or fewer trips.");
            return Err(activity.problem(&TOTAL_DAYS, message));
        }
        (Some(_), Some(_)) => return Err(activity.problem(&TOTAL_DAYS, "Days on site are given too. Clear one.")),
        (None, None) => return Err(activity.problem(&SITE_DAYS, "Enter the days on site, or else the days in all.")),
    };
    model.check_time(activity, site_h.value());

    for (zone, km) in port.leg {
        let hours = activity.in_all(sailing_h(km)).named(const { &Label::new("Hours in transit", "h") });
        model.add_row(activity, Draft { zone: Some(zone), ..vessel.draft(activity, Mode::Transit, hours)? })?;
    }
    let hours = activity.in_all(site_h).named(const { &Label::new("Hours on site", "h") });
    model.add_row(activity, vessel.draft(activity, Mode::Site, hours)?)
}
