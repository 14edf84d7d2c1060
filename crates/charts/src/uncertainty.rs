//! The range of a figure, and what drives it.

use crate::{Axis, Chart, Ink, Mark, Shape, chart::height_of_rows};
use windtally_analysis::{Index, Law, OneAtATime, Outcome, Sobol, Sweep, Uncertainty, signed};
use windtally_figures::{System, Unit, between, exact, percent, rounded, significant};

/// The table has them all.
const MOST_ROWS: usize = 12;
const STRONG: Ink = Ink::Series(0);
const WARM: Ink = Ink::Series(1);
const PALE: Ink = Ink::Series(2);

fn upright(x: f64, y: &Axis, ink: Ink) -> Mark {
    Mark::new(Shape::Line(vec![(x, y.from), (x, y.to)]), ink)
}

pub(crate) fn whisker(row: f64, [from, to]: [f64; 2]) -> Mark {
    Mark::new(Shape::Line(vec![(from, row), (to, row)]), Ink::Text)
}

/// Shows `tip` anywhere in a row.
pub(crate) fn hover_row(row: usize, x: &Axis, tip: String) -> Mark {
    Mark::new(Shape::Region((x.from, row as f64 - 0.5), (x.to, row as f64 + 0.5)), Ink::Text).tip(tip)
}

pub(crate) fn legend(entries: &[(&str, Ink)]) -> Vec<(String, Ink)> {
    entries.iter().map(|&(name, ink)| (name.into(), ink)).collect()
}

pub fn histogram(found: &Uncertainty, system: System) -> Chart {
    let (Outcome { histogram, kg, base_kg, .. }, unit) = (&found.whole, found.unit(system));
    let budget = found.budget.map_or(f64::MAX, |budget| budget.kg);
    let y = Axis::from_zero("Share of the draws (%)", histogram.shares.iter().map(|share| 100.0 * share));
    let mut marks = Vec::new();
    for (from, to, share) in histogram.bins() {
        let mut cuts = [from, kg.p5, kg.p95, budget, to].map(|cut| cut.clamp(from, to));
        windtally_figures::sort_by_number(&mut cuts, |cut| *cut);
        for piece in cuts.windows(2).filter(|piece| piece[0] < piece[1] && share > 0.0) {
            let usual = if (kg.p5..kg.p95).contains(&piece[0]) { STRONG } else { PALE };
            let shape = Shape::Box((unit.shown(piece[0]), 0.0), (unit.shown(piece[1]), 100.0 * share));
            marks.push(Mark::new(shape, if piece[0] >= budget { WARM } else { usual }));
        }
        let (from, to) = (unit.shown(from), unit.shown(to));
        let tip = format!("{} {}: {} of the draws", between(from, to, 2).join(" to "), unit.symbol, percent(share));
        marks.push(Mark::hover(from, to, &y, tip));
    }
    marks.push(upright(unit.shown(*base_kg), &y, Ink::Text));
    let calculated = format!("Calculated: {}", unit.text(*base_kg));
    let keys = [("9 draws in 10", STRONG), ("The rest", PALE), (&*calculated, Ink::Text), ("Over budget", WARM)];
    let ends = [histogram.from_kg, histogram.to_kg, *base_kg].map(|kg| unit.shown(kg));
    Chart {
        title: found.finding(system),
        x: Axis { grid: false, ..Axis::numbers(format!("{} ({})", found.mass.name(), unit.symbol), ends) },
        y,
        marks,
        legend: legend(&keys[..3 + usize::from(budget < histogram.to_kg)]),
        height: 240,
        table: found.table_of_percentiles(system),
    }
}

/// Each group's distribution. The scale is logarithmic where the small ones would otherwise be slivers.
pub fn violins(found: &Uncertainty, system: System) -> Chart {
    let (groups, unit) = (&found.groups, found.unit(system));
    let ends = groups.iter().flat_map(|group| [group.histogram.from_kg, group.histogram.to_kg]);
    let [least, most] = ends.fold([f64::MAX, 0.0], |[least, most], kg| [least.min(kg), most.max(kg)]);
    let logarithmic = least > 0.0 && most > 30.0 * least;
    let at = |kg: f64| if logarithmic { unit.shown(kg).log10() } else { unit.shown(kg) };
    let what = format!("{} ({})", found.mass.name(), unit.symbol);
    let x = if logarithmic { decades(&what, at(least), at(most)) } else { Axis::from_zero(what, [at(most)]) };

    let mut marks = Vec::new();
    for (row, Outcome { name, histogram, kg, .. }) in groups.iter().enumerate() {
        let density = |(from, to, share): (f64, f64, f64)| (at(from.midpoint(to)), share / (at(to) - at(from)));
        let curve: Vec<(f64, f64)> = histogram.bins().map(density).filter(|point| point.1.is_finite()).collect();
        let (y, peak) = (row as f64, curve.iter().map(|point| point.1).fold(f64::MIN_POSITIVE, f64::max));
        let side = |sign: f64| curve.iter().map(move |&(x, density)| (x, y + sign * 0.42 * density / peak));
        marks.extend([
            Mark::new(Shape::Area(side(1.0).chain(side(-1.0).rev()).collect()), PALE),
            whisker(y, [at(kg.p5), at(kg.p95)]),
            Mark::new(Shape::Dot((at(kg.p50), y)), STRONG),
            hover_row(row, &x, format!("{name}: median {}; 9 times in 10, {}", unit.text(kg.p50), kg.range_text(unit))),
        ]);
    }
    let widest = groups.iter().max_by(|a, b| a.kg.width().total_cmp(&b.kg.width()));
    Chart {
        title: widest
            .map_or_else(String::new, |own| format!("{} has the widest range: {}", own.name, own.kg.range_text(unit))),
        x,
        y: Axis::rows(groups.iter().map(|group| group.name.clone())),
        marks,
        legend: legend(&[("Where the draws fall", PALE), ("9 in 10", Ink::Text), ("Median", STRONG)]),
        height: 52 + 40 * groups.len() as u32,
        table: found.table_of_groups(system),
    }
}

