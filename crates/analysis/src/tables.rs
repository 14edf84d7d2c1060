//! The analyses as tables and sentences, the same on the page and on the command line.

use crate::{Budget, Comparison, Index, Line, OneAtATime, Outcome, Pair, Sobol, Summary, Sweep, Uncertainty};
use serde_json::Value;
use windtally_emissions::present::{Cell, Column, Table};
use windtally_figures::{System, Unit, between, exact, percent, rounded, significant};

fn summary_columns(unit: &str) -> [Column; 5] {
    ["Mean", "Standard deviation", "5th percentile", "Median", "95th percentile"]
        .map(|name| Column::numbers(name, unit))
}

fn summary_cells(kg: &Summary, unit: Unit, partial: bool) -> [Cell; 5] {
    [kg.mean, kg.sd, kg.p5, kg.p50, kg.p95].map(|kg| Cell::Number { value: unit.shown(kg), partial, figure: None })
}

fn mass_cell(kg: Option<f64>, unit: Unit) -> Cell {
    Cell::optional(kg.map(|kg| unit.shown(kg)))
}

impl Summary {
    /// Of the 90 % range.
    pub fn width(&self) -> f64 {
        self.p95 - self.p5
    }

    /// Such as “3,700 to 5,100 t”.
    pub fn range_text(&self, unit: Unit) -> String {
        format!("{} {}", between(unit.shown(self.p5), unit.shown(self.p95), 2).join(" to "), unit.symbol)
    }
}

/// A chance from draws, which can never show that something is certain.
pub fn chance_text(chance: f64) -> String {
    percent(chance.clamp(1e-6, 1.0 - 1e-6))
}

impl Budget {
    pub fn sentence(&self, unit: Unit) -> String {
        let ([low, high], budget) = (self.interval, exact(unit.shown(self.kg)));
        let (chance, error) = (chance_text(self.chance_above), significant(50.0 * (high - low), 1));
        format!("The chance of exceeding {budget} {} is {chance} (sampling error: ±{error} points).", unit.symbol)
    }
}

impl Uncertainty {
    pub fn unit(&self, system: System) -> Unit<'static> {
        Unit::for_mass(self.whole.base_kg, system)
    }

    pub fn finding(&self, system: System) -> String {
        let (Outcome { kg, .. }, unit) = (&self.whole, self.unit(system));
        match kg.p5 < kg.p95 {
            true => format!("9 times in 10, the {} is {}", self.mass.name(), kg.range_text(unit)),
            false => format!("The {} is {}, with no range", self.mass.name(), unit.text(kg.p50)),
        }
    }

    pub fn moments(&self, system: System) -> String {
        let (Outcome { kg, base_kg, .. }, unit) = (&self.whole, self.unit(system));
        let [mean, sd, base] = [kg.mean, kg.sd, *base_kg].map(|kg| unit.text(kg));
        format!(
            "Over {} draws the mean is {mean} and the standard deviation {sd}. The mean can differ from the \
             calculated {base}, since a range may reach further one way than the other.",
            exact(self.draws as f64)
        )
    }

    pub fn table_of_masses(&self, system: System) -> Table {
        let rows = self.masses.iter().map(|(mass, kg, partial)| {
            let unit = Unit::for_mass(kg.p50, system);
            [mass.name().into(), unit.symbol.into()].into_iter().chain(summary_cells(kg, unit, *partial)).collect()
        });
        let columns = [Column::text("Mass"), Column::text("Unit")].into_iter().chain(summary_columns(""));
        Table::new(format!("Over {} draws", exact(self.draws as f64)), columns.collect(), rows)
    }

    pub fn table_of_percentiles(&self, system: System) -> Table {
        let unit = self.unit(system);
        let columns =
            [(self.mass.name(), unit.symbol), ("Sampling error, ±", unit.symbol)].map(|(n, u)| Column::numbers(n, u));
        let rows = self.percentiles.iter().map(|own| {
            let name = format!("{} % are below", own.percent);
            vec![name.into(), Cell::number(unit.shown(own.kg)), Cell::number(unit.shown(own.error_kg))]
        });
        Table::new("Percentiles", [&[Column::text("Percentile")], &columns[..]].concat(), rows)
    }

    pub fn table_of_groups(&self, system: System) -> Table {
        let unit = self.unit(system);
        let columns = [Column::text("Part"), Column::numbers("Calculated", unit.symbol)];
        let rows = self.groups.iter().map(|group| {
            let first = [group.name.as_str().into(), Cell::number(unit.shown(group.base_kg))];
            first.into_iter().chain(summary_cells(&group.kg, unit, false)).collect()
        });
        Table::new(
            format!("{} of each part", self.mass.name()),
            [&columns[..], &summary_columns(unit.symbol)].concat(),
            rows,
        )
    }
}

