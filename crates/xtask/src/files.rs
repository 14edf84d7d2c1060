//! Sets of files held in memory, and their compressed and hashed forms.

use std::collections::BTreeMap;
use std::fs;
use std::io::Write;
use std::path::Path;

use anyhow::{Context, Result};
use flate2::Compression;
use flate2::write::GzEncoder;
use sha2::{Digest, Sha256};

/// Contents by relative path, in the order of their names.
pub type Files = BTreeMap<String, Vec<u8>>;

pub fn read(path: &str) -> Result<Vec<u8>> {
    fs::read(path).with_context(|| format!("could not read {path}"))
}

/// The files directly in a folder.
pub fn read_folder(folder: &str) -> Result<Files> {
    let mut files = Files::new();
    for entry in fs::read_dir(folder).with_context(|| format!("could not read {folder}"))? {
        let entry = entry?;
        if entry.file_type()?.is_file() {
            files.insert(entry.file_name().to_string_lossy().into_owned(), fs::read(entry.path())?);
        }
    }
    Ok(files)
}

pub fn write_folder(folder: &str, files: &Files) -> Result<()> {
    for (name, bytes) in files {
        let path = Path::new(folder).join(name);
        fs::create_dir_all(path.parent().expect("it is in a folder"))?;
        fs::write(path, bytes)?;
    }
    Ok(())
}

pub fn gzip(bytes: &[u8], level: Compression) -> Result<Vec<u8>> {
    let mut encoder = GzEncoder::new(Vec::new(), level);
    encoder.write_all(bytes)?;
    Ok(encoder.finish()?)
}

/// Twelve hexadecimal digits that change with the contents.
pub fn fingerprint<'a>(contents: impl IntoIterator<Item = &'a Vec<u8>>) -> String {
    let hash = contents.into_iter().fold(Sha256::new(), Digest::chain_update).finalize();
    format!("{hash:x}")[..12].to_owned()
}
