//! Every problem of the scenario, each leading to its field.

use crate::{app::App, ui};
use leptos::prelude::*;
use windtally_emissions::{Problem, present::place};

const MOST_SHOWN: usize = 30;

pub fn problems(app: App) -> AnyView {
    // It follows pauses, so that the results do not jump at each half-typed number.
    let problems = Memo::new(move |_| app.settled().1.problems.clone());
    let line = move |problem: &Problem| {
        let (scenario, ledger) = untrack(|| app.settled());
        let (path, stray) = (problem.path.clone(), problem.path.clone());
        view! {
            <li>
                {ui::button(place(&scenario, &ledger, &path), "link", move || app.reveal(&path))}" "{problem.message.clone()}" "
                {problem.stray.then(|| ui::button("Remove it", "small", move || app.edit(|scenario| scenario.remove(&stray))))}
            </li>
        }
    };
    let card = move || {
        let problems = problems.get();
        let title = match problems.len() {
            0 => return None,
            1 => "One thing to mend before the total is complete".into(),
            count => format!("{count} things to mend before the total is complete"),
        };
        Some(view! {
            <section class="card problems" id="problems">
                <h2>{title}</h2>
                <ul>{problems.iter().take(MOST_SHOWN).map(line).collect_view()}</ul>
            </section>
        })
    };
    ui::live(card)
}
