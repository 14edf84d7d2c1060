//! Tables of activities and factors. One that is ready gives a scenario without problems.
#![no_main]

use windtally_emissions::Scenario;
use windtally_files::import::{Options, read};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let answers = [("distance_km", "50"), ("life_years", "20"), ("faulty_rows", "skip")];
    let answers = answers.map(|(key, answer)| (key.into(), answer.into())).into();
    let Ok(preview) = read(bytes, &Scenario::empty(""), &Options { answers, accept_suggestions: true }) else { return };
    if let Ok(scenario) = preview.settled(true) {
        assert_eq!(scenario.evaluate().problems, []);
    }
});
