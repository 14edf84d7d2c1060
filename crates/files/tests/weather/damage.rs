//! Damaged files give a reading or an error, never a panic.

use super::*;
use proptest::{collection::vec, prelude::*, sample::Index, sample::select, test_runner::RngSeed};

const SAMPLES: [&[u8]; 7] = [
    b"#YY MM DD hh mm WSPD WVHT\n#yr mo dy hr mn m/s m\n2020 03 01 00 50 7.5 99.00\n2020 03 01 01 50 MM 1.5\n",
    b"Wind at 90 m, times in UTC+1\n\n\
      date;time;u10;v10;\"Hs (cm)\"\r\n13/03/20;0:00;-3,5;4;150\r\n13/03/20;3:00;1;2;160\r\n",
    b"time,wind_kn,hs\n2020-03-01T00:00:00.0+01:00,15,1.5\n\"Mar 1, 2020 2:00 PM\",16,1.6\n",
    b"time\twind\n1584198000\t7\n1584201600\t8\n",
    include_bytes!("../data/buoy.xlsx"),
    include_bytes!("../data/buoy.xls"),
    include_bytes!("../data/buoy.ods"),
];

const INSERTS: [&str; 17] =
    ["", "\"", "\n", "\r", " ", ",", ";", ":", "-", ".", "0", "9999", "e99", "é", "−", "#", "\0"];

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1), cases: 3000, failure_persistence: None, ..Default::default()
    })]
    #[test]
    fn no_edit_makes_the_reader_panic(
        sample in 0..SAMPLES.len(),
        edits in vec((any::<Index>(), 0..4usize, select(&INSERTS[..])), 1..5),
        skip: bool,
    ) {
        let mut bytes = SAMPLES[sample].to_vec();
        for (place, removed, added) in edits {
            let start = place.index(bytes.len());
            // A workbook whose parts have moved is refused before much of it is read.
            let removed = if bytes.len() > 1000 { added.len() } else { removed };
            bytes.splice(start..bytes.len().min(start + removed), added.bytes());
        }
        let _ = with(bytes, &[("skip_bad_values", &skip.to_string())]);
    }
}
