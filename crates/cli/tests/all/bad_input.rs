//! Each file in `tests/bad-inputs/` is refused with the messages in the `.txt` beside it.

use crate::{assert_current, root, windtally};

#[test]
fn bad_files_get_their_messages() {
    for entry in std::fs::read_dir(root().join("tests/bad-inputs")).unwrap() {
        let name = entry.unwrap().file_name().into_string().unwrap();
        if let Some(stem) = name.strip_suffix(".json") {
            let messages = windtally(&["run", &format!("tests/bad-inputs/{name}")], b"").expect_err(&name);
            assert_current(&format!("tests/bad-inputs/{stem}.txt"), &messages);
        }
    }
}

#[test]
fn the_limits_hold_from_both_sides() {
    let with = |count: usize| {
        let activity = |n| format!(r#"{{"id":"a{n}","kind":"fuel","phase":"operation","fuel":"mgo","mass_t":1}}"#);
        format!(r#"{{"format":1,"activities":[{}]}}"#, (0..count).map(activity).collect::<Vec<_>>().join(","))
    };
    assert!(windtally(&["run", "-"], with(10_000).as_bytes()).unwrap().contains("10,000"));
    assert!(windtally(&["run", "-"], with(10_001).as_bytes()).unwrap_err().contains("the limit is 10,000"));

    let mut padded = with(1).into_bytes();
    padded.resize(20_000_000, b' ');
    assert!(windtally(&["run", "-"], &padded).is_ok());
    padded.push(b' ');
    assert!(windtally(&["run", "-"], &padded).unwrap_err().contains("larger than 20 MB"));
}
