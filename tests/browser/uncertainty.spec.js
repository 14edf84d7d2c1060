// The range in the headline, the Uncertainty screen, and the same analyses in JavaScript.

import { readFileSync } from "node:fs";
import { distUrl, expect, open, singleFileUrl, test } from "./support.js";
import { LINCS_KG, button, cell, field, goTo, startNew } from "./steps.js";

const api = await import(new URL("api/index.js", distUrl));
const lincs = api.example("lincs-average");

async function headlineRange(page) {
  const range = page.locator("#range");
  await expect(range).toHaveAttribute("aria-busy", "false");
  return [Number(await range.getAttribute("data-low-kg")), Number(await range.getAttribute("data-high-kg"))];
}

async function openInput(page, title) {
  await field(page, "Search inputs").fill(title);
  await button(page.locator(".ranges"), new RegExp(`^${title}`)).click();
}

test("wasm gives the command line's figures for a seed, to the last bit", () => {
  const { co2e_kg, nox_kg } = api.uncertainty(lincs, { draws: 5000, seed: 7 });
  const [index] = api.sensitivity(lincs, { method: "sobol", draws: 1024, seed: 7 }).inputs;
  expect({ co2e_kg, nox_kg, index }).toEqual(JSON.parse(readFileSync(new URL("../seeded/lincs-average.json", import.meta.url))));
  for (const draws of [10_000_001, NaN, "many"]) {
    expect(() => api.uncertainty(lincs, { draws })).toThrow(/^draws: Enter a whole number/);
  }
  expect(() => api.sensitivity(lincs, { metod: "sobol" })).toThrow(/Did you mean “method”/);
});

test("widening an input widens the headline's range, and undo brings it back", async ({ page, hostedUrl }) => {
  await open(page, hostedUrl);
  await expect(page.locator("#range")).toHaveText("3,700–5,100 t");
  await expect(page.locator("#covers")).toHaveText("Covers factors only");
  const { p5, p95 } = api.uncertainty(lincs).co2e_kg;
  expect(await headlineRange(page)).toEqual([p5, p95]);

  await page.locator("#range").click();
  await expect(page.locator("#advice")).toContainText("“Jack-up, large: Fuel on site” is most worth measuring");
  await openInput(page, "Jack-up: On site");
  await field(page, "Between").fill("1500");
  await field(page, "and").fill("1400");
  await expect(field(page, "and")).toHaveAccessibleDescription(/The low end is above the high end/);
  expect(await headlineRange(page)).toEqual([p5, p95]);

  await field(page, "and").fill("3400");
  await expect(page.locator("#covers")).toHaveText("Covers factors and 1 of the scenario's inputs");
  const [low, high] = await headlineRange(page);
  expect(high - low).toBeGreaterThan(2.5 * (p95 - p5));
  await expect(page.getByRole("img", { name: /^9 draws in 10 are 1,500 to 3,400 h/ })).toBeVisible();
  await expect(page.locator("#advice")).toContainText("“Jack-up: On site” is most worth measuring");

  await button(page, "Undo").click();
  await expect(page.locator("#range")).toHaveText("3,700–5,100 t");
  await expect(field(page, "Between")).toHaveValue("");
});

test("the single file gives the chance of exceeding a budget, and each analysis", async ({ page }) => {
  await open(page, singleFileUrl);
  await goTo(page, "Uncertainty");
  await field(page, "Budget").fill(String(api.uncertainty(lincs).percentiles[6].kg / 1000));
  await expect(page.locator("#budget")).toContainText("is 10 % (sampling error: ±0.4 points)");
  await expect(page.getByRole("heading", { name: /^Jack-up, large has the widest range/ })).toBeVisible();

  await button(page, "One at a time").click();
  const families = page.getByRole("group", { name: /with a whole family changed/ });
  await expect.poll(() => cell(families, "Fuel rates", "+20 %")).toBe(Math.round((1.2 * LINCS_KG) / 1000).toLocaleString("en"));

  await button(page, "Sweep").click();
  await expect(page.getByRole("heading", { name: /^Slope: \+7,119 t CO₂e for each 1 t\/h/ })).toBeVisible();
  await field(page, "To").fill("0.1");
  await expect(field(page, "To")).toHaveAccessibleDescription(/must be above its start/);

  await button(page, "What drives it").click();
  await field(page, "Show").selectOption("nox");
  await expect(page.getByRole("heading", { name: /^“Auxiliary engine on HFO: NOx” is behind/ })).toBeVisible();
});

test("a long run shows its progress, and cancelling leaves no stale result", async ({ page, hostedUrl }) => {
  await open(page, hostedUrl);
  await startNew(page, /^MachairWind/);
  await goTo(page, "Uncertainty");
  const finding = page.getByRole("heading", { name: /^9 times in 10/ });
  await expect(finding).toBeVisible();
  await expect(page.locator("#advice")).toBeVisible();
  await expect(page.locator("#total")).toHaveText(/^\d,\d{3},000$/);
  await field(page, "Draws").selectOption("10000000");
  await expect.poll(() => page.getByRole("progressbar").evaluate((bar) => bar.value)).toBeGreaterThan(0);
  await button(page, "Cancel").click();
  await expect(finding).toBeHidden();
  await expect(button(page, "Run again")).toBeVisible();
  await field(page, "Draws").selectOption("100000");
  await expect(page.getByText("Over 100,000 draws")).toBeVisible();
});

test("a campaign draws its weather years, and says what cannot be drawn", async ({ page, hostedUrl }) => {
  await open(page, hostedUrl);
  await startNew(page, /simulated in weather/);
  await expect(page.locator("#covers")).toContainText("weather years");
  await goTo(page, "Uncertainty");
  await openInput(page, "Remove turbines: Units");
  await expect(page.locator(".spread-editor")).toContainText("Fixed: it decides a count or a simulation");
  await expect(field(page, "Between")).toBeHidden();
});
