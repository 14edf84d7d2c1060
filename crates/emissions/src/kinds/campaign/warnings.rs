//! What a marine planner would ask about a campaign.

use super::{
    Rates,
    fields::CASE,
    hours::{Column, Hours, Task},
};
use crate::{
    model::{Activity, Model},
    weather::WEATHER,
};
use windtally_campaign::{Campaign, Limits};
use windtally_figures::rounded;

pub(super) fn of_years(model: &mut Model, activity: &Activity, hours: &Hours) {
    if hours.left_out.is_empty() {
        return;
    }
    let reasons: Vec<String> = hours.left_out.iter().map(|(year, reason)| format!("{year} ({reason})")).collect();
    let bias = match hours.biased {
        true => " Bad weather is what kept it from finishing, so the result leans toward good years.",
        false => "",
    };
    model.warn(
        &activity.name,
        format!("{}: these weather years are left out: {}.{bias}", activity.title, reasons.join(", ")),
    );
}

pub(super) fn of_plan(model: &mut Model, activity: &Activity, campaign: &Campaign, hours: &Hours, co2e_kg: &Rates) {
    let title = &activity.title;
    if let Some(waits) = hours.columns.get(&Column { of_feeders: false, task: Task::ClosedSeason }) {
        let days = rounded(Hours::pick(waits, None) / 24.0);
        let message =
            format!("{title}: the main vessel waits out a closed season at sea for {days} days, burning fuel.");
        model.warn(&activity.name, message + " Try another start day.");
    }
    if campaign.feeders.is_some() && co2e_kg.feeders_sail_for_nothing() {
        model.warn(&activity.name, format!("{title}: its feeders emit nothing. For a barge, choose its tug."));
    }
    let has_limits = campaign.steps.iter().any(|step| step.limits != Limits::default());
    if has_limits && model.scenario.get(WEATHER.key).is_none() && activity.text(&CASE) != Some("perfect") {
        model.warn(WEATHER.key, "The weather is perfect, so no limit holds a campaign up. Choose a climate.");
    }
}
