//! How uncertain each input is: as the scenario says, or else by default.

use crate::{Family, Law};
use windtally_emissions::{
    Ledger, Scenario,
    ledger::{Input, Origin},
    library::Table,
    scenario::{
        Distribution::{self, Fixed, Lognormal, Normal},
        fields::SITE_RADIUS_KM,
    },
};
use windtally_figures::{System, Unit, between};

/// Where an input's distribution comes from.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Basis {
    Given,
    Published,
    Assumed,
    /// Wider, because the value itself is assumed.
    Widened,
    Weather,
    /// Entered by the user, who has not said how sure it is.
    Exact,
    /// Behind a count or a simulation, which is not run again for each draw.
    Discrete,
}

impl Basis {
    pub fn is_assumed(self) -> bool {
        matches!(self, Self::Assumed | Self::Widened)
    }

    pub fn explanation(self) -> &'static str {
        match self {
            Self::Given => "Its range is given in this scenario.",
            Self::Published => "Its range is from van Gaalen 2024, section 3.3.",
            Self::Assumed => "Its range is assumed, for want of a published one.",
            Self::Widened => "Its range is assumed, and wider than usual because the value itself is assumed.",
            Self::Weather => "Drawn from the simulated weather years, one year for all campaigns of a phase.",
            Self::Exact => "Taken as exact until you give it a range.",
            Self::Discrete => {
                "Fixed: it decides a count or a simulation, which is not repeated for each draw. Vary it one at a \
                 time or in a sweep, or give a range to the hours or trips that follow from it."
            }
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Spread {
    pub distribution: Distribution,
    pub basis: Basis,
    /// `None` if it is fixed, or follows the weather.
    pub law: Option<Law>,
}

impl Spread {
    pub fn of(scenario: &Scenario, ledger: &Ledger, input: &Input) -> Self {
        let (distribution, basis) = match scenario.distribution(input) {
            _ if input.discrete => (Fixed, Basis::Discrete),
            Some(given) => (given, Basis::Given),
            None if input.by_year.as_ref().is_some_and(|own| own.values.len() > 1) => (Fixed, Basis::Weather),
            None => default(ledger, input),
        };
        Self { distribution, basis, law: Law::new(distribution, input.value, input.limits()) }
    }

    /// What nine draws in ten lie between. For simulated hours, the least and the most of any year.
    pub fn range(&self, input: &Input) -> Option<[f64; 2]> {
        let years = input.by_year.as_ref().filter(|_| self.basis == Basis::Weather);
        let ends = |values: &[f64]| values.iter().fold([f64::MAX, f64::MIN], |[a, b], &v| [a.min(v), b.max(v)]);
        years.map(|years| ends(&years.values)).or(self.law.map(|law| law.range()))
    }

    /// Such as “0.495 to 0.687 t/h”.
    pub fn text(&self, input: &Input, system: System) -> String {
        let unit = Unit::of(input.unit(), system);
        let text = match self.range(input) {
            Some([low, high]) => between(unit.shown(low), unit.shown(high), 3).join(" to "),
            None => format!("Fixed at {}", windtally_figures::exact(unit.shown(input.value))),
        };
        format!("{text} {}", unit.symbol).trim_end().into()
    }
}

fn default(ledger: &Ledger, input: &Input) -> (Distribution, Basis) {
    match (published(ledger, input), input.assumed) {
        (Some(distribution), false) => (distribution, Basis::Published),
        (None, false) => assumed(input).map_or((Fixed, Basis::Exact), |usual| (usual, Basis::Assumed)),
        // A boundary is a choice, and cannot be wrong.
        _ if input.name == SITE_RADIUS_KM.key => (Fixed, Basis::Exact),
        (published, true) => (widened(input, published.or_else(|| assumed(input))), Basis::Widened),
    }
}

/// van Gaalen 2024, section 3.3.
fn published(ledger: &Ledger, input: &Input) -> Option<Distribution> {
    let id = input.name.split('.').nth(1)?;
    let entry = ledger.library.get(input.table?, id)?;
    let origin = entry.base.map_or(id, |base| &base.id);
    Some(match (Family::of(input), input.table?) {
        (Family::FuelRates, Table::Vessels) => Lognormal(0.1),
        (Family::Ch4Factors | Family::N2oFactors, Table::Engines) => Lognormal(0.05),
        (Family::Efficiencies, _) => Normal(0.025),
        (Family::Co2Factors, Table::Fuels) => Normal(0.01 * input.value),
        (Family::CalorificValues, _) if origin.starts_with("mgo") || origin.starts_with("mdo") => Normal(0.426),
        (Family::CalorificValues, _) if origin == "hfo" || origin.starts_with("lng") => Normal(0.5),
        (Family::WarmingPotentials, _) => match (input.field.key, entry.values.get("horizon_years")?.as_f64()?) {
            ("ch4", 100.0) => Normal(5.5),
            ("n2o", 100.0) => Normal(65.0),
            ("ch4", 20.0) => Normal(12.15),
            ("n2o", 20.0) => Normal(59.0),
            _ => return None,
        },
        _ => return None,
    })
}

/// For factors and defaults without a published spread: a range that left them out would mislead.
fn assumed(input: &Input) -> Option<Distribution> {
    use Family::*;
    Some(match (Family::of(input), input.origin) {
        (Loads, Origin::Library | Origin::Changed(_)) => Lognormal(0.2),
        (_, Origin::Default) if !input.source.is_empty() && input.name != SITE_RADIUS_KM.key => about(input, 0.1),
        _ if input.table.is_none() => return None,
        // The rating of the user's own vessel is on its data sheet.
        (Powers, Origin::Changed(_)) | (Other, _) => return None,
        (CalorificValues | Densities, _) => Normal(0.01 * input.value),
        (WarmingPotentials, _) => Normal(0.2 * input.value),
        (Consumption | Co2Factors, _) => Lognormal(0.05),
        (MaterialFactors | UpstreamFactors | Powers, _) => Lognormal(0.2),
        (Ch4Factors | N2oFactors | PollutantFactors, _) => Lognormal(0.3),
        _ => Lognormal(0.1),
    })
}

fn widened(input: &Input, usual: Option<Distribution>) -> Distribution {
    match usual {
        Some(Normal(sd)) => Normal(3.0 * sd),
        Some(Lognormal(sigma)) => Lognormal((1.5 * sigma).max(0.3)),
        _ => about(input, 0.3),
    }
}

/// A fraction near 1 has little room above it, and a wide spread cut off there would pull every draw down.
fn about(input: &Input, sigma: f64) -> Distribution {
    match input.limits() {
        [_, 1.0] if Family::of(input) != Family::Loads => Normal(sigma * input.value.min(1.0 - input.value)),
        _ if input.value < 0.0 => Normal(-sigma * input.value),
        _ => Lognormal(sigma),
    }
}
