// What a user does, in the words of the page.

import { readFile } from "node:fs/promises";
import { expect } from "./support.js";

/** The Lincs example, and what an hour of its jack-up on site emits: 0.583 t of HFO in an auxiliary engine. */
export const LINCS_KG = 4_345_830;
export const JACK_UP_KG_PER_H = 0.583 * (3114 + ((41 * 0.35) / 3.6) * (0.01 * 29.8 + 0.04 * 273));

export const button = (within, name) => within.getByRole("button", { name, exact: typeof name === "string" });
export const field = (within, label) => within.getByLabel(label, { exact: true });
export const dialog = (page) => page.getByRole("dialog");
export const editor = (page) => page.locator(".editor");
export const goTo = (page, screen) => page.getByRole("link", { name: screen, exact: true }).click();
export const saved = (page) => expect(page.locator("#saved")).toHaveText("Saved on this device");

export async function totalKg(page) {
  return Number(await page.locator("output#total").getAttribute("data-co2e-kg"));
}

/** Waits until the total is `kg`, to within `tolerance` kg. */
export async function expectTotal(page, kg, tolerance = 1e-3) {
  await expect.poll(async () => Math.abs((await totalKg(page)) - kg)).toBeLessThanOrEqual(tolerance);
}

/** Starts a scenario from the "New" dialog. */
export async function startNew(page, choice) {
  await button(page, "New").click();
  await button(dialog(page), choice).click();
}

/** Opens a scenario, given as an object or as a file's bytes. */
export async function openFile(page, scenario) {
  const buffer = Buffer.isBuffer(scenario) ? scenario : Buffer.from(JSON.stringify(scenario));
  await button(page, "New").click();
  await field(page, "Open file").setInputFiles({ name: "scenario.json", mimeType: "application/json", buffer });
}

export async function shareLink(page) {
  await button(page, "Share link").click();
  const link = await page.locator("#link").inputValue();
  await page.keyboard.press("Escape");
  return link;
}

/** The bytes of the file that a click downloads. */
export async function downloadOf(page, locator) {
  const [download] = await Promise.all([page.waitForEvent("download"), locator.click()]);
  return readFile(await download.path());
}

export async function storedNames(page) {
  await page.locator("#scenarios").click();
  await expect(dialog(page)).toBeVisible();
  const names = await page.locator("#stored b").allTextContents();
  await page.keyboard.press("Escape");
  return names.toSorted();
}

/** The text of a table's cell, by the start of its row and of its column's heading. */
export async function cell(table, row, column) {
  const headings = await table.locator("th").allTextContents();
  const line = table.locator("tbody tr").filter({ has: table.page().locator(`td:first-child:text-is("${row}")`) });
  return line.locator("td").nth(headings.findIndex((heading) => heading.startsWith(column))).textContent();
}

/** A quick estimate of 1 GW. */
export async function estimate(page) {
  await startNew(page, /^Quick estimate/);
  const six = { Turbines: 67, "Rating of one": 15, "Water depth": 35, "Distance to port": 80, "Distance to shore": 60 };
  for (const [label, value] of Object.entries(six)) await field(dialog(page), label).fill(`${value}`);
  await page.keyboard.press("Enter");
  await expect(dialog(page)).toBeHidden();
}
