//! Giving one input a range, as “between this and that, 9 times in 10”.

use super::number::Typed;
use crate::{app::App, ui};
use leptos::prelude::*;
use std::sync::Arc;
use windtally_analysis::{Basis, Spread};
use windtally_charts::uncertainty::curve;
use windtally_emissions::{ledger::Input, scenario::Distribution};
use windtally_figures::{Unit, between, exact, typed};

#[derive(Clone, Copy, PartialEq)]
enum Shape {
    Skewed,
    Symmetric,
    Even,
    Peaked,
}

#[derive(Clone, Copy)]
struct Editor {
    app: App,
    name: StoredValue<String>,
    shape: RwSignal<Shape>,
    /// Low, likeliest and high, in the unit shown.
    fields: [Typed; 3],
    fault: RwSignal<Option<String>>,
    /// What the fields last wrote, which must not be written back into them.
    written: StoredValue<Option<Distribution>>,
}

impl Editor {
    fn read<T>(self, read: impl FnOnce(&Input, Spread, Unit) -> T) -> Option<T> {
        let (scenario, ledger) = (self.app.scenario(), self.app.ledger());
        let input = ledger.input(&self.name.read_value())?;
        Some(read(input, Spread::of(&scenario, &ledger, input), Unit::of(input.unit(), self.app.system())))
    }

    /// The shape and the texts of the fields for what the scenario holds.
    fn stored(self) -> Option<(Distribution, Shape, [String; 3])> {
        self.read(|input, spread, unit| {
            let given = |values: [f64; 3]| values.map(|value| typed(unit.shown(value)));
            let worked_out = || {
                let ends = spread.range(input).map(|[low, high]| between(unit.shown(low), unit.shown(high), 3));
                let [low, high] = ends.unwrap_or_default().map(|end| end.replace(',', ""));
                [low, typed(unit.shown(input.value)), high]
            };
            let (shape, texts) = match spread.distribution {
                Distribution::LognormalBetween([low, high]) => (Shape::Skewed, given([low, input.value, high])),
                Distribution::NormalBetween([low, high]) => (Shape::Symmetric, given([low, input.value, high])),
                Distribution::Uniform([low, high]) => (Shape::Even, given([low, input.value, high])),
                Distribution::Triangular(values) => (Shape::Peaked, given(values)),
                Distribution::Normal(_) => (Shape::Symmetric, worked_out()),
                Distribution::Lognormal(_) | Distribution::Fixed => (Shape::Skewed, worked_out()),
            };
            (spread.distribution, shape, texts)
        })
    }

    /// Puts the fields' distribution into the scenario, or says why not.
    fn write(self) {
        let entered = self.read(|input, _, unit| {
            let [low, likeliest, high] = self.fields.map(|field| field.number().map(|number| unit.stored(number)));
            let (low, high) = low.zip(high).ok_or("Enter both ends. Until then the range stays as it was.")?;
            let distribution = match self.shape.get() {
                Shape::Skewed => Distribution::LognormalBetween([low, high]),
                Shape::Symmetric => Distribution::NormalBetween([low, high]),
                Shape::Even => Distribution::Uniform([low, high]),
                Shape::Peaked => {
                    Distribution::Triangular([low, likeliest.ok_or("Enter the likeliest value too.")?, high])
                }
            };
            distribution.fault(input).map_or(Ok(distribution), Err)
        });
        self.fault.set(entered.clone().and_then(Result::err));
        if let Some(Ok(distribution)) = entered {
            let is_new = self.read(|_, spread, _| spread.distribution) != Some(distribution);
            self.written.set_value(is_new.then_some(distribution));
            let name = self.name.get_value();
            self.app.edit_as(Some(&self.path()), |scenario| scenario.set_distribution(&name, Some(distribution)));
        }
    }

    fn path(self) -> String {
        format!("uncertainty.{}", self.name.read_value())
    }

    fn replace(self, distribution: Option<Distribution>) {
        self.app.edit(|scenario| scenario.set_distribution(&self.name.read_value(), distribution));
    }
}

