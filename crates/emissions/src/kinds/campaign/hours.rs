//! A campaign's simulated hours, by vessel and task, for each weather year; and their form in a link.

use crate::{ledger::Mode, scenario::Field};
use serde_json::{Value, json};
use std::collections::BTreeMap;
use windtally_campaign::{Activity, Campaign, Limits, MonthDay, Outcome};

/// What the ledger tells apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Task {
    Step(usize),
    Sailing,
    Moving,
    Weather,
    ClosedSeason,
    OtherVessel,
    Handling,
    WaitingInPort,
}

static TASKS: [(Task, Mode, Field); 8] = [
    (Task::Step(0), Mode::Site, Field::hours("site_h", "Hours at work")),
    (Task::Sailing, Mode::Transit, Field::hours("sailing_h", "Sailing")),
    (Task::Moving, Mode::Transit, Field::hours("moving_h", "Moving between units")),
    (Task::Weather, Mode::Waiting, Field::hours("weather_h", "Waiting for weather")),
    (Task::ClosedSeason, Mode::Waiting, Field::hours("closed_season_h", "Waiting out a closed season")),
    (Task::OtherVessel, Mode::Waiting, Field::hours("other_vessel_h", "Waiting for the other vessel")),
    (Task::Handling, Mode::Port, Field::hours("handling_h", "Loading or unloading")),
    (Task::WaitingInPort, Mode::Port, Field::hours("waiting_in_port_h", "Waiting in port")),
];

impl Task {
    fn of(activity: Activity) -> Self {
        match activity {
            Activity::Step(step) => Self::Step(step),
            Activity::Sailing => Self::Sailing,
            Activity::Moving => Self::Moving,
            Activity::WaitingToSail | Activity::WaitingToMove | Activity::WaitingForWeather(_) => Self::Weather,
            Activity::ClosedSeason(_) => Self::ClosedSeason,
            Activity::WaitingForFeeder | Activity::WaitingForMain => Self::OtherVessel,
            Activity::Handling => Self::Handling,
            Activity::WaitingInPort => Self::WaitingInPort,
        }
    }

    fn entry(self) -> &'static (Self, Mode, Field) {
        TASKS.iter().find(|entry| entry.0 == self).unwrap_or(&TASKS[0])
    }

    pub fn mode(self) -> Mode {
        self.entry().1
    }

    pub fn field(self) -> &'static Field {
        &self.entry().2
    }
}

/// The main vessel's task, or that of all the feeders together.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Column {
    pub of_feeders: bool,
    pub task: Task,
}

impl Column {
    /// Such as `main` or `feeders.steps.2`.
    pub fn owner(self) -> String {
        let vessel = if self.of_feeders { "feeders" } else { "main" };
        if let Task::Step(step) = self.task { format!("{vessel}.steps.{step}") } else { vessel.into() }
    }

    fn key(self) -> String {
        format!("{}.{}", self.owner(), self.task.field().key)
    }

    fn all(steps: usize) -> impl Iterator<Item = Self> {
        let tasks = (0..steps).map(Task::Step).chain(TASKS[1..].iter().map(|entry| entry.0));
        tasks.flat_map(|task| [false, true].map(|of_feeders| Self { of_feeders, task }))
    }
}

/// Each list has a value for each of `years`.
#[derive(Clone, Debug, Default)]
pub(super) struct Hours {
    pub years: Vec<i32>,
    pub duration_h: Vec<f64>,
    pub columns: BTreeMap<Column, Vec<f64>>,
    /// Years without a result, each with its reason.
    pub left_out: Vec<(i32, String)>,
    pub biased: bool,
    /// These are not years, but the hours of this case alone.
    pub only_case: Option<String>,
}

/// To a millionth of an hour, which keeps them short in a link and yet the same there.
fn trimmed(hours: f64) -> f64 {
    (hours * 1e6).round() / 1e6
}

impl Hours {
    pub fn of(outcomes: &[(i32, Outcome)]) -> Self {
        let mut hours = Self::default();
        for (place, (year, outcome)) in outcomes.iter().enumerate() {
            hours.years.push(*year);
            hours.duration_h.push(trimmed(outcome.duration_h));
            let vessels = outcome.feeders.iter().map(|feeder| (true, feeder)).chain([(false, &outcome.main)]);
            for (of_feeders, vessel) in vessels {
                for &(activity, spent) in &vessel.activities {
                    let column = hours.columns.entry(Column { of_feeders, task: Task::of(activity) });
                    column.or_insert_with(|| vec![0.0; outcomes.len()])[place] += spent;
                }
            }
        }
        hours.columns.values_mut().flatten().for_each(|spent| *spent = trimmed(*spent));
        hours.columns.retain(|_, spent| spent.iter().any(|spent| *spent > 0.0));
        hours
    }

