//! Times what the page and the planner ask of this crate. Run it with `--release`.

#[path = "../tests/common/mod.rs"]
mod common;

use std::{hint::black_box, time::Instant};
use windtally_campaign::{CLIMATES, MonthDay, Series, Weather};

/// Prints the best of several rounds, for each of the `count` things that `work` does.
fn time<T>(name: &str, count: usize, mut work: impl FnMut() -> T) {
    let rounds = (0..9).map(|_| {
        let began = Instant::now();
        black_box(work());
        began.elapsed()
    });
    println!("{name}: {:.1?}", rounds.min().unwrap_or_default() / count as u32);
}

fn main() {
    let shared = common::shared().expect("the cases are in ../shared");
    let series = common::real_series(&shared, "north-sea-scotland");
    let packed = series.pack();
    time("synthesize 20 years", 1, || CLIMATES[0].synthesize(20, 1));
    time(&format!("pack 20 years into {} characters", packed.len()), 1, || series.pack());
    time("unpack them", 1, || Series::unpack(&packed));
    let weather = Weather::new(series.clone());
    let starts: Vec<_> = MonthDay::all().flat_map(|day| weather.starts(day)).collect();
    for name in ["lincs-campaign", "lincs-pendulum", "orbit-turbines"] {
        let (campaign, day) = common::case(&shared, name);
        time(&format!("{name}, prepare in new weather"), 1, || Weather::new(series.clone()).prepare(&campaign));
        time(&format!("{name}, 20 years after an edit"), 1, || {
            weather.prepare(&campaign).map(|prepared| prepared.run_years(&weather.starts(day)))
        });
        let prepared = weather.prepare(&campaign).expect("the case is valid");
        let mut sweep = prepared.sweep();
        time(&format!("{name}, each campaign of a sweep"), starts.len(), || {
            starts.iter().filter(|(_, start)| black_box(sweep.run(*start)).is_ok()).count()
        });
    }
}
