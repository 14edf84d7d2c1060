// Editing a scenario and reading its results.

import { expect, open, savedForOffline, singleFileUrl, test } from "./support.js";
import { JACK_UP_KG_PER_H, LINCS_KG, button, cell, dialog, downloadOf, editor, expectTotal } from "./steps.js";
import { field, openFile, saved, shareLink, startNew, totalKg } from "./steps.js";

for (const copy of ["hosted folder", "single file"]) {
  test(`${copy}, offline: edit, reload, and open the link in a fresh profile`, async ({ page, site, context, freshPage }) => {
    const [url, receiver] = [copy === "single file" ? singleFileUrl : site.url, await freshPage()];
    for (const each of [page, receiver]) {
      if (url === site.url) await open(each, url).then(() => savedForOffline(each));
    }
    site.stop();
    await Promise.all([context, receiver.context()].map((each) => each.setOffline(true)));

    await open(page, url);
    await expectTotal(page, LINCS_KG, 900);
    const expected = (await totalKg(page)) - 253.62 * JACK_UP_KG_PER_H;
    await field(page, "On site").fill("2 000");
    await expectTotal(page, expected);
    await expect(page.locator("#moved")).toHaveText("▼ 467 t less after your last edit");

    await page.reload();
    await expectTotal(page, expected);
    const link = await shareLink(page);
    expect(link.length).toBeLessThan(700);
    await receiver.goto("about:blank");
    await open(receiver, url + link.slice(link.indexOf("#")));
    await expectTotal(receiver, expected);
  });
}

test("activities are added, copied, moved and removed, and each step can be undone", async ({ page, hostedUrl }) => {
  await open(page, hostedUrl);
  const [lincs, names] = [await totalKg(page), page.locator(".summary .line span:first-child")];
  await button(page, "+ Add activity").click();
  await button(page, /^Vessel hours/).click();
  await expect(field(editor(page), "Name")).toBeFocused();
  await field(editor(page), "Name").fill("<b>Second</b>");
  await field(page, "Vessel").selectOption({ label: "Jack-up, large" });
  await field(page, "On site").pressSequentially("100");
  await button(page, "Duplicate").click();
  await expectTotal(page, lincs + 200 * JACK_UP_KG_PER_H);
  await button(page, "Move up").click();
  await expect(names).toHaveText(["Jack-up", "Lead tug", "Assisting tug", "<b>Second</b> (copy)", "<b>Second</b>"]);
  await button(page, "Remove").click();
  await expectTotal(page, lincs + 100 * JACK_UP_KG_PER_H);

  // Removal, move, copy, and the three keystrokes as one.
  for (let step = 0; step < 4; step++) await button(page, "Undo").click();
  await expectTotal(page, lincs);
  await page.keyboard.press("Control+y");
  await expectTotal(page, lincs + 100 * JACK_UP_KG_PER_H);
});

test("results show by each heading, in both horizons, and explain themselves", async ({ page, hostedUrl }) => {
  await open(page, hostedUrl);
  const chart = page.locator(".chart").first();
  await expect(chart.locator("h2")).toHaveText("Jack-up: 97 % of the CO₂e");
  await chart.locator("canvas").hover({ position: { x: 300, y: 24 } });
  await expect(page.locator(".tip")).toHaveText("Jack-up · On site: 4,150 t");
  expect(String(await downloadOf(page, button(chart, "Save SVG")))).toContain("Lead tug");
  expect(String(await downloadOf(page, button(chart, "Save PNG"))).slice(1, 4)).toBe("PNG");

  await expect(page.locator(".other").first()).toHaveText("IPCC AR6, 20 years4,349 t");
  await field(page, "Warming potentials").selectOption("ar6-20");
  await expect(page.locator("#total")).toHaveText("4,349");
  await expect(page.locator(".other").first()).toHaveText("IPCC AR6, 100 years4,346 t");

  await button(chart, "Table").click();
  await button(chart, "Gas").click();
  await expect.poll(() => cell(chart, "N₂O", "Mass")).toBe("219");
  await button(chart, "Vessel or source").click();
  await expect.poll(() => cell(chart, "Tug, lead", "Lead")).toBe("n.e.");
  await button(chart, "Mode").click();
  await expect.poll(() => cell(chart, "In transit", "Fuel")).toBe("25.6");

  await button(chart, "25.6").click();
  const working = page.locator("#working");
  await button(working, "Lead tug").click();
  await expect(working.locator(".step").first()).toHaveText("Fuel burnt61.16 h × 0.086 t/h5.25976 t");
  await button(working, "0.086 t/h").click();
  await expect(page.locator("#source")).toContainText("van Gaalen 2024 table 3.2");
});

