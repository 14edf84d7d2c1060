//! The answer that is always in view.

use crate::{app::App, form, ui, uncertainty};
use leptos::prelude::*;
use windtally_charts::lifetime::duration;
use windtally_emissions::{
    Ledger,
    ledger::{Derived, Figure, Mass},
    scenario::fields::GWP,
};
use windtally_figures::{System, Unit, fitting, rounded};

pub fn headline(app: App) -> AnyView {
    let total = Memo::new(move |_| app.ledger().total(Mass::Co2e));
    let tons = move || Unit::tons(app.system());
    let gwp = form::select(form::Slot::new(app, "", GWP)).add_any_attr(leptos::attr::aria_label(GWP.label));
    let units = vec![(System::Metric, "Metric"), (System::Us, "US")];
    let spoken = move || {
        let total = app.settled().1.total(Mass::Co2e)?;
        Some(format!("The total is {} CO₂e.", tons().text(total)))
    };
    view! {
        <section class="card headline" aria-label="Result">
            <div class="heading">
                <div class="gwp"><span>"Greenhouse gases,"</span>{gwp}</div>
                {ui::choice("System of units", units, move || app.system(), move |system| app.change_settings(|settings| settings.system = system))}
            </div>
            <div class="figures">
                <div class="main">
                    <button type="button" class="figure" title="Show the working" on:click=move |_| app.explain(Figure::total(Mass::Co2e))>
                        // Changes are announced once typing pauses, not at each key.
                        <output id="total" aria-live="off" data-co2e-kg=move || total.get().map(|kg| kg.to_string())
                            data-complete=move || app.ledger().problems.is_empty().to_string()>
                            {ui::live(move || total.get().map_or("–".into(), |kg| uncertainty::total_text(app, kg)))}
                        </output>
                    </button>
                    <span class="unit">{ui::live(move || format!("{} CO₂e", tons().symbol))}</span>
                    {ui::live(move || remark(app))}
                </div>
                {uncertainty::range(app)}
                {ui::live(move || others(&app.ledger(), app.system()).into_iter().map(|other| beside(app, other)).collect_view())}
            </div>
            <p class="unseen" role="status">{ui::live(spoken)}</p>
        </section>
    }
    .into_any()
}

/// Under the total: that it is incomplete, or how far the last edit moved it.
fn remark(app: App) -> AnyView {
    let ledger = app.ledger();
    let moved = ledger.total(Mass::Co2e).zip(app.total_before.get()).map(|(now, before)| now - before);
    let (class, text) = match moved.filter(|kg| kg.abs() > 1e-6) {
        _ if !ledger.problems.is_empty() => ("bad", "Incomplete: some input needs mending".into()),
        _ if ledger.totals.gaps.contains(Mass::Co2e) => ("bad", "Too low: a factor is missing".into()),
        _ if windtally_emissions::estimate::outgrown(&app.scenario()).next().is_some() => {
            ("bad", "Sized for another farm".into())
        }
        Some(kg) => {
            let size = Unit::for_mass(kg.abs(), app.system()).text(kg.abs());
            if kg < 0.0 {
                ("down", format!("▼ {size} less after your last edit"))
            } else {
                ("up", format!("▲ {size} more after your last edit"))
            }
        }
        None if ledger.gwp.includes_upstream => ("", "With the fuels' upstream emissions".into()),
        None => ("", String::new()),
    };
    view! { <p id="moved" class=class>{text}</p> }.into_any()
}

/// A label, a value with its unit, and what explains it.
type Other = (String, String, Figure);

fn others(ledger: &Ledger, system: System) -> Vec<Other> {
    let tons = Unit::tons(system);
    let sum = |label: String, mass| {
        Some((
            label,
            format!("{} {}", fitting(tons.shown(ledger.total(mass)?), None), tons.symbol),
            Figure::total(mass),
        ))
    };
    let derived = |label: &str, which, text: &dyn Fn(f64) -> String| {
        Some((label.into(), text(ledger.derived(which)?), Figure::Derived(which)))
    };
    let whole_life = ledger.derived(Derived::Intensity).is_some();
    let figures = [
        ledger.gwp_beside.as_ref().and_then(|set| sum(set.name.clone(), Mass::Co2eBeside)),
        sum("Fuel".into(), Mass::Fuel).filter(|_| ledger.derived(Derived::Payback).is_none()),
        derived("For each turbine", Derived::PerTurbine, &|kg| tons.text(kg)).filter(|_| !whole_life),
        derived("Intensity", Derived::Intensity, &|g| format!("{} g/kWh", rounded(g))),
        derived("Payback", Derived::Payback, &duration),
    ];
    figures.into_iter().flatten().collect()
}

fn beside(app: App, (label, text, figure): Other) -> AnyView {
    view! { <div class="other"><span class="hint">{label}</span>{ui::figure(app, text, figure)}</div> }.into_any()
}
