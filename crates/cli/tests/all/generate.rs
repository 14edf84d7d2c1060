//! Random scenarios from a seed. They are drawn from the tables of fields, so a new kind or field is covered unasked.

use rand_xoshiro::{
    Xoshiro256PlusPlus,
    rand_core::{RngCore, SeedableRng},
};
use serde_json::{Value, json};
use windtally_emissions::{
    Scenario,
    kinds::{KINDS, Kind},
    library::Table,
    scenario::{Bounds, Field, Type, fields},
    weather,
};

const TEXTS: &[&str] = &[
    "Array",
    "Grid",
    "Nordsøen 🌬",
    "=1+1",
    "<b>&amp;</b>",
    "a, \"b\";\tc\r\nd",
    " padded ",
    "1e3",
    "_x0041_",
    "\u{1}",
    "",
];
/// Values that no field expects.
const ODD: &str = r##"[null, 0, -1, 1e-300, 1e300, 0.5, "", "é", "#1", true, [], {}, [{}], [[]], {"": 1}]"##;
/// How often a part is drawn again before it is left out.
const TRIES: usize = 40;

pub struct Dice(Xoshiro256PlusPlus);

impl Dice {
    pub fn new(seed: u64) -> Self {
        Self(Xoshiro256PlusPlus::seed_from_u64(seed))
    }

    /// A scenario without problems, with an activity of nearly every kind.
    pub fn sound(&mut self) -> Scenario {
        let mut scenario = Scenario::empty(self.pick(TEXTS));
        let farm = json!({ "life_years": 25 });
        let ports = json!([{ "id": "near", "distance_km": 10 }, { "id": "far", "distance_km": 300 }]);
        [("farm", farm), ("ports", ports)].into_iter().for_each(|(key, value)| scenario.set(key, value));
        let settings =
            [fields::FARM, fields::GWP, fields::INCLUDE_UPSTREAM, fields::SITE_RADIUS_KM, fields::PHASE_DATES];
        for field in settings.iter().chain([&fields::NOTES, &windtally_emissions::trading::TERMS]) {
            self.change(&mut scenario, |dice, scenario| scenario.set(field.key, dice.value(field)));
        }
        if self.chance(0.5) {
            let (climate, seed) = (self.value(&weather::CLIMATE), self.below(100));
            scenario.set("weather", json!({ "climate": climate, "years": 2, "seed": seed }));
        }
        for table in Table::ALL {
            self.change(&mut scenario, |dice, scenario| {
                let (id, figures) = (dice.entry(table), table.figures().copied().collect::<Vec<_>>());
                scenario.set(&table.path(&id), dice.record(&figures));
            });
        }
        // The second campaign may follow the first.
        for kind in KINDS.iter().copied().chain(Kind::named("campaign")) {
            self.change(&mut scenario, |dice, scenario| {
                drop(scenario.add("activities", kind.key, &dice.activity(kind)))
            });
        }
        scenario
    }

    /// The same with a few of its values, anywhere, replaced by odd ones.
    pub fn damaged(&mut self, mut scenario: Scenario) -> Scenario {
        let (mut paths, odd) = (Vec::new(), serde_json::from_str::<Vec<Value>>(ODD).unwrap());
        add_paths(scenario.json(), "", &mut paths);
        for _ in 0..=self.below(6) {
            let path = self.pick(&paths);
            scenario.set(&path, self.pick(&odd));
        }
        scenario
    }

    /// Makes the first of several tries at `change` that leaves the scenario without problems.
    fn change(&mut self, scenario: &mut Scenario, change: impl Fn(&mut Self, &mut Scenario)) {
        let mut tries = (0..TRIES).map(|_| {
            let mut changed = scenario.clone();
            change(self, &mut changed);
            changed
        });
        if let Some(changed) = tries.find(|changed| changed.evaluate().problems.is_empty()) {
            *scenario = changed;
        }
    }

    fn activity(&mut self, kind: &Kind) -> Value {
        let mut activity = self.record(&[fields::ACTIVITY, kind.fields].concat());
        activity["kind"] = kind.key.into();
        activity
    }

    /// Some rules ask for few of a record's optional fields and others for all, so records differ in how full they are.
    fn record(&mut self, fields: &[Field]) -> Value {
        let fullness = self.pick(&[0.2, 0.5, 0.9, 1.0]);
        let entries = fields.iter().filter_map(|field| {
            let given = field.required || self.chance(fullness);
            Some((field.key, given.then(|| self.value(field)).filter(|value| !value.is_null())?))
        });
        entries.collect()
    }

    fn value(&mut self, field: &Field) -> Value {
        match field.ty {
            Type::Number(bounds) => self.number(bounds),
            Type::Text | Type::Notes => self.pick(TEXTS).into(),
            Type::Flag => self.chance(0.5).into(),
            Type::Day => format!("{:02}-{:02}", 1 + self.below(12), 1 + self.below(28)).into(),
            Type::Choice(options) => self.pick(options).0.into(),
            Type::Entry(table) => self.entry(table).into(),
            Type::Item("ports") => self.pick(&["near", "far"]).into(),
            Type::Item(_) => "campaign".into(),
            Type::Texts => self.pick(&[json!([]), json!([TEXTS[0]])]),
            Type::Group(fields) => self.record(fields),
            Type::List(fields, _) => (0..=self.below(3)).map(|_| self.record(fields)).collect(),
            Type::Weights(table) => json!({ self.entry(table): 1 + self.below(5) }),
            Type::Id | Type::Sources | Type::Special => Value::Null,
        }
    }

    /// Now and then a bound; otherwise mostly an everyday size, with all its digits.
    fn number(&mut self, Bounds { min, max, whole }: Bounds) -> Value {
        let number = match self.below(20) {
            0 => min,
            1 => max,
            2 => min + (max - min) * self.fraction(),
            _ => min + (max - min).min(100.0) * self.fraction() * self.fraction(),
        };
        if whole { json!(number.round() as i64) } else { json!(number) }
    }

    fn entry(&mut self, table: Table) -> String {
        table.built_ins()[self.below(table.built_ins().len())].id.clone()
    }

    fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())].clone()
    }

    fn below(&mut self, end: usize) -> usize {
        (self.fraction() * end as f64) as usize
    }

    fn chance(&mut self, chance: f64) -> bool {
        self.fraction() < chance
    }

    fn fraction(&mut self) -> f64 {
        (self.0.next_u64() >> 11) as f64 / (1u64 << 53) as f64
    }
}

fn add_paths(value: &Value, path: &str, paths: &mut Vec<String>) {
    let children: Vec<(String, &Value)> = match value {
        Value::Object(fields) => fields.iter().map(|(key, child)| (key.clone(), child)).collect(),
        Value::Array(items) => items.iter().enumerate().map(|(at, item)| (format!("#{}", at + 1), item)).collect(),
        _ => Vec::new(),
    };
    for (key, child) in children {
        let path = windtally_emissions::scenario::join(path, &key);
        add_paths(child, &path, paths);
        paths.push(path);
    }
}
