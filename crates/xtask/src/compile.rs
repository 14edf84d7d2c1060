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

/// The module that wasm-bindgen's script would load the second part through. `boot.js` does that instead.
const SPLIT_LOADER: &str = "./__wasm_split.js";

/// `index.html`, `windtally-web.js` and `windtally-web_bg.wasm`; for release, also `split_later.wasm`.
pub fn page(toolchain: &Toolchain, profile: Profile) -> Result<Files> {
    let folder = format!("{TARGET_DIR}/page");
    let _ = fs::remove_dir_all(&folder);
    match profile {
        Profile::Dev => whole_page(toolchain, &folder)?,
        Profile::Release => split_page(toolchain, &folder)?,
    }
    finish(&folder, profile)
}

fn whole_page(toolchain: &Toolchain, folder: &str) -> Result<()> {
    // Trunk runs offline, so that it never downloads tools of its own.
    toolchain.command("cargo").args(["fetch", "--quiet"]).run()?;
    // Trunk refuses the usual NO_COLOR=1.
    toolchain.command("trunk").env_remove("NO_COLOR").args(["build", "--log", "warn", "--dist", folder]).run()
}

/// The split comes between cargo and wasm-bindgen, where Trunk has no room for a step.
fn split_page(toolchain: &Toolchain, folder: &str) -> Result<()> {
    toolchain
        .command("cargo")
        .args(["build", "--release", "--package", "windtally-web", "--features", "split"])
        .run()?;
    let parts = format!("{TARGET_DIR}/split");
    fs::create_dir_all(&parts)?;
    command("wasm-split-cli").args([&format!("{TARGET_DIR}/{TARGET}/release/windtally-web.wasm"), &parts]).run()?;
    // The second part calls functions that seem unused in the first.
    bindgen(&format!("{parts}/main.wasm"), "windtally-web", folder, &["--no-typescript", "--keep-lld-exports"])?;
    fs::copy(format!("{parts}/split_later.wasm"), format!("{folder}/split_later.wasm"))?;

    let path = format!("{folder}/windtally-web.js");
    let from_shell = |line: &str| match line.strip_prefix("import * as ").filter(|_| line.contains(SPLIT_LOADER)) {
        Some(rest) => format!("const {} = windtallyShell.split;\n", rest.split(' ').next().unwrap_or_default()),
        None => format!("{line}\n"),
    };
    fs::write(&path, fs::read_to_string(&path)?.lines().map(from_shell).collect::<String>())?;
    let html = fs::read_to_string("index.html")?;
    let html: String = html.split_inclusive('\n').filter(|line| !line.contains("data-trunk")).collect();
    Ok(fs::write(format!("{folder}/index.html"), html)?)
}

/// `windtally.js`, `windtally.d.ts` and `windtally_bg.wasm`.
pub fn api(toolchain: &Toolchain, profile: Profile) -> Result<Files> {
    let folder = format!("{TARGET_DIR}/api");
    let (name, built_in) = if profile == Profile::Release { ("release", "release") } else { ("dev", "debug") };
    toolchain.command("cargo").args(["build", "--package", "windtally-js", "--profile", name]).run()?;
    let _ = fs::remove_dir_all(&folder);
    bindgen(&format!("{TARGET_DIR}/{TARGET}/{built_in}/windtally_js.wasm"), "windtally", &folder, &[])?;
    finish(&folder, profile)
}

fn bindgen(wasm: &str, name: &str, folder: &str, options: &[&str]) -> Result<()> {
    command("wasm-bindgen").args(["--target", "web", "--out-name", name, "--out-dir", folder, wasm]).args(options).run()
}

fn finish(folder: &str, profile: Profile) -> Result<Files> {
    let mut files = read_folder(folder)?;
    for (name, bytes) in &mut files {
        if name.ends_with(".js") {
            let imports = String::from_utf8_lossy(bytes).lines().any(|line| line.starts_with("import "));
            ensure!(!imports, "{name} imports another script, which the single file cannot load");
        } else if name.ends_with(".wasm") && profile == Profile::Release {
            *bytes = optimised(&format!("{folder}/{name}"), bytes)?;
        }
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
