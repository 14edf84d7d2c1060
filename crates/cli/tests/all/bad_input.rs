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
