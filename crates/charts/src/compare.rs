//! Scenarios side by side, and the way from one to another.

use crate::{
    Axis, Chart, Ink, Mark, Shape,
    bars::{self, Bar, Part},
    chart::height_of_rows,
    uncertainty::{hover_row, legend, whisker},
};
use windtally_analysis::{Comparison, Line, Pair, signed};
use windtally_emissions::ledger::Phase;
use windtally_figures::{System, rounded};

/// Beyond this many steps, the smallest are folded into one.
const MOST_STEPS: usize = 12;

/// Each scenario's total by phase, with its 90 % range.
pub fn sides(found: &Comparison, system: System) -> Chart {
    let (unit, mass) = (found.unit(system), found.mass.name());
    let bar = |(place, side): (usize, &windtally_analysis::Side)| {
        let part = |line: &Line| {
            let ink = Ink::Series(Phase::from_key(&line.key)? as usize);
            Some(Part { name: line.name.clone(), ink, value: line.kg[place]?, figure: None })
        };
        Bar { label: side.name.clone(), parts: found.phases.iter().filter_map(part).collect(), lacking: false }
    };
    let mut chart = bars::chart(&found.scenarios.iter().enumerate().map(bar).collect::<Vec<_>>(), unit, mass);
    let reach = |row: usize| unit.shown(found.scenarios[row].kg.p95.max(found.scenarios[row].base_kg));
    for mark in &mut chart.marks {
        if let Shape::Note((x, row), _) = &mut mark.shape {
            *x = reach(*row as usize);
        }
    }
    let ranges = found.scenarios.iter().map(|side| [side.kg.p5, side.kg.p95].map(|kg| unit.shown(kg)));
    chart.marks.extend(ranges.enumerate().map(|(row, range)| whisker(row as f64, range)));
    chart.legend.extend(legend(&[("90 % range", Ink::Text)]));
    let lowest = found.scenarios.iter().min_by(|a, b| a.base_kg.total_cmp(&b.base_kg));
    Chart {
        title: match lowest.filter(|_| found.pairs.iter().any(|pair| pair.base_kg != 0.0)) {
            Some(side) => format!("“{}” has the least {mass}: {}", side.name, unit.text(side.base_kg)),
            None => format!("The scenarios have the same {mass}"),
        },
        x: Axis::from_zero(&chart.x.title, (0..found.scenarios.len()).map(reach)),
        table: found.table(system),
        ..chart
    }
}

/// From one scenario's total to the other's, an activity at a time.
pub fn waterfall(found: &Comparison, pair: &Pair, system: System) -> Chart {
    let (unit, [from, to]) = (found.unit(system), [pair.from, pair.to].map(|place| &found.scenarios[place]));
    let steps = found.steps(pair.from, pair.to).into_iter();
    let mut steps: Vec<(String, f64)> = steps.map(|(name, kg)| (name.into(), unit.shown(kg))).collect();
    let title = match steps.first() {
        Some((name, change)) => format!("{name} makes the largest difference: {} {}", signed(*change), unit.symbol),
        None => "No activity differs between the two".into(),
    };
    if steps.len() > MOST_STEPS {
        let rest = steps.split_off(MOST_STEPS - 1);
        steps.push((format!("{} others", rest.len()), rest.iter().map(|step| step.1).sum()));
    }
    let mut levels = vec![unit.shown(from.base_kg)];
    steps.iter().for_each(|step| levels.push(levels[levels.len() - 1] + step.1));

    // Small steps would vanish on a scale from zero. On any other, a total is a dot, since a bar would mislead.
    let [least, most] = levels.iter().fold([f64::MAX, 0.0], |[least, most], &at| [least.min(at), most.max(at)]);
    let from_zero = least < 0.9 * most || steps.is_empty();
    let start = if from_zero { 0.0 } else { least - (most - least) / 10.0 };
    let x = Axis::numbers(format!("{} ({})", found.mass.name(), unit.symbol), [start, most]);
    let note = |row: usize, at: f64, text: String| Mark::new(Shape::Note((at, row as f64), text), Ink::Text);
    let connector = |(row, &at): (usize, &f64)| {
        Mark::new(Shape::Line(vec![(at, row as f64), (at, row as f64 + 1.0)]), Ink::Series(7))
    };
    let mut marks: Vec<Mark> = levels.iter().enumerate().map(connector).collect();
    for (row, side) in [(0, from), (levels.len(), to)] {
        let at = unit.shown(side.base_kg);
        marks.extend([
            if from_zero {
                Mark::bar(row, 0.0, at, Ink::Series(7))
            } else {
                Mark::new(Shape::Dot((at, row as f64)), Ink::Text)
            },
            note(row, at, rounded(at)),
            hover_row(row, &x, format!("{}: {}", side.name, unit.text(side.base_kg))),
        ]);
    }
    for (((name, change), ends), row) in steps.iter().zip(levels.windows(2)).zip(1..) {
        marks.extend([
            Mark::bar(row, ends[0], ends[1], Ink::Series(usize::from(*change > 0.0))),
            note(row, ends[0].max(ends[1]), signed(*change)),
            hover_row(row, &x, format!("{name}: {} {}", signed(*change), unit.symbol)),
        ]);
    }
    Chart {
        title,
        x,
        height: height_of_rows(steps.len() + 2),
        y: Axis::rows(
            [from.name.clone()].into_iter().chain(steps.into_iter().map(|step| step.0)).chain([to.name.clone()]),
        ),
        marks,
        legend: legend(&[("Less", Ink::Series(0)), ("More", Ink::Series(1))]),
        table: found.table_of_lines("Activity", &found.activities, system),
    }
}
