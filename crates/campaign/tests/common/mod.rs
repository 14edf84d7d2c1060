//! The published cases and real series, which lie beside the checkout in `../shared`.
#![allow(dead_code, reason = "each test and example uses a part")]

use serde_json::Value;
use std::{io::Read, io::Write, path::Path, path::PathBuf};
use windtally_campaign::*;

/// `None`, with a message that the test runner does not swallow, when the folder is absent.
pub fn shared() -> Option<PathBuf> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../shared");
    if folder.join("weather").is_dir() {
        return Some(folder);
    }
    assert!(std::env::var_os("WINDTALLY_REQUIRE_SHARED").is_none(), "../shared is required, but absent");
    let test = std::thread::current().name().unwrap_or_default().to_owned();
    std::io::stderr().write_all(format!("SKIPPED {test}: it needs ../shared\n").as_bytes()).unwrap();
    None
}

/// These files start at New Year and have no gaps, so they need no general reader.
pub fn real_series(shared: &Path, id: &str) -> Series {
    let mut text = String::new();
    let file = std::fs::File::open(shared.join(format!("weather/{id}.csv.gz"))).unwrap();
    flate2::read::GzDecoder::new(file).read_to_string(&mut text).unwrap();
    let rows: Vec<Vec<&str>> = text.lines().skip(1).map(|line| line.split(',').collect()).collect();
    let year: i64 = rows[0][0].strip_suffix("-01-01T00:00:00Z").unwrap().parse().unwrap();
    let column = |column: usize| rows.iter().map(|row| Some(row[column].parse().unwrap())).collect::<Vec<_>>();
    Series::new(24 * (365 * (year - 1970) + (year - 1969) / 4), &column(1), &column(2)).unwrap()
}

pub fn case(shared: &Path, name: &str) -> (Campaign, MonthDay) {
    let text = std::fs::read_to_string(shared.join(format!("cases/{name}.json"))).unwrap();
    let scenario: Value = serde_json::from_str(&text).unwrap();
    let activity = &scenario["activities"][0];
    let number = |value: &Value| value.as_f64().unwrap_or(0.0);
    let count = |value: &Value| value.as_u64().unwrap_or(1) as u32;
    let limits =
        |of: &Value| Limits { max_wind_m_per_s: of["max_wind_m_per_s"].as_f64(), max_hs_m: of["max_hs_m"].as_f64() };
    let vessel =
        |of: &Value| Vessel { speed_kn: number(&of["speed_kn"]), capacity: count(&of["capacity"]), limits: limits(of) };
    let step = |of: &Value| Step {
        hours: number(&of["hours"]),
        repeat: count(&of["repeat"]),
        limits: limits(of),
        cargo: of["cargo"] == true,
        ..Step::default()
    };
    let campaign = Campaign {
        direction: if activity["direction"] == "remove" { Direction::Remove } else { Direction::Install },
        units: count(&activity["units"]),
        distance_km: number(&scenario["ports"][0]["distance_km"]),
        move_h: number(&activity["move_h"]),
        port_h_per_unit: number(&activity["port_h_per_unit"]),
        main: vessel(&activity["main"]),
        feeders: activity.get("feeders").map(|of| Feeders { count: count(&of["count"]), vessel: vessel(of) }),
        steps: activity["steps"].as_array().unwrap().iter().map(step).collect(),
        closed_seasons: Vec::new(),
    };
    (campaign, activity["start"].as_str().unwrap().parse().unwrap())
}
