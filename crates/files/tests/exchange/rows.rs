//! Which rows count: titles, merged labels, totals, and rows that cannot be read.

use crate::{asked, fields, lines, preview, preview_into};
use windtally_emissions::Scenario;
use windtally_files::import::{self, Options, Status};

#[test]
fn a_table_from_a_document_is_read_around_its_titles_headers_and_totals() {
    let table = "\
Vessel use during decommissioning;;;
Issued by Ann;;;

Task;Vessel;Transit (h);On site (h)
Turbines;WTIV;10,5;100
;CTV 1;20;12:30
Subtotal;;30,5;112,5
Task;Vessel;Transit (h);On site (h)
Cables;CLV;1;2
;Tug;3;-
Cables total;;4;2
;;34,5;114,5
Grand total;;34,5;114,5
* Rounded.;;;";
    let read = preview(table, &[]);
    let expected = [
        "Turbines: WTIV decommissioning jack-up-large 10.5 100",
        "Turbines: CTV 1 decommissioning ctv-catamaran 20 12.5",
        "Cables: CLV decommissioning cable-layer 1 2",
        "Cables: Tug decommissioning tug-lead 3 -",
    ];
    assert_eq!(fields(&read, "name phase vessel transit_h site_h"), expected);
    assert_eq!(lines(&read, Status::LeftOut), [1, 2, 7, 8, 11, 12, 13, 14]);
}

#[test]
fn headings_and_a_phase_column_give_phases_and_stages() {
    let headed = "Vessel,Site (h)\nConstruction,\nFoundations,\nsurvey,1\nCables,\nsurvey,2\nO&M,\nsurvey,3";
    assert_eq!(
        fields(&preview(headed, &[]), "phase stage"),
        ["construction Foundations", "construction Cables", "operation -"]
    );
    let merged = "Vessel,Site (h),Phase\nsurvey,1,Pre-construction\nsurvey,2,\nsurvey,3,Decom\nsurvey,4,Piling";
    let expected = ["pre_construction -", "pre_construction -", "decommissioning -", "construction Piling"];
    assert_eq!(fields(&preview(merged, &[]), "phase stage"), expected);
}

#[test]
fn a_row_that_only_might_be_a_total_is_never_settled_silently() {
    let read = preview("Task,Vessel,Site (h)\nA,survey,1\nB,survey,2\nTotal removal,survey,9\nTotal so far,,50", &[]);
    assert_eq!((asked(&read), fields(&read, "site_h").concat()), (vec!["row:4", "row:5"], "129".into()));
    let read = preview("Vessel,Client,MGO (t)\nA,Total,1\nB,Total,2\nAll vessels,,3\nAverage,,1.5", &[]);
    assert_eq!(fields(&read, "mass_t"), ["1", "2"]);
    // A group's sum above its rows has no vessel, and must not borrow the one before.
    let pivot = preview("Task,Vessel,Site (h)\nA,survey,1\nB,,5\n,dredger,2\n,barge,3", &[]);
    assert_eq!((lines(&pivot, Status::Faulty), pivot.ready), (vec![3], false));
}

#[test]
fn a_row_that_cannot_be_read_stops_the_import_until_the_user_leaves_it_out() {
    let table = "Vessel,Transit (h),Site (h),Total (h)\nsurvey,1,2,3\nsurvey,TBC,2,\nsurvey,-1,2,\nsurvey,10-12,2,\n\
                 survey,1,200,2,202\nsurvey,1,5 t,\nsurvey,1,2,30\n,7,7,\nsurvey,#N/A,2,\nsurvey,1,2e7,\nsurvey;1;2;3";
    let read = preview(table, &[]);
    assert_eq!((lines(&read, Status::Faulty), asked(&read)), ((3..=12).collect(), vec!["faulty_rows"]));
    assert!(
        read.settled(true)
            .unwrap_err()
            .to_string()
            .contains("Line 3 (survey · TBC · 2): Transit (h): “TBC” is not a number")
    );
    assert_eq!(fields(&preview(table, &[("faulty_rows", "skip")]), "transit_h site_h"), ["1 2"]);
}

#[test]
fn several_tables_on_a_sheet_are_each_read_by_their_own_header() {
    let table = "Vessel,Fuel in transit (t/h),Fuel on site (t/h)\nBig tug,2,1\n\nVessel,Site (h)\nBig tug,10\n\nMaterial,Mass (t)\nsteel,5";
    assert_eq!(fields(&preview(table, &[]), "vessel site_h amount"), ["big-tug 10 -", "- - 5"]);
}

#[test]
fn importing_twice_keeps_both_and_too_many_rows_are_refused() {
    let table = "Vessel,Site (h)\nsurvey,1\nsurvey,2";
    let twice = preview_into(&preview(table, &[]).scenario, table, &[]);
    assert_eq!(fields(&twice, "id"), ["survey", "survey-2", "survey-3", "survey-4"]);
    let refusal = |bytes: &[u8]| import::read(bytes, &Scenario::empty(""), &Options::default()).unwrap_err().message;
    assert!(refusal(format!("Vessel,Site (h){}", "\nsurvey,1".repeat(10_001)).as_bytes()).contains("limit is 10,000"));
    assert!(refusal(&vec![b'a'; 50_000_001]).contains("larger than 50 MB"));
    assert!(refusal(b"1,2\n3,4").contains("No table was found"));
}