test("bad input is named at its field, kept, and leaves the rest counted", async ({ page, hostedUrl }) => {
  await open(page, hostedUrl);
  await field(page, "In transit").fill("0");
  await expect(page.locator("#moved")).toContainText("less");
  const [hours, tugsKg] = [field(page, "On site"), (await totalKg(page)) - 2253.62 * JACK_UP_KG_PER_H];
  for (const [text, message] of [["-5", /negative/], ["", /empty/], ["1e12", /too large/], ["ten", /not a number/]]) {
    await hours.fill(text);
    await expect(hours).toHaveAccessibleDescription(message);
    await expect(page.locator("#moved")).toContainText("Incomplete");
    await expectTotal(page, tugsKg);
  }
  await saved(page);
  await page.reload();
  await expect(hours).toHaveValue("ten");
  await button(page, "Jack-up › On site").click();
  await expect(hours).toBeFocused();
});

test("a faulty file opens with each fault listed, and can be mended", async ({ page, hostedUrl }) => {
  await open(page, hostedUrl);
  await openFile(page, Buffer.from('{"format": 1,'));
  await expect(page.getByRole("alert")).toContainText("not valid JSON");
  await page.keyboard.press("Escape");

  const tug = { id: "tug", kind: "vessel_hours", phase: "operation", vessel: "jack-up-large", site_h: 1 };
  const text = JSON.stringify({ format: 1, colour: "red", activities: [tug, tug] });
  await openFile(page, Buffer.from(`\uFEFF${text}\r\n`, "utf16le"));
  await button(page, "Remove it").click();
  await button(page, "Tug › Identifier").click();
  await page.keyboard.press("End");
  await page.keyboard.type("-2");
  await page.keyboard.press("Tab");
  await expectTotal(page, 2 * JACK_UP_KG_PER_H);
  await expect(page.locator("#problems")).toBeHidden();
});

test("where commas are decimal, 1,250 is asked about and never rewritten under the cursor", async ({ freshPage, hostedUrl }) => {
  const page = await freshPage({ locale: "de-DE" });
  await open(page, hostedUrl);
  const hours = field(page, "On site");
  await hours.fill("1 250,5");
  await expect(page.locator(".summary").first()).toContainText("1,250 h on site");
  await expect(hours).toHaveValue("1 250,5");
  await hours.fill("1,250");
  await button(page, "Use 1.25").click();
  await expect(hours).toHaveValue("1.25");
});

test("a small US project, from nothing to NOx in short tons for a port's state", async ({ page, hostedUrl }) => {
  await open(page, hostedUrl);
  await startNew(page, /^Empty scenario/);
  await button(page, "US").click();
  await button(page, "+ Construction").click();
  await button(dialog(page), /^Vessel trips/).click();
  await button(page, "Browse vessels").click();
  await dialog(page).getByRole("searchbox").fill("tug boem 2,053");
  await button(dialog(page), /^Tug \(US default\)/).click();
  await field(page, "Round trips").fill("100");
  await field(page, "Days on site").fill("30");
  await field(page, "Port").selectOption({ label: "Add a port…" });
  await field(page, "Distance").fill("85");
  await field(page, "State or region").fill("NJ");

  // 60 nmi beyond the radius, 200 times, at 12 kn.
  const kg = (1000 * (2053 * 0.82 * 10.55 + 238 * 13.36)) / 1000;
  const chart = page.locator(".chart").first();
  await button(chart, "Zone").click();
  await button(chart, "Table").click();
  await expect.poll(() => cell(chart, "NJ", "NOx (short tons)")).toBe((kg / 907.18474).toFixed(1));

  const before = await shareLink(page);
  await button(page, "Metric").click();
  await expect(field(page, "Distance")).toHaveValue("157.42");
  expect(await shareLink(page)).toBe(before);

  await field(page, "Turbines").fill("10");
  await field(page, "Rating").fill("10");
  await field(page, "Life").fill("30");
  await page.getByText("Output and grid").click();
  await field(page, "Capacity factor").fill("45");
  await expect(field(page, "Capacity factor")).toHaveAccessibleDescription(/enter 0.45/);
  await field(page, "Capacity factor").fill("0.45");
  await field(page, "Find a US grid by ZIP code").fill("08401");
  await button(page, "Use RFC East (eGRID 2023)").click();
  await expect(page.getByRole("heading", { name: /pays back its emissions in/ })).toBeVisible();
});

test("MachairWind reads by stage and by year", async ({ page, hostedUrl }) => {
  await open(page, hostedUrl);
  await startNew(page, /^MachairWind/);
  const chart = page.locator(".chart").first();
  await button(chart, "Year").click();
  await expect(chart.locator("h2")).toContainText("CO₂e peaks in 2030");
  await button(chart, "Stage").click();
  await button(chart, "Table").click();
  // 800 km offshore and 2.6 km onshore, at the kg/m of table 1.11 and the factors of table 1.3.
  const core = 45 * 3.81 + 13 * 1.93 + 4 * 4.98;
  const tonnes = 800 * (core + 18 * 1.67 + 20 * 2.34) + 2.6 * core;
  await expect.poll(() => cell(chart, "Grid connection", "CO₂e")).toBe(Number(tonnes.toPrecision(4)).toLocaleString("en"));
});
