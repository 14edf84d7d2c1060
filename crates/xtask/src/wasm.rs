//! A Rust toolchain that builds for the browser: rustup's if it can have the target, otherwise Debian's.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};
use std::{fs, thread};

use anyhow::{Context, Result, ensure};

use crate::command::{Run, cache, command, command_preferring, root};
use crate::tools;

pub const TARGET: &str = "wasm32-unknown-unknown";

/// Apart from native builds, because the compiler may differ.
pub const TARGET_DIR: &str = "target/wasm";

const DEBIAN_BIN: &str = "/usr/bin";
const DEBIAN_PACKAGES: [&str; 5] = ["rustc-web", "cargo-web", "rust-web-src", "rust-web-clippy", "lld-22"];

/// Enough for the download of about 20 MB at 1 Mbit/s. Behind a firewall rustup can wait much longer than this.
const RUSTUP_PATIENCE: Duration = Duration::from_secs(180);

#[derive(Clone, Copy, PartialEq)]
pub enum Profile {
    Dev,
    Release,
}

pub enum Toolchain {
    Usual,
    /// Debian's compiler, with a standard library that we built from its source.
    Debian {
        sysroot: PathBuf,
    },
}

impl Toolchain {
    pub fn install() -> Result<Self> {
        if has_target() {
            return Ok(Self::Usual);
        }
        if let Some(sysroot) = debian_sysroot().filter(|sysroot| sysroot.exists()) {
            return Ok(Self::Debian { sysroot });
        }
        if add_target_with_rustup()? {
            return Ok(Self::Usual);
        }
        ensure!(tools::is_debian(), "Rust lacks the wasm target: run `rustup target add {TARGET}`, then this again");
        eprintln!("rustup did not supply the target, so wasm will be built with Debian's Rust.");
        tools::debian_packages(&DEBIAN_PACKAGES)?;
        let sysroot = debian_sysroot().context("Debian's rustc does not run")?;
        if !sysroot.exists() {
            build_standard_library(&sysroot)?;
        }
        Ok(Self::Debian { sysroot })
    }

    /// Cargo, or a program that starts it, set to build for wasm. One environment for all keeps one build cache.
    pub fn command(&self, program: &str) -> Command {
        let mut command = match self {
            Self::Usual => command(program),
            Self::Debian { sysroot } => {
                let mut command = debian_command(program);
                command.env("CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER", "wasm-ld-22");
                command
                    .env("CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS", format!("--sysroot={}", sysroot.display()));
                command
            }
        };
        command.env("CARGO_BUILD_TARGET", TARGET).env("CARGO_TARGET_DIR", root().join(TARGET_DIR));
        // Flags from the environment would silently replace those of .cargo/config.toml.
        command.env_remove("RUSTFLAGS");
        command
    }
}

fn has_target() -> bool {
    let folder = command("rustc").args(["--print", "target-libdir", "--target", TARGET]).printed();
    folder.is_some_and(|folder| Path::new(&folder).exists())
}

fn add_target_with_rustup() -> Result<bool> {
    let Ok(mut rustup) = command("rustup").args(["target", "add", TARGET]).spawn() else { return Ok(false) };
    eprintln!("Installing Rust's {TARGET} target with rustup (for at most {} s).", RUSTUP_PATIENCE.as_secs());
    let start = Instant::now();
    while rustup.try_wait()?.is_none() {
        if start.elapsed() > RUSTUP_PATIENCE {
            rustup.kill()?;
        }
        thread::sleep(Duration::from_millis(200));
    }
    Ok(has_target())
}

fn debian_command(program: &str) -> Command {
    let mut command = command_preferring(Some(DEBIAN_BIN), program);
    // `cargo xtask` left these pointing at the toolchain that started us.
    command.env("CARGO", Path::new(DEBIAN_BIN).join("cargo")).env_remove("LD_LIBRARY_PATH");
    command
}

/// A library works only with the compiler that built it, so its folder is named after the version.
fn debian_sysroot() -> Option<PathBuf> {
    let version = Command::new(Path::new(DEBIAN_BIN).join("rustc")).arg("--version").printed()?;
    Some(cache().join(format!("sysroot-{}", version.split_whitespace().nth(1)?)))
}

fn build_standard_library(sysroot: &Path) -> Result<()> {
    eprintln!("Building Rust's standard library for wasm in {}. This takes a minute, once.", sysroot.display());
    let work = cache().join("sysroot-build");
    fs::create_dir_all(work.join("src"))?;
    fs::write(work.join("src/lib.rs"), "")?;
    let manifest = "[package]\nname = 'empty'\nedition = '2024'\n[profile.release]\npanic = 'abort'\n[workspace]\n";
    fs::write(work.join("Cargo.toml"), manifest)?;
    debian_command("cargo")
        .args(["build", "--release", "--target", TARGET, "--target-dir", "target", "-Zbuild-std=std,panic_abort"])
        .env("RUSTC_BOOTSTRAP", "1")
        .env("RUSTFLAGS", "-Cembed-bitcode=yes -Zforce-unstable-if-unmarked")
        .current_dir(&work)
        .run()?;

    // Filled aside and then moved, so that an interrupted run leaves no half of a library.
    let staged = work.join("sysroot");
    let libraries = staged.join(format!("lib/rustlib/{TARGET}/lib"));
    fs::create_dir_all(&libraries)?;
    for entry in fs::read_dir(work.join(format!("target/{TARGET}/release/deps")))? {
        let entry = entry?;
        let name = entry.file_name().to_string_lossy().into_owned();
        if (name.ends_with(".rlib") || name.ends_with(".rmeta")) && !name.starts_with("libempty-") {
            fs::copy(entry.path(), libraries.join(name))?;
        }
    }
    fs::rename(staged, sysroot)?;
    Ok(fs::remove_dir_all(work)?)
}
