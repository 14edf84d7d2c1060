// The page: its size, its first result, and each keystroke.

import { readFileSync, readdirSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { openFile } from "../browser/steps.js";
import { distUrl, singleFileUrl } from "../browser/support.js";
import { fleet, median, within } from "./timing.js";

const api = await import(new URL("api/index.js", distUrl));

function firstLoadKb() {
  const folder = readdirSync(distUrl).find((name) => name.startsWith("v-"));
  const files = ["style.css", "boot.js", "windtally-web.js", "windtally-web_bg.wasm"].map((name) => `${folder}/${name}`);
  const sizes = ["index.html", ...files].map((name) => gzipSync(readFileSync(new URL(name, distUrl))).length);
  return Math.round(sizes.reduce((a, b) => a + b) / 1000);
}

/** From the start of navigation to the frame after the total appears, in new profiles. */
async function firstResultMs(browser, url) {
  const times = [];
  for (let round = 0; round < 5; round++) {
    const page = await browser.newPage();
    await page.addInitScript(() => {
      globalThis.shownAt = new Promise((resolve) => {
        const look = () => (document.getElementById("total") ? setTimeout(() => resolve(performance.now())) : requestAnimationFrame(look));
        look();
      });
    });
    await page.goto(url);
    times.push(await page.evaluate(() => globalThis.shownAt));
    await page.close();
  }
  return median(times);
}

/** The input event is sent at the start of a frame, and the clock stops when that frame has been painted. */
async function keystrokeMs(page, scenario, path) {
  await openFile(page, scenario);
  await page.getByRole("dialog").waitFor({ state: "hidden" });
  await page.waitForTimeout(1500);
  const times = await page.evaluate(async (id) => {
    const [input, taken] = [document.getElementById(id), []];
    input.focus();
    for (let key = 0; key < 41; key++) {
      await new Promise((resolve) => setTimeout(() => requestAnimationFrame(resolve), 60));
      const [start, before] = [performance.now(), document.getElementById("total").dataset.co2eKg];
      input.value = `${21 + key}`;
      input.dispatchEvent(new Event("input", { bubbles: true }));
      await new Promise((resolve) => setTimeout(resolve));
      taken.push(performance.now() - start);
      if (document.getElementById("total").dataset.co2eKg === before) throw new Error("The total did not follow");
    }
    return taken;
  }, path);
  return median(times);
}

export default async function ({ page }) {
  const [browser, kb] = [page.context().browser(), firstLoadKb()];
  const estimate = api.estimate({ turbines: 67, turbine_mw: 15, depth_m: 35, port_km: 80, shore_km: 60 });
  const edits = [
    ["200 activities", fleet(200), "activities.a0.site_h", 16],
    ["2,000 activities", fleet(2000), "activities.a0.site_h", 100],
    ["MachairWind", api.example("machairwind"), "activities.site-investigation.site_days", 16],
    ["a 1 GW estimate", estimate, "farm.life_years", 16],
  ];
  const rows = [
    { target: "Loaded before the first result, gzipped", measured: `${kb} kB`, goal: "700 kB", met: kb <= 700 },
    within("First result, hosted", await firstResultMs(browser, page.url()), 1000, "ms"),
    within("First result, single file", await firstResultMs(browser, singleFileUrl), 1000, "ms"),
  ];
  for (const [name, scenario, path, goal] of edits) {
    rows.push(within(`Keystroke to paint, ${name}`, await keystrokeMs(page, scenario, path), goal, "ms"));
  }
  return rows;
}
