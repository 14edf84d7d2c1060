//! Scenario files.

use super::Scenario;
use crate::Problem;
use std::borrow::Cow;

/// The largest scenario, as a file or as an unpacked link.
pub const MAX_BYTES: usize = 20_000_000;

pub(super) fn too_large() -> Problem {
    Problem::general("This scenario is larger than 20 MB, which is the limit. Split it into several.")
}

impl Scenario {
    /// Reads JSON in UTF-8 or UTF-16, with or without a byte-order mark, or text that holds a shared link.
    pub fn read(bytes: &[u8]) -> Result<Self, Problem> {
        if bytes.len() > MAX_BYTES {
            return Err(too_large());
        }
        let text = decode(bytes)?;
        // A final Ctrl-Z is how old Windows tools end a text file.
        let text = text.trim_start_matches('\u{feff}').trim_end_matches(['\u{1a}', '\0']);
        if text.trim().is_empty() {
            return Err(Problem::general("This file is empty. Choose a scenario that windtally saved."));
        }
        if !text.trim_start().starts_with('{') && super::link::is_link(text) {
            return Self::from_link(text);
        }
        Self::from_json(serde_json::from_str(text).map_err(|error| broken(&error))?)
    }

    /// The text of a scenario file.
    pub fn write(&self) -> String {
        format!("{:#}\n", self.0)
    }
}

fn broken(error: &serde_json::Error) -> Problem {
    let remedy = if error.is_eof() {
        "The file ends too early: get a complete copy."
    } else {
        "Look there for a missing or extra comma, bracket or quotation mark."
    };
    Problem::general(format!("This is not valid JSON: {error}. {remedy}"))
}

fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, Problem> {
    let remedy = "Save it again as UTF-8.";
    // JSON starts with an ASCII character, so a zero byte gives UTF-16 away even without a mark.
    let unit: fn([u8; 2]) -> u16 = match bytes {
        [0xff, 0xfe, ..] | [1..=0x7f, 0, ..] => u16::from_le_bytes,
        [0xfe, 0xff, ..] | [0, 1..=0x7f, ..] => u16::from_be_bytes,
        _ => {
            return std::str::from_utf8(bytes).map(Cow::from).map_err(|error| {
                let line = bytes[..error.valid_up_to()].split(|byte| *byte == b'\n').count();
                Problem::general(format!("Line {line} is not UTF-8 or UTF-16 text. If this is a scenario: {remedy}"))
            });
        }
    };
    let units: Vec<u16> = bytes.as_chunks().0.iter().copied().map(unit).collect();
    let damaged = |_| Problem::general(format!("This file's UTF-16 text is damaged. {remedy}"));
    String::from_utf16(&units).map(Cow::from).map_err(damaged)
}
