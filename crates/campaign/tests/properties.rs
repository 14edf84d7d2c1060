//! The indexed simulation against a plain one that steps through the hours in floating point.

use proptest::{collection::vec, option, prelude::*, test_runner::RngSeed};
use windtally_campaign::*;

/// Hourly wind and wave height from the start of 1970.
struct Plain<'a> {
    hours: &'a [(f64, f64)],
    campaign: &'a Campaign,
    clocks: Vec<f64>,
    modes: Vec<[f64; 4]>,
}

impl Plain<'_> {
    fn workable(&self, hour: usize, step: &Step) -> Option<bool> {
        let (wind, hs) = *self.hours.get(hour)?;
        let day = MonthDay::all().nth(hour / 24)?;
        let closed = self.campaign.closed_seasons.iter().any(|Season { from, to }| {
            if from <= to { *from <= day && day <= *to } else { *from <= day || day <= *to }
        });
        let within = |limits: Limits, wind: f64| {
            limits.max_wind_m_per_s.is_none_or(|most| wind <= most) && limits.max_hs_m.is_none_or(|most| hs <= most)
        };
        let feeder =
            self.campaign.feeders.filter(|_| step.cargo).is_none_or(|feeders| within(feeders.vessel.limits, wind));
        let own = within(step.limits, wind * (step.wind_height_m / 10.0).powf(0.1));
        Some(own && feeder && !(closed && step.stops_in_closed_season))
    }

    fn spend(&mut self, vessels: &[usize], mode: Mode, hours: f64) {
        for &vessel in vessels {
            self.clocks[vessel] += hours;
            self.modes[vessel][mode as usize] += hours;
        }
    }

    fn task(&mut self, vessels: &[usize], step: &Step, work: Mode, wait: Mode) -> Option<()> {
        let ready = vessels.iter().map(|&vessel| self.clocks[vessel]).fold(0.0, f64::max);
        vessels.iter().for_each(|&vessel| self.spend(&[vessel], wait, ready - self.clocks[vessel]));
        let mut left = step.hours;
        while left > 1e-9 {
            let now = self.clocks[vessels[0]];
            let hour = (now + 1e-9) as usize;
            let rest_of_hour = (hour + 1) as f64 - now;
            let piece = if step.pausable { left.min(rest_of_hour) } else { left };
            let mut overlapped = hour..(now + piece - 1e-9).ceil() as usize;
            if overlapped.try_fold(true, |all, hour| Some(all & self.workable(hour, step)?))? {
                self.spend(vessels, work, piece);
                left -= piece;
            } else {
                self.spend(vessels, wait, rest_of_hour);
            }
        }
        Some(())
    }

    fn sail(&mut self, vessel: usize, wait: Mode) -> Option<()> {
        let ship = self.campaign.feeders.filter(|_| vessel > 0).map_or(self.campaign.main, |feeders| feeders.vessel);
        let leg =
            Step { hours: self.campaign.distance_km / 1.852 / ship.speed_kn, limits: ship.limits, ..Step::default() };
        self.task(&[vessel], &leg, Mode::Transit, wait)
    }

    fn run(&mut self) -> Option<f64> {
        let (campaign, fed) = (self.campaign, self.campaign.feeders.is_some());
        let capacity = campaign.feeders.map_or(campaign.main, |feeders| feeders.vessel).capacity;
        let hop = Step { hours: campaign.move_h, limits: campaign.main.limits, ..Step::default() };
        if fed {
            self.sail(0, Mode::Port)?;
        }
        for (number, load) in Vec::from_iter(0..campaign.units).chunks(capacity as usize).enumerate() {
            let carrier = campaign.feeders.map_or(0, |feeders| 1 + number % feeders.count as usize);
            let handling = |direction| {
                if campaign.direction == direction { campaign.port_h_per_unit * load.len() as f64 } else { 0.0 }
            };
            self.spend(&[carrier], Mode::Port, handling(Direction::Install));
            self.sail(carrier, Mode::Port)?;
            for &unit in load {
                if unit > if fed { 0 } else { load[0] } {
                    self.task(&[0], &hop, Mode::Transit, Mode::Waiting)?;
                }
                for step in campaign.steps.iter().flat_map(|step| std::iter::repeat_n(step, step.repeat as usize)) {
                    self.task(&[0, carrier][..if fed && step.cargo { 2 } else { 1 }], step, Mode::Site, Mode::Waiting)?;
                }
            }
            self.sail(carrier, Mode::Waiting)?;
            self.spend(&[carrier], Mode::Port, handling(Direction::Remove));
        }
        if fed {
            self.sail(0, Mode::Waiting)?;
        }
        Some(self.clocks.iter().copied().fold(0.0, f64::max)).filter(|&end| end <= self.hours.len() as f64 + 1e-9)
    }
}

fn limits() -> impl Strategy<Value = Limits> {
    (option::of(9..16), option::of(14..25)).prop_map(|(wind, hs)| Limits {
        max_wind_m_per_s: wind.map(f64::from),
        max_hs_m: hs.map(|tenths| f64::from(tenths) / 10.0),
    })
}