pub fn editor(app: App, name: String) -> AnyView {
    let editor = Editor {
        app,
        name: StoredValue::new(name),
        shape: RwSignal::new(Shape::Skewed),
        fields: [(); 3].map(|()| Typed::new(app, String::new())),
        fault: RwSignal::default(),
        written: StoredValue::new(None),
    };
    let stored = Memo::new(move |_| editor.stored());
    Effect::new(move || {
        let written = editor.written.write_value().take();
        if let Some((_, shape, texts)) = stored.get().filter(|stored| Some(stored.0) != written) {
            editor.shape.set(shape);
            editor.fault.set(None);
            editor.fields.iter().zip(texts).for_each(|(field, text)| field.text.set(text));
        }
    });
    let spread = Memo::new(move |_| editor.read(|_, spread, _| spread));
    let basis = move || spread.get().map(|spread| spread.basis);
    let about = move || {
        editor.read(|input, spread, unit| {
            let value = format!("{} {}", exact(unit.shown(input.value)), unit.symbol);
            format!("Its value is {}. {}", value.trim_end(), spread.basis.explanation())
        })
    };
    let warning = move || {
        app.settled()
            .1
            .warnings
            .iter()
            .find(|warning| warning.path == editor.path())
            .map(|warning| warning.message.clone())
    };
    let chart = Memo::new(move |_| {
        Arc::new(
            editor
                .read(|input, spread, unit| Some(curve(&spread.law?, input.value, unit)))
                .flatten()
                .unwrap_or_default(),
        )
    });
    let actions = move || {
        let (basis, drawn) =
            spread.get().map(|spread| (spread.basis, spread.law.is_some() || spread.basis == Basis::Weather))?;
        let fix =
            drawn.then(|| ui::button("Hold it fixed", "small", move || editor.replace(Some(Distribution::Fixed))));
        let reset =
            (basis == Basis::Given).then(|| ui::button("Back to the default", "small", move || editor.replace(None)));
        Some(ui::actions(fix.into_iter().chain(reset).collect()))
    };
    view! {
        <div class="stack spread-editor" on:focusout=move |_| app.leave_field()>
            <p class="hint">{ui::live(about)}</p>
            {ui::keyed(move || basis() != Some(Basis::Discrete), move |drawable| drawable.then(|| fields(editor)).into_any())}
            <p class="message warning">{ui::live(warning)}</p>
            {ui::keyed(move || chart.read().height > 0, move |any| any.then(|| ui::plot(app, chart)).into_any())}
            {ui::live(actions)}
        </div>
    }
    .into_any()
}

fn fields(editor: Editor) -> AnyView {
    let unit = Signal::derive(move || editor.read(|_, _, unit| unit.symbol.to_string()).unwrap_or_default());
    let field = move |place: usize, label| {
        let fault = if place == 2 { editor.fault.into() } else { Signal::default() };
        editor.fields[place].field(label, unit, fault, move || editor.write())
    };
    let boxes = move |shape| match shape {
        Shape::Skewed | Shape::Symmetric => {
            vec![field(0, "Between"), field(2, "and"), ui::hint("9 times in 10")].into_any()
        }
        Shape::Even => vec![field(0, "Never below"), field(2, "Never above")].into_any(),
        Shape::Peaked => vec![field(0, "Never below"), field(1, "Likeliest"), field(2, "Never above")].into_any(),
    };
    let shapes = vec![
        (Shape::Skewed, "Skewed"),
        (Shape::Symmetric, "Symmetric"),
        (Shape::Even, "Even"),
        (Shape::Peaked, "Triangle"),
    ];
    let choose = move |shape| {
        editor.shape.set(shape);
        editor.write();
    };
    view! {
        <div class="fields">{ui::keyed(move || editor.shape.get(), boxes)}</div>
        {ui::choice("Shape", shapes, move || editor.shape.get(), choose)}
    }
    .into_any()
}
