//! For `cargo xtask bench`: prints the microseconds that each campaign of a sweep of `orbit-turbines` takes.

#[path = "../tests/common/mod.rs"]
mod common;

use std::{hint::black_box, time::Instant};
use windtally_campaign::{MonthDay, Weather};

fn main() {
    let shared = common::shared().expect("the cases are in ../shared");
    let weather = Weather::new(common::real_series(&shared, "north-sea-scotland"));
    let starts: Vec<_> = MonthDay::all().flat_map(|day| weather.starts(day)).collect();
    let prepared = weather.prepare(&common::case(&shared, "orbit-turbines").0).expect("the case is valid");
    let mut sweep = prepared.sweep();
    let mut rounds = [(); 9].map(|()| {
        let began = Instant::now();
        starts.iter().for_each(|(_, start)| _ = black_box(sweep.run(*start)));
        began.elapsed()
    });
    rounds.sort();
    println!("{}", rounds[4].as_secs_f64() * 1e6 / starts.len() as f64);
}
