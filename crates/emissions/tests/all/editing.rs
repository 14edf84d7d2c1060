//! Edits to a scenario.

use crate::*;
use windtally_emissions::{example, library::Table};

#[test]
fn a_published_source_does_not_outlive_its_figure() {
    let mut lincs = example("lincs-average").unwrap();
    lincs.enter("activities.jack-up.site_h", Some(json!(100.0)));
    let ledger = lincs.evaluate();
    assert_eq!(ledger.input("activities.jack-up.site_h").unwrap().provenance(), "Entered in this scenario.");
    assert_eq!(ledger.input("activities.jack-up.transit_h").unwrap().provenance(), "van Gaalen 2024 table 5.4.");
}

#[test]
fn activities_are_copied_moved_and_removed() {
    let mut lincs = example("lincs-average").unwrap();
    assert_eq!(lincs.duplicate_activity("jack-up", "Jack-up").unwrap(), "jack-up-2");
    lincs.shift("activities", "jack-up", true);
    lincs.shift("activities", "tug-2", true);
    lincs.remove_item("activities", "tug-1");
    let names: Vec<_> = lincs.evaluate().activities.into_iter().map(|activity| activity.name).collect();
    assert_eq!(names, ["Jack-up (copy)", "Jack-up", "Assisting tug"]);
}

#[test]
fn a_factor_in_use_says_where_and_stays() {
    let mut us = example("us-air-inventory").unwrap();
    let refusal = |us: &mut Scenario, table, id| us.remove_factor(table, id).unwrap_err().message;
    assert!(refusal(&mut us, Table::Vessels, "own-tug").contains("the activity “Tugs”"));
    assert!(refusal(&mut us, Table::Engines, "tug-fleet").contains("the vessel “Tug of the project fleet”"));
    us.remove_item("activities", "tugs");
    us.remove_factor(Table::Vessels, "own-tug").unwrap();
    us.remove_factor(Table::Engines, "tug-fleet").unwrap();
    assert_eq!(us.get("factors"), None);
}

#[test]
fn one_bad_activity_leaves_the_others_counted() {
    let mut lincs = example("lincs-average").unwrap();
    lincs.set("activities.jack-up.site_h", "lots");
    let ledger = lincs.evaluate();
    assert_eq!(ledger.activities.iter().map(|activity| activity.counted).collect::<Vec<_>>(), [false, true, true]);
    assert_eq!((ledger.rows.len(), &*ledger.problems[0].path), (4, "activities.jack-up.site_h"));
}

#[test]
fn the_list_of_changes_names_entries_in_words() {
    let changes = windtally_emissions::example("machairwind").unwrap().evaluate().table_of_changes().to_text();
    assert!(changes.contains("Marine diesel, UK factors") && !changes.contains("uk-mgo"), "{changes}");
}
