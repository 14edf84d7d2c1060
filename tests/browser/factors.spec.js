// The factor library, and sets of defaults.

import { expect, open, test } from "./support.js";
import { JACK_UP_KG_PER_H, button, cell, downloadOf, expectTotal, field, goTo, startNew, totalKg } from "./steps.js";

test("a changed factor is marked, sourced, listed and reset", async ({ page, hostedUrl }) => {
  await open(page, hostedUrl);
  const lincs = await totalKg(page);
  await button(page, "Use my own figures").click();
  await field(page, "Fuel on site").fill("1.166");
  await expectTotal(page, lincs + 2253.62 * JACK_UP_KG_PER_H);
  await expect(page.locator(".change")).toContainText("Library: 0.583");
  await field(page, "Your source for Fuel on site").fill("Noon reports, 2026");
  await expect.poll(() => cell(page.locator("table"), "Jack-up, large", "Source")).toBe("Noon reports, 2026");
  await button(page, "Reset Fuel on site").click();
  await expectTotal(page, lincs);

  await field(page, "Search all factors").fill("heavy fuel 3,114");
  await button(page, /^Heavy fuel oil/).click();
  await field(page, "CO₂").fill("3000");
  await expectTotal(page, lincs - 114 * (8.39 * 1.83 + 2253.62 * 0.583));
  await button(page, "Reset all library factors").click();
  await expectTotal(page, lincs);
});

test("a fleet mix is made, used, and cannot be removed while in use", async ({ page, hostedUrl }) => {
  await open(page, hostedUrl);
  await goTo(page, "Factors");
  await button(page, "Engines").click();
  await button(page, "+ New fleet mix").click();
  await page.locator("summary", { hasText: "Fleet mix" }).click();
  await field(page, "Add to the mix").selectOption("us-cat3");
  await field(page, "Add to the mix").selectOption("us-cat2-tier2");
  await field(page, "US category 3").fill("3");

  await goTo(page, "Inventory");
  const lincs = await totalKg(page);
  await button(page, "+ Add activity").click();
  await button(page, /^Generators/).click();
  await field(page, "Running time").fill("1000");
  await page.locator(".editor").getByText("More", { exact: true }).click();
  await field(page, "Engine").selectOption({ label: "New fleet mix" });
  await expectTotal(page, lincs + 150 * (0.75 * 588.9 + 0.25 * 648.2 + 0.004 * 29.8 + 0.031 * 273));

  await goTo(page, "Factors");
  await button(page, "Remove this entry").click();
  await expect(page.getByRole("alert").filter({ hasText: "used by the activity “Generators”" })).toBeVisible();
});

test("defaults travel by file, start new scenarios, and leave old ones alone", async ({ page, hostedUrl, freshPage }) => {
  await open(page, hostedUrl);
  await button(page, "Use my own figures").click();
  await field(page, "Fuel on site").fill("1");
  await button(page, "Keep this scenario's as my defaults").click();
  const buffer = await downloadOf(page, button(page, "Save them to a file"));

  const colleague = await freshPage();
  await open(colleague, `${hostedUrl}#factors`);
  const lincs = await totalKg(colleague);
  await field(colleague, "Load defaults from a file").setInputFiles({ name: "set.json", mimeType: "text/json", buffer });
  await expect(colleague.getByText("Changed or added entries: 1.")).toBeVisible();
  await expectTotal(colleague, lincs);
  await startNew(colleague, /^Empty scenario/);
  await goTo(colleague, "Factors");
  await expect.poll(() => cell(colleague.locator("table"), "Jack-up, large", "In this scenario")).toBe("1");
});
