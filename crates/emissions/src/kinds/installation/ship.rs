//! Sailing and jacking (Burrichter 2024, equations 3.4 to 3.9). Masses are in t, so forces are in kN and work in kJ.

use super::{GRAVITY, SECONDS_PER_HOUR, fields::*};
use crate::model::{Model, Record, Result};
use windtally_formula::{Expr, Label};

const SEA_WATER_T_PER_M3: f64 = 1.025;

pub(super) static LEG: [Label; 2] = [Label::new("One way takes", "h"), Label::new("Sailing one way", "kWh")];
pub(super) static HOP: [Label; 2] =
    [Label::new("To the next turbine takes", "h"), Label::new("To the next turbine", "kWh")];

pub(super) struct Ship<'g> {
    mass_t: Expr<'g>,
    speed: Expr<'g>,
    resistance_kn: Expr<'g>,
    transit_efficiency: Expr<'g>,
    jack_speed: Expr<'g>,
    jack_efficiency: Expr<'g>,
    recovery: Option<Expr<'g>>,
}

/// One movement: how long it takes, and its effective energy.
#[derive(Clone, Copy)]
pub(super) struct Movement<'g> {
    pub hours: Expr<'g>,
    pub kwh: Expr<'g>,
}

impl<'g> Ship<'g> {
    pub fn read(model: &mut Model<'g>, ship: &Record<'g>) -> Result<Self> {
        let (mass_t, speed) = (model.input(ship, &MASS_T)?, model.input(ship, &SPEED)?);
        let hull = (SEA_WATER_T_PER_M3 * mass_t.pow(2.0)).power(1.0 / model.graph.constant(3.0));
        let resistance_kn = model.input(ship, &RESISTANCE)? * hull * speed.pow(2.0);
        Ok(Self {
            mass_t,
            speed,
            resistance_kn: resistance_kn.named(const { &Label::new("Hull resistance", "kN") }),
            transit_efficiency: model.input(ship, &TRANSIT_EFFICIENCY)?,
            jack_speed: model.input(ship, &JACK_SPEED)?,
            jack_efficiency: model.input(ship, &JACK_EFFICIENCY)?,
            recovery: super::recovery(model, ship, &JACK_RECOVERY)?,
        })
    }

    /// A whole passage, or the part of one that holds only one of its ends. Stopping costs as much as getting
    /// under way, since the propellers do the braking. `labels` name the time and the energy in the working.
    pub fn sail(&self, metres: Expr<'g>, both_ends: bool, labels: &'static [Label; 2]) -> Movement<'g> {
        let kinetic = self.mass_t * self.speed.pow(2.0);
        let kinetic = if both_ends { kinetic } else { kinetic / 2.0 };
        let kwh = (kinetic + self.resistance_kn * metres) / self.transit_efficiency / SECONDS_PER_HOUR;
        Movement { hours: (metres / self.speed / SECONDS_PER_HOUR).named(&labels[0]), kwh: kwh.named(&labels[1]) }
    }

    pub fn jack(&self, height_m: Expr<'g>) -> Movement<'g> {
        let potential = (self.mass_t * GRAVITY * height_m).named(const { &Label::new("Raising the hull", "kJ") });
        let spent = (0.5 * self.mass_t * self.jack_speed.pow(2.0) + potential) / self.jack_efficiency;
        let hours = height_m / self.jack_speed / SECONDS_PER_HOUR;
        Movement {
            hours: hours.named(const { &Label::new("Jacking up takes", "h") }),
            kwh: super::net_kwh(spent, self.recovery, potential).named(const { &Label::new("Jacking up once", "kWh") }),
        }
    }
}
