//! The planner: a campaign from every start day and with each strategy, in every weather year.
//!
//! Campaigns that follow one another are planned together. The day is that on which the first of them starts, and
//! the strategy is that of the one that was asked for.

use serde::{Deserialize, Serialize};
use std::collections::HashMap;
use windtally_campaign::{Moment, MonthDay, Prepared, Sweep, Weather};
use windtally_emissions::{Ledger, Problem, Problems, Scenario, kinds::campaign::Simulation, scenario::join};

/// A start that finishes in fewer than this share of the years that the best does is not recommended: the years
/// that it lacks may be the bad ones.
const LEAST_COVERAGE: f64 = 0.8;

/// Over the weather years.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Spread {
    pub min: f64,
    pub p25: f64,
    pub median: f64,
    pub p75: f64,
    /// A bad year: one in ten exceeds it.
    pub p90: f64,
    pub max: f64,
    pub mean: f64,
}

impl Spread {
    fn of(values: &mut [f64]) -> Option<Self> {
        values.sort_unstable_by(f64::total_cmp);
        let last = values.len().checked_sub(1)?;
        let at = |share: f64| {
            let place = share * last as f64;
            let (below, above) = (values[place as usize], values[place.ceil() as usize]);
            below + (above - below) * place.fract()
        };
        let mean = values.iter().sum::<f64>() / values.len() as f64;
        Some(Self { min: at(0.0), p25: at(0.25), median: at(0.5), p75: at(0.75), p90: at(0.9), max: at(1.0), mean })
    }
}

/// One start day with one strategy.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Candidate {
    /// `MM-DD`.
    pub start: String,
    /// 0 is the pendulum.
    pub feeders: u32,
    /// How many weather years saw it through.
    pub years: usize,
    pub co2e_kg: Spread,
    pub duration_h: Spread,
    pub cost: Option<Spread>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Plan {
    /// The id of the campaign whose strategy varies.
    pub campaign: String,
    /// The ids of all that are counted. The first is the one whose start varies.
    pub includes: Vec<String>,
    pub weather: String,
    pub current: Option<Candidate>,
    /// By CO₂e.
    pub best_median: Candidate,
    pub best_bad_year: Candidate,
    pub cheapest: Option<Candidate>,
    /// Numbers of feeders with which some task never finds a window, or no year is long enough.
    pub impossible_feeders: Vec<u32>,
    pub candidates: Vec<Candidate>,
}

/// Such as “a pendulum” or “2 feeders”.
pub fn strategy_name(feeders: u32) -> String {
    match feeders {
        0 => "a pendulum".into(),
        1 => "1 feeder".into(),
        _ => format!("{feeders} feeders"),
    }
}

impl Candidate {
    pub fn day(&self) -> MonthDay {
        self.start.parse().unwrap_or(MonthDay::NEW_YEAR)
    }

    pub fn in_words(&self) -> String {
        format!("{} with {}", self.day().in_words(), strategy_name(self.feeders))
    }
}

impl Plan {
    pub fn apply(&self, candidate: &Candidate, scenario: &mut Scenario) {
        scenario.enter(&format!("activities.{}.start", self.includes[0]), Some(candidate.start.as_str().into()));
        set_feeders(scenario, &self.campaign, candidate.feeders);
    }

    /// The kg that `best` saves in a median or a bad year, each with what it is set against: the present plan, and
    /// the worst month.
    pub fn savings(&self, best: &Candidate, bad_year: bool) -> impl Iterator<Item = (f64, String)> {
        let kg = |own: &Candidate| if bad_year { own.co2e_kg.p90 } else { own.co2e_kg.median };
        let firsts = self.candidates.iter().filter(|other| other.feeders == best.feeders && other.day().day() == 1);
        let worst = firsts.max_by(|a, b| kg(a).total_cmp(&kg(b)));
        let others = [
            self.current.as_ref().map(|current| (kg(current) - kg(best), "your plan".into())),
            worst.map(|worst| (kg(worst) - kg(best), format!("a start in {}", worst.day().month_name()))),
        ];
        others.into_iter().flatten().filter(|saving| saving.0 > 0.0)
    }

    pub(crate) fn best_by(candidates: &[Candidate], figure: impl Fn(&Candidate) -> Option<f64>) -> Option<&Candidate> {
        let most = candidates.iter().map(|candidate| candidate.years).max()?;
        let covered = candidates.iter().filter(|candidate| candidate.years as f64 >= LEAST_COVERAGE * most as f64);
        let figures = covered.filter_map(|candidate| Some((candidate, figure(candidate)?)));
        figures.min_by(|a, b| a.1.total_cmp(&b.1)).map(|best| best.0)
    }
}

pub(crate) fn set_feeders(scenario: &mut Scenario, campaign: &str, count: u32) {
    let feeders = format!("activities.{campaign}.feeders");
    if scenario.get(&feeders).is_some() {
        scenario.set(&join(&feeders, "count"), count);
    }
}

/// Plans the campaign with the id `campaign`, or else the one that emits most.
pub fn plan(scenario: &Scenario, campaign: Option<&str>, progress: &dyn Fn(f64)) -> Result<Plan, Problems> {
    let ledger = scenario.evaluate();
    let subject = subject(ledger.complete()?, campaign)?;
    let (chain, strategies) = (chain(&ledger, subject), subject.work.strategies());
    let candidates = candidates(&chain, subject, &strategies, progress)?;
    let key = |campaign: &Simulation| ledger.activities[campaign.activity].key.clone();
    let best_by = |figure: fn(&Candidate) -> Option<f64>| Plan::best_by(&candidates, figure).cloned();
    let best = |figure| best_by(figure).ok_or_else(|| Problem::general("No start day finishes within the weather."));
    let is_current = |other: &&Candidate| other.day() == subject.start && other.feeders == subject.work.feeder_count();
    Ok(Plan {
        campaign: key(subject),
        includes: chain.iter().map(|link| key(link.campaign)).collect(),
        weather: scenario.weather_name(),
        current: candidates.iter().find(is_current).cloned(),
        best_median: best(|candidate| Some(candidate.co2e_kg.median))?,
        best_bad_year: best(|candidate| Some(candidate.co2e_kg.p90))?,
        cheapest: best_by(|candidate| Some(candidate.cost?.median)),
        impossible_feeders: strategies.into_iter().filter(|n| candidates.iter().all(|c| c.feeders != *n)).collect(),
        candidates,
    })
}

