//! Writes `climates/*.txt` from the real series in `../shared/weather`.

#[path = "../tests/common/mod.rs"]
mod common;

use windtally_campaign::{CLIMATES, Statistics};

fn main() {
    let shared = common::shared().expect("the real series are in ../shared");
    for climate in &CLIMATES {
        let statistics = Statistics::fit(&common::real_series(&shared, climate.id)).expect("the series is complete");
        let path = format!("{}/climates/{}.txt", env!("CARGO_MANIFEST_DIR"), climate.id);
        std::fs::write(&path, format!("# {}\n{statistics}", climate.credit)).expect("the folder is writable");
        println!("wrote {path}");
    }
}
