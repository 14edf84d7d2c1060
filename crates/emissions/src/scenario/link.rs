//! Shared links: `#s=1.LENGTH.DATA`.
//!
//! DATA is URL-safe base64 of the scenario's deflated JSON followed by that JSON's CRC-32. LENGTH counts DATA's
//! characters, which tells a cut link from a damaged one and lets text around a pasted link be ignored.

use super::{MAX_BYTES, Scenario, file::too_large};
use crate::Problem;
use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};
use flate2::{Compression, read::DeflateDecoder, read::DeflateEncoder};
use std::io::Read;

/// What a link points at when windtally has no web address: the single file, wherever its receiver keeps it.
pub const LOCAL_BASE: &str = "windtally.html";
/// Mail and chat programs start to cut links at about this many characters.
pub const SAFE_LENGTH: usize = 1000;
/// A link longer than this keeps the hours of the chosen weather case alone, not those of every year.
pub(crate) const ROOM_FOR_YEARS: usize = 8000;

const MARKS: [&str; 3] = ["#s=", "%23s=", "%23s%3D"];

pub fn is_link(text: &str) -> bool {
    MARKS.iter().any(|mark| text.contains(mark))
}

impl Scenario {
    /// A link to the copy of windtally at `base`. It holds the whole scenario, except that a weather series of the
    /// user's gives way to the hours that were simulated in it.
    pub fn link(&self, base: &str) -> String {
        let fragment = self.fragment_without_series().unwrap_or_else(|| self.fragment());
        format!("{}{fragment}", base.split('#').next().unwrap_or_default())
    }

    pub(crate) fn fragment(&self) -> String {
        let json = self.0.to_string();
        let mut packed = Vec::new();
        DeflateEncoder::new(json.as_bytes(), Compression::best())
            .read_to_end(&mut packed)
            .expect("deflating in memory cannot fail");
        packed.extend(crc32fast::hash(json.as_bytes()).to_be_bytes());
        let data = URL_SAFE_NO_PAD.encode(packed);
        format!("#s=1.{}.{data}", data.len())
    }

    /// Reads a link from any copy of windtally, also when a mail program has wrapped or quoted it.
    pub fn from_link(text: &str) -> Result<Self, Problem> {
        let ask = "Copy all of it, or ask the sender for the scenario as a file.";
        let cut = |how_much: String| Problem::general(format!("This link has been cut short{how_much}. {ask}"));
        let damaged = || Problem::general(format!("This link is damaged: some characters have changed. {ask}"));

        let Some((_, fragment)) = MARKS.iter().find_map(|mark| text.split_once(mark)) else {
            return Err(Problem::general(format!("This is not a windtally link: those contain “#s=”. {ask}")));
        };
        let fragment = fragment.replace("%20", "").replace(|c: char| c.is_whitespace() || c == '>', "");
        let [version, length, data] = fragment.splitn(3, '.').collect::<Vec<_>>()[..] else {
            return Err(if fragment.len() < 12 { cut(String::new()) } else { damaged() });
        };
        match version.parse::<u32>() {
            Ok(1) => {}
            Ok(2..) => return Err(Problem::general("This link comes from a newer windtally. Open it in that one.")),
            _ => return Err(damaged()),
        }
        let length: usize = length.parse().map_err(|_| damaged())?;
        if data.len() < length {
            return Err(cut(format!(": {} characters are missing", length - data.len())));
        }
        let packed = URL_SAFE_NO_PAD.decode(&data.as_bytes()[..length]).map_err(|_| damaged())?;
        let (deflated, checksum) = packed.split_last_chunk().ok_or_else(damaged)?;
        let mut json = Vec::new();
        DeflateDecoder::new(deflated).take(MAX_BYTES as u64 + 1).read_to_end(&mut json).map_err(|_| damaged())?;
        if json.len() > MAX_BYTES {
            return Err(too_large());
        }
        if crc32fast::hash(&json) != u32::from_be_bytes(*checksum) {
            return Err(damaged());
        }
        Self::from_json(serde_json::from_slice(&json).map_err(|_| damaged())?)
    }
}