fn subject<'l>(ledger: &'l Ledger, id: Option<&str>) -> Result<&'l Simulation, Problem> {
    let ids = || ledger.campaigns.iter().map(|campaign| &*ledger.activities[campaign.activity].key);
    match id {
        None => ledger.largest_campaign().ok_or_else(|| Problem::general("There is no campaign to plan. Add one.")),
        Some(id) => ledger.campaign(id).ok_or_else(|| {
            Problem::new(
                "campaign",
                format!("There is no campaign “{id}”. {}", windtally_emissions::suggest(id, ids())),
            )
        }),
    }
}

pub(crate) struct Link<'l> {
    campaign: &'l Simulation,
    /// The place in the chain of the one that it follows.
    after: Option<usize>,
}

/// All that start with the same campaign as `subject`, each after the one that it follows.
pub(crate) fn chain<'l>(ledger: &'l Ledger, subject: &'l Simulation) -> Vec<Link<'l>> {
    let by_activity: HashMap<usize, &Simulation> = ledger.campaigns.iter().map(|own| (own.activity, own)).collect();
    let earlier = std::iter::successors(Some(subject), |campaign| by_activity.get(&campaign.after?).copied());
    let mut chain = vec![Link { campaign: earlier.last().unwrap_or(subject), after: None }];
    let mut place = 0;
    while let Some(before) = chain.get(place).map(|link| link.campaign.activity) {
        let followers = ledger.campaigns.iter().filter(|campaign| campaign.after == Some(before));
        chain.extend(followers.map(|campaign| Link { campaign, after: Some(place) }));
        place += 1;
    }
    chain
}

/// What one campaign came to in one year.
#[derive(Clone, Copy)]
struct Leg {
    end: Moment,
    co2e_kg: f64,
    cost: Option<f64>,
}

pub(crate) fn candidates(
    chain: &[Link],
    subject: &Simulation,
    strategies: &[u32],
    progress: &dyn Fn(f64),
) -> Result<Vec<Candidate>, Problem> {
    let lacking = || Problem::new("weather", "Planning needs the weather file, which a link does not hold. Open it.");
    let weather: &Weather = subject.weather.as_ref().ok_or_else(lacking)?;
    let prepare = |feeders: u32| {
        let own = |link: &Link| match link.campaign.activity == subject.activity {
            true => subject.work.with_feeders(feeders),
            false => link.campaign.work.campaign(),
        };
        Some((feeders, chain.iter().map(|link| weather.prepare(&own(link)).ok()).collect::<Option<Vec<_>>>()?))
    };
    let prepared: Vec<(u32, Vec<Prepared>)> = strategies.iter().copied().filter_map(prepare).collect();
    let mut sweeps: Vec<Vec<Sweep>> =
        prepared.iter().map(|(_, all)| all.iter().map(Prepared::sweep).collect()).collect();
    // What comes before the subject is the same for every strategy, and is run for the first alone.
    let shared = chain.iter().position(|link| link.campaign.activity == subject.activity).unwrap_or(0);

    let (mut candidates, mut legs) = (Vec::new(), Vec::<Option<Leg>>::new());
    let mut figures = vec![[Vec::new(), Vec::new(), Vec::new()]; prepared.len()];
    for (number, day) in MonthDay::all().enumerate() {
        figures.iter_mut().flatten().for_each(Vec::clear);
        for (_, start) in weather.starts(day) {
            legs.clear();
            for (sweeps, [co2e_kg, duration_h, cost]) in sweeps.iter_mut().zip(&mut figures) {
                legs.truncate(shared);
                for (link, sweep) in chain.iter().zip(sweeps).skip(legs.len()) {
                    let from = link.after.map_or(Some(start), |before| legs[before].map(|leg| leg.end));
                    legs.push(from.and_then(|from| sweep.run(from).ok()).map(|totals| Leg {
                        end: totals.end,
                        co2e_kg: link.campaign.co2e_kg.of(&totals),
                        cost: link.campaign.cost.map(|cost| cost.of(&totals)),
                    }));
                }
                if legs.iter().all(Option::is_some) {
                    let legs = || legs.iter().flatten();
                    co2e_kg.push(legs().map(|leg| leg.co2e_kg).sum());
                    duration_h.push(legs().map(|leg| leg.end.hours_since(start)).fold(0.0, f64::max));
                    cost.extend(legs().map(|leg| leg.cost).sum::<Option<f64>>());
                }
            }
        }
        for ((feeders, _), figures) in prepared.iter().zip(&mut figures) {
            let years = figures[0].len();
            if let [Some(co2e_kg), Some(duration_h), cost] = figures.each_mut().map(|values| Spread::of(values)) {
                candidates.push(Candidate {
                    start: day.to_string(),
                    feeders: *feeders,
                    years,
                    co2e_kg,
                    duration_h,
                    cost,
                });
            }
        }
        if number % 16 == 0 {
            progress(number as f64 / 365.0);
        }
    }
    Ok(candidates)
}
