//! The working of a figure, down to each input with its source. It follows pauses in typing.

use crate::{app::App, form, ui};
use leptos::prelude::*;
use windtally_emissions::{
    Ledger,
    ledger::{Figure, Input, Mass, Origin, Working},
};
use windtally_figures::{Unit, exact};
use windtally_formula::{Step, Token};

const PARTS_AT_FIRST: usize = 5;

pub fn card(app: App) -> AnyView {
    let working =
        Memo::new(move |_| app.settled().1.working(app.trail.read().last().unwrap_or(&Figure::total(Mass::Co2e))));
    let (chosen, parts_shown) = (RwSignal::new(None::<String>), RwSignal::new(PARTS_AT_FIRST));
    let back = move || {
        let back = move || {
            app.trail.write().pop();
            crate::browser::focus_soon(vec!["working".into()]);
        };
        (!app.trail.read().is_empty()).then(|| ui::button("← Back", "small", back))
    };
    let steps = move || {
        let ledger = app.settled().1;
        working.read().steps.iter().map(|step| line(app, &ledger, step, chosen)).collect_view()
    };
    let lacking = move || {
        let names = &working.read().lacking;
        let others = if names.len() > 6 { format!(" and {} more", names.len() - 6) } else { String::new() };
        let listed = names[..names.len().min(6)].join(", ");
        (!names.is_empty())
            .then(|| view! { <p class="aside">{format!("Not estimated, for want of a factor: {listed}{others}.")}</p> })
    };
    view! {
        <section class="card working" id="working" tabindex="-1" aria-label="Working">
            <div class="heading">
                <h2>{ui::live(move || format!("Working · {}", working.read().title))}</h2>
                {ui::live(back)}
                <b id="working-value">{ui::live(move || working.with(|working| value(app, working)))}</b>
            </div>
            {ui::live(move || working.with(|working| parts(app, working, parts_shown)))}
            {ui::live(move || working.get().steps_of.map(|row| view! { <h3>{format!("Its largest row: {row}")}</h3> }))}
            <div class="steps">{ui::live(steps)}</div>
            {ui::live(lacking)}
            {ui::keyed(move || chosen.get(), move |name| name.map(|name| source(app, name)).into_any())}
            {ui::live(move || (app.system() == windtally_figures::System::Us).then(|| ui::hint("The lines of the working are in the stored, metric units.")))}
            <p class="hint key">
                <span class="chip entered">"your input"</span><span class="chip library">"library factor"</span>
                <span class="chip assumed">"assumed"</span>"Click any to see its source or change it."
            </p>
        </section>
    }
    .into_any()
}

fn value(app: App, working: &Working) -> String {
    match working.value {
        Some(kg) if working.unit == "kg" => Unit::for_mass(kg, app.system()).text(kg),
        Some(value) => Unit::of(working.unit, app.system()).text(value),
        None => "No figure".into(),
    }
}

fn follow(app: App, figure: Figure) -> impl Fn() {
    move || {
        app.trail.write().push(figure.clone());
        crate::browser::focus_soon(vec!["working".into()]);
    }
}

fn parts(app: App, working: &Working, shown: RwSignal<usize>) -> AnyView {
    let unit = Unit::for_mass(working.value.unwrap_or(0.0), app.system());
    let lines = working.parts.iter().take(shown.get()).enumerate().map(|(place, part)| {
        let text = format!("{}{}", if place > 0 { "+ " } else { "" }, unit.text(part.amount.kg.unwrap_or(0.0)));
        view! { <li>{ui::button(part.label.clone(), "link", follow(app, part.figure.clone()))}<span>{text}</span></li> }
    });
    let left = working.parts.len().saturating_sub(shown.get());
    let more = (left > 0)
        .then(|| view! { <li>{ui::button(format!("and {left} smaller"), "link", move || *shown.write() += 100)}</li> });
    view! { <ul class="parts">{lines.collect_view()}{more}</ul> }.into_any()
}

fn with_unit(value: f64, unit: &str) -> String {
    format!("{} {unit}", exact(value)).trim_end().into()
}

/// Lines are in the stored, metric units whatever the display's, so that their arithmetic can be checked.
fn line(app: App, ledger: &Ledger, step: &Step, chosen: RwSignal<Option<String>>) -> AnyView {
    let token = |token: &Token| match *token {
        Token::Symbol(symbol) => symbol.into_any(),
        Token::Constant(value) => exact(value).into_any(),
        Token::Step(id, label) if label.quoted => ui::button(
            format!("{} ({})", label.name, with_unit(ledger.value(id), label.unit)),
            "link",
            follow(app, ledger.quoted(id)),
        ),
        Token::Step(_, label) => view! { <i>{label.name}</i> }.into_any(),
        Token::Input(number) => {
            let input = &ledger.inputs[number];
            let name = input.name.clone();
            view! {
                <button type="button" class=format!("chip {}", class_of(input)) title=input.title() on:click=move |_| {
                    chosen.set(Some(name.clone()));
                    crate::browser::focus_soon(vec!["source".into()]);
                }>
                    {with_unit(input.value, input.unit())}{input.assumed.then_some(" (assumed)")}
                </button>
            }
            .into_any()
        }
    };
    view! {
        <div class="step">
            <span>{step.label.name}</span>
            <span class="formula">{step.formula.iter().map(token).collect_view()}</span>
            <span class="number">{with_unit(ledger.value(step.id), step.label.unit)}</span>
        </div>
    }
    .into_any()
}

fn class_of(input: &Input) -> &'static str {
    match input.origin {
        _ if input.assumed => "assumed",
        Origin::Entered | Origin::Changed(_) => "entered",
        _ => "library",
    }
}

fn source(app: App, name: String) -> AnyView {
    let Some(at_first) = untrack(|| app.settled().1.input(&name).cloned()) else { return ().into_any() };
    let text = move || {
        let input = app.settled().1.input(&name)?.clone();
        Some(
            view! { <b>{format!("{} = {}", input.title(), with_unit(input.value, input.unit()))}</b><p>{input.provenance()}</p> },
        )
    };
    let path = at_first.path();
    let own = matches!(at_first.origin, Origin::Entered | Origin::Changed(_)) && path.contains('.');
    let cite = own.then(|| form::source_input(app, path.clone(), at_first.field.label));
    view! { <div class="aside" id="source" tabindex="-1">{ui::live(text)}{cite}{ui::button("Change it", "small", move || app.reveal(&path))}</div> }.into_any()
}
