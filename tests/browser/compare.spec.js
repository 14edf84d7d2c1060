// The Compare screen, and `compare` in JavaScript.

import { distUrl, expect, open, test } from "./support.js";
import { JACK_UP_KG_PER_H, button, cell, field, goTo, openFile, saved } from "./steps.js";

const api = await import(new URL("api/index.js", distUrl));

function lincsWith(name, site_h) {
  const scenario = { ...api.example("lincs-average"), name };
  scenario.activities[0].site_h = site_h;
  return scenario;
}

test("JavaScript compares objects and links, and names the scenario that is wrong", () => {
  const { pairs } = api.compare([lincsWith("A", 2000), api.link(lincsWith("B", 1990))]);
  expect(pairs[0].base_kg).toBeCloseTo(-10 * JACK_UP_KG_PER_H, 3);
  expect(pairs[0].chance_lower).toBe(1);
  expect(() => api.compare([lincsWith("A", 1), lincsWith("B", -1)])).toThrow(/In “B”: This cannot be negative/);
});

test("a changed copy is set beside its original", async ({ page, hostedUrl }) => {
  await open(page, hostedUrl);
  await goTo(page, "Compare");
  await expect(page.getByText("No other scenario is stored")).toBeVisible();
  await button(page, "Copy the open one to change it").click();
  await field(page, "On site").fill("2153.62");
  await goTo(page, "Compare");
  await expect(page.locator("#verdict")).toContainText(/\(copy\)” emits 184 t \(4.2 %\) less CO₂e .* really lower is > 99.9 %/);
  await expect(page.getByRole("heading", { name: "Jack-up makes the largest difference: −184 t" })).toBeVisible();
  const inputs = page.getByRole("group", { name: "Inputs that differ" });
  await expect(inputs.locator("tbody td")).toHaveText(["Jack-up › On site", "2,253.62 h", "2,153.62 h"]);

  await field(page, "From").selectOption("1");
  await expect(page.getByRole("heading", { name: "Jack-up makes the largest difference: +184 t" })).toBeVisible();
  await field(page, "Warming potentials").selectOption("ar5-100");
  await expect(page.locator(".aside")).toContainText("The warming potentials differ");
});

test("six scenarios are the most, and their names stay text", async ({ page, hostedUrl }) => {
  await open(page, hostedUrl);
  for (const number of [1, 2, 3, 4, 5, 6, 7]) {
    await openFile(page, lincsWith(`<b>${number}`, 1000 * number));
    await expect(page.locator("#scenarios")).toContainText(`<b>${number}`);
    await saved(page);
  }
  await goTo(page, "Compare");
  for (const number of [1, 2, 3, 4, 5]) await field(page, `<b>${number}`).check();
  await expect(field(page, "<b>6")).toBeDisabled();
  await expect(page.getByRole("heading", { name: /^“<b>1” has the least CO₂e/ })).toBeVisible();
  await expect.poll(() => cell(page.getByRole("group", { name: "Inputs that differ" }), "Jack-up › On site", "<b>5")).toBe("5,000 h");
});
