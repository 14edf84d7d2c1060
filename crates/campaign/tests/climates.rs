//! The built-in climates against the series they were fitted to.

mod common;

use windtally_campaign::*;

#[test]
fn the_shipped_statistics_are_the_fit() {
    let Some(shared) = common::shared() else { return };
    for climate in &CLIMATES {
        let fit = Statistics::fit(&common::real_series(&shared, climate.id)).unwrap();
        assert_eq!(fit.to_string(), climate.statistics().to_string(), "{}", climate.id);
    }
}

/// The mean duration from the first of `month`, its standard deviation and its standard error.
fn durations(weather: &Weather, campaign: &Campaign, month: u8) -> [f64; 3] {
    let years = weather.prepare(campaign).unwrap().run_years(&weather.starts(MonthDay::new(month, 1).unwrap()));
    let (mean, count) = (years.mean_duration_h().unwrap(), years.finished.len() as f64);
    let squares: f64 = years.finished.iter().map(|(_, outcome)| (outcome.duration_h - mean).powi(2)).sum();
    let deviation = (squares / (count - 1.0)).sqrt();
    [mean, deviation, deviation / count.sqrt()]
}

/// With `--nocapture` it prints the table in `docs/campaigns.md`.
#[test]
fn synthetic_years_give_the_real_durations() {
    let Some(shared) = common::shared() else { return };
    let mut misses = Vec::new();
    for climate in &CLIMATES {
        let real = Weather::new(common::real_series(&shared, climate.id));
        let synthetic = Weather::new(climate.synthesize(100, 1).unwrap());
        for name in ["lincs-campaign", "orbit-turbines"] {
            let (campaign, _) = common::case(&shared, name);
            let (mut worst, mut within, mut spread) = (0.0f64, 0, (f64::MAX, 0.0f64));
            for month in 1..=12 {
                let [mean, deviation, error] = durations(&real, &campaign, month);
                let [made_mean, made_deviation, _] = durations(&synthetic, &campaign, month);
                let off = made_mean / mean - 1.0;
                if off.abs() > 0.05 && (made_mean - mean).abs() > 2.0 * error {
                    misses.push(format!(
                        "{} {name} month {month}: {made_mean:.0} h, real {mean:.0} ± {error:.0}",
                        climate.id
                    ));
                }
                worst = if off.abs() > worst.abs() { off } else { worst };
                within += u32::from(off.abs() <= 0.05);
                spread = (spread.0.min(made_deviation / deviation), spread.1.max(made_deviation / deviation));
            }
            let (id, percent) = (climate.id, 100.0 * worst);
            println!("| `{id}` | `{name}` | {percent:+.1} % | {within} | {:.1} to {:.1} |", spread.0, spread.1);
        }
    }
    assert!(misses.is_empty(), "{misses:#?}");
}

#[test]
fn a_seed_gives_the_same_years_however_many_are_asked_for() {
    for climate in &CLIMATES {
        let [short, long, other] =
            [(1, 7), (3, 7), (1, 8)].map(|(years, seed)| climate.synthesize(years, seed).unwrap());
        assert!((0..short.hours()).all(|hour| short.value(Variable::Hs, hour) == long.value(Variable::Hs, hour)));
        assert_ne!(short, other);
        assert_eq!(long.years(), 1..=3);
        assert_eq!(Series::unpack(&long.pack()), Ok(long));
    }
    assert_eq!(CLIMATES[0].synthesize(0, 1), Err(SeriesError::Empty));
    assert_eq!(CLIMATES[0].synthesize(101, 1), Err(SeriesError::TooLong));
}

/// Links name only a climate and a seed, so a change here changes the results of old links.
#[test]
fn synthetic_years_are_stable() {
    let last_hour = |climate: &Climate| {
        let series = climate.synthesize(1, 1).unwrap();
        [Variable::Wind, Variable::Hs].map(|variable| series.value(variable, series.hours() - 1).unwrap())
    };
    assert_eq!(CLIMATES.each_ref().map(last_hour), [[12.07, 2.24], [12.4, 2.27], [11.1, 1.88], [9.78, 1.86]]);
}

#[test]
fn the_last_day_of_the_last_year_can_start_a_long_campaign() {
    let weather = Weather::new(CLIMATES[0].synthesize(2, 1).unwrap());
    let limits = Limits { max_wind_m_per_s: Some(15.0), max_hs_m: Some(2.5) };
    let campaign = Campaign {
        units: 1000,
        main: Vessel { speed_kn: 10.0, capacity: 4, limits },
        steps: vec![Step { hours: 20.0, limits, ..Step::default() }],
        ..Campaign::default()
    };
    let years = weather.prepare(&campaign).unwrap().run_years(&weather.starts("12-31".parse().unwrap()));
    assert_eq!((years.finished.len(), years.left_out.len()), (2, 0));
}
