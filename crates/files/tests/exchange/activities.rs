//! Columns, units and names. Each expected figure is worked out by hand.

use crate::{asked, fields, lines, preview, preview_into};
use windtally_emissions::{Scenario, example};
use windtally_files::import::{self, Options, Status, TEMPLATES};

const HOURS: &str = "vessel transit_h site_h waiting_h port_h";

#[test]
fn every_template_imports_without_a_question_as_text_and_as_a_workbook() {
    for template in TEMPLATES {
        let (text, workbook) = (preview(template.csv, &[]), preview(template.xlsx(), &[]));
        assert_eq!((asked(&text), text.activities + text.factors), (vec![], 2), "{}", template.name);
        assert_eq!(text.settled(false), workbook.settled(false));
    }
}

#[test]
fn hours_are_found_in_any_order_and_unit() {
    let tables = [
        "Vessel,Transit (h),On site (h),Waiting (h),In port (h)\nsurvey,12,36,6,3",
        "In port [min];Standby/weather hrs;Days on site;Sailing time (hours);Ship type\n180;6;1,5;12;Survey vessel",
        "vessel\ttransit_h\tsite_h\twaiting_h\tport_h\nsurvey\t12\t36\t6\t3",
        "Vessel,Transit,Site,Waiting,Port\nsurvey,12:00,1 day 12:00,6 h,0.125 days",
        "Vessel,Hours,,,\n,Transit,On site,Waiting,In port\nsurvey,12,36,6,3",
        "Vessel,Transit,On site,Waiting,In port\n,(h),(days),h,h\nsurvey,12,1.5,6,3",
        "| Vessel | Transit (h) | Site (h) | Waiting (h) | Port (h) | Total (h) |\n|---|---|---|---|---|---|\n| survey | 12 | 36 | 6 | 3 | 57 |",
        "Vessel,Transit (h),Waiting (h),In port (h),Total hours\nsurvey,12,6,3,57",
        "Vessel,Transit (h),Days on site,Hours/day,Waiting (h),In port (h)\nsurvey,12,3,12,6,3",
        "Vessel,Mode,Hours\nsurvey,Transit,5\nsurvey,On site,36\nsurvey,transit,7\nsurvey,Standby,6\nsurvey,In port,3",
    ];
    for table in tables {
        let read = preview(table, &[]);
        assert_eq!((fields(&read, HOURS), asked(&read)), (vec!["survey 12 36 6 3".to_string()], vec![]), "{table}");
    }
}

#[test]
fn trips_take_their_port_from_the_row_the_user_or_the_scenario() {
    let table =
        "Vessel,Port,Distance (nm),Round trips,Days on site,Speed (km/h),No. of vessels\nsurvey,Hull,50,4,10,18.52,2";
    let read = preview(table, &[]);
    assert_eq!(fields(&read, "kind port round_trips site_days speed_kn count"), ["vessel_trips hull 4 10 10 2"]);
    assert_eq!(read.scenario.get("ports.hull.distance_km").unwrap(), 92.6);
    // 2 vessels × (2 × 50 nmi × 4 / 10 kn × 0.379 t/h + 240 h × 0.106 t/h)
    assert!((read.scenario.evaluate().total(windtally_emissions::ledger::Mass::Fuel).unwrap() - 81_200.0).abs() < 1e-6);

    let table = "Vessel,One-way trips,Total days\nsurvey,8,10";
    assert_eq!(asked(&preview(table, &[])), ["distance_km"]);
    assert_eq!(
        fields(&preview(table, &[("distance_km", "80")]), "port round_trips total_days"),
        ["port-at-80-km 4 10"]
    );
    let added = preview_into(&example("machairwind").unwrap(), table, &[]);
    assert_eq!((asked(&added), fields(&added, "port").pop().unwrap()), (vec!["port"], "port".into()));

    let table =
        "Vessel,Round trip distance (km),Trips per year,Days on site per trip\nsurvey,100,4,2\nHelicopter,100,30,";
    assert_eq!(asked(&preview(table, &[])), ["life_years", "vessel:Helicopter"]);
    let read = fields(&preview(table, &[("life_years", "25")]), "kind port site_days per_year");
    assert_eq!(read, ["vessel_trips port-at-50-km 8 true", "helicopter port-at-50-km - true"]);
}

#[test]
fn fuel_and_quantities_are_turned_into_their_entries_units() {
    let fuel = "Vessel,Fuel type,Fuel used,Unit\nA,MGO,1500,litres\nB,HFO,2500,kg\nC,mgo,2,m³\nD,hvo,3,t";
    assert_eq!(
        fields(&preview(fuel, &[]), "name fuel mass_t volume_m3"),
        ["A mgo - 1.5", "B hfo 2.5 -", "C mgo - 2", "D hvo 3 -"]
    );
    let wide = "Vessel,MGO (t),HFO (t),Total fuel (t)\nA,1,2,3";
    assert_eq!(fields(&preview(wide, &[]), "fuel mass_t"), ["mgo 1", "hfo 2"]);
    let goods =
        "Item,Quantity,Unit\nSteel,2500,kg\nArray cable,1200,m\nElectricity,4000,kWh\nTurbines,3,each\nDiesel,5,t";
    let expected = [
        "materials steel 2.5 -",
        "materials - - 1.2",
        "construction electricity-uk-2026 4 -",
        "materials turbine-14mw 3 -",
        "construction - - -",
    ];
    assert_eq!(fields(&preview(goods, &[]), "phase factor amount length_km"), expected);
    assert_eq!(lines(&preview("Material,Volume (m3)\nConcrete,5", &[]), Status::Faulty), [2]);
}

