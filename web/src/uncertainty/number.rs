//! A field for a number that is not itself part of the scenario.

use crate::{app::App, form::dom_id};
use leptos::prelude::*;
use windtally_figures::{DecimalMark, NotANumber, parse};

#[derive(Clone, Copy)]
pub struct Typed {
    pub text: RwSignal<String>,
    mark: DecimalMark,
}

impl Typed {
    pub fn new(app: App, text: String) -> Self {
        Self { text: RwSignal::new(text), mark: app.decimal_mark }
    }

    pub fn number(self) -> Option<f64> {
        parse(&self.text.read(), self.mark).ok()
    }

    fn unreadable(self) -> Option<String> {
        match parse(&self.text.read(), self.mark).err()? {
            NotANumber::Empty => None,
            NotANumber::Unreadable => Some("This is not a number. Enter one such as 12.5, without its unit.".into()),
            NotANumber::Ambiguous { decimal, thousands } => {
                Some(format!("This could mean {decimal} or {thousands}. Enter the one that you mean."))
            }
        }
    }

    /// `fault` is what is wrong with it as a number. `typed` is called after each change that the user makes.
    pub fn field(
        self,
        label: &'static str,
        unit: Signal<String>,
        fault: Signal<Option<String>>,
        typed: impl Fn() + 'static,
    ) -> AnyView {
        self.boxed_field(label, unit, fault, Box::new(typed))
    }

    fn boxed_field(
        self,
        label: &'static str,
        unit: Signal<String>,
        fault: Signal<Option<String>>,
        typed: Box<dyn Fn()>,
    ) -> AnyView {
        let (id, message) =
            (dom_id(&format!("typed {label}")), Memo::new(move |_| self.unreadable().or_else(|| fault.get())));
        let enter = move |event: web_sys::Event| {
            self.text.set(event_target_value(&event));
            typed();
        };
        view! {
            <div class="field">
                <label for=id.clone()>{label}</label>
                <div class="box">
                    <input type="text" id=id.clone() inputmode="decimal" autocomplete="off" prop:value=self.text on:input=enter
                        aria-describedby=format!("{id}-unit {id}-message") aria-invalid=move || message.read().is_some().to_string() />
                    <span id=format!("{id}-unit")>{unit}</span>
                </div>
                <p class="message" id=format!("{id}-message")>{message}</p>
            </div>
        }
        .into_any()
    }
}
