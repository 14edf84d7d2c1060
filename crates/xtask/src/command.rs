//! Finding and running other programs.

use std::env;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};

/// The top of the checkout, which is also the working directory of every command.
pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).expect("xtask is in crates/xtask")
}

/// Where built tools are kept: outside the checkout, so that a fresh clone reuses them.
pub fn cache() -> PathBuf {
    match env::var_os("WINDTALLY_CACHE") {
        Some(folder) => root().join(folder),
        None => dirs::cache_dir().unwrap_or_else(env::temp_dir).join("windtally"),
    }
}

/// A program from our own tools or from PATH.
pub fn command(program: &str) -> Command {
    command_preferring(None, program)
}

/// Like [`command`], but it and the programs it starts are looked for in `folder` before PATH.
pub fn command_preferring(folder: Option<&str>, program: &str) -> Command {
    let path = search_path(folder);
    // `Command` alone would not find `npm.cmd` on Windows.
    let mut command = Command::new(which::which_in(program, Some(&path), root()).unwrap_or_else(|_| program.into()));
    command.env("PATH", path);
    command
}

fn search_path(preferred: Option<&str>) -> OsString {
    let inherited = env::var_os("PATH").unwrap_or_default();
    let ours = [cache().join("tools").join("bin"), root().join("node_modules").join(".bin")];
    let folders = ours.into_iter().chain(preferred.map(PathBuf::from)).chain(env::split_paths(&inherited));
    env::join_paths(folders).unwrap_or(inherited)
}

pub trait Run {
    /// Runs to the end, in view of the user.
    fn run(&mut self) -> Result<()>;

    /// What the program prints, if it exists and succeeds.
    fn printed(&mut self) -> Option<String>;
}

impl Run for Command {
    fn run(&mut self) -> Result<()> {
        let words = [self.get_program()].into_iter().chain(self.get_args());
        let line = words.map(|word| word.to_string_lossy()).collect::<Vec<_>>().join(" ");
        let status = self.status().with_context(|| format!("could not start `{line}`"))?;
        ensure!(status.success(), "`{line}` failed");
        Ok(())
    }

    fn printed(&mut self) -> Option<String> {
        let output = self.output().ok().filter(|output| output.status.success())?;
        Some(String::from_utf8_lossy(&output.stdout).trim().to_owned())
    }
}
