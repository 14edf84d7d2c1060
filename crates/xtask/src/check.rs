//! Lints, tests and benchmarks.

use std::path::Path;
use std::{env, thread};

use anyhow::{Result, ensure};

use crate::command::{Run, command};
use crate::wasm::{Profile, Toolchain};
use crate::{dist, tools};

const DENY_WARNINGS: [&str; 3] = ["--", "-D", "warnings"];

pub fn lint() -> Result<()> {
    lint_text()?;
    lint_native()?;
    lint_wasm(&Toolchain::install()?)
}

fn lint_text() -> Result<()> {
    tools::node_packages()?;
    command("cargo").args(["fmt", "--all", "--check"]).run()?;
    command("oxlint").arg("--deny-warnings").run()?;
    for project in ["tsconfig.json", "web/shell/tsconfig.workers.json"] {
        command("tsc").args(["--project", project]).run()?;
    }
    Ok(())
}

fn lint_native() -> Result<()> {
    command("cargo")
        .args(["clippy", "--workspace", "--exclude", "windtally-web", "--all-targets"])
        .args(DENY_WARNINGS)
        .run()
}

fn lint_wasm(toolchain: &Toolchain) -> Result<()> {
    // One at a time and in release, as `dist` builds them, so that it reuses the compiled macros and build scripts.
    for package in ["windtally-web", "windtally-js"] {
        toolchain.command("cargo").args(["clippy", "--release", "--package", package]).args(DENY_WARNINGS).run()?;
    }
    Ok(())
}

pub fn test() -> Result<()> {
    let has_shared = Path::new("../shared").is_dir();
    ensure!(
        has_shared || env::var_os("WINDTALLY_REQUIRE_SHARED").is_none(),
        "WINDTALLY_REQUIRE_SHARED is set, but there is no folder ../shared"
    );
    lint_text()?;
    let toolchain = Toolchain::install()?;
    tools::spreadsheet();
    tools::browser()?;
    tools::firefox()?;
    // Side by side, because linking and optimising wasm use only one core.
    thread::scope(|scope| {
        let wasm = scope.spawn(|| dist::build(Profile::Release));
        // Testing xtask would compile it a second time, and every other step already runs it.
        let tests = ["test", "--workspace", "--exclude", "windtally-web", "--exclude", "xtask"];
        let checks = lint_native().and_then(|()| command("cargo").args(tests).run());
        checks.and_then(|()| lint_wasm(&toolchain)).and(wasm.join().expect("no step panics"))
    })?;
    command("playwright").arg("test").run()?;
    if !has_shared {
        eprintln!("\nNOTE: there is no folder ../shared, so the tests on others' data were SKIPPED.");
    }
    Ok(())
}

pub fn bench(args: &[&str]) -> Result<()> {
    dist::build(Profile::Release)?;
    tools::browser()?;
    command("node").arg("tests/bench/main.js").args(args).run()
}

pub fn screenshot() -> Result<()> {
    tools::node_packages()?;
    dist::build(Profile::Dev)?;
    tools::browser()?;
    command("node").arg("tests/screenshot.js").run()
}
