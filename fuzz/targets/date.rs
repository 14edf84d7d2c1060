//! Start days, and the times of a weather file: each line becomes the time of one row.
#![no_main]

use windtally_campaign::MonthDay;
use windtally_files::weather::{Options, read};

libfuzzer_sys::fuzz_target!(|text: &str| {
    if let Ok(day) = text.parse::<MonthDay>() {
        assert_eq!(day.to_string().parse().ok(), Some(day));
    }
    let rows: String = text.lines().map(|time| format!("{time}\t7.5\t1.5\n")).collect();
    let _ = read(&[("", format!("time\twind speed (m/s)\tHs (m)\n{rows}"))], &Options::default());
});
