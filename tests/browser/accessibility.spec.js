// WCAG 2.2 AA, as far as axe-core can tell, on every screen and dialog; and layout from a phone to a wide screen.

import axe from "axe-core";
import { expect, open, test } from "./support.js";
import { button, dialog, estimate, field, goTo, startNew } from "./steps.js";

const SCREENS = ["Inventory", "Weather", "Uncertainty", "Compare", "Factors", "Report", "About"];

async function check(page, where) {
  await expect(page.locator("progress:visible")).toHaveCount(0, { timeout: 30_000 });
  const { violations } = await page.evaluate(() => globalThis.axe.run({ rules: { "target-size": { enabled: true } } }));
  expect.soft(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`), where).toEqual([]);
  expect.soft(await page.evaluate(() => document.documentElement.scrollWidth - innerWidth), where).toBeLessThanOrEqual(0);
}

async function openWithAxe(page, url) {
  await open(page, url);
  await page.evaluate(axe.source);
}

const cases = [
  ["an estimate", { width: 1440, height: 900 }, "light", estimate],
  ["a campaign", { width: 390, height: 844 }, "dark", (page) => startNew(page, /^Lincs: the same removal/)],
  ["an empty scenario", { width: 2560, height: 1440 }, "light", (page) => startNew(page, /^Empty scenario/)],
];

for (const [name, viewport, colorScheme, start] of cases) {
  test(`every screen of ${name}, ${colorScheme} and ${viewport.width} px wide`, async ({ freshPage, hostedUrl }) => {
    test.slow();
    const page = await freshPage({ viewport, colorScheme });
    await openWithAxe(page, hostedUrl);
    await start(page);
    for (const screen of SCREENS) {
      await goTo(page, screen);
      await expect(page.getByRole("heading", { level: 1, name: screen }).first()).toBeAttached();
      await check(page, screen);
    }
  });
}

test("an installation, its crane, its allowances and its cross-check", async ({ page, hostedUrl }) => {
  await openWithAxe(page, hostedUrl);
  await startNew(page, /^Installing 15 MW/);
  await field(page.locator("#trading"), "Year of the work").fill("");
  await expect(button(page, /^Enter it/)).toBeVisible();
  await page.evaluate(() => document.querySelectorAll(".editor details, .method, #installation details").forEach((own) => own.setAttribute("open", "")));
  await check(page, "Inventory");
});

test("every dialog, which gives the focus back", async ({ page, hostedUrl }) => {
  await openWithAxe(page, hostedUrl);
  const ways = [["New"], ["New", /^Quick estimate/], ["Share link"], ["Import"], [/^Lincs/], ["Browse vessels"]];
  for (const [opener, then] of [...ways, ["+ Add activity", /^Removal from a template/]]) {
    await button(page, opener).click();
    if (then) await button(dialog(page), then).click();
    await check(page, `${opener} ${then}`);
    await page.keyboard.press("Escape");
    await expect(button(page, opener)).toBeFocused();
  }
});

test("Back and Forward move between screens, and a new total is announced", async ({ page, hostedUrl }) => {
  await open(page, hostedUrl);
  await goTo(page, "Weather");
  await page.goBack();
  await field(page, "On site").fill("2000");
  await expect(page.locator(".headline").getByRole("status").last()).toHaveText("The total is 3,879 t CO₂e.");
  await page.goForward();
  await expect(page.getByRole("heading", { name: "Plan a campaign" })).toBeVisible();
});
