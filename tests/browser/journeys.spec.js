// What a new user comes to do, from the built page alone.

import { readFile } from "node:fs/promises";
import { enterHoursAndExport, estimateAndFindPayback } from "./keyboard.js";
import { expect, open, singleFileUrl, test } from "./support.js";
import { button, dialog, downloadOf, estimate, field, goTo, shareLink, startNew, totalKg } from "./steps.js";

test("estimate a 1 GW farm and find its payback", async ({ page, hostedUrl }) => {
  await open(page, hostedUrl);
  await estimateAndFindPayback(page);
  await expect(page.getByRole("heading", { name: /pays back its emissions in/ })).toBeVisible();
});

test("enter last week's hours on a small laptop, offline and by keyboard, and export them", async ({ freshPage }) => {
  const page = await freshPage({ viewport: { width: 1366, height: 768 }, offline: true });
  await open(page, singleFileUrl);
  await enterHoursAndExport(page, async (action) => {
    const [download] = await Promise.all([page.waitForEvent("download", { timeout: 30_000 }), action()]);
    return readFile(await download.path(), "utf8");
  });
});

test("find the best month to remove 40 turbines", async ({ page, hostedUrl }) => {
  await open(page, hostedUrl);
  await startNew(page, /^Empty scenario/);
  await goTo(page, "Weather");
  await button(page, "Removal").click();
  await field(dialog(page), "Stage").selectOption("turbines");
  await field(dialog(page), "Turbines").fill("40");
  await field(dialog(page), "Rating").fill("5");
  await button(dialog(page), "Add").click();
  await expect(field(dialog(page), "Distance to port")).toHaveAccessibleDescription(/missing/);
  await page.keyboard.type("40\n");
  await expect(page.getByRole("heading", { name: /a start on 1 (May|June|July) emits least/ })).toBeVisible();
  await expect(field(page, "Units")).toHaveValue("40");
});

test("receive a link on a phone, and find where its largest figure comes from", async ({ page, hostedUrl, freshPage }) => {
  await open(page, hostedUrl);
  await startNew(page, /^MachairWind/);
  const phone = await freshPage({ viewport: { width: 390, height: 844 }, isMobile: true, hasTouch: true });
  await open(phone, await shareLink(page));
  await expect(phone.locator("#total")).toBeInViewport();
  await phone.locator("#total").tap();
  const working = phone.locator("#working");
  await expect(working.locator(".parts li").first()).toBeInViewport();
  await working.locator(".parts button").first().tap();
  await expect(working.locator("h2")).toContainText("Turbines");
  await button(working, /^7,275,570/).tap();
  await expect(phone.locator("#source")).toContainText("MachairWind appendix 19.1 table 1.3");
  await expect(phone.locator("#source")).toBeInViewport();
});

test("replace a factor with your own, and get a report that says so", async ({ page, hostedUrl }) => {
  await open(page, hostedUrl);
  await button(page, "Use my own figures").click();
  await field(page, "Fuel on site").fill("0.71");
  await field(page, "Your source for Fuel on site").fill("Noon reports, spring 2026");
  await goTo(page, "Report");
  const report = String(await downloadOf(page, button(page, "Download report")));
  expect(report.replace(/\s/g, " ")).toContain("Fuel on site 0.71 t/h (the library has 0.583 t/h) [1]");
  expect(report).toMatch(/References<\/h2>\s*<ol[^>]*><li>Noon reports, spring 2026/);
});

test("replace an estimate's largest assumption, resize it, and compare its best cut", async ({ page, hostedUrl }) => {
  await open(page, hostedUrl);
  await estimate(page);
  const share = async () => parseFloat(await page.locator("#assumptions h2").textContent());
  const [kg, assumed] = [await totalKg(page), await share()];
  await page.locator("#assumptions button").first().click();
  await expect(field(page, "Amount")).toBeFocused();
  await field(page, "Amount").fill("67");
  await expect.poll(share).toBeLessThan(assumed - 30);

  await button(page, "Change the six numbers").click();
  await field(dialog(page), "Turbines").fill("30");
  await button(page, "Update").click();
  await expect(field(page, "Amount")).toHaveValue("67");
  expect(await totalKg(page)).toBeLessThan(0.7 * kg);

  await page.locator("#cuts button", { hasText: "lower-carbon steel" }).click({ timeout: 30_000 });
  await expect(page.locator("main.compare .answers")).toContainText("Estimate: 30 × 15 MW · Buy lower-carbon steel");
});
