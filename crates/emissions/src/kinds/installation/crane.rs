//! Luffing, hoisting and slewing (Burrichter 2024, equations 3.10 to 3.13, 5.1 and 5.2). Masses are in t, so
//! torques are in kNm and work in kJ.

use super::{GRAVITY, SECONDS_PER_HOUR, fields::*, net_kwh};
use crate::{
    installation::Motion,
    model::{Model, Record, Result},
    scenario::fields::NAME,
};
use windtally_figures::exact;
use windtally_formula::{Expr, Label};

const DEGREES_PER_RADIAN: f64 = 180.0 / std::f64::consts::PI;
/// The angles between which the calibration's extra luffs go.
const EXTRA_LUFF_DEG: [f64; 2] = [70.0, 80.0];

pub(super) struct Crane<'g> {
    boom_t: Expr<'g>,
    length_m: Expr<'g>,
    centre_m: Expr<'g>,
    rest_deg: Expr<'g>,
    blocks_t: Expr<'g>,
    luff_speed: Expr<'g>,
    slew_speed: Expr<'g>,
    inertia: Expr<'g>,
    friction_knm: Expr<'g>,
    heel_deg: Expr<'g>,
    hoist_factor: Expr<'g>,
    efficiency: Expr<'g>,
    recovery: Option<Expr<'g>>,
    calibration: Option<Calibration<'g>>,
    lifts: Vec<Lift<'g>>,
}

struct Calibration<'g> {
    slew_factor: Expr<'g>,
    extra_luffs: Expr<'g>,
    angles_deg: [Expr<'g>; 2],
}

struct Lift<'g> {
    name: String,
    count: Expr<'g>,
    mass_t: Expr<'g>,
    hoist: Motion,
    block_t: Expr<'g>,
    speed: Expr<'g>,
    site_height_m: Expr<'g>,
    quay_height_m: Expr<'g>,
    slew_deg: Expr<'g>,
    boom_deg: Expr<'g>,
}

/// A part of the crane's work for one turbine, with the effective kWh of each motion.
pub(super) struct Task<'g> {
    pub name: Option<String>,
    pub motions: Vec<(Motion, Expr<'g>)>,
}

impl<'g> Crane<'g> {
    pub fn read(model: &mut Model<'g>, crane: &Record<'g>) -> Result<Self> {
        let (length_m, centre_m) = (model.input(crane, &BOOM_LENGTH_M)?, model.input(crane, &BOOM_CENTRE_M)?);
        if centre_m.value() > length_m.value() {
            let message = format!("This is beyond the boom's tip. Enter at most {} m.", exact(length_m.value()));
            return Err(crane.problem(&BOOM_CENTRE_M, message));
        }
        let blocks_t = model.input(crane, &MAIN_BLOCK_T)? + model.input(crane, &WHIP_BLOCK_T)?;
        let lifts = crane.list(&LIFTS).into_iter().enumerate();
        Ok(Self {
            boom_t: model.input(crane, &BOOM_MASS_T)?,
            length_m,
            centre_m,
            rest_deg: model.input(crane, &REST_DEG)?,
            blocks_t: blocks_t.named(const { &Label::new("Both blocks", "t") }),
            luff_speed: (model.input(crane, &LUFF_SPEED)? / DEGREES_PER_RADIAN)
                .named(const { &Label::new("Luffing speed", "rad/s") }),
            slew_speed: (model.input(crane, &SLEW_SPEED)? / DEGREES_PER_RADIAN)
                .named(const { &Label::new("Slewing speed", "rad/s") }),
            inertia: model.input(crane, &INERTIA)?,
            friction_knm: model.input(crane, &FRICTION)?,
            heel_deg: model.input(crane, &HEEL_DEG)?,
            hoist_factor: model.input(crane, &HOIST_FACTOR)?,
            efficiency: model.input(crane, &EFFICIENCY)?,
            recovery: super::recovery(model, crane, &RECOVERY)?,
            calibration: Calibration::read(model, crane)?,
            lifts: lifts.map(|(place, lift)| Lift::read(model, crane, &lift, place)).collect::<Result<_>>()?,
        })
    }

