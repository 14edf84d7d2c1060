//! The npm package and the zipped site.

use std::fs::File;
use std::io::Write;

use anyhow::Result;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use crate::command::{Run, command};
use crate::files::{Files, read, read_folder};

pub fn npm_files(api: Files) -> Result<Files> {
    let mut files = read_folder("crates/js/package")?;
    files.extend(api);
    for licence in ["LICENSE-APACHE", "LICENSE-MIT"] {
        files.insert(licence.to_owned(), read(licence)?);
    }
    let manifest = str::from_utf8(&files["package.json"])?.replace("0.0.0", env!("CARGO_PKG_VERSION"));
    files.insert("package.json".to_owned(), manifest.into_bytes());
    Ok(files)
}

pub fn archives(site: &Files) -> Result<()> {
    let mut zip = ZipWriter::new(File::create("dist/windtally-site.zip")?);
    for (name, bytes) in site {
        zip.start_file(name, SimpleFileOptions::default())?;
        zip.write_all(bytes)?;
    }
    zip.finish()?;
    command("npm").args(["pack", "./dist/api", "--pack-destination", "dist", "--loglevel", "warn"]).run()
}
