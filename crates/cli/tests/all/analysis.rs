//! `uncertainty`, `sensitivity` and `compare`.

use crate::{json, windtally};

const LINCS: &str = "tests/cases/lincs-average.json";
const RATE: &str = "vessels.jack-up-large.site_t_per_h";

/// The browser tests hold the wasm build to the same file.
#[test]
fn a_seed_gives_the_same_figures_on_every_platform() {
    let drawn = json(&["uncertainty", LINCS, "--draws", "5000", "--seed", "7"], b"");
    let indices = json(&["sensitivity", LINCS, "--method", "sobol", "--draws", "1024", "--seed", "7"], b"");
    let figures =
        serde_json::json!({ "co2e_kg": drawn["co2e_kg"], "nox_kg": drawn["nox_kg"], "index": indices["inputs"][0] });
    crate::assert_current("tests/seeded/lincs-average.json", &format!("{figures:#}\n"));
    assert_eq!(indices["inputs"][0]["input"], RATE);
    assert!(drawn.get("pb_kg").is_none());
}

#[test]
fn each_command_prints_tables_and_csv() {
    let commands: [(&[&str], &str, &str); 5] = [
        (&["uncertainty", LINCS, "--budget-kg", "1e7", "--by", "source"], "exceeding 10,000 t is < 0.1 %", "Part,"),
        (&["sensitivity", LINCS], "Fuel rates", "Input,Unit,Value,"),
        (&["sensitivity", LINCS, "--method", "sobol"], "Fuel on site” is most worth measuring", "Input,First,"),
        (&["sensitivity", LINCS, "--method", "sweep", "--input", RATE], "+7,119 t CO₂e for each 1 t/h", "\"Jack-up"),
        (&["compare", LINCS, "tests/cases/lincs-perfect.json"], "really lower is > 99.9 %", "Scenario,"),
    ];
    for (arguments, finding, first_heading) in commands {
        let text = windtally(arguments, b"").unwrap();
        assert!(text.contains(finding), "{text}");
        assert!(windtally(&[arguments, &["--format", "csv"]].concat(), b"").unwrap().starts_with(first_heading));
    }
}

#[test]
fn bad_options_are_refused_by_name() {
    let cases = [
        ("uncertainty --draws 10000001", "draws: Enter a whole number from 2 to 10,000,000."),
        ("uncertainty --draws NaN", "draws: Enter"),
        ("uncertainty --mass pb", "mass: Lead is not estimated"),
        ("uncertainty --mass NOx", "mass: There is no such gas or pollutant. Did you mean “nox”?"),
        ("uncertainty --within phase=operation", "within: The scenario has no such phase."),
        ("uncertainty --by colour", "by: There is no such heading."),
        ("sensitivity --method sobol --draws 2e7", "draws: Enter"),
        ("sensitivity --method sobol --percent 5", "percent: This analysis has no such option."),
        ("sensitivity --method sweep", "input: Name the input"),
        ("sensitivity --method sweep --input activities.jackup.site_h", "Did you mean “activities.jack-up.site_h”?"),
        ("sensitivity --method sweep --input activities.jack-up.site_h --from -1", "from: Enter a number from 0"),
        ("sensitivity --method sweep --input activities.jack-up.site_h --from 9 --to 8", "to: The end"),
        ("compare", "two to six scenarios"),
    ];
    for (command, message) in cases {
        let refusal = windtally(&command.split(' ').chain([LINCS]).collect::<Vec<_>>(), b"").unwrap_err();
        assert!(refusal.contains(message), "{command}: {refusal}");
    }
}
