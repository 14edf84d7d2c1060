//! The report's charts and tables, as a UK assessment or a US air inventory lays them out.

use super::{Layout, Report};
use windtally_charts::{inventory, lifetime, weather};
use windtally_emissions::{
    kinds::campaign::{Outcome, Simulation},
    ledger::{By, Figure, Filter, Mass, Period, Phase, SITE},
    name_from_id,
    present::{Cell, Column, Table},
};
use windtally_figures::{Unit, percent};

const DAYS: Unit = Unit::scaled("days", 24.0);

/// Together they are too wide for a page.
const AIR_POLLUTANTS: [Mass; 8] =
    [Mass::Nox, Mass::So2, Mass::Pm10, Mass::Pm25, Mass::Co, Mass::Voc, Mass::Bc, Mass::Pb];
const GREENHOUSE_GASES: [Mass; 6] = [Mass::Co2, Mass::Ch4, Mass::N2o, Mass::Sf6, Mass::Co2e, Mass::Fuel];

impl Report<'_> {
    pub(super) fn results(&mut self, layout: Layout) {
        if self.ledger.rows.is_empty() {
            return;
        }
        self.page.section("Results");
        self.page.element(
            "p",
            "note lead",
            "Figures are rounded, so the lines of a table may not add up to its total exactly.",
        );
        match layout {
            Layout::Uk => self.assessment(),
            Layout::Us => self.air_inventory(),
        }
        self.campaigns();
        self.methods();
    }

    fn campaigns(&mut self) {
        let (ledger, tons) = (self.ledger, Unit::tons(self.system));
        let name = |campaign: &Simulation| &ledger.activities[campaign.activity].name;
        let line = |campaign: &Simulation| {
            let (perfect, mean) = (campaign.perfect(), campaign.mean().filter(|_| campaign.is_in_weather()));
            let days = |outcome: Outcome| DAYS.shown(outcome.duration_h);
            let figures = [
                Some(days(perfect)),
                mean.map(days),
                Some(tons.shown(perfect.co2e_kg)),
                mean.map(|mean| tons.shown(mean.co2e_kg)),
            ];
            [name(campaign).into(), campaign.start.to_string().into(), name_from_id(campaign.case).into()]
                .into_iter()
                .chain(figures.map(Cell::optional))
                .collect()
        };
        let figures = [
            ("Perfect weather", DAYS.symbol),
            ("Mean year", DAYS.symbol),
            ("CO₂e, perfect", tons.symbol),
            ("CO₂e, mean year", tons.symbol),
        ];
        let columns = ["Campaign", "Starts (month-day)", "Case counted"]
            .map(Column::text)
            .into_iter()
            .chain(figures.map(|(name, unit)| Column::numbers(name, unit)));
        self.page.table("Campaigns in weather", &Table::new("", columns.collect(), ledger.campaigns.iter().map(line)));
        if let Some(campaign) = ledger.largest_campaign() {
            self.page
                .chart(&format!("{}, in each weather year", name(campaign)), weather::by_year(campaign, self.system));
        }
    }

    /// What the scenario asks for beside its inventory.
    fn methods(&mut self) {
        let (ledger, system) = (self.ledger, self.system);
        for installation in &ledger.installations {
            let title = format!("{}, by stage", ledger.activities[installation.activity].name);
            self.page.table(&title, &installation.table_of_stages(ledger, system));
        }
        for check in &ledger.cross_checks {
            self.page.table(&format!("Cross-check. {}", check.finding(system)), &check.table(system));
        }
        for scheme in ledger.schemes() {
            self.page
                .table(&format!("An estimate. {}", ledger.trading_finding(scheme)), &ledger.table_of_trading(scheme));
            self.page.element("p", "note", &scheme.describe());
        }
    }

    fn in_play(&self, masses: &[Mass]) -> Vec<Mass> {
        masses.iter().copied().filter(|mass| self.ledger.masses_in_play().contains(mass)).collect()
    }

    fn several(&self, by: By) -> bool {
        self.ledger.group(&self.ledger.rows, by).len() > 1
    }

    /// By activity, or for a single one, by whatever tells its rows apart.
    fn bars(&mut self, mass: Mass) {
        if let Some(by) = [By::Activity, By::Step, By::Source, By::Mode].into_iter().find(|by| self.several(*by)) {
            let chart = inventory::by(self.ledger, by, mass, &Filter::new(), self.system);
            self.page.chart(&format!("{} by {}", mass.name(), by.label().to_lowercase()), Some(chart));
        }
    }

    /// CO₂e and fuel over the whole life, with each line's share.
    fn shares(&self, by: By) -> Table {
        let mut table = self.ledger.table_by(by, &self.in_play(&[Mass::Co2e, Mass::Fuel]), &Filter::new(), self.system);
        let total = self.ledger.total(Mass::Co2e).map(|kg| self.ledger.unit(Mass::Co2e, self.system).shown(kg));
        table.columns.push(Column::numbers("Share of the CO₂e", ""));
        for row in &mut table.rows {
            let share = match (row.get(1), total) {
                (
                    Some(Cell::Number { value, figure: Some(Figure::Sum { period: Period::Whole, .. }), .. }),
                    Some(total),
                ) if total > 0.0 => percent(value / total).into(),
                _ => Cell::Blank,
            };
            row.push(share);
        }
        table
    }

    fn assessment(&mut self) {
        let (ledger, system) = (self.ledger, self.system);
        self.bars(Mass::Co2e);
        self.page.table("Greenhouse gases by life-cycle module", &self.shares(By::Module));
        for by in [By::Phase, By::Stage, By::Source] {
            if self.several(by) {
                self.page.table(&format!("Greenhouse gases by {}", by.label().to_lowercase()), &self.shares(by));
            }
        }
        self.page.table("Greenhouse gases by gas", &ledger.table_by_gas(system));
        self.page.chart("Emitted and avoided over the farm's life", lifetime::payback(ledger, system));
        self.page.chart("Intensity beside published figures", lifetime::intensity(ledger));
        self.page.table("Greenhouse gases by activity", &self.shares(By::Activity));
        self.page.table("All pollutants", &ledger.table_of_pollutants(system));
    }

    fn air_inventory(&mut self) {
        let (ledger, system, all) = (self.ledger, self.system, Filter::new());
        let (air, gases) = (self.in_play(&AIR_POLLUTANTS), self.in_play(&GREENHOUSE_GASES));
        let main = if ledger.total(Mass::Nox).is_some() { Mass::Nox } else { Mass::Co2e };
        self.page.table("All pollutants, emitted and avoided", &ledger.table_of_pollutants(system));
        self.bars(main);
        for by in [By::Phase, By::Zone] {
            let name = by.label().to_lowercase();
            self.page.table(&format!("Air pollutants by {name}"), &ledger.table_by(by, &air, &all, system));
            self.page
                .table(&format!("Greenhouse gases and fuel by {name}"), &ledger.table_by(by, &gases, &all, system));
        }
        self.page.chart(
            &format!("{} by calendar year", main.name()),
            lifetime::by_year(ledger, main, &all, system).filter(|_| !ledger.calendar_years().is_empty()),
        );
        let with_co2e = [&air[..], &[Mass::Co2e]].concat();
        self.page
            .table("By calendar year, in all zones", &without_repeats(ledger.table_by_year(&with_co2e, &all, system)));
        if self.several(By::Zone) && ledger.rows.iter().any(|row| &*row.zone == SITE) {
            let at_site = ledger.table_by_year(&with_co2e, &vec![(By::Zone, SITE.into())], system);
            self.page.table("By calendar year, at the site", &without_repeats(at_site));
        }
        for phase in Phase::ALL.into_iter().filter(|phase| ledger.rows.iter().any(|row| row.phase == *phase)) {
            let table = ledger.table_by(By::Activity, &with_co2e, &vec![(By::Phase, phase.key().into())], system);
            self.page.table(&format!("{}, by activity, over the whole phase", phase.label()), &table);
        }
    }
}

/// Years in a row that show the same figures become one line.
fn without_repeats(table: Table) -> Table {
    let figures = |row: &[Cell]| row[1..].iter().map(Cell::text).collect::<Vec<_>>();
    let line = |years: &[Vec<Cell>]| {
        let mut row = years[0].clone();
        if let [first, .., last] = years {
            row[0] = format!("{} to {}, each", first[0].text(), last[0].text()).into();
        }
        row
    };
    Table { rows: table.rows.chunk_by(|a, b| figures(a) == figures(b)).map(line).collect(), ..table.clone() }
}