    /// The value in the year at `place`, or else the mean.
    pub fn pick(values: &[f64], place: Option<usize>) -> f64 {
        match place {
            Some(place) => values[place],
            None if values.iter().all(|value| *value == values[0]) => values[0],
            None => values.iter().sum::<f64>() / values.len() as f64,
        }
    }

    pub fn only(&self, case: &str, place: Option<usize>) -> Self {
        let one = |values: &[f64]| vec![Self::pick(values, place)];
        Self {
            years: vec![place.map_or(0, |place| self.years[place])],
            duration_h: one(&self.duration_h),
            columns: self.columns.iter().map(|(column, values)| (*column, one(values))).collect(),
            only_case: Some(case.into()),
            ..self.clone()
        }
    }

    pub fn to_json(&self) -> Value {
        let mut json = json!({ "years": self.years, "duration_h": self.duration_h });
        self.columns.iter().for_each(|(column, values)| json[column.key()] = values.clone().into());
        if !self.left_out.is_empty() {
            json["left_out"] = self.left_out.iter().map(|(year, reason)| json!([year, reason])).collect();
            json["biased"] = self.biased.into();
        }
        self.only_case.iter().for_each(|case| json["only_case"] = case.as_str().into());
        json
    }

    /// `None` if anything in it is amiss.
    pub fn from_json(json: &Value, campaign: &Campaign) -> Option<Self> {
        let year = |year: &Value| i32::try_from(year.as_i64()?).ok();
        let years: Vec<i32> = json["years"].as_array()?.iter().map(year).collect::<Option<_>>()?;
        let list = |value: &Value| {
            let values = value.as_array().filter(|values| values.len() == years.len() && !years.is_empty())?;
            values
                .iter()
                .map(|value| value.as_f64().filter(|hours| (0.0..1e8).contains(hours)))
                .collect::<Option<Vec<f64>>>()
        };
        let given = Column::all(campaign.steps.len()).filter_map(|column| Some((column, json.get(column.key())?)));
        let given = given.filter(|(column, _)| !column.of_feeders || campaign.feeders.is_some());
        let left_out = json["left_out"].as_array().into_iter().flatten();
        let hours = Self {
            duration_h: list(&json["duration_h"])?,
            columns: given.map(|(column, values)| Some((column, list(values)?))).collect::<Option<_>>()?,
            left_out: left_out.map(|pair| Some((year(&pair[0])?, pair[1].as_str()?.into()))).collect::<Option<_>>()?,
            biased: json["biased"] == true,
            only_case: json["only_case"].as_str().map(String::from),
            years,
        };
        // A key that was not understood would be hours that silently go missing.
        (hours.to_json().as_object()?.len() == json.as_object()?.len()).then_some(hours)
    }
}

/// A checksum of all that the hours depend on, besides the series. Links hold it, so its recipe must never change.
pub(super) fn fingerprint(campaign: &Campaign, start: MonthDay, before: u32, scales: [f64; 2]) -> u32 {
    let day = |day: MonthDay| f64::from(day.month()) * 100.0 + f64::from(day.day());
    let limits = |limits: Limits| [limits.max_wind_m_per_s, limits.max_hs_m].map(|limit| limit.unwrap_or(-1.0));
    let mut numbers = vec![day(start), before.into(), scales[0], scales[1]];
    numbers.extend([f64::from(campaign.direction as u8), campaign.units.into(), campaign.distance_km]);
    numbers.extend([campaign.move_h, campaign.port_h_per_unit, campaign.feeders.map_or(0, |f| f.count).into()]);
    for vessel in std::iter::once(campaign.main).chain(campaign.feeders.map(|feeders| feeders.vessel)) {
        numbers.extend([vessel.speed_kn, vessel.capacity.into()].into_iter().chain(limits(vessel.limits)));
    }
    for step in &campaign.steps {
        numbers.extend([step.hours, step.repeat.into(), step.wind_height_m].into_iter().chain(limits(step.limits)));
        numbers.extend([step.cargo, step.pausable, step.stops_in_closed_season].map(f64::from));
    }
    numbers.extend(campaign.closed_seasons.iter().flat_map(|season| [day(season.from), day(season.to)]));
    crc32fast::hash(&numbers.iter().flat_map(|number| number.to_le_bytes()).collect::<Vec<_>>())
}
