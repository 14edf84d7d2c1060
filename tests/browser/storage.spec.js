// Stored work must survive.

import { readFileSync } from "node:fs";
import { expect, open, savedForOffline, singleFileUrl, test } from "./support.js";
import { button, dialog, downloadOf, expectTotal, field, openFile, saved } from "./steps.js";
import { shareLink, storedNames, totalKg } from "./steps.js";

const LINCS = "Lincs: turbine removal, average weather";

test("scenarios are renamed, copied, deleted with undo, saved and opened", async ({ page, hostedUrl }) => {
  await open(page, hostedUrl);
  await page.locator("#scenarios").click();
  await field(dialog(page), "Name").fill("Plan A");
  await button(dialog(page), "Duplicate").click();
  await field(page, "On site").fill("10");
  const copyKg = await totalKg(page);

  await page.locator("#scenarios").click();
  const file = await downloadOf(page, button(dialog(page), "Save to file"));
  await button(page, "Delete Plan A (copy)").click();
  await expect(page.locator("#stored b")).toHaveText(["Plan A"]);
  await button(page, "Undo delete").click();
  await button(page, /^Plan A \(copy\)/).click();
  await expectTotal(page, copyKg);

  await openFile(page, file);
  await expect(dialog(page)).toBeHidden();
  expect(await storedNames(page)).toEqual(["Plan A", "Plan A (copy)", "Plan A (copy)"]);
  expect(await page.evaluate(() => Object.keys(localStorage).filter((key) => key.includes("scenario.")).length)).toBe(3);
});

test("a link opens as a copy beside work in progress, and a cut one says so", async ({ page, hostedUrl }) => {
  await open(page, hostedUrl);
  const [link, lincs] = [await shareLink(page), await totalKg(page)];
  await field(page, "On site").fill("777");
  await page.evaluate((url) => (location.href = url), link);
  await expectTotal(page, lincs);
  await expect(field(page, "On site")).toHaveValue("2253.62");
  await page.reload();
  expect(await storedNames(page)).toEqual([LINCS, LINCS]);
  expect(await page.evaluate(() => JSON.stringify({ ...localStorage }))).toContain('site_h\\":777');

  await page.evaluate((url) => (location.href = url), link.slice(0, -40));
  await expect(page.getByRole("alert")).toContainText("cut short: 40 characters are missing");
});