impl Index {
    /// The first-order and the total index in words, each with its interval.
    pub fn texts(&self) -> [String; 2] {
        [(self.first, self.first_interval), (self.total, self.total_interval)].map(|(value, [low, high])| {
            let [value, from, to] = [value, low, high].map(|share| windtally_figures::fixed(share, 3));
            match (low > 0.0, high < 0.001) {
                (true, true) => "< 0.001".into(),
                (true, false) => format!("{value} ({from} to {to})"),
                (false, _) => {
                    format!("≈ 0 (under {})", windtally_figures::fixed((high * 1e3).ceil().max(1.0) / 1e3, 3))
                }
            }
        })
    }
}

impl Sobol {
    pub fn table(&self, of_families: bool) -> Table {
        let (first, indices) = if of_families { ("Family", &self.families) } else { ("Input", &self.inputs) };
        let rows = indices.iter().map(|index| {
            let [first, total] = index.texts();
            [&*index.title, &first, &total, if index.assumed { "assumed" } else { "" }].map(Cell::from).into()
        });
        let columns = [first, "First-order index", "Total index", "Spread"].map(Column::text);
        Table::new(format!("Shares of the variance of {}, with 95 % intervals", self.mass.name()), columns.into(), rows)
    }

    /// The inputs' indices as plain numbers, for a spreadsheet.
    pub fn table_of_numbers(&self) -> Table {
        let names = ["First", "First from", "First to", "Total", "Total from", "Total to"];
        let rows = self.inputs.iter().map(|own| {
            let [first, total] = [(own.first, own.first_interval), (own.total, own.total_interval)];
            let numbers = [first, total].into_iter().flat_map(|(value, [from, to])| [value, from, to]);
            std::iter::once(own.title.as_str().into()).chain(numbers.map(Cell::number)).collect()
        });
        Table::new("", [&[Column::text("Input")], &names.map(|name| Column::numbers(name, ""))[..]].concat(), rows)
    }
}

impl OneAtATime {
    pub fn table(&self, system: System) -> Table {
        let unit = Unit::for_mass(self.base_kg, system);
        let rows = self.inputs.iter().map(|swing| {
            let own = Unit::of(&swing.unit, system);
            let values = [swing.value, swing.low, swing.high].map(|value| Cell::number(own.shown(value)));
            let results = [swing.at_low_kg, swing.at_high_kg].map(|kg| mass_cell(kg, unit));
            [swing.title.as_str().into(), own.symbol.into()].into_iter().chain(values).chain(results).collect()
        });
        let numbers = [("Value", ""), ("Low", ""), ("High", ""), ("At low", unit.symbol), ("At high", unit.symbol)];
        let columns =
            [&["Input", "Unit"].map(Column::text)[..], &numbers.map(|(name, unit)| Column::numbers(name, unit))];
        Table::new(
            format!("{} with one input changed, from {}", self.mass.name(), unit.text(self.base_kg)),
            columns.concat(),
            rows,
        )
    }

    pub fn table_of_families(&self, system: System) -> Table {
        let unit = Unit::for_mass(self.base_kg, system);
        let step = |step: &f64| Column::numbers(format!("{} %", signed(*step)), unit.symbol);
        let steps = self.families.iter().take(1).flat_map(|family| &family.percents).map(step);
        let rows = self.families.iter().map(|family| {
            std::iter::once(family.title.as_str().into())
                .chain(family.kg.iter().map(|kg| mass_cell(*kg, unit)))
                .collect()
        });
        let title = format!("{} with a whole family changed, from {}", self.mass.name(), unit.text(self.base_kg));
        Table::new(title, std::iter::once(Column::text("Family")).chain(steps).collect(), rows)
    }
}

/// Rounded, with its sign.
pub fn signed(value: f64) -> String {
    format!("{}{}", if value > 0.0 { "+" } else { "" }, rounded(value))
}

