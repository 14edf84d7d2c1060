//! Two real tables, from `../shared`, as they stand.

use crate::{asked, fields, lines, preview, skip};
use windtally_files::import::Status;

fn shared(name: &str) -> Option<String> {
    let text = std::fs::read_to_string(format!("{}/../../../shared/{name}", env!("CARGO_MANIFEST_DIR"))).ok();
    text.or_else(|| {
        skip("../shared", &["WINDTALLY_REQUIRE_SHARED"]);
        None
    })
}

#[test]
fn machairwind_tables_1_5_to_1_7_need_only_the_distance() {
    let Some(text) = shared("sources/machairwind-appendix-19-1.txt") else { return };
    let tables = &text[text.rfind("Table 1.5 Indicative").unwrap()..text.rfind("1.2.2.2 Vessel Emissions").unwrap()];
    let read = preview(tables, &[("distance_km", "400")]);
    assert!(asked(&read).iter().all(|key| key.starts_with("vessel:")));
    let rows = fields(&read, "phase round_trips site_days");
    // The rows, trips and days of each table, added up from the appendix.
    for (phase, expected) in [
        ("pre_construction", (5, 140.0, 1260.0)),
        ("construction", (30, 5699.0, 6177.1)),
        ("operation", (6, 14_805.0, 43_130.0)),
    ] {
        let rows: Vec<Vec<&str>> =
            rows.iter().map(|row| row.split(' ').collect::<Vec<_>>()).filter(|row| row[0] == phase).collect();
        let sum = |column: usize| {
            (rows.iter().map(|row| row[column].parse::<f64>().unwrap()).sum::<f64>() * 10.0).round() / 10.0
        };
        assert_eq!((rows.len(), sum(1), sum(2)), expected, "{phase}");
    }
    // A label runs on past the header that a page break repeats.
    assert_eq!(fields(&read, "name")[28], "Cable Installation: Export Cable Support Vessel");
    let alone = preview(&tables[tables.find("Table 1.7").unwrap()..], &[("distance_km", "400")]);
    assert!(asked(&alone).contains(&"decimal"));
    assert_eq!(fields(&alone, "phase round_trips site_days")[..2], ["operation 1680 11760", "operation 0 1750"]);
}

#[test]
fn an_orbit_action_log_is_summed_by_mode() {
    let Some(text) = shared("cases/orbit-action-log.csv") else { return };
    let read = preview(&text, &[]);
    assert_eq!((asked(&read), lines(&read, Status::Read).len()), (vec!["vessel:WTIV"], 1563));
    // In port: 168 h mobilising, 825 h fastening, and 59 h of the 1,121 h of delay.
    let expected = "Turbine installation jack-up-large 588 2680.833333 1062 1052";
    assert_eq!(fields(&read, "stage vessel transit_h site_h waiting_h port_h"), [expected]);
}
