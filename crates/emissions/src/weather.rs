//! The scenario's `weather`: a built-in climate, or the user's own series.

use crate::{
    Problem, Scenario,
    model::{Record, Result},
    scenario::{Field, Type, join, link},
};
use serde_json::{Value, json};
use std::sync::{Arc, Mutex, PoisonError};
use windtally_campaign::{CLIMATES, Climate, Series, Weather};

const fn climate(place: usize) -> (&'static str, &'static str) {
    (CLIMATES[place].id, CLIMATES[place].name)
}

pub const CLIMATE: Field =
    Field::new("climate", "Climate", Type::Choice(&[climate(0), climate(1), climate(2), climate(3)]))
        .help("Synthetic years, made from the statistics of twenty real ones.");
pub const YEARS: Field = Field::whole("years", "Years", 1.0, 100.0).or(20.0, "").help("How many synthetic years.");
pub const SEED: Field = Field::whole("seed", "Seed", 0.0, 4e9)
    .or(1.0, "")
    .secondary()
    .help("The same seed gives the same synthetic years.");
pub const WIND_SCALE: Field = Field::number("wind_scale", "Scale wind by", "", 0.1, 5.0)
    .or(1.0, "")
    .help("Multiplies every wind speed: 1.1 for a site that is 10 % windier.");
pub const HS_SCALE: Field = Field::number("hs_scale", "Scale waves by", "", 0.1, 5.0)
    .or(1.0, "")
    .help("Multiplies every wave height: 0.7 for a more sheltered site.");
const NAME: Field = Field::new("name", "Name of the series", Type::Text);
const SERIES: Field =
    Field::new("series", "Series", Type::Text).help("Hourly wind and waves, as windtally packs them.");
const SERIES_ID: Field =
    Field::new("series_id", "Series left out", Type::Text).help("The checksum of the series that a link leaves out.");
pub(crate) const SIMULATED: Field =
    Field::new("simulated", "Simulated hours", Type::Special).help("What a link holds in the place of the series.");
pub const WEATHER: Field = Field::new(
    "weather",
    "Weather",
    Type::Group(&[CLIMATE, YEARS, SEED, WIND_SCALE, HS_SCALE, NAME, SERIES, SERIES_ID, SIMULATED]),
)
.help("What campaigns work in. Without it the weather is perfect.");

/// Where a scenario's campaigns get their weather.
#[derive(Clone)]
pub(crate) enum Source<'g> {
    Perfect,
    Series(Arc<Weather>),
    /// The series was left out. These are the hours that it gave.
    Simulated(&'g Value),
}

/// Making or unpacking twenty years takes longer than an edit may, so the latest few are kept.
static KEPT: Mutex<Vec<(Value, Arc<Weather>)>> = Mutex::new(Vec::new());
const MOST_KEPT: usize = 3;

pub(crate) fn record(scenario: &Scenario) -> Record<'_> {
    Record::new(WEATHER.key.into(), WEATHER.label, &scenario.json()[WEATHER.key])
}

/// What wind and wave height are multiplied by.
pub(crate) fn scales(scenario: &Scenario) -> Result<[f64; 2]> {
    let scale = |field| Ok(record(scenario).number(field)?.unwrap_or(1.0));
    Ok([scale(&WIND_SCALE)?, scale(&HS_SCALE)?])
}

pub(crate) fn source(scenario: &Scenario) -> Result<Source<'_>> {
    let (given, record) = (&scenario.json()[WEATHER.key], record(scenario));
    match (record.has(&CLIMATE), record.has(&SERIES)) {
        (true, true) => return Err(record.problem(&CLIMATE, "There is a series too. Keep one of the two.")),
        (false, false) if record.has(&SERIES_ID) => return Ok(Source::Simulated(&given[SIMULATED.key])),
        (false, false) if given.is_null() => return Ok(Source::Perfect),
        (false, false) => return Err(record.problem(&CLIMATE, "Choose a climate, or remove the weather.")),
        _ => {}
    }
    let mut kept = KEPT.lock().unwrap_or_else(PoisonError::into_inner);
    let entry = match kept.iter().position(|entry| entry.0 == *given) {
        Some(place) => kept.remove(place),
        None => (given.clone(), Arc::new(Weather::new(series(scenario)?))),
    };
    let weather = entry.1.clone();
    kept.insert(0, entry);
    kept.truncate(MOST_KEPT);
    Ok(Source::Series(weather))
}

