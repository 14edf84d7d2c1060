//! `windtally.html`: the page with all its assets inside, to be opened from a disk.

use anyhow::{Context, Result, ensure};
use base64::prelude::{BASE64_STANDARD, Engine};
use flate2::Compression;
use sha2::{Digest, Sha256};

use crate::files::{Files, gzip, read};

pub fn assemble(html: &str, assets: &Files, level: Compression) -> Result<String> {
    let (before, rest) = html.split_once("<!-- hosted -->").context("index.html lacks <!-- hosted -->")?;
    let (_, rest) = rest.split_once("<!-- /hosted -->").context("index.html lacks <!-- /hosted -->")?;
    let (middle, end) = rest.split_once("</body>").context("index.html lacks </body>")?;

    let (style, boot) = (inline_text(assets, "style.css", "</style")?, inline_text(assets, "boot.js", "</script")?);
    let icon = BASE64_STANDARD.encode(read("web/shell/icons/icon.svg")?);
    // A page opened from a disk can import modules only from data: addresses, and start workers only from blobs.
    let policy = format!(
        "default-src 'none'; script-src {} data: 'wasm-unsafe-eval'; worker-src blob: data:; connect-src data:; \
         style-src {}; style-src-attr 'unsafe-inline'; img-src data: blob:; base-uri 'none'; form-action 'none'",
        policy_hash(&boot),
        policy_hash(&style),
    );
    let mut page = format!(
        r#"{before}<meta http-equiv="Content-Security-Policy" content="{policy}">
<link rel="icon" href="data:image/svg+xml;base64,{icon}">
<style>{style}</style>
<script type="module">{boot}</script>{middle}"#
    );
    for (name, bytes) in assets.iter().filter(|(name, _)| !["style.css", "boot.js"].contains(&name.as_str())) {
        let packed = BASE64_STANDARD.encode(gzip(bytes, level)?);
        page += &format!("<script type=\"application/gzip\" id=\"{name}\">{packed}</script>\n");
    }
    Ok(page + "</body>" + end)
}

fn inline_text(assets: &Files, name: &str, end_tag: &str) -> Result<String> {
    // Browsers hash the text after turning CRLF into LF.
    let text = str::from_utf8(&assets[name])?.replace("\r\n", "\n");
    ensure!(!text.contains(end_tag), "{name} cannot be put inline, because it contains {end_tag}");
    Ok(text)
}

fn policy_hash(text: &str) -> String {
    format!("'sha256-{}'", BASE64_STANDARD.encode(Sha256::digest(text)))
}
