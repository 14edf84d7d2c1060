//! A log, such as ORBIT's: a row for each thing that a vessel did. Each vessel's rows are summed by mode.

use super::{
    cells::Cells,
    columns::Meaning,
    draft::{self, Labels, Setting},
    headings::{is_port_work, mode_in},
    vessels,
};
use crate::{
    grid::Row,
    import::{
        ask::{Guess, choices},
        job::{Job, Skip},
        layout::Sheet,
        units::words,
    },
};
use std::collections::HashMap;
use windtally_emissions::{ledger::Mode, library::Table};
use windtally_figures::rounded;

/// Waiting whose place follows from what the vessel did before and after.
const DELAY: &str = "delay";

#[derive(Default)]
pub(super) struct Log<'p> {
    groups: Vec<(Labels, String, Vec<Action<'p>>)>,
    places: HashMap<(Labels, String), usize>,
}

struct Action<'p> {
    row: &'p Row<'static>,
    name: String,
    /// `None` for a delay.
    mode: Option<Mode>,
    hours: f64,
}

impl<'p> Log<'p> {
    pub fn add(&mut self, job: &mut Job, cells: &Cells<'p>, setting: &Setting) -> Result<(), Skip> {
        let (vessel, mode, labels) =
            (vessels::vessel(job, cells), mode(job, cells), Labels::read(job, cells, setting, None));
        let hours = cells.sum(Meaning::Time).ok_or_else(|| Skip::Fault("It has no duration.".into()))?
            * draft::count(job, cells)?.unwrap_or(1.0);
        let ((table, id), mode, mut labels) = (vessel?, mode?, labels?);
        if table != Table::Vessels {
            return Err(Skip::Fault("A log can only hold vessels.".into()));
        }
        labels.notes.clear();
        let place = *self.places.entry((labels.clone(), id.clone())).or_insert_with(|| {
            self.groups.push((labels, id, Vec::new()));
            self.groups.len() - 1
        });
        self.groups[place].2.push(Action { row: cells.row, name: cells.label(Meaning::Action).into(), mode, hours });
        Ok(())
    }

    pub fn finish(self, job: &mut Job, sheet: &Sheet) {
        for (labels, id, actions) in self.groups {
            let (modes, mut hours) = (modes(&actions), vessels::Hours::default());
            for (action, mode) in actions.iter().zip(&modes) {
                *hours[*mode as usize].get_or_insert(0.0) += action.hours;
            }
            let Ok(draft) = vessels::by_hours(job, (Table::Vessels, id), hours) else { continue };
            let vessel = draft.said[0].clone();
            if job.notes.len() < 20 {
                job.notes.push(format!("{}, in all: {}.", labels.name, draft.said.join(" · ")));
            }
            let (path, setting) = (labels.file(job, draft), labels.describe());
            for (action, mode) in actions.iter().zip(modes) {
                let detail =
                    format!("{vessel} · {} h {} · {setting}", rounded(action.hours), mode.label().to_lowercase());
                job.took(sheet, action.row, vec![path.clone()], format!("{}: {}", labels.name, action.name), detail);
            }
        }
    }
}

/// A delay is time in port if it follows or comes before work there, as when a loaded vessel waits to sail.
fn modes(actions: &[Action]) -> Vec<Mode> {
    let (mut modes, mut before) = (Vec::new(), None);
    for run in actions.split_inclusive(|action| action.mode.is_some()) {
        let after = run.last().and_then(|action| action.mode);
        let delay = if [before, after].contains(&Some(Mode::Port)) { Mode::Port } else { Mode::Waiting };
        modes.extend(run.iter().map(|action| action.mode.unwrap_or(delay)));
        before = after;
    }
    modes
}

fn mode(job: &mut Job, cells: &Cells) -> Result<Option<Mode>, Skip> {
    let action = cells.label(Meaning::Action);
    let key = job.asker.ask("mode", action, || {
        let words = words(action);
        let by_orbit = if cells.plan.is_orbit_log { Guess::Assumed } else { Guess::Suggested };
        let guess = match mode_in(&words) {
            Some(Mode::Waiting) if words.has("delay") => Guess::Assumed(DELAY.into()),
            Some(mode) if words.iter().count() <= 3 => Guess::Read(mode.key().into()),
            Some(mode) => by_orbit(mode.key().into()),
            None => by_orbit(if is_port_work(&words) { Mode::Port } else { Mode::Site }.key().into()),
        };
        let modes = Mode::ALL.map(|mode| (mode.key(), mode.label())).into_iter();
        let text = if action.is_empty() {
            "Where is the vessel, where no mode is given?".into()
        } else {
            format!("Where is the vessel during “{action}”?")
        };
        (text, choices(modes.chain([(DELAY, "Waiting, in port or at sea")])), guess)
    })?;
    let location =
        Some(cells.label(Meaning::Location)).filter(|text| !text.is_empty()).and_then(|text| mode_in(&words(text)));
    Ok(match (Mode::from_key(&key), location) {
        (None | Some(Mode::Waiting), Some(Mode::Port)) => Some(Mode::Port),
        (None, Some(_)) => Some(Mode::Waiting),
        (mode, _) => mode,
    })
}
