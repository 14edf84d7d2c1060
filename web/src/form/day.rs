//! A day of the year, chosen as a day and a month.

use super::Slot;
use crate::ui;
use leptos::prelude::*;
use windtally_campaign::{MONTHS, MonthDay};

pub fn day(slot: Slot) -> AnyView {
    let stored = Memo::new(move |_| slot.text()?.parse::<MonthDay>().ok());
    // The 31st of a shorter month becomes its last day.
    let store = move |month: Option<u8>, day: u8, focus: &str| {
        let day = month.and_then(|month| (1..=day).rev().find_map(|day| MonthDay::new(month, day)));
        slot.app.edit(|scenario| scenario.enter(&slot.path(), day.map(|day| day.to_string().into())));
        crate::browser::focus_soon(vec![slot.id(focus)]);
    };
    let options = move |names: Vec<String>, part: fn(MonthDay) -> u8| {
        let numbered = names.into_iter().enumerate().map(|(place, name)| ((place + 1).to_string(), name));
        let options: Vec<_> = std::iter::once((String::new(), "–".to_string())).chain(numbered).collect();
        ui::option_list(Memo::new(move |_| {
            (options.clone(), stored.get().map_or(String::new(), |day| part(day).to_string()))
        }))
    };
    let choose_day = move |event| match event_target_value(&event).parse() {
        Ok(day) => store(Some(stored.get_untracked().map_or(1, MonthDay::month)), day, "-day"),
        Err(_) => store(None, 1, "-day"),
    };
    let choose_month = move |event| {
        store(event_target_value(&event).parse().ok(), stored.get_untracked().map_or(1, MonthDay::day), "")
    };
    view! {
        <div class="day">
            <select id=slot.id("-day") aria-label=format!("{}: day", slot.field.label) on:change=choose_day>
                {options((1..=31).map(|day| day.to_string()).collect(), MonthDay::day)}
            </select>
            <select id=slot.id("") aria-describedby=slot.id("-message") on:change=choose_month
                aria-invalid=move || slot.problem.read().is_some().to_string()>
                {options(MONTHS.map(|month| month[..3].to_string()).into(), MonthDay::month)}
            </select>
        </div>
    }
    .into_any()
}
