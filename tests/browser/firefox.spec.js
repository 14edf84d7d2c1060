// The first two journeys in Firefox, which Playwright cannot drive unless it is its own build.

import { existsSync, mkdirSync, readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import puppeteer from "puppeteer-core";
import { enterHoursAndExport, estimateAndFindPayback } from "./keyboard.js";
import { expect, onPath, singleFileUrl, test } from "./support.js";

const places = [...onPath("firefox-esr", "firefox"), "/Applications/Firefox.app/Contents/MacOS/firefox"];
const executablePath = process.env.WINDTALLY_FIREFOX ?? places.find((path) => existsSync(path));

async function inFirefox(url, extraPrefsFirefox, journey) {
  test.skip(!executablePath && !process.env.WINDTALLY_REQUIRE_SHARED, "Install Firefox, or set WINDTALLY_FIREFOX.");
  test.slow();
  const defaultViewport = { width: 1366, height: 768 };
  const browser = await puppeteer.launch({ browser: "firefox", executablePath, defaultViewport, extraPrefsFirefox });
  try {
    // In the tab that Firefox starts with, the address bar keeps the focus.
    const page = await browser.newPage();
    await page.goto(url);
    await page.waitForSelector("dialog");
    await journey(page);
  } finally {
    await browser.close();
  }
}

test("estimate a 1 GW farm and find its payback", ({ hostedUrl }) => inFirefox(hostedUrl, {}, estimateAndFindPayback));

test("enter a week's hours in the single file, and export them", async () => {
  const folder = test.info().outputPath("downloads");
  mkdirSync(folder);
  async function downloaded(action) {
    await action();
    const contents = () => readdirSync(folder).filter((name) => name.endsWith(".csv")).map((name) => readFileSync(join(folder, name), "utf8"))[0];
    await expect.poll(contents).toBeTruthy();
    return contents();
  }
  const prefs = { "browser.download.folderList": 2, "browser.download.dir": folder };
  await inFirefox(singleFileUrl, prefs, (page) => enterHoursAndExport(page, downloaded));
});
