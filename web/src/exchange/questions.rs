//! What a table leaves open, as fields to answer in.

use super::import::Preview;
use crate::ui;
use leptos::prelude::*;
use serde::Deserialize;
use std::{
    collections::{BTreeMap, HashMap},
    sync::Arc,
};

const AT_FIRST: usize = 60;

pub type Answers = RwSignal<BTreeMap<String, String>>;

#[derive(Clone, PartialEq, Deserialize)]
pub struct Question {
    key: String,
    text: String,
    choices: Option<usize>,
    answer: Option<String>,
    pub standing: String,
}

#[derive(Deserialize)]
pub struct Choice {
    value: String,
    label: String,
}

impl Question {
    fn needs_a_look(&self) -> bool {
        match self.standing.as_str() {
            "open" | "suggested" => true,
            "assumed" => !self.key.starts_with("mode:"),
            _ => false,
        }
    }
}

pub fn list(preview: RwSignal<Arc<Preview>>, answers: Answers) -> AnyView {
    // A question stays where it first appeared, so that answering it does not take it away. Open ones come first.
    let prominent = Memo::new(move |before: Option<&HashMap<String, bool>>| {
        let preview = preview.read();
        let asked = preview
            .questions
            .iter()
            .filter(|question| question.needs_a_look())
            .map(|question| (question.key.clone(), question.standing == "open"));
        asked.chain(before.cloned().into_iter().flatten()).collect()
    });
    let part = move |wanted: bool| {
        let shown = RwSignal::new(AT_FIRST);
        let keys = Memo::new(move |_| {
            let (preview, prominent) = (preview.read(), prominent.read());
            let own = preview.questions.iter().filter(|question| prominent.contains_key(&question.key) == wanted);
            let was_open = |key: &&String| prominent.get(*key) == Some(&true);
            let keys = own.map(|question| &question.key);
            keys.clone().filter(was_open).chain(keys.filter(|key| !was_open(key))).cloned().collect::<Vec<_>>()
        });
        let more = move || {
            (keys.read().len() > shown.get())
                .then(|| ui::button("Show more questions", "link", move || *shown.write() += 200))
        };
        let first = move || keys.get().into_iter().take(shown.get()).collect();
        view! { <div class="questions">{ui::each(first, move |key| field(preview, answers, key))}</div>{ui::live(more)} }.into_any()
    };
    let lost = preview.with_untracked(|preview| {
        preview.activities + preview.factors == 0 && preview.questions.iter().all(|q| q.key.starts_with("column:"))
    });
    view! { {part(true)}<details open=lost><summary>"How the columns and names were read"</summary>{part(false)}</details> }.into_any()
}

fn field(preview: RwSignal<Arc<Preview>>, answers: Answers, key: String) -> AnyView {
    let own = key.clone();
    let question = Memo::new(move |_| preview.read().questions.iter().find(|question| question.key == own).cloned());
    let state = Memo::new(move |_| {
        let Some(question) = question.get() else { return Default::default() };
        let preview = preview.read();
        let choices = question.choices.and_then(|list| preview.choices.get(list)).into_iter().flatten();
        let none = question.answer.is_none().then(|| (String::new(), "Choose…".into()));
        let options = none.into_iter().chain(choices.map(|choice| (choice.value.clone(), choice.label.clone())));
        (options.collect(), question.answer.unwrap_or_default())
    });
    let given = answers.read_untracked().get(&key).cloned();
    let answer = move |event: web_sys::Event| _ = answers.write().insert(key.clone(), event_target_value(&event));
    let control = match question.get_untracked().and_then(|question| question.choices) {
        Some(_) => view! { <select on:change=answer>{ui::option_list(state)}</select> }.into_any(),
        None => {
            view! { <span class="box"><input type="text" inputmode="decimal" value=given on:input=answer /></span> }
                .into_any()
        }
    };
    let tag = move || {
        let (class, text) = match question.get()?.standing.as_str() {
            "open" => ("tag bad", "needs an answer"),
            "suggested" => ("tag changed", "suggested"),
            "assumed" => ("tag assumed", "assumed"),
            _ => return None,
        };
        Some(view! { <span class=class>{text}</span> })
    };
    view! { <label><span>{ui::live(move || question.get().map(|question| question.text))}" "{ui::live(tag)}</span>{control}</label> }
        .into_any()
}
