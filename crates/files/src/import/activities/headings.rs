//! The phase, the mode or the total that some words speak of.

use crate::words::Words;
use windtally_emissions::ledger::{Mode, Phase};

const TOTALS: &str = "total, totals, subtotal, subtotals, sum, totaal, subtotaal, gesamt, summe, totale, totalt";

pub(super) fn is_total(words: &Words) -> bool {
    words.has(TOTALS)
}

/// Words that make a row a total only if it is also the sum of the rows above.
pub(super) fn is_sweeping(words: &Words) -> bool {
    words.has("all, overall, combined, fleet, whole, together")
}

/// Whether the words say “total”, or name another statistic, and nothing else.
pub(super) fn is_only_total(words: &Words) -> bool {
    words.is("average, mean, minimum, maximum")
        || is_total(words)
            && words
                .without(TOTALS)
                .without("sub, grand, overall, all, hours, days, vessels, project")
                .iter()
                .next()
                .is_none()
}

pub(super) fn is_phase_name(text: &str) -> bool {
    let names = [
        "pre-construction",
        "construction",
        "operation",
        "operations",
        "operation and maintenance",
        "o&m",
        "decommissioning",
    ];
    names.iter().any(|name| text.eq_ignore_ascii_case(name))
}

pub(super) fn phase_in(words: &Words) -> Option<Phase> {
    const CLUES: [(Phase, &str); 5] = [
        (Phase::PreConstruction, "pre construction, preconstruction, development, a 0"),
        (Phase::Decommissioning, "decommissioning, decom, removal, dismantling, end of life, c 1, c 2, c 3, c 4"),
        (Phase::Operation, "operation, operations, operational, o and m, maintenance, b 1, b 2, b 3, b 4"),
        (Phase::Construction, "construction, installation, install, commissioning, a 4, a 5"),
        (Phase::Materials, "materials, manufacture, manufacturing, fabrication, embodied, a 1, a 2, a 3"),
    ];
    // “Installation operations” are no part of running the farm.
    let words = words.without("marine operations, vessel operations, offshore operations, service operation");
    let words = if words.has("construction, installation") { words.without("operations") } else { words };
    let mut rest = words;
    let mut found = CLUES.iter().filter(|clue| {
        let has = rest.has(clue.1);
        rest = rest.without(clue.1);
        has
    });
    // Words that name two phases settle nothing.
    Some(found.next()?.0).filter(|_| found.next().is_none())
}

/// The mode that a heading or a cell names.
pub(super) fn mode_in(words: &Words) -> Option<Mode> {
    const CLUES: [(Mode, &str); 5] = [
        (
            Mode::Transit,
            "transit, transiting, sailing, sail, steaming, travel, travelling, passage, underway, cruising, towing",
        ),
        (Mode::Port, "port, harbour, harbor, quay, quayside, alongside, berth"),
        (Mode::Waiting, "waiting, wait, standby, stand by, weather, wow, downtime, delay, idle"),
        (Mode::Site, "site, onsite, field, station, dp, manoeuvring, maneuvering"),
        (Mode::Site, "work, working, operating, operation, operations, operational"),
    ];
    CLUES.iter().find(|clue| words.has(clue.1)).map(|clue| clue.0)
}

/// Whether an action of a log is done at the quay. ORBIT fastens cargo there, and releases it on site.
pub(super) fn is_port_work(words: &Words) -> bool {
    words.has("mobilize, mobilise, mobilization, mobilisation, demobilize, demobilise, demobilisation, demobilization, mob, demob, fasten, load, loading, loadout, bunkering")
}
