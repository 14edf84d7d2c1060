//! Questions whose answers are no part of the scenario until the user confirms them.

use super::{typed, with_label};
use crate::{app::App, browser::focus_soon, ui};
use leptos::prelude::*;
use serde_json::Value;
use windtally_emissions::{
    Problem, Problems,
    scenario::{Field, Type},
};
use windtally_figures::{NotANumber, Unit, parse};

type Questions = Box<dyn Fn(&Value) -> Vec<Field> + Send + Sync>;
type Confirm = Box<dyn Fn(&Value) -> Result<(), Problems>>;

#[derive(Clone, Copy)]
pub struct Answers {
    app: App,
    /// What the ids of its controls start with.
    name: StoredValue<String>,
    pub values: RwSignal<Value>,
    problems: RwSignal<Vec<Problem>>,
}

impl Answers {
    pub fn new(app: App, name: &str, values: Value) -> Self {
        Self { app, name: StoredValue::new(name.into()), values: RwSignal::new(values), problems: RwSignal::default() }
    }

    fn id(self, key: &str) -> String {
        format!("{}-{key}", self.name.read_value())
    }

    fn set(self, key: &str, value: Option<Value>) {
        self.problems.write().retain(|problem| problem.path != key);
        if let Value::Object(values) = &mut *self.values.write() {
            match value {
                Some(value) => values.insert(key.into(), value),
                None => values.shift_remove(key),
            };
        }
    }

    /// A form of `fields`. Submitting it calls `confirm`, whose problems show at their fields.
    pub fn form(self, fields: Questions, label: &'static str, confirm: Confirm) -> AnyView {
        let submit = move |event: web_sys::SubmitEvent| {
            event.prevent_default();
            if let Err(Problems(problems)) = confirm(&self.values.get_untracked()) {
                focus_soon(problems.iter().map(|problem| self.id(&problem.path)).collect());
                self.problems.set(problems);
            }
        };
        let fields = std::sync::Arc::new(move || fields(&self.values.read()));
        let known = fields.clone();
        let control = move |key: String| {
            untrack(&*known).into_iter().find(|field| field.key == key).map(|field| self.field(field))
        };
        let controls = ui::each(
            move || fields().iter().map(|field| field.key.into()).collect(),
            move |key| control(key).into_any(),
        );
        view! {
            <form class="stack" on:submit=submit>
                <div class="fields roomy">
                    {controls}
                </div>
                <p class="message" role="alert">{ui::live(move || self.problem(""))}</p>
                <button type="submit" class="primary">{label}</button>
            </form>
        }
        .into_any()
    }

    fn problem(self, key: &str) -> Option<String> {
        self.problems.read().iter().find(|problem| problem.path == key).map(|problem| problem.message.clone())
    }

    fn field(self, field: Field) -> AnyView {
        let (id, message) = (self.id(field.key), self.id(field.key) + "-message");
        let control = match field.ty {
            Type::Choice(_) => {
                let chosen =
                    move || self.values.read()[field.key].as_str().or(field.default_text).unwrap_or_default().into();
                let options = ui::option_list(Memo::new(move |_| (super::options_of(self.app, field.ty), chosen())));
                let choose = move |event| self.set(field.key, Some(event_target_value(&event).into()));
                view! { <select id=id.clone() on:change=choose>{options}</select> }.into_any()
            }
            _ => self.typed(field, &message),
        };
        let notes = view! { <p class="message" id=message>{ui::live(move || self.problem(field.key))}</p> };
        with_label(id, field, "field", control, notes.into_any())
    }

    fn typed(self, field: Field, message: &str) -> AnyView {
        let unit = Unit::of(field.unit, untrack(|| self.app.system()));
        let text = Memo::new(move |_| {
            let value = self.values.read().get(field.key).cloned();
            let number = value.as_ref().and_then(Value::as_f64);
            number.map_or_else(|| typed::as_text(value.as_ref()), |number| windtally_figures::typed(unit.shown(number)))
        });
        let enter = move |text: String| {
            let value = match parse(&text, self.app.decimal_mark) {
                Ok(number) if field.bounds().is_some() => Some(unit.stored(number).into()),
                Err(NotANumber::Empty) => None,
                _ => Some(text.into()),
            };
            self.set(field.key, value);
        };
        let input = typed::input(self.id(field.key), text, enter, || ())
            .add_any_attr(leptos::attr::inputmode(field.bounds().map(|_| "decimal")))
            .add_any_attr(leptos::attr::aria_describedby(message.to_string()))
            .add_any_attr(leptos::attr::aria_invalid(move || self.problem(field.key).is_some().to_string()));
        view! { <div class="box">{input}<span>{unit.symbol}</span></div> }.into_any()
    }
}