/// A scale of powers of ten, between two logarithms.
fn decades(what: &str, from: f64, to: f64) -> Axis {
    let steps: &[f64] = if to - from < 3.0 { &[1.0, 2.0, 5.0] } else { &[1.0] };
    let values =
        (from.floor() as i32..=to as i32).flat_map(|power| steps.iter().map(move |step| step * 10f64.powi(power)));
    let ticks = values.map(|value| (value.log10(), significant(value, 1))).filter(|tick| (from..=to).contains(&tick.0));
    Axis { from, to, title: format!("{what}, logarithmic scale"), ticks: ticks.collect(), grid: true }
}

pub fn tornado(found: &OneAtATime, system: System) -> Chart {
    let (unit, base_kg) = (Unit::for_mass(found.base_kg, system), found.base_kg);
    let swings: Vec<_> = found.inputs.iter().filter(|swing| swing.width(base_kg) > 0.0).take(MOST_ROWS).collect();

    let changes = swings.iter().flat_map(|swing| swing.changes(base_kg)).map(|kg| unit.shown(kg));
    let x = Axis::from_zero(format!("Change in {} ({})", found.mass.name(), unit.symbol), changes);
    let mut marks = Vec::new();
    for (row, swing) in swings.iter().enumerate() {
        let own = Unit::of(&swing.unit, system);
        let told = [(swing.low, swing.at_low_kg), (swing.high, swing.at_high_kg)].map(|(value, kg)| match kg {
            Some(kg) => format!("{} {} at {}", signed(unit.shown(kg - base_kg)), unit.symbol, own.text(value)),
            None => format!("cannot be worked out at {}", own.text(value)),
        });
        let [low, high] = swing.changes(base_kg).map(|kg| unit.shown(kg));
        // Both may point the same way, and the shorter must then stay in view.
        let bars = if low.abs() > high.abs() { [(low, STRONG), (high, WARM)] } else { [(high, WARM), (low, STRONG)] };
        marks.extend(bars.into_iter().filter(|bar| bar.0 != 0.0).map(|(change, ink)| Mark::bar(row, 0.0, change, ink)));
        let scaled = if swing.pro_rata == 1.0 { "" } else { ". It is a count, so its bar is scaled to the percentage" };
        marks.push(hover_row(row, &x, format!("{}: {}{scaled}", swing.title, told.join("; "))));
    }
    let (y, mass) = (Axis::rows(swings.iter().map(|swing| swing.title.clone())), found.mass.name());
    let how = found.percent.map_or("over its range".into(), |percent| format!("by ±{} %", exact(percent)));
    Chart {
        title: match swings.first() {
            Some(top) => format!("Moving “{}” {how} swings the {mass} by {}", top.title, unit.text(top.width(base_kg))),
            None => format!("Moving an input {how} does not change the {mass}"),
        },
        x,
        y,
        marks,
        legend: legend(&[("Input lower", STRONG), ("Input higher", WARM)]),
        height: height_of_rows(swings.len()) + 40,
        table: found.table(system),
    }
}

