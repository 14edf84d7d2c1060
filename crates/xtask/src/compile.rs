//! Compiles the two wasm modules: the page and the JavaScript API.

use std::fs;
use std::path::Path;

use anyhow::{Result, ensure};

use crate::command::{Run, command};
use crate::files::{Files, fingerprint, read, read_folder};
use crate::wasm::{Profile, TARGET, TARGET_DIR, Toolchain};

const WASM_FEATURES: [&str; 6] = [
    "--enable-simd",
    "--enable-bulk-memory",
    "--enable-nontrapping-float-to-int",
    "--enable-sign-ext",
    "--enable-reference-types",
    "--enable-multivalue",
];

/// `index.html`, `windtally-web.js` and `windtally-web_bg.wasm`.
pub fn page(toolchain: &Toolchain, profile: Profile) -> Result<Files> {
    let folder = format!("{TARGET_DIR}/page");
    // Trunk runs offline, so that it never downloads tools of its own.
    toolchain.command("cargo").args(["fetch", "--quiet"]).run()?;
    let mut trunk = toolchain.command("trunk");
    // Trunk refuses the usual NO_COLOR=1.
    trunk.env_remove("NO_COLOR").args(["build", "--log", "warn", "--dist", &folder]);
    trunk.args((profile == Profile::Release).then_some("--release")).run()?;
    finish(&folder, "windtally-web_bg.wasm", profile)
}

/// `windtally.js`, `windtally.d.ts` and `windtally_bg.wasm`.
pub fn api(toolchain: &Toolchain, profile: Profile) -> Result<Files> {
    let folder = format!("{TARGET_DIR}/api");
    let (name, built_in) = if profile == Profile::Release { ("release", "release") } else { ("dev", "debug") };
    toolchain.command("cargo").args(["build", "--package", "windtally-js", "--profile", name]).run()?;
    let _ = fs::remove_dir_all(&folder);
    command("wasm-bindgen")
        .args(["--target", "web", "--out-name", "windtally", "--out-dir", &folder])
        .arg(format!("{TARGET_DIR}/{TARGET}/{built_in}/windtally_js.wasm"))
        .run()?;
    finish(&folder, "windtally_bg.wasm", profile)
}

fn finish(folder: &str, wasm: &str, profile: Profile) -> Result<Files> {
    let mut files = read_folder(folder)?;
    let script = String::from_utf8_lossy(&files[&wasm.replace("_bg.wasm", ".js")]);
    ensure!(!script.contains("./snippets/"), "the single file cannot load wasm-bindgen's JavaScript snippets");
    if profile == Profile::Release {
        files.insert(wasm.to_owned(), optimised(&format!("{folder}/{wasm}"), &files[wasm])?);
    }
    Ok(files)
}

/// wasm-opt is slow, so its result is kept for as long as its input stays the same.
fn optimised(path: &str, bytes: &Vec<u8>) -> Result<Vec<u8>> {
    let folder = format!("{TARGET_DIR}/optimised");
    let kept = format!("{folder}/{}.wasm", fingerprint([bytes]));
    if !Path::new(&kept).exists() {
        eprintln!("Optimising {path}.");
        fs::create_dir_all(&folder)?;
        let unfinished = format!("{kept}.part");
        command("wasm-opt").args(WASM_FEATURES).args(["-Oz", path, "-o", &unfinished]).run()?;
        fs::rename(unfinished, &kept)?;
    }
    read(&kept)
}
