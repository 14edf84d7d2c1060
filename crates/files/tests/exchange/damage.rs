//! No table may panic, lose a row unsaid, or give a scenario with problems.

use proptest::{prelude::*, sample::select, test_runner::RngSeed};
use windtally_emissions::Scenario;
use windtally_files::import::{self, Options};

const HEADINGS: &str = "Vessel|Activity|Phase|Mode|Hours|Transit (h)|Site|Trips|Distance (nm)|Count|Fuel|MGO (t)|Material|Amount|Unit|\
    Total days|Name|id|Site (t/h)|CO2e (kg/t)|Fleet mix|Starts from|Port|per|(|/||Days per trip|Trips per year|Efficiency";
const CELLS: &str = "survey|WTIV|steel|mgo|Total|Transit|Delay|t|km|0|1|2.5|1,250|1e308|-1|12:30|1:2:3|5 t|3 h|m³|³|N/A|unknown||||é|=1|a.b|#1|a: 1|50%|Table 1";

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), cases: 300, ..Default::default() })]
    #[test]
    fn any_mix_of_likely_cells_is_read_or_refused(
        header in prop::collection::vec(select(HEADINGS.split('|').collect::<Vec<_>>()), 1..5),
        rows in prop::collection::vec(prop::collection::vec(select(CELLS.split('|').collect::<Vec<_>>()), 2..6), 1..6),
    ) {
        let text = format!("Vessel\t{}\n{}", header.join("\t"), rows.iter().map(|row| row.join("\t")).collect::<Vec<_>>().join("\n"));
        let answers = [("distance_km", "50"), ("life_years", "20"), ("faulty_rows", "skip")].map(|(key, answer)| (key.into(), answer.into()));
        let Ok(read) = import::read(text.as_bytes(), &Scenario::empty(""), &Options { answers: answers.into(), accept_suggestions: true }) else { return Ok(()) };
        prop_assert!(!read.ready || read.scenario.evaluate().problems.is_empty(), "{text}");
        // A header takes one row or two.
        prop_assert!(read.lines.len() + 1 >= rows.iter().filter(|row| !row.concat().is_empty()).count(), "{text}");
    }
}
