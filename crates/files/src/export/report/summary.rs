//! The report's prose: what was found, within which boundary, how surely, and what is missing.

use super::{Layout, Report, listed};
use windtally_analysis::Range;
use windtally_charts::lifetime::duration;
use windtally_emissions::{
    ledger::{By, Derived, Mass, Phase, SITE, SUPPLY_CHAIN},
    present::{Column, PUBLISHED_INTENSITY, PublishedRange, Table},
    scenario::fields::SITE_RADIUS_KM,
};
use windtally_figures::{Unit, between, exact, percent, rounded};

impl Report<'_> {
    fn range_text(&self, range: Option<&Range>) -> Option<String> {
        let (range, tons) = (range.filter(|range| range.low_kg < range.high_kg)?, Unit::tons(self.system));
        Some(format!(
            "{} {}",
            between(tons.shown(range.low_kg), tons.shown(range.high_kg), 2).join(" to "),
            tons.symbol
        ))
    }

    /// A total with its unit, marked if it is too low.
    fn total_text(&self, mass: Mass) -> Option<String> {
        let mark = if self.ledger.totals.gaps.contains(mass) { "≥ " } else { "" };
        Some(format!("{mark}{}", self.ledger.unit(mass, self.system).text(self.ledger.total(mass)?)))
    }

    pub(super) fn summary(&mut self, layout: Layout, range: Option<&Range>) {
        let (ledger, tons) = (self.ledger, Unit::tons(self.system));
        self.page.section("Summary");
        let Some(total) = ledger.total(Mass::Co2e) else {
            return self.page.paragraph("This scenario has no emissions to count.");
        };
        let mut figures = vec![("CO₂e", self.total_text(Mass::Co2e)), ("90 % range", self.range_text(range))];
        figures.extend(match layout {
            Layout::Uk => [
                ("Fuel", self.total_text(Mass::Fuel)),
                ("Intensity", ledger.derived(Derived::Intensity).map(|g| format!("{} g/kWh", rounded(g)))),
                ("Payback", ledger.derived(Derived::Payback).map(duration)),
            ],
            Layout::Us => [Mass::Nox, Mass::So2, Mass::Pm25].map(|mass| (mass.name(), self.total_text(mass))),
        });
        self.page.key_figures(figures.into_iter().filter_map(|(label, value)| Some((label.into(), value?))));

        let least = if ledger.totals.gaps.contains(Mass::Co2e) { "at least " } else { "" };
        let mut text = format!(
            "The activities of this scenario emit {least}{} of CO₂ equivalent (CO₂e), by {}.",
            tons.text(total),
            ledger.gwp.name
        );
        if let (Some(kg), Some(set)) = (ledger.total(Mass::Co2eBeside), &ledger.gwp_beside) {
            text += &format!(" By {} it is {}.", set.name, tons.text(kg));
        }
        for (by, noun) in [(By::Phase, "phase"), (By::Activity, "activity")] {
            let groups = ledger.group(&ledger.rows, by);
            let sums = groups
                .iter()
                .filter_map(|group| Some((group.label, ledger.sum(group.rows.iter().copied(), Mass::Co2e).kg?)));
            if let Some((label, kg)) =
                sums.max_by(|a, b| a.1.total_cmp(&b.1)).filter(|_| groups.len() > 1 && total > 0.0)
            {
                text += &format!(" The largest {noun} is “{label}”, with {}.", percent(kg / total));
            }
        }
        self.page.paragraph(&text);
        let assumed = ledger
            .assumptions()
            .map(|assumed| format!("Assumed figures stand behind {} of the total.", percent(assumed.share)));
        let more: Vec<String> = [self.farm_sentence(), self.avoided_sentence(), self.peak_sentence(layout), assumed]
            .into_iter()
            .flatten()
            .collect();
        if !more.is_empty() {
            self.page.paragraph(&more.join(" "));
        }
        if let Some(notes) = self.scenario.text("notes").filter(|notes| !notes.trim().is_empty()) {
            self.page.element("p", "notes", &format!("The author's notes: {notes}"));
        }
    }

    fn farm_sentence(&self) -> Option<String> {
        let (mwh, g) = (self.ledger.derived(Derived::DeliveredPerYear)?, self.ledger.derived(Derived::Intensity)?);
        let (PublishedRange { name, low, high }, life) = (PUBLISHED_INTENSITY[0], exact(self.ledger.life_years?));
        let beside = match self.ledger.rows.iter().any(|row| row.phase == Phase::Materials) {
            true => {
                format!("Published whole lives run from {low} to {high} g/kWh ({name}, in MachairWind appendix 19.1).")
            }
            false => "That leaves out materials, so it cannot be set beside figures for whole lives.".into(),
        };
        Some(format!(
            "The farm delivers {} MWh a year for {life} years, so the total is {} g CO₂e for each kWh. {beside}",
            rounded(mwh),
            rounded(g)
        ))
    }

    fn avoided_sentence(&self) -> Option<String> {
        let kg = self.ledger.derived(Derived::AvoidedPerYear(Mass::Co2e))?;
        let grid =
            self.ledger.library.get(windtally_emissions::library::Table::Grids, self.scenario.text("farm.grid")?)?;
        let payback = self.ledger.derived(Derived::Payback).map_or("never makes up for the total".into(), |years| {
            format!("makes up for the total in {}", duration(years))
        });
        Some(format!(
            "Against the grid “{}”, it avoids {} CO₂e in its first year, and {payback}.",
            grid.name(),
            Unit::tons(self.system).text(kg)
        ))
    }

    fn peak_sentence(&self, layout: Layout) -> Option<String> {
        let mass = Some(Mass::Nox).filter(|_| layout == Layout::Us)?;
        let (year, kg) = self.ledger.peak_year(&self.ledger.select(&[]), mass)?;
        Some(format!("The estimated NOx peaks in {year}, at {}.", self.ledger.unit(mass, self.system).text(kg)))
    }

    pub(super) fn boundary(&mut self) {
        let ledger = self.ledger;
        self.page.section("Boundary");
        let phases = ledger.group(&ledger.rows, By::Phase);
        let line = |phase: Phase| {
            let rows = phases.iter().find(|group| group.key == phase.key()).map_or(&[][..], |group| &group.rows);
            let labels =
                |by, most| listed(ledger.group(rows.iter().copied(), by).iter().map(|group| group.label), most);
            let dates = ledger.spans[phase as usize].map(|span| {
                format!(
                    ", {} from {}",
                    if span.years == 1.0 { "1 year".into() } else { format!("{} years", exact(span.years)) },
                    span.start_year
                )
            });
            let sources = if rows.is_empty() { "Not in this scenario".into() } else { labels(By::Source, 8) };
            vec![
                format!("{}{}", phase.label(), dates.unwrap_or_default()).into(),
                labels(By::Module, 8).into(),
                sources.into(),
            ]
        };
        let columns = ["Phase", "Life-cycle modules", "Sources counted"].map(Column::text);
        self.page.table("What is counted", &Table::new("", columns.into(), Phase::ALL.map(line)));

        let upstream = match (ledger.gwp.includes_upstream, self.total_text(Mass::UpstreamCo2e)) {
            (true, _) => Some("The making and delivery of fuels (well to tank) are in the total.".into()),
            (false, Some(amount)) => Some(format!(
                "The making and delivery of fuels (well to tank) are not in the total. They would add {amount} CO₂e."
            )),
            (false, None) => None,
        };
        let zoned = ledger.rows.iter().any(|row| ![SITE, SUPPLY_CHAIN].contains(&&*row.zone));
        let radius = ledger
            .input(SITE_RADIUS_KM.key)
            .filter(|_| zoned)
            .map(|input| Unit::of("km", self.system).text(input.value));
        let rules = [
            upstream,
            self.total_text(Mass::BiogenicCo2)
                .map(|amount| format!("Biogenic CO₂, {amount}, is reported beside the total.")),
            radius.map(|radius| {
                format!("Travel within {radius} of the farm counts at the site, and the rest in its port's region.")
            }),
            Some("Avoided emissions (module D2) and credit for recycling (D1) are never taken off the total.".into()),
        ];
        self.page.list("ul", "", rules.into_iter().flatten());
    }

    pub(super) fn range(&mut self, range: Option<&Range>) {
        self.page.section("Range");
        let finding = self.range_text(range).map(|text| format!("In 9 of 10 Monte Carlo draws, the CO₂e is {text}. "));
        let covers = range.map_or("No range could be drawn for this scenario.", |range| &range.covers.text);
        self.page.paragraph(&(finding.unwrap_or_default() + covers));
    }
}
