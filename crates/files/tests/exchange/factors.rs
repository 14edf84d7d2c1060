//! Tables of factors, and the library as a workbook.

use crate::{asked, hostile_scenario, lines, preview, written};
use serde_json::json;
use windtally_emissions::{
    EXAMPLES, Scenario,
    library::{Library, Table},
};
use windtally_files::{export::Format, import::Status};

#[test]
fn figures_are_turned_into_the_librarys_units() {
    let cases = [
        (
            "Vessel;Transit (t/day);Site consumption (kg/h)\nSurvey vessel;12;250,5",
            "vessels.survey.site_t_per_h",
            0.2505,
        ),
        ("Vessel;Transit (t/day)\nSurvey vessel;12", "vessels.survey.transit_t_per_h", 0.5),
        ("Ship,Main engine (MW),Aux power (kW),Engine loads\nOur SOV,6.5,900,boem", "vessels.our-sov.main_kw", 6500.0),
        ("Fuel,LHV (GJ/t),CO2 (kg/kg),Density (kg/l)\nB30,41,2.2,0.87", "fuels.b30.co2_kg_per_t", 2200.0),
        ("Fuel,Density (kg/l)\nmgo,0.87", "fuels.mgo.density_kg_per_m3", 870.0),
        ("Engine,Fuel,SFOC (g/kWh),NOX (g/kWh),CO (g/kWh)\nV12,mgo,190,2,1.1", "engines.v12.co_g_per_kwh", 1.1),
        ("Material,Emission factor (kg CO₂e/kg)\nCopper,2.5", "unit_factors.copper.co2e_kg_per_unit", 2500.0),
        ("Name,Factor,Unit\nCopper,2.5,tCO2e/t", "unit_factors.copper.co2e_kg_per_unit", 2500.0),
        ("Grid,CO2 (lb/MWh)\nOurs,1000", "grids.ours.co2_g_per_mwh", 453_592.37),
        ("Name,Main load in transit,Main load on site\nboem,70%,0.3", "loads.boem.main_transit", 0.7),
    ];
    for (table, path, expected) in cases {
        let read = preview(table, &[]);
        let scenario = read.settled(true).unwrap_or_else(|problems| panic!("{table}\n{problems}"));
        assert_eq!(
            scenario.get(&format!("factors.{path}")).and_then(|value| value.as_f64()),
            Some(expected),
            "{table}"
        );
    }
}

#[test]
fn only_what_differs_is_kept_and_never_under_the_librarys_source() {
    let source = Table::Vessels.built_in("survey").unwrap().source("");
    let read =
        preview(format!("Vessel,Transit (t/h),Site (t/h),Source\nsurvey,0.379,0.2,{source}\ndredger,0.269,0.1,"), &[]);
    let expected =
        json!({ "survey": { "site_t_per_h": 0.2, "sources": { "site_t_per_h": "From an imported table" } } });
    assert_eq!((read.scenario.get("factors.vessels"), lines(&read, Status::Unchanged)), (Some(&expected), vec![3]));
}

#[test]
fn doubtful_and_impossible_factors_are_not_taken_silently() {
    assert_eq!(asked(&preview("Vessel,Site (t/h)\nOur WTIV,0.5", &[])), ["like:Our WTIV"]);
    assert_eq!(asked(&preview("Fuel,CO2\nmgo,3100", &[])), ["unit:CO2"]);
    for table in [
        "Vessel,Site (l/h)\nsurvey,200",
        "Vessel,Site (t/h)\nsurvey,200",
        "Material,CO2e (kg/m3)\nConcrete,250",
        "Vessel,Site (t/h),Main power (kW)\nsurvey,1,900",
    ] {
        assert_eq!(lines(&preview(table, &[]), Status::Faulty), [2], "{table}");
    }
    assert_eq!(lines(&preview("Vessel,Site (t/h)\nsurvey,1\nSurvey vessel,2", &[]), Status::Faulty), [3]);
}

#[test]
fn an_exported_library_imports_as_the_same_figures_and_sources() {
    let mut intricate = Scenario::empty("");
    let factors = json!({
        "engines": { "fleet": { "mix": { "us-cat3": 0.25, "mine": 0.75 } }, "mine": { "like": "us-cat3", "nox_g_per_kwh": 2, "co_g_per_kwh": null } },
        "vessels": { "survey": { "main_kw": 900, "aux_estimate": "other", "loads": "boem", "main_engine": "fleet", "sources": { "main_kw": "Data sheet", "loads": "Assumed" } } },
        "unit_factors": { "pile": { "unit": "foundation", "co2e_kg_per_unit": 1e6 }, "paint": { "unit": "kg", "co2e_kg_per_unit": 3 } },
    });
    intricate.set("factors", factors);
    for scenario in
        EXAMPLES.iter().map(|example| example.scenario()).chain([Scenario::empty(""), hostile_scenario(), intricate])
    {
        let read = preview(written(&scenario, Format::Library), &[]);
        assert_eq!(asked(&read), [""; 0], "{}", scenario.name());
        let (before, after) = (Library::of(&scenario), Library::of(read.settled(false).unwrap()));
        for table in Table::ALL {
            assert_eq!(before.entries(table).count(), after.entries(table).count());
            for entry in before.entries(table) {
                let again = after.get(table, &entry.id).unwrap();
                assert_eq!(entry.name(), again.name());
                for field in table.figures() {
                    let (value, context) = (entry.values.get(field.key), format!("{} {}", entry.id, field.key));
                    assert_eq!(entry.number(field), again.number(field), "{context}");
                    assert!(entry.number(field).is_some() || value == again.values.get(field.key), "{context}");
                    let kept = entry.source(field.key) == again.source(field.key);
                    assert!(
                        kept || entry.source(field.key).is_empty()
                            || !again.changed.contains_key(field.key)
                            || value.is_none(),
                        "{context}"
                    );
                }
            }
        }
    }
}