test("a link from the single file explains itself and opens by pasting", async ({ page, hostedUrl, freshPage }) => {
  await open(page, singleFileUrl);
  await field(page, "On site").fill("5");
  await button(page, "Share link").click();
  await expect(dialog(page)).toContainText("Open link, and paste it");
  const link = await page.locator("#link").inputValue();
  expect(link).toMatch(/^windtally\.html#s=/);

  const receiver = await freshPage();
  await open(receiver, hostedUrl);
  await button(receiver, "New").click();
  await button(receiver, "Open link").click();
  await field(receiver, "Link").fill(`${link.slice(0, 60)}${link[60] === "A" ? "B" : "A"}${link.slice(61)}`);
  await button(receiver, "Open").click();
  await expect(receiver.getByRole("alert")).toContainText("damaged");
  await field(receiver, "Link").fill(link);
  await button(receiver, "Open").click();
  await expectTotal(receiver, await totalKg(page));
});

test("two tabs that edit one scenario keep both versions", async ({ page, context, hostedUrl }) => {
  await open(page, hostedUrl);
  await field(page, "On site").fill("1");
  await saved(page);
  const other = await context.newPage();
  await open(other, hostedUrl);
  await field(other, "On site").fill("222");
  await saved(other);
  await field(page, "On site").fill("333");
  await expect(page.getByRole("alert")).toContainText("Both are kept");
  await Promise.all([page.reload(), other.reload()]);
  await expect(field(page, "On site")).toHaveValue("333");
  await expect(field(other, "On site")).toHaveValue("222");
});

test("a tab closed in the middle of typing keeps the keys", async ({ page, context, hostedUrl }) => {
  await open(page, hostedUrl);
  await field(page, "On site").fill("4321");
  await Promise.all([page.waitForEvent("close"), page.close({ runBeforeUnload: true })]);
  const again = await context.newPage();
  await open(again, hostedUrl);
  await expect(field(again, "On site")).toHaveValue("4321");
});

test("a full store gives a standing warning and a file, and recovers", async ({ page, hostedUrl }) => {
  await open(page, hostedUrl);
  await page.evaluate(() => {
    for (let size = 1 << 22, key = 0; size >= 1; ) {
      try {
        localStorage.setItem(`${key++}`, "x".repeat(size));
      } catch {
        size >>= 1;
      }
    }
  });
  await field(page, "On site").fill("55");
  await expect(page.getByRole("alert")).toContainText("storage is full");
  expect(JSON.parse(await downloadOf(page, button(page, "Save to file"))).activities[0].site_h).toBe(55);
  await page.evaluate(() => localStorage.clear());
  await field(page, "On site").fill("56");
  await saved(page);
  await expect(page.getByRole("alert")).toBeHidden();
});

test("with a blocked store the page works, warns, and holds every scenario of the tab", async ({ page, hostedUrl }) => {
  await page.addInitScript(() => {
    const get = () => {
      throw new DOMException("Access is denied", "SecurityError");
    };
    for (const name of ["localStorage", "sessionStorage", "indexedDB"]) Object.defineProperty(window, name, { get });
  });
  await open(page, hostedUrl);
  await expect(page.getByRole("alert")).toContainText("blocks storage");
  await field(page, "On site").fill("55");
  await openFile(page, { format: 1, name: "Other", activities: [] });
  await expect(page.locator("#scenarios")).toContainText("Other");
  await page.locator("#scenarios").click();
  await button(dialog(page), /^Lincs/).click();
  await expect(field(page, "On site")).toHaveValue("55");
});

test("a damaged entry is kept and can be downloaded", async ({ page, hostedUrl }) => {
  await open(page, hostedUrl);
  await field(page, "On site").fill("55");
  await saved(page);
  const damaged = await page.evaluate(() => {
    const key = Object.keys(localStorage).find((name) => name.includes("scenario."));
    return (localStorage[key] = localStorage[key].slice(0, 300));
  });
  await page.reload();
  await field(page, "On site").fill("66");
  await button(page, "Show it").click();
  expect(String(await downloadOf(page, button(page, "Download Unreadable entry")))).toBe(damaged);
});

test("a backup restores every scenario in another browser, and replaces none", async ({ page, hostedUrl, freshPage }) => {
  await page.addInitScript(() => (navigator.storage.persist = async () => (globalThis.askedToPersist = true)));
  await open(page, hostedUrl);
  await field(page, "On site").fill("55");
  await openFile(page, { format: 1, name: "Other", activities: [] });
  await expect(dialog(page)).toBeHidden();
  expect(await page.evaluate(() => globalThis.askedToPersist)).toBe(true);
  await page.locator("#scenarios").click();
  const backup = { name: "backup.json", mimeType: "text/json", buffer: await downloadOf(page, button(page, "Back up everything")) };

  const other = await freshPage();
  await open(other, hostedUrl);
  await field(other, "On site").fill("66");
  await saved(other);
  await other.locator("#scenarios").click();
  for (const count of [2, 0]) {
    await field(other, "Restore a backup").setInputFiles(backup);
    await expect(other.getByText(`Restored ${count} scenarios`)).toBeVisible();
  }
  await expect(other.locator("#stored b")).toHaveText([LINCS, "Other", LINCS]);
});

test("after a panic the scenario can still be saved", async ({ page, hostedUrl, problems }) => {
  await open(page, hostedUrl);
  await field(page, "On site").fill("987");
  // The page takes for granted that it can make an element, so one refusal is a real panic.
  await page.evaluate(() => {
    document.createElement = () => {
      delete document.createElement;
      throw new Error("Refused");
    };
    document.getElementById("scenarios").click();
  });
  expect(JSON.parse(await downloadOf(page, button(page, "Download scenario"))).activities[0].site_h).toBe(987);
  problems.length = 0;
  await button(page, "Reload").click();
  await expect(page.locator("#crashed")).toBeHidden();
});

test("a new version is offered, and the work is there after it", async ({ page, site }) => {
  await open(page, site.url);
  await savedForOffline(page);
  const version = site.publishNewVersion();
  await page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
  await field(page, "On site").fill("654");
  await button(page, "Reload now").click();
  await expect(page.locator("script[type=module]")).toHaveAttribute("src", `${version}/boot.js`);
  await expect(field(page, "On site")).toHaveValue("654");
});

test("the storage and the backup of format 1 open whole", async ({ page, hostedUrl, freshPage }) => {
  const frozen = (name) => readFileSync(new URL(`../frozen/format-1/${name}`, import.meta.url));
  const [backup, results] = [JSON.parse(frozen("backup.json")), JSON.parse(frozen("results.json"))];
  await open(page, hostedUrl);
  await page.evaluate(async ({ entries, series }) => {
    for (const [key, text] of Object.entries(entries)) localStorage[`windtally.${key}`] = text;
    const request = Object.assign(indexedDB.open("windtally", 1), { onupgradeneeded: () => request.result.createObjectStore("series") });
    await new Promise((resolve) => request.addEventListener("success", resolve));
    const transaction = request.result.transaction("series", "readwrite");
    for (const [id, packed] of Object.entries(series)) transaction.objectStore("series").put(packed, id);
    await new Promise((resolve) => transaction.addEventListener("complete", resolve));
  }, backup);

  const restored = await freshPage();
  await open(restored, hostedUrl);
  await restored.locator("#scenarios").click();
  await field(restored, "Restore a backup").setInputFiles({ name: "b.json", mimeType: "text/json", buffer: frozen("backup.json") });
  await expect(restored.getByText("Restored 3 scenarios")).toBeVisible();

  for (const each of [page, restored]) {
    await each.reload();
    await expect(button(each, "US")).toHaveAttribute("aria-pressed", "true");
    for (const [name, { totals }] of Object.entries(results)) {
      const scenario = JSON.parse(frozen(`scenarios/${name}.json`));
      await each.locator("#scenarios").click();
      expect(JSON.parse(await downloadOf(each, button(each, `Download ${scenario.name}`)))).toEqual(scenario);
      await each.locator("#stored b", { hasText: scenario.name }).click();
      await expectTotal(each, totals.co2e_kg);
    }
  }
});