    /// The boom leaves its rest at every turbine.
    pub fn on_site(&self) -> Vec<Task<'g>> {
        let slew_factor = self.calibration.as_ref().map(|calibration| calibration.slew_factor);
        let angles_before = std::iter::once(self.rest_deg).chain(self.lifts.iter().map(|lift| lift.boom_deg));
        let lifts = self.lifts.iter().zip(angles_before).map(|(lift, before)| {
            let slew_deg = slew_factor.map_or(lift.slew_deg, |factor| lift.slew_deg * factor);
            self.task(lift, self.luff(before, lift.boom_deg), self.hoist_on_site(lift), slew_deg)
        });
        let extra = self.calibration.as_ref().map(|calibration| {
            let potential = self.raise_boom(calibration.angles_deg[0], calibration.angles_deg[1]);
            let kwh = calibration.extra_luffs * net_kwh(potential / self.efficiency, self.recovery, potential);
            Task { name: Some("Extra luffs".into()), motions: vec![(Motion::Luffing, kwh.named(&LUFFING))] }
        });
        lifts.chain(extra).collect()
    }

    /// The boom leaves its rest only for the first turbine of a trip; `first_share` of them are that. For the others
    /// it comes from the angle of the last lift.
    pub fn at_quay(&self, first_share: Expr<'g>) -> Vec<Task<'g>> {
        let task = |(place, lift): (usize, &Lift<'g>)| {
            let before = &self.lifts[place.checked_sub(1).unwrap_or(self.lifts.len() - 1)];
            let mut luffing = self.luff(before.boom_deg, lift.boom_deg);
            if place == 0 {
                luffing = first_share * self.luff(self.rest_deg, lift.boom_deg) + (1.0 - first_share) * luffing;
            }
            self.task(lift, luffing, self.hoist_at_quay(lift), lift.slew_deg)
        };
        self.lifts.iter().enumerate().map(task).collect()
    }

    fn task(&self, lift: &Lift<'g>, luffing: Expr<'g>, hoisting: Expr<'g>, slew_deg: Expr<'g>) -> Task<'g> {
        let motions = vec![
            (Motion::Luffing, luffing.named(&LUFFING)),
            (lift.hoist, (lift.count * hoisting).named(const { &Label::new("Hoisting", "kWh") })),
            (Motion::Slewing, (lift.count * self.slew(lift, slew_deg)).named(const { &Label::new("Slewing", "kWh") })),
        ];
        Task { name: Some(lift.name.clone()), motions }
    }

    /// The first moment of the boom and of `tip_t` at its tip, about the pivot.
    fn moment(&self, tip_t: Expr<'g>) -> Expr<'g> {
        self.boom_t * self.centre_m + tip_t * self.length_m
    }

    fn raise_boom(&self, from_deg: Expr<'g>, to_deg: Expr<'g>) -> Expr<'g> {
        let rise = (to_deg.sin() - from_deg.sin()).at_least(0.0);
        (self.moment(self.blocks_t) * GRAVITY * rise).named(const { &Label::new("Raising the boom", "kJ") })
    }

    /// Equation 3.10, with the blocks' own mass in their term. Luffing down costs nothing.
    fn luff(&self, from_deg: Expr<'g>, to_deg: Expr<'g>) -> Expr<'g> {
        let potential = self.raise_boom(from_deg, to_deg);
        let mut work = potential;
        if to_deg.value() > from_deg.value() {
            let inertia = self.boom_t * self.centre_m.pow(2.0) + self.blocks_t * self.length_m.pow(2.0);
            let kinetic = 0.5 * inertia * self.luff_speed.pow(2.0);
            work = kinetic.named(const { &Label::new("Setting it moving", "kJ") }) + potential;
        }
        net_kwh(work / self.efficiency, self.recovery, potential)
    }

    /// The load stays up, so only the block's energy can be recovered.
    fn hoist_on_site(&self, lift: &Lift<'g>) -> Expr<'g> {
        let mass_t = lift.hoisted_t();
        let work = self.hoist_factor * mass_t * GRAVITY * lift.site_height_m;
        self.hoist(lift, mass_t, work, lift.block_t * GRAVITY * lift.site_height_m)
    }

    /// The load is set down on deck, taken to be as far down as it went up.
    fn hoist_at_quay(&self, lift: &Lift<'g>) -> Expr<'g> {
        let mass_t = lift.hoisted_t();
        let work = mass_t * GRAVITY * lift.quay_height_m;
        self.hoist(lift, mass_t, work, work)
    }

    /// Equation 3.11.
    fn hoist(&self, lift: &Lift<'g>, mass_t: Expr<'g>, work: Expr<'g>, lowered: Expr<'g>) -> Expr<'g> {
        net_kwh((0.5 * mass_t * lift.speed.pow(2.0) + work) / self.efficiency, self.recovery, lowered)
    }

    /// Equations 3.12 and 3.13, with g in the torque: one swing with the load, and one back without.
    fn slew(&self, lift: &Lift<'g>, slew_deg: Expr<'g>) -> Expr<'g> {
        let angle = (slew_deg / 2.0 / DEGREES_PER_RADIAN).named(const { &Label::new("One swing", "rad") });
        let swing = |inertia: Expr<'g>, tip_t: Expr<'g>, label| {
            let heeling = GRAVITY * self.moment(tip_t) * lift.boom_deg.cos() * self.heel_deg.sin();
            0.5 * inertia * self.slew_speed.pow(2.0) + (self.friction_knm + heeling).named(label) * angle
        };
        let inertia = self.inertia + lift.mass_t * (self.length_m * lift.boom_deg.cos()).pow(2.0);
        let inertia = inertia.named(const { &Label::new("Inertia with the load", "t m²") });
        let loaded = swing(inertia, lift.mass_t + self.blocks_t, const { &Label::new("Torque with the load", "kNm") });
        let empty = swing(self.inertia, self.blocks_t, const { &Label::new("Torque without it", "kNm") });
        (loaded + empty) / self.efficiency / SECONDS_PER_HOUR
    }
}

