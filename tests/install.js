// `cargo xtask install-check`: installs the command line outside the checkout, from git and from the packaged
// crates, and runs Lincs with each. It takes what is committed.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";

const [checkout, folder] = [resolve("."), mkdtempSync(join(tmpdir(), "windtally-"))];
const run = (cwd, program, ...args) => execFileSync(program, args, { cwd, stdio: ["ignore", "pipe", "inherit"] });

function install(name, ...from) {
  run(folder, "cargo", "install", "--quiet", "--debug", "--target-dir", "target", "--root", name, ...from);
  const windtally = join(folder, name, "bin", "windtally");
  const input = run(folder, windtally, "example", "lincs-average");
  assert.match(String(execFileSync(windtally, ["run", "-"], { input, stdio: "pipe" })), /4,346 t CO₂e/);
  console.log(`Installed from ${name}, it runs Lincs.`);
}

install("git", "--locked", "--git", pathToFileURL(checkout).href, "windtally-cli");

const unpublished = ["xtask", "windtally-web", "windtally-js"].flatMap((name) => ["--exclude", name]);
run(checkout, "cargo", "package", "--quiet", "--workspace", "--no-verify", "--target-dir", folder, ...unpublished);
const crates = readdirSync(join(folder, "package")).filter((name) => name.endsWith(".crate"));
const unpacked = crates.map((name) => (run(folder, "tar", "-xzf", `package/${name}`), name.replace(".crate", "")));
const patch = (path) => ["--config", `patch.crates-io.${path.replace(/-\d.*/, "")}.path=${JSON.stringify(join(folder, path))}`];
const isCli = (path) => path.startsWith("windtally-cli");
install("packages", "--path", unpacked.find(isCli), ...unpacked.filter((path) => !isCli(path)).flatMap(patch));
rmSync(folder, { recursive: true });
