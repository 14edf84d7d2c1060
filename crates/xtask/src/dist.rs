//! Writes `dist/`.

use std::fs;

use anyhow::{Result, ensure};
use flate2::Compression;

use crate::files::{Files, gzip, read, read_folder, write_folder};
use crate::wasm::{Profile, Toolchain};
use crate::{compile, package, single_file, site, tools};

/// Gzipped bytes that may load before the first result.
const BUDGET: usize = 700_000;

const BEFORE_FIRST_RESULT: [&str; 4] = ["style.css", "boot.js", "windtally-web.js", "windtally-web_bg.wasm"];

pub fn build(profile: Profile) -> Result<()> {
    let release = profile == Profile::Release;
    if release {
        tools::node_packages()?;
    }
    let toolchain = Toolchain::install()?;
    tools::builders(profile)?;
    let page = compile::page(&toolchain, profile)?;
    let api = compile::api(&toolchain, profile)?;

    let html = String::from_utf8(page["index.html"].clone())?;
    let assets = assets(&page, &api)?;
    let level = if release { Compression::best() } else { Compression::fast() };
    let site = site::assemble(&html, &assets, single_file::assemble(&html, &assets, level)?)?;

    let _ = fs::remove_dir_all("dist");
    write_folder("dist", &site)?;
    write_folder("dist/api", &package::npm_files(api)?)?;
    if release {
        package::archives(&site)?;
        check_size(&html, &assets)?;
    }
    eprintln!("Wrote dist/.");
    Ok(())
}

/// What the page loads, whether from a server or from inside the single file.
fn assets(page: &Files, api: &Files) -> Result<Files> {
    let compiled = page.iter().chain(api).filter(|(name, _)| name.ends_with(".js") || name.ends_with(".wasm"));
    let mut assets: Files = compiled.map(|(name, bytes)| (name.clone(), bytes.clone())).collect();
    for name in ["boot.js", "worker.js"] {
        assets.insert(name.to_owned(), read(&format!("web/shell/{name}"))?);
    }
    let sheets = read_folder("web/style")?.into_iter().filter(|(name, _)| name.ends_with(".css"));
    assets.insert("style.css".to_owned(), sheets.map(|(_, bytes)| bytes).collect::<Vec<_>>().join(&b'\n'));
    Ok(assets)
}

fn check_size(html: &str, assets: &Files) -> Result<()> {
    let mut total = gzip(html.as_bytes(), Compression::default())?.len();
    for name in BEFORE_FIRST_RESULT {
        total += gzip(&assets[name], Compression::default())?.len();
    }
    eprintln!("Before the first result: {total} bytes gzipped, of {BUDGET} allowed.");
    ensure!(total <= BUDGET, "the page is too large: reach more of it through web/src/later.rs alone");
    Ok(())
}
