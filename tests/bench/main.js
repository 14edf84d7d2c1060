// `cargo xtask bench [NAME...]`: every speed and size target in one run, as a Markdown table.
// Each other script here gives rows of {target, measured, goal, met}.

import { execFileSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { cpus } from "node:os";
import { chromium } from "@playwright/test";
import { launchOptions, serveSite } from "../browser/support.js";

const OTHERS = ["orbit-nrel==1.3.1", "SALib==1.6.0", "numpy"];

/** A Python with the programs that windtally is measured beside. */
function findPython() {
  if (process.env.WINDTALLY_PYTHON) return process.env.WINDTALLY_PYTHON;
  const windows = process.platform === "win32";
  const python = `target/bench-python/${windows ? "Scripts/python.exe" : "bin/python"}`;
  if (!existsSync(python)) execFileSync(windows ? "python" : "python3", ["-m", "venv", "target/bench-python"]);
  execFileSync(python, ["-m", "pip", "install", "--quiet", ...OTHERS], { stdio: "inherit" });
  return python;
}

const all = readdirSync(import.meta.dirname).filter((name) => name.endsWith(".js") && !["main.js", "timing.js"].includes(name));
const wanted = process.argv.length > 2 ? process.argv.slice(2).map((name) => `${name}.js`) : all;
const [python, site, browser] = [findPython(), await serveSite(), await chromium.launch(launchOptions())];

console.log(`${cpus().length} cores of ${cpus()[0].model.trim()}, Chromium ${browser.version()}, Node ${process.version}\n`);
console.log("| Target | Measured | Goal | Met |\n|---|---|---|---|");
for (const name of wanted) {
  const context = await browser.newContext({ viewport: { width: 1440, height: 900 }, locale: "en-GB" });
  const page = await context.newPage();
  await page.goto(site.url);
  await page.locator("output#total").waitFor();
  const { default: measure } = await import(`./${name}`);
  for (const { target, measured, goal, met } of await measure({ page, python })) {
    console.log(`| ${target} | ${measured} | ${goal} | ${met ? "yes" : "**no**"} |`);
  }
  await context.close();
}
await browser.close();
site.stop();
