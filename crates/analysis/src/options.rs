//! The options of an analysis. They come as a JSON object, so that every caller meets the same checks.

use serde_json::Value;
use windtally_emissions::{
    Ledger, Problem,
    ledger::{By, Filter, Mass},
    suggest,
};
use windtally_figures::exact;

pub const DEFAULT_DRAWS: usize = 20_000;
pub const MOST_DRAWS: usize = 10_000_000;
pub const DEFAULT_SEED: u64 = 1;

/// An option that is null counts as left out.
#[derive(Clone, Copy)]
pub(crate) struct Options<'v>(&'v Value);

impl<'v> Options<'v> {
    pub fn new(options: &'v Value, known: &[&str]) -> Result<Self, Problem> {
        if !options.is_object() && !options.is_null() {
            return Err(Problem::general("Give the options as an object, such as {draws: 100000}."));
        }
        let mut given = options.as_object().into_iter().flatten();
        match given.find(|(key, value)| !value.is_null() && !known.contains(&key.as_str())) {
            Some((key, _)) => {
                Err(Problem::new(key, format!("This analysis has no such option. {}", suggest(key, known.to_vec()))))
            }
            None => Ok(Self(options)),
        }
    }

    fn read<T>(self, key: &str, read: impl Fn(&'v Value) -> Option<T>, remedy: &str) -> Result<Option<T>, Problem> {
        let given = self.0.get(key).filter(|value| !value.is_null());
        given.map(|value| read(value).ok_or_else(|| Problem::new(key, remedy))).transpose()
    }

    pub fn number(self, key: &str, [min, max]: [f64; 2]) -> Result<Option<f64>, Problem> {
        let remedy = format!("Enter a number from {} to {}.", exact(min), exact(max));
        self.read(key, |value| value.as_f64().filter(|number| (min..=max).contains(number)), &remedy)
    }

    pub fn whole(self, key: &str, min: usize, max: usize) -> Result<Option<usize>, Problem> {
        let (min, max) = (min as f64, max as f64);
        let whole = |value: &Value| value.as_f64().filter(|n| n.fract() == 0.0 && (min..=max).contains(n));
        let remedy = format!("Enter a whole number from {} to {}.", exact(min), exact(max));
        Ok(self.read(key, whole, &remedy)?.map(|number| number as usize))
    }

    pub fn flag(self, key: &str) -> Result<bool, Problem> {
        Ok(self.read(key, Value::as_bool, "This must be true or false.")?.unwrap_or(false))
    }

    pub fn text(self, key: &str) -> Result<Option<&'v str>, Problem> {
        self.read(key, Value::as_str, "This must be text.")
    }

    pub fn draws(self, default: usize) -> Result<usize, Problem> {
        Ok(self.whole("draws", 2, MOST_DRAWS)?.unwrap_or(default))
    }

    pub fn seed(self) -> Result<u64, Problem> {
        Ok(self.read("seed", Value::as_u64, "Enter a whole number, 0 or more.")?.unwrap_or(DEFAULT_SEED))
    }

    pub fn mass(self) -> Result<Option<Mass>, Problem> {
        let unknown = |key| {
            let remedy = suggest(key, Mass::reported().map(Mass::key));
            Problem::new("mass", format!("There is no such gas or pollutant. {remedy}"))
        };
        self.text("mass")?.map(|key| Mass::from_key(key).ok_or_else(|| unknown(key))).transpose()
    }

    pub fn by(self) -> Result<Option<By>, Problem> {
        self.text("by")?.map(|key| heading("by", key)).transpose()
    }

    /// Such as `{"phase": "construction"}`.
    pub fn within(self, ledger: &Ledger) -> Result<Filter, Problem> {
        let given = self.read("within", Value::as_object, "Give an object, such as {phase: \"construction\"}.")?;
        let condition = |(by, key): (&String, &Value)| {
            let (by, key) = (heading("within", by)?, key.as_str());
            let groups = ledger.group(&ledger.rows, by);
            groups.iter().find(|group| Some(group.key) == key).map(|group| (by, group.key.into())).ok_or_else(|| {
                let remedy = suggest(key.unwrap_or_default(), groups.iter().map(|group| group.key));
                Problem::new("within", format!("The scenario has no such {}. {remedy}", by.label().to_lowercase()))
            })
        };
        given.into_iter().flatten().map(condition).collect()
    }
}

fn heading(option: &str, key: &str) -> Result<By, Problem> {
    let keys = By::ALL.map(|by| by.label().to_lowercase());
    let unknown = || Problem::new(option, format!("There is no such heading. Choose from: {}.", keys.join(", ")));
    keys.iter().position(|known| known == key).map(|place| By::ALL[place]).ok_or_else(unknown)
}
