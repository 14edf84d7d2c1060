//! The command line, run as a user would run it, against the data in the top-level `tests/`.

mod analysis;
mod bad_input;
mod commands;
mod exchange;
mod frozen;
mod generate;
mod limits;
mod planning;
mod published;
mod random;

use std::{
    io::Write,
    path::{Path, PathBuf},
    process::{Command, Stdio},
};

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

/// `None`, with a message that the test runner does not swallow, when the folder is absent.
fn shared() -> Option<PathBuf> {
    let folder = Some(root().join("../shared")).filter(|folder| folder.join("weather").is_dir());
    if folder.is_none() {
        assert!(std::env::var_os("WINDTALLY_REQUIRE_SHARED").is_none(), "../shared is required, but absent");
        let test = std::thread::current().name().unwrap_or_default().to_owned();
        std::io::stderr().write_all(format!("SKIPPED {test}: it needs ../shared\n").as_bytes()).unwrap();
    }
    folder
}

/// Standard output, or else standard error after an exit with 2. Any other exit fails the test.
fn windtally(arguments: &[&str], input: &[u8]) -> Result<String, String> {
    finish(Command::new(env!("CARGO_BIN_EXE_windtally")), arguments, input)
}

fn finish(mut command: Command, arguments: &[&str], input: &[u8]) -> Result<String, String> {
    command.args(arguments).current_dir(root()).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    // It may refuse the input before it has read all of it.
    let _ = child.stdin.take().unwrap().write_all(input);
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    match output.status.code() {
        Some(0) => Ok(text(output.stdout)),
        Some(2) if output.stdout.is_empty() => Err(text(output.stderr)),
        code => panic!("{arguments:?} ended with {code:?}: {}", text(output.stderr)),
    }
}

fn json(arguments: &[&str], input: &[u8]) -> serde_json::Value {
    serde_json::from_str(&windtally(&[arguments, &["--format", "json"]].concat(), input).unwrap()).unwrap()
}

/// Holds a checked-in file equal to `text`. With `UPDATE=1`, writes it instead.
fn assert_current(path: &str, text: &str) {
    if std::env::var_os("UPDATE").is_some() {
        std::fs::write(root().join(path), text).unwrap();
    }
    let kept = std::fs::read_to_string(root().join(path)).unwrap_or_default().replace("\r\n", "\n");
    assert!(kept == text, "{path} is out of date. Run the tests with UPDATE=1 and read the difference.");
}