/// Round figures end tasks exactly on the hour, where rounding matters.
fn duration() -> impl Strategy<Value = f64> {
    prop_oneof![(0..18).prop_map(|n| f64::from(n) / 3.0), (0..12).prop_map(|n| f64::from(n) * 0.7), 0.01..9.0]
}

prop_compose! {
    fn vessel()(speed_kn in 4.0..12.0, capacity in 1..4u32, limits in limits()) -> Vessel {
        Vessel { speed_kn, capacity, limits }
    }
}

prop_compose! {
    fn step()(hours in duration(), repeat in 1..3u32, limits in limits(), flags: [bool; 4]) -> Step {
        let [high, cargo, pausable, stops_in_closed_season] = flags;
        let wind_height_m = if high { 100.0 } else { 10.0 };
        Step { hours, repeat, limits, wind_height_m, cargo, pausable, stops_in_closed_season }
    }
}

prop_compose! {
    fn campaign()(
        (remove, units, distance_km) in (any::<bool>(), 1..9u32, prop_oneof![Just(0.0), 1.0..60.0]),
        (move_h, port_h_per_unit, main) in (duration(), duration(), vessel()),
        feeders in option::of((1..4u32, vessel())),
        mut steps in vec(step(), 1..4),
        seasons in vec((0..20usize, 0..5usize), 0..3),
    ) -> Campaign {
        steps[0].cargo |= !steps.iter().any(|step| step.cargo);
        let day = |number: usize| MonthDay::all().nth((number + 362) % 365).unwrap();
        let season = |&(from, days): &(usize, usize)| Season { from: day(from), to: day(from + days) };
        Campaign {
            direction: if remove { Direction::Remove } else { Direction::Install },
            units, distance_km, move_h, port_h_per_unit, main, steps,
            feeders: feeders.map(|(count, vessel)| Feeders { count, vessel }),
            closed_seasons: seasons.iter().map(season).collect(),
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1), cases: 500, failure_persistence: None, ..Default::default()
    })]
    #[test]
    fn the_fast_search_equals_the_plain_one(
        campaign in campaign(),
        spells in vec((0..17, 0..26, 1..14usize), 30..250),
        start in duration(),
    ) {
        let spell = |&(wind, hs, hours): &(i32, i32, usize)| vec![(f64::from(wind), f64::from(hs) / 10.0); hours];
        let hours: Vec<_> = spells.iter().flat_map(spell).collect();
        let (wind, hs): (Vec<_>, Vec<_>) = hours.iter().map(|&(wind, hs)| (Some(wind), Some(hs))).unzip();
        let weather = Weather::new(Series::new(0, &wind, &hs).unwrap());
        let vessels = 1 + campaign.feeders.map_or(0, |feeders| feeders.count as usize);
        let (clocks, modes) = (vec![start; vessels], vec![[0.0; 4]; vessels]);
        let mut plain = Plain { hours: &hours, campaign: &campaign, clocks, modes };
        let end = plain.run();

        let new_year = weather.start(1970, MonthDay::NEW_YEAR);
        let moment = new_year.plus_hours(start);
        let prepared = weather.prepare(&campaign);
        prop_assert!(matches!(prepared, Ok(_) | Err(Error::NoWindow { .. })), "the campaign is valid");
        let outcome = prepared.as_ref().ok().and_then(|prepared| prepared.run(moment).ok());
        prop_assert_eq!(outcome.is_some(), end.is_some());
        let (Ok(prepared), Some(outcome), Some(end)) = (prepared, outcome, end) else { return Ok(()) };

        let close = |a: f64, b: f64| (a - b).abs() < 1e-7;
        prop_assert!(close(outcome.duration_h, end - start));
        let timeline = prepared.timeline(moment).unwrap();
        for (number, vessel) in [&outcome.main].into_iter().chain(&outcome.feeders).enumerate() {
            prop_assert!(Mode::ALL.iter().all(|&mode| close(vessel.modes[mode], plain.modes[number][mode as usize])));
            prop_assert!(close(vessel.modes.total(), vessel.on_hire_h));
            prop_assert!(close(vessel.activities.iter().map(|(_, hours)| hours).sum(), vessel.on_hire_h));
            let mut spans = timeline.iter().filter(|span| span.feeder == number.checked_sub(1));
            let unbroken = spans.try_fold(0.0, |now, span| (span.from_h == now).then_some(span.to_h));
            prop_assert_eq!(unbroken, Some(vessel.on_hire_h));
        }

        // An earlier run must leave nothing behind in a sweep.
        let mut sweep = prepared.sweep();
        let _ = sweep.run(new_year.plus_hours(100.0));
        let totals = sweep.run(moment).unwrap();
        prop_assert_eq!((totals.end, totals.main), (outcome.end, outcome.main.modes));
        for mode in Mode::ALL {
            prop_assert!(close(totals.feeders[mode], outcome.feeders.iter().map(|feeder| feeder.modes[mode]).sum()));
        }
    }
}
