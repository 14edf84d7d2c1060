//! gzip and zip, within a limit on what they unpack to.

use super::Error;
use flate2::bufread::MultiGzDecoder;
use std::{
    borrow::Cow,
    io::{self, Cursor, Read},
};
use zip::ZipArchive;

const MAX_MEMBERS: usize = 5000;

/// Bytes that are not gzip come back as they are.
pub(super) fn gunzip(bytes: &[u8], max_bytes: usize) -> Result<Cow<'_, [u8]>, Error> {
    if !bytes.starts_with(&[0x1f, 0x8b]) {
        return Ok(bytes.into());
    }
    // The last four bytes state the size, which saves growing the buffer. They are not trusted further.
    let stated = bytes.last_chunk().map_or(0, |size| u32::from_le_bytes(*size) as usize);
    let mut unpacked =
        Vec::with_capacity(if stated <= max_bytes.min(bytes.len().saturating_mul(50)) { stated } else { 0 });
    let mut decoder = MultiGzDecoder::new(bytes);
    decoder.by_ref().take(max_bytes as u64).read_to_end(&mut unpacked).map_err(Error::damaged)?;
    match decoder.read(&mut [0]).map_err(Error::damaged)? {
        0 => Ok(unpacked.into()),
        _ => Err(Error::TooLarge { max_bytes, unpacked: true }),
    }
}

pub(super) struct Archive<'a> {
    zip: ZipArchive<Cursor<Cow<'a, [u8]>>>,
    names: Vec<String>,
}

impl<'a> Archive<'a> {
    pub fn open(bytes: Cow<'a, [u8]>) -> Result<Self, Error> {
        let zip = ZipArchive::new(Cursor::new(bytes)).map_err(Error::damaged)?;
        if zip.len() > MAX_MEMBERS {
            return Err(Error::NotATable("a zip file with thousands of members"));
        }
        let names = zip.file_names().map(|name| name.map(String::from)).collect::<Result<_, _>>();
        Ok(Self { names: names.map_err(Error::damaged)?, zip })
    }

    /// The unpacked size. The stated sizes allow a quick refusal, but can lie, so every member is unpacked once.
    pub fn measure(&mut self, max_bytes: usize) -> Result<usize, Error> {
        let too_large = Error::TooLarge { max_bytes, unpacked: true };
        if self.zip.decompressed_size().is_some_and(|stated| stated > max_bytes as u128) {
            return Err(too_large);
        }
        let mut total = 0;
        for index in 0..self.zip.len() {
            let member = self.zip.by_index(index).map_err(Error::damaged)?;
            let room = (max_bytes as u64 - total).saturating_add(1);
            total += io::copy(&mut member.take(room), &mut io::sink()).map_err(Error::damaged)?;
            if total > max_bytes as u64 {
                return Err(too_large);
            }
        }
        Ok(total as usize)
    }

    pub fn has(&self, name: &str) -> bool {
        self.names.iter().any(|known| known.eq_ignore_ascii_case(name))
    }

    /// Without folders and the files that macOS adds.
    pub fn members(&self) -> Vec<String> {
        let added = |name: &str| name.starts_with("__MACOSX/") || name.ends_with(".DS_Store");
        self.names.iter().filter(|name| !name.ends_with('/') && !added(name)).cloned().collect()
    }

    pub fn reader(&mut self, name: &str) -> Result<impl Read, Error> {
        let index = self.names.iter().position(|known| known.eq_ignore_ascii_case(name));
        let index = self.names.iter().position(|known| known == name).or(index).ok_or(Error::NoSuchSheet)?;
        self.zip.by_index(index).map_err(Error::damaged)
    }

    pub fn read(&mut self, name: &str) -> Result<Vec<u8>, Error> {
        let mut bytes = Vec::new();
        self.reader(name)?.read_to_end(&mut bytes).map_err(Error::damaged)?;
        Ok(bytes)
    }

    pub fn into_bytes(self) -> Cow<'a, [u8]> {
        self.zip.into_inner().into_inner()
    }
}
