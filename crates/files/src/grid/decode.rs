//! Bytes to text.

use super::Error;
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use std::borrow::Cow;

/// Files that people take for tables, by their first bytes.
const OTHER_KINDS: [(&[u8], &str); 10] = [
    (b"CDF\x01", "a NetCDF file"),
    (b"CDF\x02", "a NetCDF file"),
    (b"\x89HDF", "a NetCDF or HDF file"),
    (b"GRIB", "a GRIB file"),
    (b"PAR1", "a Parquet file"),
    (b"%PDF", "a PDF file"),
    (b"PK\x03\x04", "a workbook or zip file inside a zip file"),
    (b"<!DOCTYPE", "a web page"),
    (b"<html", "a web page"),
    (b"<?xml", "an XML file"),
];

/// The text, and the name of its encoding if that had to be assumed. UTF-8 is not copied.
pub(super) fn decode<'a>(
    bytes: Cow<'a, [u8]>,
    label: Option<&str>,
) -> Result<(Cow<'a, str>, Option<&'static str>), Error> {
    let begins = |magic: &[u8]| bytes.get(..magic.len()).is_some_and(|start| start.eq_ignore_ascii_case(magic));
    if let Some((_, kind)) = OTHER_KINDS.iter().find(|(magic, _)| begins(magic)) {
        return Err(Error::NotATable(kind));
    }
    let given =
        label.map(|label| Encoding::for_label(label.as_bytes()).ok_or_else(|| Error::UnknownEncoding(label.into())));
    let marked = Encoding::for_bom(&bytes).map(|(encoding, _)| encoding);
    let known = marked.or(given.transpose()?).or_else(|| unmarked_utf_16(&bytes));
    let known = known.or_else(|| str::from_utf8(&bytes).is_ok().then_some(UTF_8));
    let encoding = known.unwrap_or(WINDOWS_1252);
    let text = match bytes {
        Cow::Borrowed(bytes) if encoding == UTF_8 => str::from_utf8(bytes).ok().map(Cow::from),
        Cow::Owned(bytes) if encoding == UTF_8 => String::from_utf8(bytes).ok().map(Cow::from),
        _ => encoding.decode_without_bom_handling_and_without_replacement(&bytes).map(|text| text.into_owned().into()),
    };
    let text = text.ok_or(Error::WrongEncoding(encoding.name()))?;
    if text.bytes().take(4096).any(|byte| byte == 0) {
        return Err(Error::NotATable("a binary file"));
    }
    Ok((text, known.is_none().then(|| encoding.name())))
}

/// Digits and delimiters leave every other byte zero.
fn unmarked_utf_16(bytes: &[u8]) -> Option<&'static Encoding> {
    let start = &bytes[..bytes.len().min(1024)];
    let mostly_zero = |first| start.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count() * 4 > start.len();
    match (mostly_zero(0), mostly_zero(1)) {
        (true, false) => Some(UTF_16BE),
        (false, true) => Some(UTF_16LE),
        _ => None,
    }
}