fn series(scenario: &Scenario) -> Result<Series> {
    let record = record(scenario);
    let whole = |field| Ok::<_, Problem>(record.number(field)?.unwrap_or_default() as u32);
    let series = match (record.text(&CLIMATE).and_then(Climate::named), record.text(&SERIES)) {
        (Some(climate), _) => climate.synthesize(whole(&YEARS)?, whole(&SEED)?.into()),
        (None, Some(packed)) => Series::unpack(packed),
        (None, None) => return Err(record.missing(&CLIMATE)),
    };
    let [wind, hs] = scales(scenario)?;
    let unusable = |error| record.problem(&SERIES, format!("This cannot be used: {error}. Read its file again."));
    series.and_then(|series| series.scaled(wind, hs)).map_err(unusable)
}

fn path(field: &Field) -> String {
    join(WEATHER.key, field.key)
}

fn series_id(packed: &str) -> String {
    format!("{:08x}-{}", crc32fast::hash(packed.as_bytes()), packed.len())
}

#[doc(hidden)]
impl Scenario {
    /// Has the campaigns work in a series of the user's, as [`Series::pack`] gives it.
    pub fn set_series(&mut self, name: &str, packed: &str) {
        if !self.restore_series(packed) {
            self.set(WEATHER.key, json!({ "name": name, "series": packed }));
        }
    }

    /// Puts back the series that was left out, and returns whether `packed` is that one.
    pub fn restore_series(&mut self, packed: &str) -> bool {
        let is_missing = self.missing_series() == Some(&series_id(packed));
        if is_missing {
            self.set(&path(&SERIES), packed);
            self.remove(&path(&SERIES_ID));
            self.remove(&path(&SIMULATED));
        }
        is_missing
    }

    /// A built-in climate, or with `None` perfect weather.
    pub fn set_climate(&mut self, id: Option<&str>) {
        if id.is_none() || self.get(&path(&CLIMATE)).is_none() {
            self.remove(WEATHER.key);
        }
        id.into_iter().for_each(|id| self.set(&path(&CLIMATE), id));
    }

    pub fn climate(&self) -> Option<&'static Climate> {
        Climate::named(self.text(&path(&CLIMATE))?)
    }

    /// The id and the text of the user's series, if the scenario holds one.
    pub fn series(&self) -> Option<(String, &str)> {
        self.text(&path(&SERIES)).map(|packed| (series_id(packed), packed))
    }

    /// The id of the series that [`Self::without_series`] left out.
    pub fn missing_series(&self) -> Option<&str> {
        self.text(&path(&SERIES_ID))
    }

    /// Such as “20 synthetic years of New York Bight”.
    pub fn weather_name(&self) -> String {
        let record = record(self);
        match (self.climate(), record.number(&YEARS)) {
            (Some(climate), Ok(Some(years))) => format!("{years} synthetic years of {}", climate.name),
            _ if self.get(WEATHER.key).is_none() => "perfect weather".into(),
            _ => record.text(&NAME).unwrap_or("your own weather").into(),
        }
    }

    /// The same figures from far fewer bytes: each campaign's simulated hours stand in for the user's series.
    /// Without `every_year`, only those of the chosen case do. `None` if there is no series to leave out.
    pub fn without_series(&self, every_year: bool) -> Option<Self> {
        let (id, _) = self.series()?;
        let simulated = self.evaluate().campaigns.iter().filter_map(|run| run.to_keep(every_year)).collect();
        let mut light = self.clone();
        light.remove(&path(&SERIES));
        light.set(&path(&SERIES_ID), id);
        light.set(&path(&SIMULATED), Value::Object(simulated));
        Some(light)
    }

    /// The fragment of a link, with every weather year in it if they fit.
    pub(crate) fn fragment_without_series(&self) -> Option<String> {
        let full = self.without_series(true)?.fragment();
        if full.len() <= link::ROOM_FOR_YEARS { Some(full) } else { Some(self.without_series(false)?.fragment()) }
    }
}
