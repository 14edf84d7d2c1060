//! The scenario's `uncertainty`: a distribution for any input, by the input's name.

use super::{Object, Scenario, fields::CAPACITY_FACTOR, join};
use crate::{
    Ledger, Problem,
    ledger::Input,
    library::Table,
    problem::{quote, suggest},
};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use std::collections::{HashMap, HashSet};
use windtally_figures::exact;

const KEY: &str = "uncertainty";
const SHAPES: [&str; 6] = ["normal", "lognormal", "uniform", "triangular", "normal_between", "lognormal_between"];
/// At this σ, nine draws in ten already span a factor of 19,000.
const LARGEST_SIGMA: f64 = 3.0;

/// In the input's own unit.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Distribution {
    Fixed,
    /// The standard deviation. The mean is the input's value.
    Normal(f64),
    /// The standard deviation of the logarithm. The median is the input's value.
    Lognormal(f64),
    Uniform([f64; 2]),
    /// Lowest, likeliest and highest.
    Triangular([f64; 3]),
    /// The 5th and 95th percentiles, for a range that is not centred on the value.
    NormalBetween([f64; 2]),
    LognormalBetween([f64; 2]),
}

impl Distribution {
    /// The distribution in `value`, or what is wrong with its form.
    pub fn read(value: &Value) -> Result<Self, String> {
        let only = value.as_object().filter(|object| object.len() == 1).and_then(|object| object.iter().next());
        let Some((shape, given)) = only else {
            let message =
                "Give one distribution, such as {\"lognormal\": 0.1} or {\"uniform\": [8, 12]}, or \"fixed\".";
            return if value == "fixed" { Ok(Self::Fixed) } else { Err(message.into()) };
        };
        let list: Option<Vec<f64>> = given.as_array().and_then(|list| list.iter().map(Value::as_f64).collect());
        match (shape.as_str(), given.as_f64(), &list.unwrap_or_default()[..]) {
            ("normal", Some(sd), _) => Ok(Self::Normal(sd)),
            ("lognormal", Some(sigma), _) => Ok(Self::Lognormal(sigma)),
            ("uniform", _, &[low, high]) => Ok(Self::Uniform([low, high])),
            ("triangular", _, &[low, mode, high]) => Ok(Self::Triangular([low, mode, high])),
            ("normal_between", _, &[low, high]) => Ok(Self::NormalBetween([low, high])),
            ("lognormal_between", _, &[low, high]) => Ok(Self::LognormalBetween([low, high])),
            ("normal" | "lognormal", ..) => Err(format!("Give {} one number: its standard deviation.", quote(shape))),
            ("triangular", ..) => Err("Give “triangular” three numbers: [low, likeliest, high].".into()),
            (known, ..) if SHAPES.contains(&known) => Err(format!("Give {} two numbers: [low, high].", quote(shape))),
            _ => Err(format!("There is no distribution {}. {}", quote(shape), suggest(shape, SHAPES))),
        }
    }

    /// The lowest and highest of the values that it names, if it names any.
    fn ends(self) -> Option<[f64; 2]> {
        match self {
            Self::Fixed | Self::Normal(_) | Self::Lognormal(_) => None,
            Self::Uniform(ends) | Self::NormalBetween(ends) | Self::LognormalBetween(ends) => Some(ends),
            Self::Triangular([low, _, high]) => Some([low, high]),
        }
    }

