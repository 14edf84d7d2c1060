//! The standard tables of a ledger.

use super::{Cell, Column, Table};
use crate::ledger::{By, Derived, Figure, Filter, Ledger, Mass, Period, Phase};
use crate::scenario::Type;
use windtally_figures::{System, Unit};

#[doc(hidden)]
impl Ledger {
    /// The unit in which `mass` reads best. It is the same in every table, so that they can be compared.
    pub fn unit(&self, mass: Mass, system: System) -> Unit<'static> {
        match mass {
            Mass::Sf6 | Mass::Pb => Unit::of("kg", system),
            Mass::Ch4 | Mass::N2o => Unit::for_mass(self.total(mass).unwrap_or(0.0), system),
            _ => Unit::tons(system),
        }
    }

    /// The reported masses that something emits, estimated or not.
    pub fn masses_in_play(&self) -> Vec<Mass> {
        Mass::reported().filter(|mass| self.totals.get(*mass).is_some() || self.totals.gaps.contains(*mass)).collect()
    }

    fn mass_columns(&self, first: &str, masses: &[Mass], system: System) -> Vec<Column> {
        let columns = masses.iter().map(|&mass| Column::numbers(mass.name(), self.unit(mass, system).symbol));
        std::iter::once(Column::text(first)).chain(columns).collect()
    }

    /// A labelled line with each of `masses`, summed over `rows`, which are those that `filter` selects.
    fn line(
        &self,
        label: &str,
        rows: &[&crate::ledger::Row],
        of: (&Filter, Period),
        masses: &[Mass],
        system: System,
    ) -> Vec<Cell> {
        let (filter, period) = of;
        let cell = |&mass: &Mass| {
            let figure = Figure::Sum { mass, filter: filter.clone(), period };
            Cell::amount(self.sum_in(rows.iter().copied(), mass, period), self.unit(mass, system), figure)
        };
        std::iter::once(label.into()).chain(masses.iter().map(cell)).collect()
    }

    /// `masses` for each group of the rows within `filter`, and their total.
    pub fn table_by(&self, by: By, masses: &[Mass], filter: &Filter, system: System) -> Table {
        let rows = self.select(filter);
        let mut lines = Vec::new();
        for group in self.group(rows.iter().copied(), by) {
            let filter = filter.iter().cloned().chain([(by, group.key.into())]).collect();
            lines.push(self.line(group.label, &group.rows, (&filter, Period::Whole), masses, system));
            if by == By::Phase && group.rows[0].phase == Phase::Operation && self.life_years.is_some() {
                let year = (&filter, Period::YearOfOperation);
                lines.push(self.line("Operation, in one year", &group.rows, year, masses, system));
            }
        }
        lines.push(self.line("Total", &rows, (filter, Period::Whole), masses, system));
        let title = format!("By {}", by.label().to_lowercase());
        Table { has_total: true, ..Table::new(title, self.mass_columns(by.label(), masses, system), lines) }
    }

    /// `masses` in each calendar year, the peak of the first of them marked.
    pub fn table_by_year(&self, masses: &[Mass], filter: &Filter, system: System) -> Table {
        let rows = self.select(filter);
        let peak = masses.first().and_then(|mass| self.peak_year(&rows, *mass)).map(|peak| peak.0);
        let lines = self.calendar_years().map(|year| {
            let label = if Some(year) == peak { format!("{year} (peak)") } else { year.to_string() };
            self.line(&label, &rows, (filter, Period::CalendarYear(year)), masses, system)
        });
        Table::new("By calendar year", self.mass_columns("Year", masses, system), lines)
    }

    /// Each gas's own mass, and its part of the CO₂e.
    pub fn table_by_gas(&self, system: System) -> Table {
        let (kg, tons) = (Unit::of("kg", system), Unit::tons(system));
        let mut lines: Vec<Vec<Cell>> = Vec::new();
        for &(which, _) in &self.derived {
            let Derived::Weighted(mass) = which else { continue };
            let own = match Mass::POLLUTANTS.contains(&mass) {
                true => Cell::amount(self.sum(&self.rows, mass), kg, Figure::total(mass)),
                false => Cell::Blank,
            };
            lines.push(vec![mass.name().into(), own, self.derived_cell(which, tons)]);
        }
        let total = Cell::amount(self.sum(&self.rows, Mass::Co2e), tons, Figure::total(Mass::Co2e));
        lines.push(vec!["Total".into(), Cell::Blank, total]);
        let columns =
            vec![Column::text("Gas"), Column::numbers("Mass", kg.symbol), Column::numbers("CO₂e", tons.symbol)];
        Table { has_total: true, ..Table::new("By gas", columns, lines) }
    }

    /// Every mass: emitted over the whole life and in the years that permits ask about, beside what is avoided.
    pub fn table_of_pollutants(&self, system: System) -> Table {
        let (rows, yearly) =
            (self.select(&[]), self.sum_in(&self.rows, Mass::Co2e, Period::YearOfOperation).kg.is_some());
        let dated = !self.calendar_years().is_empty();
        let avoids = self.derived.iter().any(|entry| matches!(entry.0, Derived::AvoidedPerYear(_)));
        let shown = [true, true, true, yearly, dated, dated, avoids, avoids && self.life_years.is_some()];
        fn pick<T>(shown: [bool; 8], all: [T; 8]) -> Vec<T> {
            all.into_iter().zip(shown).filter(|pair| pair.1).map(|pair| pair.0).collect()
        }
        let lines = self.masses_in_play().into_iter().map(|mass| {
            let unit = self.unit(mass, system);
            let emitted = |period| {
                Cell::amount(
                    self.sum_in(&self.rows, mass, period),
                    unit,
                    Figure::Sum { mass, filter: Vec::new(), period },
                )
            };
            let avoided = |which| match self.derived_cell(which, unit) {
                Cell::Blank if Mass::POLLUTANTS.contains(&mass) => Cell::NotEstimated,
                cell => cell,
            };
            let peak = self.peak_year(&rows, mass).map(|peak| peak.0);
            let cells = [
                mass.name().into(),
                unit.symbol.into(),
                emitted(Period::Whole),
                emitted(Period::YearOfOperation),
                peak.map_or(Cell::Blank, |year| emitted(Period::CalendarYear(year))),
                peak.map_or(Cell::Blank, |year| year.to_string().into()),
                avoided(Derived::AvoidedPerYear(mass)),
                avoided(Derived::AvoidedOverLife(mass)),
            ];
            pick(shown, cells)
        });
        let numbers = |name| Column::numbers(name, "");
        let columns = [
            Column::text("Pollutant"),
            Column::text("Unit"),
            numbers("Emitted in all"),
            numbers("A year of operation"),
            numbers("In the peak year"),
            Column::text("Peak year"),
            numbers("Avoided a year"),
            numbers("Avoided in all"),
        ];
        Table::new("All pollutants", pick(shown, columns), lines)
    }

    /// Every figure of the library that the scenario changes or adds, beside the library's own.
    pub fn table_of_changes(&self) -> Table {
        let shown = |ty: Type, value: Option<&serde_json::Value>| match value {
            Some(serde_json::Value::String(id)) => Cell::from(match ty {
                Type::Entry(table) => self.library.get(table, id).map_or(id.as_str(), |entry| entry.name()),
                Type::Choice(options) => options.iter().find(|option| option.0 == id).map_or(id.as_str(), |o| o.1),
                _ => id,
            }),
            Some(value) => value.as_f64().map_or_else(|| value.to_string(), windtally_figures::exact).into(),
            None => Cell::Blank,
        };
        let mut lines = Vec::new();
        for table in crate::library::Table::ALL {
            for entry in self.library.own(table) {
                for field in table.figures().filter(|field| entry.changed.contains_key(field.key)) {
                    lines.push(vec![
                        entry.name().into(),
                        Column::numbers(field.label, field.unit).heading().into(),
                        shown(field.ty, entry.values.get(field.key)),
                        shown(field.ty, entry.base.and_then(|base| base.values.get(field.key))),
                        Some(entry.source(field.key)).filter(|text| !text.is_empty()).unwrap_or("None given").into(),
                    ]);
                }
            }
        }
        let columns = ["Entry", "Figure", "In this scenario", "In the library", "Source"].map(Column::text);
        Table::new("Changed and added factors", columns.into(), lines)
    }

    /// Every row, in kg or lb.
    pub fn table_of_rows(&self, system: System) -> Table {
        let (masses, unit) = (self.masses_in_play(), Unit::of("kg", system));
        let mut columns: Vec<Column> = By::ALL.iter().map(|by| Column::text(by.label())).collect();
        columns.push(Column::numbers("Time", "h"));
        columns.extend(masses.iter().map(|mass| Column::numbers(mass.name(), unit.symbol)));
        let lines = self.rows.iter().map(|row| {
            let headings = By::ALL.map(|by| match self.heading(row, by) {
                ("", _) => Cell::Blank,
                (_, label) => label.into(),
            });
            let cells =
                masses.iter().map(|&mass| Cell::amount(self.sum([row], mass), unit, self.row_figure(mass, row)));
            headings.into_iter().chain([Cell::optional(self.hours([row]))]).chain(cells).collect()
        });
        Table::new("Ledger", columns, lines)
    }

    pub fn derived_cell(&self, which: Derived, unit: Unit) -> Cell {
        let figure = Some(Figure::Derived(which));
        self.derived(which).map_or(Cell::Blank, |value| Cell::Number {
            value: unit.shown(value),
            partial: false,
            figure,
        })
    }
}
