//! The farm as a whole: its dates, what it delivers, what it avoids, and when it has paid back.

use super::{Emitted, Model, Record, Result, activity::HOURS_PER_YEAR};
use crate::{
    ledger::{Derived, Mass, Phase, Span},
    library::fields::{G_PER_MWH, GRID_CO2E},
    present::PUBLISHED_INTENSITY,
    scenario::{Type, fields::*},
};
use windtally_figures::{exact, rounded};
use windtally_formula::{Expr, Label};

impl<'g> Model<'g> {
    pub(super) fn read_dates(&mut self) -> Result<()> {
        self.ledger.life_years = self.farm().number(&LIFE_YEARS)?;
        let (dates, Type::Group(phases)) = (self.settings().group(&PHASE_DATES), PHASE_DATES.ty) else { return Ok(()) };
        for (phase, field) in Phase::ALL.into_iter().zip(phases) {
            let dates = dates.group(field);
            if let Some(start_year) = dates.number(&START_YEAR)? {
                let usual = if phase == Phase::Operation { self.ledger.life_years } else { Some(1.0) };
                let years = dates.number(&PHASE_YEARS)?.or(usual).ok_or_else(|| dates.missing(&PHASE_YEARS))?;
                self.ledger.spans[phase as usize] = Some(Span { start_year, years });
            }
        }
        Ok(())
    }

    /// Adds each figure for which the farm gives enough.
    pub(super) fn add_farm_figures(&mut self) -> Result<()> {
        let farm = self.farm();
        let total = self.ledger.totals.get(Mass::Co2e).map(|id| self.expr(id));
        if let (Some(total), Some(turbines)) = (total, self.optional(&farm, &TURBINES)?) {
            self.derive(Derived::PerTurbine, total / turbines, const { &Label::new("CO₂e for each turbine", "kg") });
        }
        let Some(delivered) = self.delivered_mwh(&farm)? else { return Ok(()) };
        let life = self.optional(&farm, &LIFE_YEARS)?;
        if let (Some(total), Some(life)) = (total, life) {
            let label = const { &Label::new("CO₂e for each kWh delivered", "g/kWh") };
            let intensity = self.derive(Derived::Intensity, total / (delivered * life), label);
            self.check_intensity(intensity.value());
        }
        if farm.has(&GRID) {
            self.add_avoided(&farm, delivered, life, total)?;
        }
        Ok(())
    }

