// What `cargo xtask dist` packs, unpacked outside the checkout: each runs Lincs.

import { execFileSync } from "node:child_process";
import { copyFileSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import AdmZip from "adm-zip";
import { distUrl, expect, open, serveSite, test } from "./support.js";
import { LINCS_KG, expectTotal } from "./steps.js";

const dist = fileURLToPath(distUrl);
let folder;
const run = (program, ...args) => String(execFileSync(program, args, { cwd: folder, shell: process.platform === "win32" }));

test.skip(!existsSync(join(dist, "windtally-site.zip")), "A --dev build has no archives.");
test.beforeEach(() => (folder = mkdtempSync(join(tmpdir(), "windtally-"))));
test.afterEach(() => rmSync(folder, { recursive: true }));

async function servedPage(browser, path, visit) {
  const [site, page] = [await serveSite(pathToFileURL(`${folder}/`)), await browser.newPage()];
  await page.goto(site.url + path);
  await visit(page);
  await page.close();
  site.stop();
}

test("the npm tarball, in Node and in a plain page", async ({ browser }) => {
  writeFileSync(join(folder, "package.json"), "{}");
  run("npm", "install", "--offline", "--no-audit", join(dist, readdirSync(dist).find((name) => name.endsWith(".tgz"))));
  const script = (from, show) => `import { example, run } from "${from}"; ${show}(run(example("lincs-average")).totals.co2e_kg.toString());`;
  writeFileSync(join(folder, "lincs.mjs"), script("windtally", "console.log"));
  const kg = run("node", "lincs.mjs").trim();
  expect(kg / LINCS_KG).toBeCloseTo(1, 3);

  writeFileSync(join(folder, "plain.html"), `<script type="module">${script("./node_modules/windtally/index.js", "document.body.append")}</script><body>`);
  await servedPage(browser, "plain.html", (page) => expect(page.locator("body")).toHaveText(kg));
});

test("the zipped site, on a static server", async ({ browser }) => {
  new AdmZip(join(dist, "windtally-site.zip")).extractAllTo(folder);
  await servedPage(browser, "", (page) => expectTotal(page, LINCS_KG, 900));
});

test("the single file, alone in a folder", async ({ page }) => {
  copyFileSync(join(dist, "windtally.html"), join(folder, "copy of windtally.html"));
  await open(page, pathToFileURL(join(folder, "copy of windtally.html")).href);
  await expectTotal(page, LINCS_KG, 900);
});
