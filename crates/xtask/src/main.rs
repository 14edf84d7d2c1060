//! The project's commands. Each installs the tools it lacks; `docs/building.md` is the manual.

mod check;
mod command;
mod compile;
mod dist;
mod files;
mod package;
mod serve;
mod single_file;
mod site;
mod tools;
mod wasm;

use std::process::ExitCode;

use anyhow::{Context, Result, bail};
use command::Run;
use wasm::{Profile, Toolchain};

const USAGE: &str = "usage: cargo xtask COMMAND

  serve [--port N] [--dev]   build the page and serve it on this computer
  dist [--dev]               write dist/; --dev builds quickly, without optimising
  lint                       check formatting, lints and types
  test                       lint, then run the Rust and browser tests
  bench [ARGS]               measure the release build
  screenshot                 build the page and take the README's picture of it
  install-check              install the command line from git and from its packages
  wasm ARGS                  run cargo for wasm, as in `wasm check -p windtally-web`";

fn main() -> ExitCode {
    let Err(error) = run() else { return ExitCode::SUCCESS };
    eprintln!("xtask: {error:#}");
    ExitCode::FAILURE
}

fn run() -> Result<()> {
    std::env::set_current_dir(command::root())?;
    let args: Vec<String> = std::env::args().skip(1).collect();
    let args: Vec<&str> = args.iter().map(String::as_str).collect();
    match args.as_slice() {
        ["serve", options @ ..] => build_and_serve(options),
        ["dist"] => dist::build(Profile::Release),
        ["dist", "--dev"] => dist::build(Profile::Dev),
        ["lint"] => check::lint(),
        ["test"] => check::test(),
        ["bench", args @ ..] => check::bench(args),
        ["screenshot"] => check::screenshot(),
        ["install-check"] => command::command("node").arg("tests/install.js").run(),
        ["wasm", args @ ..] => Toolchain::install()?.command("cargo").args(args).run(),
        _ => bail!(USAGE),
    }
}

fn build_and_serve(mut options: &[&str]) -> Result<()> {
    let (mut port, mut profile) = (8080, Profile::Release);
    while !options.is_empty() {
        match options {
            ["--dev", rest @ ..] => (profile, options) = (Profile::Dev, rest),
            ["--port", number, rest @ ..] => {
                (port, options) = (number.parse().context("--port takes a number up to 65535")?, rest)
            }
            _ => bail!(USAGE),
        }
    }
    // A taken port should fail now, not after minutes of building.
    let server = serve::listen(port)?;
    dist::build(profile)?;
    serve::answer(&server);
    Ok(())
}
