// Two journeys by keyboard alone. They use only what Playwright and Puppeteer share, so that Firefox runs them too.

import { expect } from "./support.js";

const text = (page, selector) => page.evaluate((own) => document.querySelector(own)?.textContent, selector);

/** Presses Tab until the control of that name has the focus, which must be visible at every stop. */
async function tabTo(page, name) {
  for (let presses = 0; ; presses++) {
    const { label, seen } = await page.evaluate(() => {
      const control = document.activeElement;
      const { left, top, width, height } = (control.closest("label") ?? control).getBoundingClientRect();
      const onTop = document.elementFromPoint(left + width / 2, top + Math.min(height / 2, 12));
      return {
        label: control === document.body ? "" : (control.ariaLabel ?? (control.labels?.[0] ?? control).textContent),
        seen: control.tabIndex < 0 || control.contains(onTop) || Boolean(onTop?.contains(control)),
      };
    });
    expect(seen, `“${label}” has the focus, but is hidden`).toBe(true);
    if (label.startsWith(name)) return;
    expect(presses, `The way to “${name}” is too long`).toBeLessThan(30);
    await page.keyboard.press("Tab");
  }
}

async function choose(page, name) {
  await tabTo(page, name);
  await page.keyboard.press("Enter");
  // The page moves the focus once it has caught up.
  await page.evaluate(() => new Promise((resolve) => setTimeout(() => setTimeout(resolve), 50)));
}

async function enter(page, name, value) {
  await tabTo(page, name);
  await page.keyboard.type(value);
}

export async function estimateAndFindPayback(page) {
  await choose(page, "New");
  await choose(page, "Quick estimate");
  const six = { Turbines: "67", Rating: "15", "Water depth": "35", "Distance to port": "80", "Distance to shore": "60" };
  for (const [name, value] of Object.entries(six)) await enter(page, name, value);
  await page.keyboard.press("Enter");

  await expect.poll(() => text(page, ".headline")).toContain("Payback");
  const kg = await page.evaluate(() => Number(document.getElementById("total").dataset.co2eKg));
  const years = kg / (1005 * 8760 * 0.45 * 0.97 * 130.96);
  expect(Number((await text(page, ".headline")).match(/Payback([\d.]+) years/)[1])).toBeCloseTo(years, 1);
}

/** `downloaded` gives the text of the file that an action saves. */
export async function enterHoursAndExport(page, downloaded) {
  await choose(page, "New");
  await choose(page, "Empty scenario");
  const week = [["Crew transfer, c", "14", "42"], ["Service", "6", "150"], ["Survey", "9,5", "71"]];
  for (const [place, [vessel, transit, site]] of week.entries()) {
    await choose(page, place === 0 ? "+ Construction" : "+ Add activity");
    await choose(page, "Vessel hours");
    await enter(page, "Vessel", vessel);
    await enter(page, "In transit", transit);
    await enter(page, "On site", site);
  }
  await choose(page, "Skip to the report");
  const [header, ...rows] = (await downloaded(() => choose(page, "Ledger"))).trim().split(/\r?\n/);
  expect(rows).toHaveLength(6);
  const cells = (line) => line.split(/,(?=(?:[^"]*"[^"]*")*[^"]*$)/);
  const tonnes = rows.map((row) => Number(cells(row)[cells(header).indexOf("Fuel (kg)")]) / 1000).reduce((a, b) => a + b);
  expect(tonnes).toBeCloseTo(14 * 0.327 + 42 * 0.111 + 6 * 0.85 + 150 * 0.102 + 9.5 * 0.379 + 71 * 0.106);
}