static LUFFING: Label = Label::new("Luffing", "kWh");

impl<'g> Calibration<'g> {
    fn read(model: &mut Model<'g>, crane: &Record<'g>) -> Result<Option<Self>> {
        if !crane.flag(&CALIBRATED) {
            for field in [SLEW_FACTOR, EXTRA_LUFFS].iter().filter(|field| crane.has(field)) {
                let message = format!("{}: “{}” counts only when the calibration is on.", crane.title, field.label);
                model.warn(crane.path(field), message);
            }
            return Ok(None);
        }
        Ok(Some(Self {
            slew_factor: model.input(crane, &SLEW_FACTOR)?,
            extra_luffs: model.input(crane, &EXTRA_LUFFS)?,
            angles_deg: EXTRA_LUFF_DEG.map(|angle| model.graph.constant(angle)),
        }))
    }
}

impl<'g> Lift<'g> {
    fn read(model: &mut Model<'g>, crane: &Record<'g>, lift: &Record<'g>, place: usize) -> Result<Self> {
        let (boom_deg, rest_deg) = (model.input(lift, &BOOM_DEG)?, model.input(crane, &REST_DEG)?.value());
        if boom_deg.value() < rest_deg {
            let message = format!("The boom cannot go below its rest. Enter {}° or more.", exact(rest_deg));
            return Err(lift.problem(&BOOM_DEG, message));
        }
        let (site_height_m, length_m) = (model.input(lift, &SITE_HEIGHT_M)?, model.input(crane, &BOOM_LENGTH_M)?);
        if site_height_m.value() > length_m.value() {
            let message = format!("{}: it is hoisted further than the boom is long.", lift.title);
            model.warn(lift.path(&SITE_HEIGHT_M), message);
        }
        let (hoist, block, speed) = match lift.text(&HOIST) {
            Some("whip") => (Motion::WhipHoist, &WHIP_BLOCK_T, &WHIP_SPEED),
            _ => (Motion::MainHoist, &MAIN_BLOCK_T, &MAIN_SPEED),
        };
        Ok(Self {
            name: lift.text(&NAME).map_or_else(|| format!("Lift {}", place + 1), String::from),
            count: model.input(lift, &LIFT_COUNT)?,
            mass_t: model.input(lift, &LIFT_MASS_T)?,
            hoist,
            block_t: model.input(crane, block)?,
            speed: model.input(crane, speed)?,
            site_height_m,
            quay_height_m: model.input(lift, &QUAY_HEIGHT_M)?,
            slew_deg: model.input(lift, &SLEW_DEG)?,
            boom_deg,
        })
    }

    fn hoisted_t(&self) -> Expr<'g> {
        (self.mass_t + self.block_t).named(const { &Label::new("Load and block", "t") })
    }
}
