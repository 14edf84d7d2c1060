//! The hosted folder.

use anyhow::Result;

use crate::files::{Files, fingerprint, read, read_folder};

/// Assets go in a folder named after the version, so that no cache or server can pair files of two versions.
pub fn assemble(html: &str, assets: &Files, single_file: String) -> Result<Files> {
    let mut site: Files =
        read_folder("web/shell/icons")?.into_iter().map(|(name, bytes)| (format!("icons/{name}"), bytes)).collect();
    site.insert("manifest.webmanifest".to_owned(), read("web/shell/manifest.webmanifest")?);
    site.insert("windtally.html".to_owned(), single_file.into_bytes());

    // The single file stands for the assets, all of which it holds.
    let service_worker = read("web/shell/service-worker.js")?;
    let version = format!("v-{}", fingerprint(site.values().chain([&service_worker, &html.as_bytes().to_vec()])));
    site.extend(assets.iter().map(|(name, bytes)| (format!("{version}/{name}"), bytes.clone())));

    let names = site.keys().map(String::as_str).collect::<Vec<_>>().join(" ");
    let service_worker = String::from_utf8(service_worker)?.replace("$VERSION", &version).replace("$FILES", &names);
    site.insert("service-worker.js".to_owned(), service_worker.into_bytes());
    site.insert("index.html".to_owned(), html.replace("$VERSION", &version).into_bytes());
    Ok(site)
}