pub fn indices(found: &Sobol, of_families: bool) -> Chart {
    let all = if of_families { &found.families } else { &found.inputs };
    let shown = &all[..all.len().min(MOST_ROWS)];
    let reach = shown.iter().map(|index| index.total_interval[1].max(index.first_interval[1]));
    let x = Axis::labelled("Share of the variance", reach.chain([0.0]), percent);
    let mut marks = Vec::new();
    for (row, index) in shown.iter().enumerate() {
        let Index { first, first_interval, total, total_interval, .. } = *index;
        for (y, value, interval, ink) in [(-0.19, first, first_interval, STRONG), (0.19, total, total_interval, PALE)] {
            let y = row as f64 + y;
            marks.extend((interval[0] > 0.0).then(|| Mark::new(Shape::Box((0.0, y - 0.17), (value, y + 0.17)), ink)));
            marks.push(whisker(y, interval));
        }
        let note = if total_interval[0] > 0.0 { percent(total) } else { "≈ 0".into() };
        marks.push(Mark::new(Shape::Note((total_interval[1].max(first_interval[1]), row as f64), note), Ink::Text));
        let ([first, total], assumed) = (index.texts(), if index.assumed { ". Its spread is assumed" } else { "" });
        marks.push(hover_row(row, &x, format!("{}: alone {first}; in all {total}{assumed}", index.title)));
    }
    Chart {
        title: match shown.first().filter(|top| top.total_interval[0] > 0.0) {
            Some(top) => format!("“{}” is behind {} of the variance", top.title, percent(top.total)),
            None => "No input that is drawn moves the result".into(),
        },
        x,
        y: Axis::rows(shown.iter().map(|index| index.title.clone())),
        marks,
        legend: legend(&[
            ("Alone (first-order)", STRONG),
            ("With interactions (total)", PALE),
            ("95 % interval", Ink::Text),
        ]),
        height: height_of_rows(shown.len()) + 40,
        table: found.table(of_families),
    }
}

pub fn sweep(found: &Sweep, system: System) -> Chart {
    let (unit, own) = (Unit::for_mass(found.base_kg, system), Unit::of(&found.unit, system));
    let at = |value: f64, kg: f64| (own.shown(value), unit.shown(kg));
    let dot = |value, kg, ink| {
        Mark::new(Shape::Dot(at(value, kg)), ink).tip(format!("{}: {}", own.text(value), unit.text(kg)))
    };
    let runs = found.points.split(|point| point.kg.is_none());
    let line =
        |run: &[windtally_analysis::Point]| run.iter().filter_map(|point| Some(at(point.value, point.kg?))).collect();
    let mut marks: Vec<Mark> = runs.map(|run| Mark::new(Shape::Line(line(run)), STRONG)).collect();
    marks.extend(found.points.iter().filter_map(|point| Some(dot(point.value, point.kg?, STRONG))));
    marks.push(dot(found.value, found.base_kg, WARM));
    let values = found.points.iter().map(|point| point.value).chain([found.value]);
    let results = found.points.iter().filter_map(|point| point.kg).chain([found.base_kg]);
    let title = if own.symbol.is_empty() { found.title.clone() } else { format!("{} ({})", found.title, own.symbol) };
    Chart {
        title: found.finding(system),
        x: Axis::numbers(title, values.map(|value| own.shown(value))),
        y: Axis::numbers(format!("{} ({})", found.mass.name(), unit.symbol), results.map(|kg| unit.shown(kg))),
        marks,
        legend: legend(&[("Swept", STRONG), ("As it is now", WARM)]),
        height: 280,
        table: found.table(system),
    }
}

/// The shape of an input's distribution, with its `value` marked.
pub fn curve(law: &Law, value: f64, unit: Unit) -> Chart {
    // Closer together toward the tails, and with the 5th and the 95th percentile among them.
    let tail = [0.001, 0.002, 0.004, 0.007, 0.012, 0.02, 0.03, 0.04];
    let middle = (2..39).map(|step| f64::from(step) / 40.0);
    let chances: Vec<f64> = tail.into_iter().chain(middle).chain(tail.into_iter().rev().map(|c| 1.0 - c)).collect();
    let point = |&chance: &f64| {
        let step = chance.min(1.0 - chance) / 20.0;
        let [before, at, after] = [chance - step, chance, chance + step].map(|chance| unit.shown(law.quantile(chance)));
        (at, if after > before { step / (after - before) } else { 0.0 })
    };
    let points: Vec<(f64, f64)> = chances.iter().map(point).collect();
    let area = |points: &[(f64, f64)], ink| {
        let feet = [points[points.len() - 1].0, points[0].0].map(|x| (x, 0.0));
        Mark::new(Shape::Area([points, &feet].concat()), ink)
    };
    let y = Axis { to: points.iter().map(|point| point.1).fold(1e-300, f64::max), ..Axis::default() };
    let [low, high] = law.range().map(|end| unit.shown(end));
    let title =
        format!("9 draws in 10 are {} {}", between(low, high, 3).join(" to "), unit.symbol).trim_end().to_string();
    let marks = vec![
        area(&points, PALE),
        area(&points[tail.len()..points.len() - tail.len()], STRONG),
        upright(unit.shown(value), &y, Ink::Text),
        Mark::hover(low, high, &y, format!("{title}. The line marks {}.", rounded(unit.shown(value)))),
    ];
    let ends = points.iter().map(|point| point.0).chain([unit.shown(value)]);
    Chart { x: Axis { grid: false, ..Axis::numbers(&title, ends) }, title, y, marks, height: 120, ..Chart::default() }
}
