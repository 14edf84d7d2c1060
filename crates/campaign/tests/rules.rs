//! Small campaigns whose hours can be worked out by hand.

use windtally_campaign::{Activity::*, Campaign, Error, Limits, MonthDay, Season, Series, Variable, Vessel, Weather};
use windtally_campaign::{Feeders, Task, Unfinished, Workability};

const WAVES: Limits = Limits { max_wind_m_per_s: None, max_hs_m: Some(1.5) };

fn day(text: &str) -> MonthDay {
    text.parse().unwrap()
}

/// One step on one unit at the quay.
fn job(hours: f64) -> Campaign {
    let step = windtally_campaign::Step { hours, limits: WAVES, stops_in_closed_season: true, ..Default::default() };
    let main = Vessel { speed_kn: 10.0, capacity: 1, limits: Limits::default() };
    Campaign { units: 1, main, steps: vec![step], ..Campaign::default() }
}

/// Wave heights from the start of 1970, as spells of so many hours.
fn waves(spells: &[(usize, Option<f64>)]) -> Weather {
    let hs: Vec<_> = spells.iter().flat_map(|&(hours, hs)| vec![hs; hours]).collect();
    Weather::new(Series::new(0, &[], &hs).unwrap())
}

#[test]
fn a_step_without_a_window_is_named_with_its_limit() {
    let weather = waves(&[(5, Some(1.5)), (1, Some(1.501)), (4, Some(0.5))]);
    assert!(weather.prepare(&job(5.0)).is_ok());
    assert_eq!(
        weather.prepare(&job(5.5)).unwrap_err().to_string(),
        "step 1 never finds a window: it needs 5.5 h with waves up to 1.5 m, and the longest window is 5 h"
    );
}

#[test]
fn an_absent_variable_is_not_calm() {
    let mut campaign = job(1.0);
    campaign.steps[0].limits.max_wind_m_per_s = Some(20.0);
    let error = waves(&[(5, Some(1.0))]).prepare(&campaign).unwrap_err();
    assert_eq!(error, Error::AbsentVariable { task: Task::Step(0), variable: Variable::Wind });
}

#[test]
fn a_gap_in_a_variable_without_a_limit_does_no_harm() {
    let weather = Weather::new(Series::new(0, &[Some(5.0), None], &[Some(1.0); 9]).unwrap());
    assert_eq!(
        weather.prepare(&job(8.0)).unwrap().run_years(&weather.starts(day("01-01"))).mean_duration_h(),
        Some(8.0)
    );
}

#[test]
fn years_left_out_bias_the_mean_only_if_weather_delayed_them() {
    let (good, bad) = (Some(1.0), Some(3.0));
    let weather = waves(&[(8760, good), (5, good), (8, None), (8747, good), (20, bad), (5, good)]);
    let prepared = weather.prepare(&job(10.0)).unwrap();
    let starts = weather.starts(day("01-01"));
    let years = prepared.run_years(&starts);
    let left_out: Vec<_> =
        years.left_out.iter().map(|out| format!("{} {} {}", out.year, out.reason, out.delayed)).collect();
    assert_eq!(
        left_out,
        [
            "1971 it runs into a gap of 8 h in wave height from 1971-01-01 05:00 false",
            "1972 it runs past the end of the weather true"
        ]
    );
    assert!(years.biased_toward_good_years() && !prepared.run_years(&starts[..2]).biased_toward_good_years());
    assert_eq!(prepared.run(weather.start(i32::MIN, day("06-01"))), Err(Unfinished::StartsBeforeSeries));
    assert_eq!(prepared.run(weather.start(i32::MAX, day("06-01"))), Err(Unfinished::RanOffTheEnd));

    let following = prepared.run_years(&years.ends());
    assert_eq!(weather.date(following.finished[0].1.end).to_string(), "1970-01-01 20:00");
}

#[test]
fn closed_seasons_hold_in_perfect_weather() {
    let weather = Weather::perfect();
    let mut campaign = Campaign { closed_seasons: vec![Season { from: day("12-31"), to: day("02-29") }], ..job(30.0) };
    let run = |campaign: &Campaign| {
        weather.prepare(campaign).unwrap().run(weather.start(1, day("12-30"))).unwrap().main.activities
    };
    assert_eq!(run(&campaign), [(Step(0), 30.0), (WaitingForWeather(0), 24.0), (ClosedSeason(0), 60.0 * 24.0)]);
    campaign.steps[0].pausable = true;
    assert_eq!(run(&campaign), [(Step(0), 30.0), (ClosedSeason(0), 60.0 * 24.0)]);
    campaign.closed_seasons[0].to = day("12-30");
    assert!(matches!(weather.prepare(&campaign), Err(Error::NoWindow { closed_seasons: true, .. })));
    campaign.steps[0].stops_in_closed_season = false;
    assert_eq!(run(&campaign), [(Step(0), 30.0)]);
}

#[test]
fn feeders_and_the_main_vessel_wait_for_each_other() {
    let mut campaign = Campaign { units: 2, distance_km: 18.52, port_h_per_unit: 3.0, move_h: 0.5, ..job(4.0) };
    campaign.steps[0].cargo = true;
    campaign.feeders = Some(Feeders { count: 3, vessel: Vessel { speed_kn: 5.0, ..campaign.main } });
    let weather = Weather::perfect();
    let outcome = weather.prepare(&campaign).unwrap().run(weather.start(1, day("01-01"))).unwrap();
    assert_eq!(outcome.main.activities, [(Sailing, 2.0), (Moving, 0.5), (WaitingForFeeder, 4.0), (Step(0), 8.0)]);
    assert_eq!(outcome.feeders[1].activities, [(Handling, 3.0), (Sailing, 4.0), (WaitingForMain, 4.5), (Step(0), 4.0)]);
    assert_eq!(Vec::from_iter(outcome.feeders.iter().map(|feeder| feeder.on_hire_h)), [11.0, 15.5, 0.0]);
    assert_eq!(outcome.duration_h, 15.5);
}

#[test]
fn workability_leaves_out_unknown_hours() {
    let weather = waves(&[(6, Some(1.0)), (4, Some(2.0)), (20, None)]);
    let months = weather.workability(&job(2.5), 0).unwrap();
    assert_eq!(months[..2], [Some(Workability { workable: 0.6, can_start: 0.5 }), None]);
}

#[test]
fn every_bad_value_is_named_at_once() {
    let campaign = Campaign { units: 5001, move_h: -1.0, feeders: Some(Feeders::default()), ..job(f64::NAN) };
    let fields = Vec::from_iter(campaign.problems().into_iter().map(|problem| problem.field));
    assert_eq!(
        fields,
        ["units", "move_h", "feeders", "feeders.count", "feeders.speed_kn", "feeders.capacity", "steps.0.hours"]
    );
}

#[test]
fn the_longest_campaigns_run_off_the_end_without_overflow() {
    let campaign = Campaign { units: 5000, port_h_per_unit: 175.0, distance_km: 1.6e7, ..job(870_000.0) };
    let weather = Weather::perfect();
    assert_eq!(weather.prepare(&campaign).unwrap().run(weather.start(99, day("01-01"))), Err(Unfinished::RanOffTheEnd));
}

#[test]
fn weather_and_prepared_campaigns_can_be_shared() {
    fn shareable<T: Send + Sync>() {}
    shareable::<(Weather, windtally_campaign::Prepared)>();
}
