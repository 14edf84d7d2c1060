// Installation from physics, the cross-check of methods, and emissions trading.

import { askWorker, expect, open, test } from "./support.js";
import { button, cell, downloadOf, editor, expectTotal, field, startNew, totalKg } from "./steps.js";

/** t CO₂e that the schemes count for a tonne of gas oil, and of heavy fuel oil. */
const [MGO, HFO] = [3.206, 3.114].map((co2) => co2 + 0.00005 * 28 + 0.00018 * 265);

const unfold = (within, title) => within.locator("summary").getByText(title, { exact: true }).first().click();
const pictures = (page) => page.locator(".chart").filter({ has: page.getByRole("group", { name: "Picture" }) });

test("the chart and the cost of allowances follow the jack-up height", async ({ page, hostedUrl }) => {
  await open(page, hostedUrl);
  await startNew(page, /^Installing 9\.5 MW/);
  const [stages, trading] = [page.locator("#installation table").first(), page.locator("#trading table")];
  // The page rounds, and the CSV has every digit.
  const cost = async () => {
    const [headings, line] = String(await downloadOf(page, button(page.locator("#trading"), "Download CSV"))).split("\n");
    return Number(line.split(",")[headings.split(",").indexOf("Cost (€)")]);
  };
  const drawn = () => pictures(page).locator("canvas").evaluate((canvas) => canvas.toDataURL());
  await expect(pictures(page).locator("h2")).toHaveText("Hotel load takes 80 % of the engines' 2,199 MWh");
  const before = { cost: await cost(), picture: await drawn() };

  await field(page, "Jack-up height").fill("30");
  // 50 times 10 m more for 35,000 t at an efficiency of 0.6, and 1,000 s more each time at 1,500 kW.
  const outputKwh = (50 * ((35_000 * 9.80665 * 10) / 0.6 + 1000 * 1500)) / 3600 / 0.912;
  const fuelT = (outputKwh * 3.6) / 42.6 / 0.45 / 1000;
  await expect(pictures(page).locator("h2")).toHaveText("Hotel load takes 77 % of the engines' 2,309 MWh");
  await expect.poll(drawn).not.toBe(before.picture);
  expect(await cell(stages, "Jacking", "Effective")).toBe("246");
  expect((await cost()) - before.cost).toBeCloseTo(fuelT * MGO * 80, 4);
  expect(await cell(trading, "Turbine installation", "Cost")).toBe("112,900");

  for (const [picture, finding] of [
    ["Power in one trip", /^A trip takes 128 h/],
    ["The crane's part", /^The crane draws a mean of 43.2 kW at the quay and 40.5 kW on site/],
    ["Over the campaign", /^The campaign takes 2,066 MWh in 45.3 days/],
  ]) {
    await button(page, picture).click();
    await expect(pictures(page).locator("h2")).toHaveText(finding);
  }
  expect(String(await downloadOf(page, button(pictures(page), "Save SVG")))).toContain("Crane on site");

  await trading.getByRole("button").last().click();
  await expect(page.locator("#working h2")).toHaveText("Working · Cost of allowances");
  await expect(page.locator("#working")).toContainText("3,206 kg/t");
});

test("a new installation starts from a preset, its lifts can be edited, and bad input is refused", async ({ page, hostedUrl }) => {
  await open(page, hostedUrl);
  await startNew(page, /^Burrichter/);
  const thesis = await totalKg(page);
  await button(page, "+ Add activity").click();
  await button(page, /^Installation from physics/).click();
  await expect(field(editor(page), "On each trip")).toHaveValue("4");
  await button(page, "Use the 9.5 MW preset").click();
  await expect(field(editor(page), "On each trip")).toHaveValue("6");
  const total = await totalKg(page);
  expect(total).toBeGreaterThan(3 * thesis);

  await unfold(editor(page), "Crane");
  await unfold(editor(page), "Lifts");
  await button(page, "Remove number 3").click();
  await unfold(page.locator("#installation"), "The crane, lift by lift");
  await expect(page.locator("#installation")).not.toContainText("Blades");
  await expect(page.locator("#installation")).toContainText("Crane on site: Nacelle");
  expect(await totalKg(page)).toBeLessThan(total);

  const angle = field(editor(page), "Boom angle").first();
  await angle.fill("120");
  await expect(angle).toHaveAccessibleDescription(/at most 90/);
  await expectTotal(page, thesis);
});

test("an unknown tonnage is unknown until it is entered", async ({ page, hostedUrl }) => {
  await open(page, hostedUrl);
  await page.getByRole("heading", { name: "Emissions trading" }).click();
  const trading = page.locator("#trading");
  await field(trading, "Year of the work").fill("2027");
  await field(trading, "EU price").fill("100");
  await expect(page.locator("#allowances-eu")).toHaveText("EU ETS: the allowances are unknown");
  expect(await cell(trading.locator("table"), "Jack-up", "Pays")).toBe("unknown");

  await button(trading, /^Enter it: Jack-up/).click();
  await expect(field(editor(page), "Gross tonnage")).toBeFocused();
  await page.keyboard.type("15000");
  const allowances = (8.39 * 1.83 + 2253.62 * 0.583) * HFO;
  const [count, cost] = [allowances, allowances * 100].map((figure) => figure.toLocaleString("en-GB", { maximumSignificantDigits: 4 }));
  await expect(page.locator("#allowances-eu")).toHaveText(`EU ETS: at least ${count} allowances, costing at least €${cost}`);
});

test("measured fuel is set beside the methods, and becomes the vessel's rates in one step", async ({ page, hostedUrl }) => {
  await open(page, hostedUrl);
  await button(page, "Cross-check with other methods").click();
  const [check, lincs] = [page.locator("#cross-check"), await totalKg(page)];
  // 3,215 kW at 20 % and 895 kW in full, at 203 g/kWh.
  expect(await cell(check.locator("table"), "Engine power: Jackup (US default)", "On site")).toBe("0.312");
  await field(check, "Fuel-rate vessel").selectOption({ label: "Jack-up, medium" });
  await expect(check).toContainText("Fuel rate: Jack-up, medium");

  await button(check, "Enter measured fuel").click();
  await field(editor(page), "Fuel in all").fill("2000");
  await expect(check).toContainText("take 710 to 2,000 t of fuel");
  await expectTotal(page, lincs);
  await button(check, "Make these my vessel's rates").click();
  await expect(field(editor(page), "Vessel")).toHaveValue("jack-up-as-measured");
  await expect.poll(() => cell(check.locator("table"), "Fuel rate: Jack-up, as measured (counted)", "Fuel")).toBe("2,000");
  await button(page, "Undo").click();
  await expectTotal(page, lincs);
});

test("JavaScript gives the thesis's energies, and the allowances for them", async ({ page, hostedUrl }) => {
  await open(page, hostedUrl);
  const { result: thesis } = await askWorker(page, "example", "burrichter");
  Object.assign(thesis.activities[0], { gross_tonnage: 20_000, trading: { year: 2027 }, cross_check: {} });
  const { result } = await askWorker(page, "run", thesis);
  expect(result.installations.install.transit_kwh).toBeCloseTo(69_074, 0);
  expect(result.trading.schemes.eu.allowances_t).toBeCloseTo((result.totals.fuel_kg / 1000) * MGO, 6);
  expect(result.cross_checks.install.estimates.map((own) => own.method)).toEqual(["physics", "fuel_rate", "engine_power"]);
});