    /// Why `input` cannot have this distribution, if it cannot.
    pub fn fault(self, input: &Input) -> Option<String> {
        let [min, max] = input.limits();
        let possible = || format!("{} to {} {}", exact(min), exact(max), input.unit()).trim_end().to_string();
        Some(match (self, self.ends()) {
            (Self::Normal(sd) | Self::Lognormal(sd), _) if sd < 0.0 => {
                "A standard deviation cannot be negative. Enter 0 or more.".into()
            }
            (Self::Normal(sd), _) if sd > max - min => {
                format!("This is wider than all that is possible, {}. Check the unit.", possible())
            }
            (Self::Lognormal(sigma), _) if sigma > LARGEST_SIGMA => {
                "This is the spread of the logarithm, at most 3. For about 10 % either way, enter 0.1.".into()
            }
            (_, Some([low, high])) if low > high => "The low end is above the high end. Swap them.".into(),
            (_, Some([low, high])) if low < min || high > max => {
                format!("This reaches beyond what is possible. Keep it within {}.", possible())
            }
            (Self::Triangular([low, mode, high]), _) if mode < low || mode > high => {
                "The likeliest value must lie between the ends: [low, likeliest, high].".into()
            }
            (Self::LognormalBetween([low, high]), _) if low <= 0.0 || high > low * 19_000.0 => {
                "A lognormal cannot reach 0, or nearly. Raise the low end, or choose another shape.".into()
            }
            _ => return None,
        })
    }
}

impl Input {
    /// The least and the most that it can physically be.
    pub fn limits(&self) -> [f64; 2] {
        let [min, max] = self.field.bounds().map_or([0.0, f64::MAX], |bounds| [bounds.min, bounds.max]);
        // These fields take more than 1, with a warning, but no draw should go there by chance.
        let fraction = self.table == Some(Table::Loads) || ["load", CAPACITY_FACTOR.key].contains(&self.field.key);
        [min.min(self.value), if fraction && self.value <= 1.0 { 1.0 } else { max.max(self.value) }]
    }
}

#[doc(hidden)]
impl Scenario {
    /// The distribution that the scenario gives `input`, if it gives a sound one.
    pub fn distribution(&self, input: &Input) -> Option<Distribution> {
        Distribution::read(self.0[KEY].get(&input.name)?).ok().filter(|given| given.fault(input).is_none())
    }

    /// Lets the distributions of an activity or a port follow it to a new id. Both are paths.
    pub(super) fn move_distributions(&mut self, from: &str, to: &str) {
        if let Some(Value::Object(given)) = self.0.get_mut(KEY) {
            let moved = |(name, value): (String, Value)| match name.strip_prefix(from) {
                Some(rest) if rest.starts_with('.') => ([to, rest].concat(), value),
                _ => (name, value),
            };
            *given = std::mem::take(given).into_iter().map(moved).collect();
        }
    }

    /// `None` returns the input to its default.
    pub fn set_distribution(&mut self, name: &str, distribution: Option<Distribution>) {
        // Not by path, since the name is one key for all its dots.
        let mut given = self.0[KEY].as_object().cloned().unwrap_or_default();
        match distribution {
            Some(distribution) => given.insert(name.into(), json!(distribution)),
            None => given.shift_remove(name),
        };
        if given.is_empty() { self.remove(KEY) } else { self.set(KEY, given) }
    }
}

