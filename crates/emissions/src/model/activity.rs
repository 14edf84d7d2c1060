//! What all kinds of activity share: counts, repetition, and filing their rows.

use super::{Emitted, Model, Record, Result, engine::Fuel};
use crate::{
    kinds::Kind,
    ledger::{Mass, Masses, Mode, Module, Phase, Row, SITE, Tonnage},
    problem::quote,
    scenario::fields::{self, COUNT, LIFE_YEARS, PER_YEAR, SWITCH_FUEL},
};
use std::{ops::Deref, rc::Rc, sync::Arc};
use windtally_formula::Expr;

pub(crate) const HOURS_PER_YEAR: f64 = 8760.0;

pub(crate) struct Activity<'g> {
    record: Record<'g>,
    pub index: usize,
    pub kind: &'static Kind,
    pub phase: Phase,
    count: Option<Expr<'g>>,
    /// The farm's life, if the activity repeats every year.
    years: Option<Expr<'g>>,
    pub(super) switch_fuel: Option<Rc<Fuel<'g>>>,
}

impl<'g> Deref for Activity<'g> {
    type Target = Record<'g>;

    fn deref(&self) -> &Record<'g> {
        &self.record
    }
}

impl<'g> Activity<'g> {
    /// `each` for all of `count`, over all the years that the activity repeats.
    pub fn in_all(&self, each: Expr<'g>) -> Expr<'g> {
        self.count.into_iter().chain(self.years).fold(each, |product, factor| product * factor)
    }
}

/// A row before it is weighed and filed. What is left out follows from the activity.
#[derive(Clone, Default)]
pub(crate) struct Draft<'g> {
    pub source: Arc<str>,
    pub source_name: Arc<str>,
    pub phase: Option<Phase>,
    pub module: Option<Module>,
    pub mode: Option<Mode>,
    pub step: Option<Arc<str>>,
    pub zone: Option<Arc<str>>,
    pub hours: Option<Expr<'g>>,
    pub tonnage: Option<Tonnage>,
    pub emitted: Emitted<'g>,
}

impl<'g> Draft<'g> {
    /// A row whose source is a library entry.
    pub fn of(entry: &Record, emitted: Emitted<'g>) -> Self {
        Self { source: entry.entry().id.as_str().into(), source_name: entry.title.clone(), emitted, ..Self::default() }
    }
}

impl<'g> Model<'g> {
    pub fn activity(&mut self, index: usize) -> Result<Activity<'g>> {
        let listed = &self.ledger.activities[index];
        let record = Record::item("activities", &listed.key, &self.scenario.list("activities")[index]);
        let (Some(kind), Some(phase)) = (listed.kind, listed.phase) else { return Err(record.missing(&fields::PHASE)) };
        if record.flag(&PER_YEAR) && !kind.repeats {
            return Err(
                record.problem(&PER_YEAR, "This kind of activity already covers the whole life. Turn this off.")
            );
        }
        let count = if record.has(&COUNT) { Some(self.input(&record, &COUNT)?) } else { None };
        let years = if record.flag(&PER_YEAR) { Some(self.life(&record)?) } else { None };
        let switch_fuel = if record.has(&SWITCH_FUEL) { Some(self.fuel(&record, &SWITCH_FUEL)?) } else { None };
        if switch_fuel.is_some() && !self.ledger.gwp.includes_upstream {
            let message = "A fuel is switched, but upstream emissions are not counted, and for many fuels they are \
                           the larger part. Count them to compare fuels fairly.";
            self.warn(fields::INCLUDE_UPSTREAM.key, message);
        }
        Ok(Activity { record, index, kind, phase, count, years, switch_fuel })
    }

    /// The farm's life, which `user` cannot do without.
    pub fn life(&mut self, user: &Record) -> Result<Expr<'g>> {
        let farm = self.farm();
        let needed = || farm.problem(&LIFE_YEARS, format!("{} needs the farm's life. Enter it.", quote(&user.title)));
        self.optional(&farm, &LIFE_YEARS)?.ok_or_else(needed)
    }

    pub fn add_row(&mut self, activity: &Activity<'g>, mut draft: Draft<'g>) -> Result<()> {
        draft.emitted.name_masses();
        self.weigh(&mut draft.emitted)?;
        if draft.emitted.get(Mass::Fuel).is_some() {
            let lacks = |gas: &&Mass| draft.emitted.gaps.contains(**gas);
            for gas in Mass::GREENHOUSE_GASES.iter().filter(lacks) {
                let message = format!(
                    "{}: no {} factor is known, so the CO₂e is too low. Add the factor or, for LNG, choose the fuel \
                     for its type of engine, which has its methane slip.",
                    activity.title,
                    gas.name()
                );
                self.warn(&activity.name, message);
            }
        }
        self.file(activity, draft);
        Ok(())
    }

    /// Files a row whose CO₂e is already worked out.
    pub fn file(&mut self, activity: &Activity<'g>, draft: Draft<'g>) {
        let mut masses = Masses::default();
        masses.gaps = draft.emitted.gaps;
        Mass::ALL.into_iter().for_each(|mass| masses.set(mass, draft.emitted.get(mass).map(Expr::id)));
        let phase = draft.phase.unwrap_or(activity.phase);
        // An activity's own module is not meant for what it sends to another phase: its landfill.
        let own_module = activity.text(&fields::MODULE).and_then(Module::from_key).filter(|_| draft.phase.is_none());
        self.ledger.rows.push(Row {
            activity: activity.index,
            phase,
            module: own_module.or(draft.module).unwrap_or(Module::of(phase, draft.mode == Some(Mode::Transit))),
            source: draft.source,
            source_name: draft.source_name,
            mode: draft.mode,
            step: draft.step,
            zone: activity.text(&fields::ZONE).map(Arc::from).or(draft.zone).unwrap_or_else(|| SITE.into()),
            hours: draft.hours.map(Expr::id),
            tonnage: activity.tonnage().or(draft.tonnage),
            fuels: draft.emitted.fuels.into_iter().map(|(fuel, tonnes)| (fuel, tonnes.id())).collect(),
            masses,
        });
    }

    /// Warns if one vessel or machine would have to work more `hours` than there are.
    pub fn check_time(&mut self, activity: &Activity<'g>, hours: f64) {
        let (years, period) = match self.farm().number(&LIFE_YEARS) {
            _ if activity.years.is_some() => (1.0, "a year has"),
            Ok(Some(life)) => (life, "the farm's life allows"),
            _ => return,
        };
        // Leap days are allowed for, so that 366 days a year passes.
        if hours > years * (HOURS_PER_YEAR + 24.0) {
            let days = windtally_figures::rounded(hours / 24.0);
            let message = format!(
                "{}: {days} days for each one is more than {period}. If that is a whole fleet's time with a count \
                 of 1, the result still holds.",
                activity.title
            );
            self.warn(&activity.name, message);
        }
    }

    /// Warns of an engine load above its rating.
    pub fn load(&mut self, record: &Record<'g>, field: &'static crate::scenario::Field) -> Result<Expr<'g>> {
        let load = self.input(record, field)?;
        if load.value() > 1.0 {
            let message = format!("{}: a load above 1 is more than the engine's full power.", record.title);
            self.warn(record.path(field), message);
        }
        Ok(load)
    }
}
