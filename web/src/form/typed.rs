//! Fields that are typed in. None is rewritten while it has focus.

use super::Slot;
use crate::{browser, ui};
use leptos::{html, prelude::*};
use serde_json::Value;
use windtally_emissions::{present::unit_at, scenario::Type};
use windtally_figures::{DecimalMark, NotANumber, Unit, exact, parse, typed};

/// A text box that shows `stored` unless the user is in it.
pub(super) fn input(
    id: String,
    stored: Memo<String>,
    enter: impl Fn(String) + 'static,
    leave: impl Fn() + 'static,
) -> AnyView {
    let node = NodeRef::<html::Input>::new();
    let shown = move || {
        let text = stored.get();
        node.get_untracked().filter(|input| browser::has_focus(input)).map_or(text, |input| input.value())
    };
    // A field that is being removed still gets a blur, after its state is gone.
    let blur = move |event: web_sys::FocusEvent| {
        leave();
        if let Some(text) = stored.try_get_untracked() {
            event_target::<web_sys::HtmlInputElement>(&event).set_value(&text);
        }
    };
    view! {
        <input type="text" node_ref=node id=id autocomplete="off" prop:value=shown on:blur=blur
            on:input=move |event| enter(event_target_value(&event)) />
    }
    .into_any()
}

fn described(slot: Slot, input: AnyView) -> impl IntoView {
    use leptos::attr::{aria_describedby, aria_invalid};
    input
        .add_any_attr(aria_describedby(format!("{} {}", slot.id("-unit"), slot.id("-message"))))
        .add_any_attr(aria_invalid(move || slot.problem.read().is_some().to_string()))
}

pub(super) fn as_text(value: Option<&Value>) -> String {
    match value {
        None | Some(Value::Null) => String::new(),
        Some(Value::String(text)) => text.clone(),
        Some(other) => other.to_string(),
    }
}

pub fn number(slot: Slot) -> AnyView {
    let Slot { app, field, .. } = slot;
    let stored_unit = Memo::new(move |_| unit_at(&app.scenario(), &app.ledger().library, &slot.record(), &field));
    let show = move |number: f64| typed(Unit::of(&stored_unit.read(), app.system()).shown(number));
    let to_stored = move |number: f64| untrack(|| Unit::of(&stored_unit.read(), app.system()).stored(number));
    let text = Memo::new(move |_| {
        let value = slot.value.get();
        value.as_ref().and_then(Value::as_f64).map_or_else(|| as_text(value.as_ref()), show)
    });
    let enter = move |text: String| {
        let value = match parse(&text, app.decimal_mark) {
            Ok(number) => Some(to_stored(number).into()),
            Err(NotANumber::Empty) if !field.zero_if_absent => slot.cleared(),
            // Kept as it is, so that nothing typed is lost; the checks say what is wrong with it.
            Err(_) => Some(text.into()),
        };
        app.type_in(&slot.path(), value);
    };
    let readings = move || {
        let readings = match parse(&slot.text()?, DecimalMark::Comma) {
            Ok(number) => vec![number],
            Err(NotANumber::Ambiguous { decimal, thousands }) => vec![decimal, thousands],
            Err(_) => return None,
        };
        let offer = |number| {
            ui::button(format!("Use {}", exact(number).replace(',', "")), "small", move || {
                slot.choose(Some(to_stored(number).into()))
            })
        };
        Some(ui::actions(readings.into_iter().map(offer).collect()))
    };
    let input = input(slot.id(""), text, enter, move || app.leave_field())
        .add_any_attr(leptos::attr::inputmode("decimal"))
        .add_any_attr(leptos::attr::placeholder(move || field.default_number.map(show)));
    view! {
        <div class="box">
            {described(slot, input.into_any())}
            <span id=slot.id("-unit")>{ui::live(move || Unit::of(&stored_unit.read(), app.system()).symbol.to_string())}</span>
        </div>
        {ui::live(readings)}
    }
    .into_any()
}

pub fn text(slot: Slot) -> AnyView {
    let (app, text) = (slot.app, Memo::new(move |_| as_text(slot.value.read().as_ref())));
    let input = if matches!(slot.field.ty, Type::Id) {
        // An id is the address of its own form, so it changes only when the user is done.
        let rename = move |event: web_sys::Event| {
            let (id, record) = (event_target_value(&event), slot.record());
            let (list, key) = record.split_once('.').unwrap_or_default();
            let key = app.edit(|scenario| scenario.rename_item(list, key, id.trim()));
            if list == "activities" {
                app.open_activity.set(Some(key));
            }
        };
        input(slot.id(""), text, drop, || ())
            .add_any_attr(leptos::tachys::html::event::on(leptos::ev::change, rename))
            .into_any()
    } else {
        let enter = move |text: String| {
            app.type_in(&slot.path(), if text.is_empty() { slot.cleared() } else { Some(text.into()) })
        };
        input(slot.id(""), text, enter, move || app.leave_field())
    };
    view! { <div class="box">{described(slot, input)}<span id=slot.id("-unit")></span></div> }.into_any()
}

pub fn notes(slot: Slot) -> AnyView {
    let enter = move |event| {
        slot.app
            .type_in(&slot.path(), Some(event_target_value(&event)).filter(|text| !text.is_empty()).map(Value::from))
    };
    view! { <textarea id=slot.id("") rows="3" prop:value=move || as_text(slot.value.read().as_ref()) on:input=enter></textarea> }.into_any()
}
