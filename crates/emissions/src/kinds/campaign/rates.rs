//! What an hour of each of a campaign's vessels emits and costs. A vessel's emissions are proportional to its hours,
//! so these rates, which the graph gives, weigh any weather year or plan without evaluating the scenario again.

use super::{
    fields::*,
    hours::Hours,
    read::{feeders_of, main_of},
};
use crate::{
    ledger::{Mass, Mode},
    model::{Activity, Model, Record, Result},
    scenario::fields::{COUNT, VESSEL},
};
use windtally_campaign::Totals;

/// In the order of the simulator's modes.
const MODES: [Mode; 4] = [Mode::Transit, Mode::Site, Mode::Waiting, Mode::Port];

/// One quantity for an hour of the main vessel, of a feeder, and of the whole campaign's support.
#[derive(Clone, Copy, Debug, Default)]
pub struct Rates {
    main: [f64; 4],
    feeders: [f64; 4],
    support: f64,
}

impl Rates {
    pub fn of(&self, totals: &Totals) -> f64 {
        let vessel = |rates: [f64; 4], hours: [f64; 4]| rates.iter().zip(hours).map(|(rate, h)| rate * h).sum::<f64>();
        vessel(self.main, totals.main.0) + vessel(self.feeders, totals.feeders.0) + self.support * totals.duration_h
    }

    pub(super) fn feeders_sail_for_nothing(&self) -> bool {
        self.feeders[0] == 0.0 && self.main[0] > 0.0
    }

    pub(super) fn in_year(&self, hours: &Hours, place: Option<usize>) -> f64 {
        let columns = hours.columns.iter().map(|(column, values)| {
            let rates = if column.of_feeders { self.feeders } else { self.main };
            let mode = MODES.iter().position(|mode| *mode == column.task.mode()).unwrap_or_default();
            rates[mode] * Hours::pick(values, place)
        });
        columns.sum::<f64>() + self.support * Hours::pick(&hours.duration_h, place)
    }
}

impl<'g> Model<'g> {
    /// CO₂e in kg, and cost if every vessel has a day rate.
    pub(super) fn campaign_rates(&mut self, activity: &Activity<'g>) -> Result<(Rates, Option<Rates>)> {
        let (mut co2e, mut cost, mut priced) = (Rates::default(), Rates::default(), true);
        let (times, fuel_price) = (activity.in_all(self.graph.constant(1.0)), activity.number(&FUEL_PRICE)?);
        // The CO₂e and the price of the fuel for an hour in each mode, and the hire for an hour.
        let mut hourly = |model: &mut Self, user: &Record<'g>| -> Result<([f64; 4], [f64; 4], f64)> {
            let (vessel, mut kg, mut fuel) = (model.vessel(user, &VESSEL)?, [0.0; 4], [0.0; 4]);
            for (place, mode) in MODES.into_iter().enumerate() {
                let mut emitted = vessel.draft(activity, mode, times)?.emitted;
                model.weigh(&mut emitted)?;
                let mass = |mass| emitted.get(mass).map_or(0.0, |kg| kg.value());
                (kg[place], fuel[place]) = (mass(Mass::Co2e), mass(Mass::Fuel) / 1000.0 * fuel_price.unwrap_or(0.0));
            }
            let day_rate = user.number(&DAY_RATE)?;
            priced &= day_rate.is_some();
            Ok((kg, fuel, day_rate.unwrap_or(0.0) / 24.0 * times.value()))
        };
        let (kg, fuel, hire) = hourly(self, &main_of(activity))?;
        (co2e.main, cost.main) = (kg, fuel.map(|fuel| fuel + hire));
        if activity.has(&FEEDERS) {
            let (kg, fuel, hire) = hourly(self, &feeders_of(activity))?;
            (co2e.feeders, cost.feeders) = (kg, fuel.map(|fuel| fuel + hire));
        }
        for support in activity.list(&SUPPORT) {
            let (kg, fuel, hire) = hourly(self, &support)?;
            let number = |field| support.number(field).map(Option::unwrap_or_default);
            let (count, transit, site) = (number(&COUNT)?, number(&TRANSIT_PER_DAY)?, number(&SITE_PER_DAY)?);
            co2e.support += count * (kg[0] * transit + kg[1] * site) / 24.0;
            cost.support += count * ((fuel[0] * transit + fuel[1] * site) / 24.0 + hire);
        }
        Ok((co2e, priced.then_some(cost)))
    }
}