impl Sweep {
    pub fn finding(&self, system: System) -> String {
        let (unit, own) = (Unit::for_mass(self.base_kg, system), Unit::of(&self.unit, system));
        let Some(slope) = self.slope else { return "Too few of the values can be worked out to give a slope".into() };
        let each = if own.symbol.is_empty() { "unit".into() } else { format!("1 {}", own.symbol) };
        let standardised =
            self.standardised_slope.map(|slope| format!("; standardised slope {}", significant(slope, 3)));
        let slope = signed(unit.shown(slope * own.stored(1.0)));
        format!(
            "Slope: {slope} {} {} for each {each}{}",
            unit.symbol,
            self.mass.name(),
            standardised.unwrap_or_default()
        )
    }

    pub fn table(&self, system: System) -> Table {
        let (unit, own) = (Unit::for_mass(self.base_kg, system), Unit::of(&self.unit, system));
        let rows =
            self.points.iter().map(|point| vec![Cell::number(own.shown(point.value)), mass_cell(point.kg, unit)]);
        Table::new(
            "Sweep",
            vec![Column::numbers(&self.title, own.symbol), Column::numbers(self.mass.name(), unit.symbol)],
            rows,
        )
    }
}

impl Comparison {
    pub fn unit(&self, system: System) -> Unit<'static> {
        Unit::for_mass(self.scenarios.iter().map(|side| side.base_kg).fold(0.0, f64::max), system)
    }

    /// How one scenario stands to another, and how surely.
    pub fn sentence(&self, pair: &Pair, system: System) -> String {
        let (from, to, unit) = (&self.scenarios[pair.from], &self.scenarios[pair.to], self.unit(system));
        let mass = self.mass.name();
        if pair.base_kg == 0.0 {
            return format!("“{}” and “{}” emit the same {mass}.", to.name, from.name);
        }
        let reverse = self.pair(pair.to, pair.from).map_or(0.0, |reverse| reverse.chance_lower);
        let (more, higher, chance) =
            if pair.base_kg < 0.0 { ("less", "lower", pair.chance_lower) } else { ("more", "higher", reverse) };
        let share = if from.base_kg > 0.0 {
            format!(" ({})", percent(pair.base_kg.abs() / from.base_kg))
        } else {
            String::new()
        };
        format!(
            "“{}” emits {}{share} {more} {mass} than “{}”. The chance that it is really {higher} is {}; 9 times in 10 \
             the difference is {}.",
            to.name,
            unit.text(pair.base_kg.abs()),
            from.name,
            chance_text(chance),
            pair.kg.range_text(unit)
        )
    }

    pub fn table(&self, system: System) -> Table {
        let unit = self.unit(system);
        let masses =
            [self.mass.name(), "5th percentile", "95th percentile"].map(|name| Column::numbers(name, unit.symbol));
        let others = [Column::numbers("Chance of being lowest", "%"), Column::numbers("Intensity", "g/kWh")];
        let rows = self.scenarios.iter().map(|side| {
            let masses = [side.base_kg, side.kg.p5, side.kg.p95].map(|kg| Cell::number(unit.shown(kg)));
            let others = [Cell::number(100.0 * side.chance_lowest), Cell::optional(side.intensity_g_per_kwh)];
            std::iter::once(side.name.as_str().into()).chain(masses).chain(others).collect()
        });
        Table::new("Side by side", [&[Column::text("Scenario")], &masses[..], &others].concat(), rows)
    }

    /// `lines` are its phases or its activities.
    pub fn table_of_lines(&self, heading: &str, lines: &[Line], system: System) -> Table {
        let unit = self.unit(system);
        let columns = self.scenarios.iter().map(|side| Column::numbers(&side.name, unit.symbol));
        let rows = lines.iter().map(|line| {
            std::iter::once(line.name.as_str().into()).chain(line.kg.iter().map(|kg| mass_cell(*kg, unit))).collect()
        });
        let title = format!("{} by {}", self.mass.name(), heading.to_lowercase());
        Table::new(title, std::iter::once(Column::text(heading)).chain(columns).collect(), rows)
    }

    pub fn table_of_inputs(&self, system: System) -> Table {
        let rows = self.inputs.iter().map(|input| {
            let unit = Unit::of(&input.unit, system);
            let cell = |value: &Value| match (value.as_f64(), value.as_str()) {
                (Some(number), _) => format!("{} {}", exact(unit.shown(number)), unit.symbol).trim_end().into(),
                (_, text) => text.map_or(Cell::Blank, Cell::from),
            };
            std::iter::once(input.title.as_str().into()).chain(input.values.iter().map(cell)).collect()
        });
        let names = std::iter::once("Input").chain(self.scenarios.iter().map(|side| &*side.name));
        Table::new("Inputs that differ", names.map(Column::text).collect(), rows)
    }
}