/// Adds the problems and warnings of the scenario's distributions to its ledger.
pub(crate) fn check(scenario: &Scenario, ledger: &mut Ledger) {
    let Some(given) = scenario.0.get(KEY) else { return };
    let stray = |path: &str, message: String| Problem { stray: true, ..Problem::new(path, message) };
    let Some(given) = given.as_object() else {
        return ledger.problems.push(stray(KEY, "This must be an object: input names between { and }.".into()));
    };
    let inputs: HashMap<&str, &Input> = ledger.inputs.iter().map(|input| (&*input.name, input)).collect();
    let stopped = ledger.activities.iter().filter(|activity| !activity.counted);
    let mut troubled: HashSet<String> = stopped.map(|activity| join("activities", &activity.key)).collect();
    troubled.extend(ledger.problems.iter().map(|problem| owner(problem.path.trim_start_matches("factors.")).into()));

    let (mut problems, mut warnings) = (Vec::new(), Vec::new());
    for (name, value) in given {
        let path = join(KEY, name);
        let mut warn = |message: String| warnings.push(Problem::new(&path, message));
        match (Distribution::read(value), inputs.get(name.as_str())) {
            (Err(message), _) => problems.push(stray(&path, message)),
            (Ok(distribution), Some(input)) => match (distribution.fault(input), distribution.ends()) {
                (Some(message), _) => problems.push(stray(&path, message)),
                _ if input.discrete && distribution != Distribution::Fixed => warn(format!(
                    "{} decides a count or a simulation, so its distribution is not drawn.",
                    input.title()
                )),
                (_, Some([low, high])) if input.value < low || input.value > high => {
                    warn(format!("{} is {}, outside the range given for it.", input.title(), exact(input.value)));
                }
                _ => {}
            },
            // Its input is missing because of a problem that already has a message.
            (_, None) if troubled.contains(owner(name)) || ledger.gwp.id.is_empty() => {}
            // Choosing another vessel must not make the scenario wrong.
            (_, None) if exists(scenario, ledger, name) => {
                warn(format!("Nothing uses {}, so its distribution has no effect.", quote(name)));
            }
            (_, None) => {
                // Bounded, so that thousands of wrong names are still answered at once.
                let remedy = if problems.len() < 50 { suggest_input(ledger, name) } else { String::new() };
                problems.push(stray(&path, format!("There is no input {}. {remedy}", quote(name)).trim_end().into()));
            }
        }
    }
    ledger.problems.extend(problems);
    ledger.warnings.extend(warnings);
}

/// The activity, port, library entry or farm that an input's name starts with.
fn owner(name: &str) -> &str {
    let depth = if name.starts_with("farm.") { 0 } else { 1 };
    name.match_indices('.').nth(depth).map_or(name, |(end, _)| &name[..end])
}

/// Whether `name` is that of a number in the scenario or the library.
fn exists(scenario: &Scenario, ledger: &Ledger, name: &str) -> bool {
    // Which hours arise depends on the weather and the strategy.
    if let Some((campaign, _)) = name.split_once(".simulated.") {
        return scenario.text(&join(campaign, "kind")) == Some("campaign") && name.ends_with("_h");
    }
    let number = match name.splitn(3, '.').collect::<Vec<_>>()[..] {
        [table, id, key] if let Some(table) = Table::from_key(table) => {
            ledger.library.get(table, id).and_then(|entry| entry.values.get(key))
        }
        ["activities" | "ports" | "farm", ..] => scenario.get(name),
        _ => None,
    };
    number.is_some_and(Value::is_number)
}

/// The remedy for an unknown input name.
pub fn suggest_input(ledger: &Ledger, name: &str) -> String {
    let name = name.trim_start_matches("factors.");
    let mut names: Vec<&str> = ledger.inputs.iter().map(|input| &*input.name).collect();
    // Only the first few hundred are looked at, so those that start alike come first.
    names.sort_by_cached_key(|known| usize::MAX - known.bytes().zip(name.bytes()).take_while(|(a, b)| a == b).count());
    suggest(name, names)
}

pub(super) fn schema() -> Value {
    let list =
        |count: usize| json!({ "type": "array", "items": { "type": "number" }, "minItems": count, "maxItems": count });
    let shapes = SHAPES.into_iter().map(|shape| {
        let value = match shape {
            "normal" => json!({ "type": "number", "minimum": 0 }),
            "lognormal" => json!({ "type": "number", "minimum": 0, "maximum": LARGEST_SIGMA }),
            "triangular" => list(3),
            _ => list(2),
        };
        (shape.into(), value)
    });
    let shaped = json!({
        "type": "object",
        "properties": shapes.collect::<Object>(),
        "minProperties": 1,
        "maxProperties": 1,
        "additionalProperties": false,
    });
    json!({ "type": "object", "title": "Uncertainty", "additionalProperties": { "oneOf": [{ "const": "fixed" }, shaped] } })
}