#[test]
fn a_factor_beside_an_amount_is_used() {
    let read = preview("Material,Mass (t),Emission factor (kg CO2e/kg),Source\nSteel,10,1.5,EPD 7\nCopper,1,,", &[]);
    assert_eq!(fields(&read, "factor amount"), ["steel-2 10000", "copper 1"]);
    assert_eq!(read.co2e_kg, Some(15_000.0 + 3810.0));
    assert_eq!(read.scenario.text("factors.unit_factors.steel-2.source"), Some("EPD 7"));
}

#[test]
fn what_could_be_read_in_two_ways_is_asked() {
    let cases = [
        ("Vessel\tSite (h)\nsurvey\t1,250", "decimal"),
        ("Vessel,Transit\nsurvey,5", "unit:Transit"),
        ("Vessel,Hours\nsurvey,5", "mode"),
        ("Vessel,Distance (km),Trips,Days\nsurvey,5,1,1", "column:Days"),
        ("Fuel,Amount (tons)\nmgo,5", "unit:Amount (tons)"),
        ("Vessel,Distance (miles),Trips,Days on site\nsurvey,5,1,1", "unit:Distance (miles)"),
        ("Vessel,Fuel (t)\nsurvey,5", "fuel"),
        ("Vessel,Site (h),MGO (t)\nsurvey,5,1", "basis"),
        ("Vessel,Site (h),Site (days)\nsurvey,24,1", "column:Site (days)"),
        ("Vessel,Site (h),Jacking (h)\nsurvey,24,1", "column:Jacking (h)"),
        ("Vessel,Site (h),Fuel rate (t/h)\nsurvey,24,1", "column:Fuel rate (t/h)"),
        ("Vessel,Count,Total days on site\nsurvey,3,30", "count"),
        ("Vessel,Site (h)\nWTIV,5", "vessel:WTIV"),
        ("Vessel,Site (h)\nCTV 1,5\nCTV-02,5", "vessel:CTV"),
        ("Vessel,Site (h)\nSea Breeze,5", "vessel:Sea Breeze"),
    ];
    for (table, key) in cases {
        let read = import::read(table.as_bytes(), &Scenario::empty(""), &Options::default()).unwrap();
        assert_eq!((asked(&read), read.ready), (vec![key], false), "{table}");
    }
    let site_h = |mark| fields(&preview(cases[0].0, &[("decimal", mark)]), "site_h");
    assert_eq!([site_h("point"), site_h("comma")], [["1250"], ["1.25"]]);
    assert_eq!(fields(&preview("Vessel;Transit (h);Site (h)\nsurvey;0,5;1.250", &[]), "site_h"), ["1250"]);
    assert!(!preview(cases[12].0, &[("vessel:WTIV", "submarine")]).ready);
}

#[test]
fn columns_in_another_language_are_named_by_the_user() {
    let table = "Fartøj;Sejlads;Arbejde\nsurvey;5;7";
    assert!(!preview(table, &[]).ready);
    let answers = [
        ("column:Fartøj", "vessel"),
        ("column:Sejlads", "transit"),
        ("column:Arbejde", "site"),
        ("unit:Arbejde", "days"),
    ];
    assert_eq!(fields(&preview(table, &answers), HOURS), ["survey 5 168 - -"]);
}

#[test]
fn the_encodings_that_excel_saves_give_the_same_names() {
    let text = "Activity\tVessel\tSite (h)\r\nKøge\tsurvey\t5\r\n";
    let utf_16: Vec<u8> = format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let latin: Vec<u8> = text.chars().map(|c| c as u8).collect();
    for bytes in [text.as_bytes(), format!("\u{feff}{text}").as_bytes(), &utf_16, &latin] {
        assert_eq!(fields(&preview(bytes, &[]), "name site_h"), ["Køge: survey 5"]);
    }
    assert_eq!(fields(&preview(&latin, &[("encoding", "windows-1250")]), "name"), ["Křge: survey"]);
    let cyrillic = b"Activity,Vessel,Site (h)\n\xcf\xee\xf0\xf2,survey,5";
    assert_eq!(asked(&preview(cyrillic, &[])), ["encoding"]);
    assert_eq!(fields(&preview(cyrillic, &[("encoding", "windows-1251")]), "name"), ["Порт: survey"]);
    assert_eq!(fields(&preview("Vessel,Site (h)\nsurvey,１２．５", &[]), "site_h"), ["12.5"]);
}
