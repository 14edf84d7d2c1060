//! Links and scenario files. What is read must work out to finite figures, and survive a link.
#![no_main]

use windtally_emissions::{Scenario, ledger::Mass};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(scenario) = Scenario::read(bytes) else { return };
    let ledger = scenario.evaluate();
    assert!(Mass::ALL.into_iter().filter_map(|mass| ledger.total(mass)).all(f64::is_finite));
    if scenario.series().is_none() {
        assert_eq!(Scenario::from_link(&scenario.link("")), Ok(scenario));
    }
});
