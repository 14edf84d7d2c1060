//! Installs the tools that are missing, and says so.

use std::path::Path;
use std::{env, fs};

use anyhow::{Context, Result, ensure};

use crate::command::{Run, cache, command};
use crate::wasm::Profile;

/// Later versions need a newer Rust than ours.
const TRUNK_VERSION: &str = "0.21.14";

/// It goes with the version of `wasm_split_helpers` in `web/Cargo.toml`.
const SPLITTER_VERSION: &str = "0.2.4";

/// wasm-bindgen, and the splitter or Trunk.
pub fn builders(profile: Profile) -> Result<()> {
    match profile {
        Profile::Release => cargo_install(
            "wasm-split-cli",
            SPLITTER_VERSION,
            "0",
            &["wasm_split_cli_support", "--features=build-binary"],
        )?,
        // Trunk only starts other programs and downloads nothing, so it needs neither optimisation nor TLS.
        Profile::Dev => cargo_install("trunk", TRUNK_VERSION, "0", &["trunk", "--locked", "--no-default-features"])?,
    }
    cargo_install("wasm-bindgen", &wasm_bindgen_version()?, "1", &["wasm-bindgen-cli"])
}

fn wasm_bindgen_version() -> Result<String> {
    let manifest = fs::read_to_string("Cargo.toml")?;
    let pin = manifest.lines().find_map(|line| line.strip_prefix("wasm-bindgen = \"=")?.strip_suffix('"'));
    Ok(pin.context("Cargo.toml must pin wasm-bindgen to an exact version")?.to_owned())
}

fn cargo_install(program: &str, version: &str, opt_level: &str, args: &[&str]) -> Result<()> {
    let found = command(program).arg("--version").printed().unwrap_or_default();
    let folder = cache().join("tools");
    // The splitter does not tell its version, but cargo has noted it.
    let noted = fs::read_to_string(folder.join(".crates.toml")).unwrap_or_default();
    if found.split_whitespace().any(|word| word == version) || noted.contains(&format!("\"{} {version} ", args[0])) {
        return Ok(());
    }
    eprintln!("Installing {program} {version} in {}. This takes a few minutes, once.", folder.display());
    command("cargo")
        .arg("install")
        .args(args)
        .args(["--version", version, "--bin", program, "--force", "--root"])
        .arg(folder)
        .env("CARGO_PROFILE_RELEASE_OPT_LEVEL", opt_level)
        .env("CARGO_PROFILE_RELEASE_LTO", "off")
        .env("CARGO_PROFILE_RELEASE_CODEGEN_UNITS", "16")
        .run()
}

/// The tools in `package.json`: wasm-opt, the linters and Playwright.
pub fn node_packages() -> Result<()> {
    ensure!(which::which("npm").is_ok(), "install Node.js 20.19 or later, with npm, and run this again");
    let modified = |path| fs::metadata(path).and_then(|file| file.modified()).ok();
    if modified("node_modules/.package-lock.json") >= modified("package-lock.json") {
        return Ok(());
    }
    eprintln!("Installing the tools of package.json in node_modules.");
    command("npm").args(["ci", "--no-audit", "--no-fund"]).run()
}

/// Chromium, on Debian. Elsewhere the tests look for a browser and say what to do if there is none.
pub fn browser() -> Result<()> {
    let on_path = ["chromium", "chromium-browser", "google-chrome"].iter().any(|name| which::which(name).is_ok());
    if on_path || env::var_os("WINDTALLY_BROWSER").is_some() || !is_debian() {
        return Ok(());
    }
    debian_packages(&["chromium"])
}

/// LibreOffice Calc, on Debian, which recalculates exported workbooks. Without it, that test skips outside CI.
pub fn spreadsheet() {
    // LibreOffice may be there without Calc.
    if which::which("localc").is_err()
        && is_debian()
        && let Err(error) = debian_packages(&["libreoffice-calc-nogui"])
    {
        eprintln!("LibreOffice Calc could not be installed: {error}");
    }
}

/// Likewise, for the journeys that run in Firefox too.
pub fn firefox() -> Result<()> {
    let on_path = ["firefox-esr", "firefox"].iter().any(|name| which::which(name).is_ok());
    if on_path || env::var_os("WINDTALLY_FIREFOX").is_some() || !is_debian() {
        return Ok(());
    }
    debian_packages(&["firefox-esr"])
}

pub fn is_debian() -> bool {
    Path::new("/etc/debian_version").exists()
}

pub fn debian_packages(packages: &[&str]) -> Result<()> {
    let installed = |package: &&str| {
        let status = command("dpkg-query").args(["--show", "--showformat=${db:Status-Status}", package]).printed();
        status.as_deref() == Some("installed")
    };
    if packages.iter().all(installed) {
        return Ok(());
    }
    eprintln!("Installing Debian's {}.", packages.join(", "));
    let is_root = command("id").arg("-u").printed().as_deref() == Some("0");
    let apt = || {
        let mut apt = command(if is_root { "env" } else { "sudo" });
        apt.args(["DEBIAN_FRONTEND=noninteractive", "apt-get", "--quiet", "--yes"]);
        apt
    };
    apt().arg("update").run()?;
    apt().args(["install", "--no-install-recommends"]).args(packages).run()
}