    fn derive(&mut self, which: Derived, value: Expr<'g>, label: &'static Label) -> Expr<'g> {
        let value = value.named(label);
        self.ledger.derived.extend(value.value().is_finite().then_some((which, value.id())));
        value
    }

    /// BOEM 2017, section 3.
    fn delivered_mwh(&mut self, farm: &Record<'g>) -> Result<Option<Expr<'g>>> {
        if let Some(percent) = farm.number(&CAPACITY_FACTOR)?.filter(|factor| *factor > 1.0) {
            let message = format!(
                "The capacity factor is a fraction: for {} %, enter {}. Until then, output, avoided emissions and \
                 payback are left out.",
                exact(percent),
                exact(percent / 100.0)
            );
            self.warn(farm.path(&CAPACITY_FACTOR), message);
            return Ok(None);
        }
        if let Some(lacking) = [TURBINES, TURBINE_MW, CAPACITY_FACTOR].iter().find(|field| !farm.has(field)) {
            if farm.has(&GRID) {
                self.warn(farm.path(lacking), format!("Avoided emissions need “{}”. Enter it.", lacking.label));
            }
            return Ok(None);
        }
        let rated_mw = self.input(farm, &TURBINES)? * self.input(farm, &TURBINE_MW)?;
        let generated = rated_mw * HOURS_PER_YEAR * self.input(farm, &CAPACITY_FACTOR)?;
        let delivered = generated * (1.0 - self.input(farm, &TRANSMISSION_LOSS)?);
        Ok(Some(self.derive(Derived::DeliveredPerYear, delivered, const { &Label::new("Delivered a year", "MWh") })))
    }

    fn check_intensity(&mut self, g_per_kwh: f64) {
        let (low, high) = (PUBLISHED_INTENSITY[0].low, PUBLISHED_INTENSITY[0].high);
        let reason = if g_per_kwh > 2.0 * high {
            "Check the units of the largest activities."
        } else if g_per_kwh >= low / 2.0 {
            return;
        } else if self.ledger.rows.iter().any(|row| row.phase == Phase::Materials) {
            "Check that nothing large is left out."
        } else {
            "Materials, which are most of those figures, are not in this scenario."
        };
        let shown = rounded(g_per_kwh);
        self.warn("farm", format!("{shown} g CO₂e/kWh is far outside the published {low} to {high}. {reason}"));
    }

    fn add_avoided(
        &mut self,
        farm: &Record<'g>,
        delivered: Expr<'g>,
        life: Option<Expr<'g>>,
        total: Option<Expr<'g>>,
    ) -> Result<()> {
        let grid = self.entry(farm, &GRID)?;
        let mut avoided = Emitted::default();
        for (&mass, g_per_mwh) in Mass::POLLUTANTS.iter().zip(self.factors(&grid, &G_PER_MWH)?) {
            avoided.set(mass, g_per_mwh.map(|g_per_mwh| delivered * g_per_mwh / 1000.0));
        }
        avoided.name_masses();
        match self.optional(&grid, &GRID_CO2E)? {
            Some(g_per_mwh) => avoided.set(Mass::Co2e, Some(delivered * g_per_mwh / 1000.0)),
            None if avoided.get(Mass::Co2).is_some() => self.weigh(&mut avoided)?,
            None => {}
        }
        let decline = self.optional(farm, &GRID_DECLINE)?.filter(|decline| decline.value() >= 1e-9);
        for mass in Mass::reported() {
            let Some(kg) = avoided.get(mass) else { continue };
            let first_year =
                self.derive(Derived::AvoidedPerYear(mass), kg, const { &Label::new("Avoided a year", "kg") });
            if let Some(life) = life {
                let over_life = first_year * self.first_years_in(farm, life, decline);
                self.derive(Derived::AvoidedOverLife(mass), over_life, const { &Label::new("Avoided in all", "kg") });
            }
            if let (Mass::Co2e, Some(total)) = (mass, total) {
                self.add_payback(farm, total / first_year, decline, life);
            }
        }
        Ok(())
    }

    /// How many times its first year's emissions the farm avoids over `life`, as the grid grows cleaner.
    fn first_years_in(&mut self, farm: &Record<'g>, life: Expr<'g>, decline: Option<Expr<'g>>) -> Expr<'g> {
        let Some(decline) = decline else { return life };
        let field = const { &crate::scenario::Field::whole("whole_years", "Whole years of life", 0.0, 100.0) };
        let whole = self.worked_out(farm, field, life.value().floor(), "The life, rounded down");
        let left = (1.0 - decline).power(whole);
        (1.0 - left) / decline + left * (life - whole)
    }

    /// `flat` is the payback on a grid that stays as it is. On one that grows cleaner it is where the running sum
    /// of the years crosses the total, if it does within the farm's life.
    fn add_payback(&mut self, farm: &Record<'g>, flat: Expr<'g>, decline: Option<Expr<'g>>, life: Option<Expr<'g>>) {
        let label = const { &Label::new("Payback", "years") };
        let Some(decline) = decline else {
            self.derive(Derived::Payback, flat, label);
            return;
        };
        let flat = flat.named(const { &Label::new("Payback on today's grid", "years") });
        let years = ((1.0 - flat * decline).ln() / (1.0 - decline).ln()).value();
        if years.is_finite() && life.is_none_or(|life| years <= life.value()) {
            let field = const { &crate::scenario::Field::whole("payback_years", "Whole years to payback", 0.0, 1e12) };
            let whole = self.worked_out(farm, field, years.floor(), "The years whose running sum is below the total");
            let left = (1.0 - decline).power(whole);
            self.derive(Derived::Payback, whole + (flat - (1.0 - left) / decline) / left, label);
        }
    }
}
