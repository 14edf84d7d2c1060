//! Naming a figure so that it can be found again after an edit, and explaining it.

use super::{Amount, By, Derived, Filter, Ledger, Mass, Period, Row};
use windtally_figures::sort_by_number;
use windtally_formula::{Id, Node, Step};

#[derive(Clone, Debug, PartialEq)]
pub enum Figure {
    Sum {
        mass: Mass,
        filter: Filter,
        period: Period,
    },
    /// One row, by its activity and its place among that activity's rows.
    Row {
        mass: Mass,
        activity: String,
        place: usize,
    },
    Derived(Derived),
}

impl Figure {
    pub fn total(mass: Mass) -> Self {
        Self::sum(mass, Vec::new())
    }

    pub fn sum(mass: Mass, filter: Filter) -> Self {
        Self::Sum { mass, filter, period: Period::Whole }
    }

    pub fn of(mass: Mass, by: By, key: &str) -> Self {
        Self::sum(mass, vec![(by, key.into())])
    }
}

/// How a figure comes about: a sum of parts, or lines of arithmetic, or both.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Working {
    pub title: String,
    pub value: Option<f64>,
    pub unit: &'static str,
    /// Largest first.
    pub parts: Vec<Part>,
    /// With parts, the steps are those of the largest row, which this names.
    pub steps_of: Option<String>,
    pub steps: Vec<Step>,
    /// The activities for which it is not estimated.
    pub lacking: Vec<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Part {
    pub label: String,
    pub amount: Amount,
    pub figure: Figure,
}

#[doc(hidden)]
impl Ledger {
    pub fn working(&self, figure: &Figure) -> Working {
        match figure {
            Figure::Sum { mass, filter, period } => self.working_of_sum(*mass, filter, *period),
            Figure::Row { mass, activity, place } => {
                let row = self.activity(activity).and_then(|activity| self.rows_of(activity).get(*place));
                let mut working = self.working_of_rows(*mass, row.as_slice(), Period::Whole);
                working.title = format!("{}: {}", self.mass_name(*mass), working.steps_of.take().unwrap_or_default());
                working
            }
            Figure::Derived(which) => self.derived_id(*which).map_or_else(Working::default, |id| self.working_of(id)),
        }
    }

    /// The total behind a step that the working only quotes.
    pub fn quoted(&self, id: Id) -> Figure {
        // The only quoted step that is no total of the ledger is a vessel's fuel.
        Figure::total(Mass::ALL.into_iter().find(|mass| self.totals.get(*mass) == Some(id)).unwrap_or(Mass::Fuel))
    }

    /// The mass's name, with the horizon where it is not the scenario's own.
    pub fn mass_name(&self, mass: Mass) -> String {
        match (mass, &self.gwp_beside) {
            (Mass::Co2eBeside, Some(set)) => format!("CO₂e by {}", set.name),
            _ => mass.name().into(),
        }
    }

    /// What tells a row from the others of its activity.
    pub fn row_name(&self, row: &Row) -> String {
        let siblings = self.rows_of(&self.activities[row.activity]);
        let telling = |by: &By| {
            let key = self.heading(row, *by).0;
            !key.is_empty() && siblings.iter().any(|other| self.heading(other, *by).0 != key)
        };
        let labels = [By::Source, By::Step, By::Mode, By::Zone].into_iter().filter(telling);
        labels.map(|by| self.heading(row, by).1).collect::<Vec<_>>().join(" · ")
    }

    pub fn row_figure(&self, mass: Mass, row: &Row) -> Figure {
        let activity = &self.activities[row.activity];
        let place = self.rows_of(activity).iter().position(|other| std::ptr::eq(other, row)).unwrap_or(0);
        Figure::Row { mass, activity: activity.key.clone(), place }
    }

    fn working_of(&self, id: Id) -> Working {
        let Node::Named(_, label) = self.graph.node(id) else { return Working::default() };
        let (value, steps) = (Some(self.value(id)), self.graph.working(&[id]));
        Working { title: label.name.into(), value, unit: label.unit, steps, ..Working::default() }
    }

    fn working_of_sum(&self, mass: Mass, filter: &Filter, period: Period) -> Working {
        let mut rows = self.select(filter);
        let mut names: Vec<String> = (rows.first().iter())
            .flat_map(|row| filter.iter().map(|(by, _)| self.heading(row, *by).1.to_string()))
            .collect();
        match period {
            Period::Whole if names.is_empty() => names.push("all activities".into()),
            Period::Whole => {}
            Period::YearOfOperation => names.push("a year of operation".into()),
            Period::CalendarYear(year) => names.push(year.to_string()),
        }
        rows.retain(|row| self.share_in(row.phase, period) > 0.0);
        let title = format!("{}: {}", self.mass_name(mass), names.join(" · "));
        let mut working = Working { title, ..self.working_of_rows(mass, &rows, period) };

        let by = if period == Period::Whole { By::Activity } else { By::Phase };
        let groups = self.group(rows.iter().copied(), by);
        if groups.len() > 1 || period != Period::Whole {
            working.parts.extend(groups.iter().map(|group| {
                let share = windtally_figures::exact(self.share_in(group.rows[0].phase, period));
                let label = if by == By::Phase { format!("{} × {share}", group.label) } else { group.label.into() };
                let filter = filter.iter().filter(|own| own.0 != by).cloned().chain([(by, group.key.into())]);
                let amount = self.sum_in(group.rows.iter().copied(), mass, period);
                Part { label, amount, figure: Figure::sum(mass, filter.collect()) }
            }));
        } else if rows.len() > 1 {
            working.parts.extend(rows.iter().map(|row| Part {
                label: self.row_name(row),
                amount: self.sum([*row], mass),
                figure: self.row_figure(mass, row),
            }));
        } else {
            working.steps_of = None;
        }
        working.parts.retain(|part| part.amount.kg.is_some());
        sort_by_number(&mut working.parts, |part| -part.amount.kg.unwrap_or(0.0));
        working
    }

    fn working_of_rows(&self, mass: Mass, rows: &[&Row], period: Period) -> Working {
        let known = rows.iter().filter_map(|row| Some((*row, row.masses.get(mass)?)));
        let largest = known.max_by(|a, b| self.value(a.1).total_cmp(&self.value(b.1)));
        let lacking = rows.iter().copied().filter(|row| row.masses.gaps.contains(mass));
        let name = |row: &Row| match (&self.activities[row.activity].name, self.row_name(row)) {
            (activity, own) if own.is_empty() => activity.clone(),
            (activity, own) => format!("{activity} · {own}"),
        };
        Working {
            value: self.sum_in(rows.iter().copied(), mass, period).kg,
            unit: "kg",
            steps_of: largest.map(|(row, _)| row).or(rows.first().copied()).map(name),
            steps: largest.map_or_else(Vec::new, |(_, id)| self.graph.working(&[id])),
            lacking: self.group(lacking, By::Activity).iter().map(|group| group.label.into()).collect(),
            ..Working::default()
        }
    }
}
