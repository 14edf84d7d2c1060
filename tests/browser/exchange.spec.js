// Tables in, and workbooks and reports out: in the page, and in Node.

import { button, dialog, downloadOf, expectTotal, field, goTo, openFile, startNew, totalKg } from "./steps.js";
import { distUrl, expect, open, singleFileUrl, test } from "./support.js";

const api = await import(new URL("api/index.js", distUrl));
const TABLE = "Fleet plan\n\nTask\tVessel\tTransit\tOn site (days)\nLifts\tWTIV\t12:30\t10\n\tCTV 2\t4:00\t1,5\nTotal\t\t16:30\t11,5\n";
const LINCS_KG = api.run(api.example("lincs-average")).totals.co2e_kg;

const confirm = (page) => button(dialog(page), "Confirm and import");

function drop(page, name, content) {
  return page.evaluate(
    ([fileName, bytes]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([new Uint8Array(bytes)], fileName));
      document.querySelector("main").dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    },
    [name, [...Buffer.from(content)]],
  );
}

test("pasted cells are previewed, corrected, imported and undone in one step", async ({ page, hostedUrl }) => {
  await open(page, hostedUrl);
  const before = await totalKg(page);
  await button(page, "Import").click();
  await field(page, "Pasted cells").fill(TABLE);
  const understood = dialog(page).getByRole("group", { name: "Rows as understood" });
  await expect(understood).toContainText("Jack-up, large · 12.5 h in transit · 240 h on site");
  await expect(understood).toContainText("Lifts: CTV 2");
  await expect(dialog(page).getByRole("group", { name: "Rows left out" })).toContainText(/Above the header.*A total/);

  await dialog(page).getByLabel("Which vessel is “WTIV”?").selectOption("jack-up-medium");
  await expect(understood).toContainText("Jack-up, medium");
  await confirm(page).click();
  const answers = { "vessel:WTIV": "jack-up-medium", "vessel:CTV": "ctv-catamaran" };
  await expectTotal(page, before + api.run(api.import(TABLE, { answers })).totals.co2e_kg);
  await button(page, "Undo").click();
  await expectTotal(page, before);
});

test("a dropped table waits for its answers, and says which rows it cannot read", async ({ page }) => {
  await open(page, singleFileUrl);
  await drop(page, "trips.csv", "Vessel,Return trips,Days on site\nSurvey vessel,2,10\nDredger,TBC,5\n");
  await expect(dialog(page).getByRole("group", { name: "Rows that cannot be read" })).toContainText("“TBC” is not a number");
  await expect(confirm(page)).toBeDisabled();
  await dialog(page).getByLabel("How far is the port").fill("111.12");
  await dialog(page).getByLabel("cannot be read. Mend").selectOption("skip");
  await button(dialog(page), "Start a new scenario").click();
  await confirm(page).click();
  await expect(page.locator("#scenarios")).toContainText("trips");
  // 2 × 60 nmi × 2 / 12 kn at 0.379 t/h, and 240 h at 0.106 t/h.
  await expect(page.locator(".headline")).toContainText("33 t");

  await drop(page, "report.xlsx", "%PDF-1.7");
  await expect(page.locator(".notice.warning")).toContainText("report.xlsx");
});

test("a template and the library each download and import again", async ({ page, hostedUrl }) => {
  await open(page, hostedUrl);
  await startNew(page, /Import a table/);
  const buffer = await downloadOf(page, button(dialog(page), "Vessel factors"));
  await field(page, "Choose a file").setInputFiles({ name: "fleet.xlsx", mimeType: "application/zip", buffer });
  await confirm(page).click();
  await goTo(page, "Factors");
  const library = await downloadOf(page, button(page, "Download the library as a workbook"));
  expect(api.import(library).factors.vessels["our-jack-up"]).toMatchObject({ transit_t_per_h: 1.75, like: "jack-up-large" });
});

test("the workbook downloads, and opens again when it is dropped", async ({ page, hostedUrl }) => {
  await open(page, hostedUrl);
  await openFile(page, api.example("lincs-average"));
  await expectTotal(page, LINCS_KG);
  await goTo(page, "Report");
  const workbook = await downloadOf(page, button(page, /^Workbook/));
  expect(api.open(workbook)).toEqual(api.example("lincs-average"));
  expect(String(await downloadOf(page, button(page, /^Ledger/)))).toContain("Jack-up,Decommissioning");

  await startNew(page, /Empty scenario/);
  await drop(page, "lincs.xlsx", workbook);
  await expectTotal(page, LINCS_KG);
});

test("the report shows in both layouts, prints alone, keeps names as text, and reopens", async ({ page, hostedUrl, freshPage }) => {
  const scenario = api.example("us-air-inventory");
  scenario.name = scenario.activities[0].name = "<img src=x onerror=alert(1)>";
  await open(page, hostedUrl);
  await openFile(page, scenario);
  await expect(page.locator("#scenarios")).toContainText("<img");
  await goTo(page, "Report");
  const report = page.locator("#report");
  await expect(report.locator("h1")).toHaveText(scenario.name);
  await expect(report.locator("h2").first()).toHaveCSS("color", "rgb(11, 110, 138)");
  await button(page, "US air inventory").click();
  await expect(report).toContainText("Air pollutants by zone");
  await expect(report.locator("img")).toHaveCount(0);

  const html = String(await downloadOf(page, button(page, "Download report")));
  await page.emulateMedia({ media: "print" });
  await expect(page.locator("header")).toBeHidden();
  await expect(report).toBeVisible();

  // The width of the text on A4, which is narrower than on Letter.
  const reader = await freshPage({ viewport: { width: 672, height: 900 } });
  await reader.emulateMedia({ media: "print" });
  await reader.setContent(html);
  expect(await reader.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(672);
  await reader.getByRole("link").click();
  await expectTotal(reader, await totalKg(page));
});

test("a table is copied for a document and for a spreadsheet", async ({ page, context, hostedUrl }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await open(page, hostedUrl);
  await button(page, "Copy table").first().click();
  await expect(page.locator(".notice")).toContainText("Copied");
  const [text, html] = await page.evaluate(async () => {
    const [item] = await navigator.clipboard.read();
    return Promise.all(["text/plain", "text/html"].map(async (type) => (await item.getType(type)).text()));
  });
  expect(Number(text.split("\n")[1].split("\t")[2]) * 1000).toBeCloseTo(await totalKg(page), 3);
  expect(html).toMatch(/<table.*<td[^>]*>CO₂e<\/td>/s);
});

test("Node is told what is ambiguous, and can pass any answer", () => {
  const table = "Vessel,Trips,Days on site\nWTIV,1,1";
  const problems = ["vessel:WTIV", "distance_km"].map((path) => expect.objectContaining({ path }));
  expect(() => api.import(table)).toThrow(expect.objectContaining({ problems }));
  const options = { accept_suggestions: true, answers: { distance_km: 1.125 } };
  expect(api.import(table, options).ports[0].distance_km).toBe(1.125);
  expect(api.previewTable(table, options, api.example("lincs-average")).scenario.activities).toHaveLength(4);
  expect(() => api.export(api.example("lincs-average"), "pdf")).toThrow(/xlsx, csv, html/);
  expect(() => api.import(table, { answer: {} })).toThrow(/options cannot be used/);
});
