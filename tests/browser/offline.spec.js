import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { askWorker, distUrl, expect, open, savedForOffline, singleFileUrl, test } from "./support.js";

const SCENARIO = JSON.stringify({ format: 1, name: "Empty", activities: [] });

async function expectWorkerToAnswer(page) {
  expect(await askWorker(page, "run", SCENARIO)).toEqual({ id: 1, result: expect.anything() });
}

const updateAnnounced = (page) => page.evaluate(() => new Promise((resolve) => windtallyShell.onUpdate(resolve)));
const bootScript = (page) => page.locator("script[type=module]");

test("after one visit the site works with no network", async ({ page, site }) => {
  await open(page, site.url);
  await savedForOffline(page);
  site.stop();

  await open(page, `${site.url}index.html?from=mail`);
  await open(page, site.url);
  await expectWorkerToAnswer(page);
  const offered = await page.evaluate(async () => (await (await fetch("windtally.html")).blob()).size);
  expect(offered).toBe((await readFile(new URL(singleFileUrl))).length);
});

test("the site can be installed", async ({ playwright, launchOptions, hostedUrl }) => {
  // The usual test profile is a private window, where nothing can be installed.
  const context = await playwright.chromium.launchPersistentContext("", launchOptions);
  const page = await context.newPage();
  await open(page, hostedUrl);
  const browser = await context.newCDPSession(page);
  expect(await browser.send("Page.getAppManifest")).toMatchObject({ errors: [], manifest: { scope: hostedUrl } });
  expect(await browser.send("Page.getInstallabilityErrors")).toEqual({ installabilityErrors: [] });
  await context.close();
});

test("the single file starts, and its workers answer", async ({ page, context }) => {
  await context.setOffline(true);
  await open(page, singleFileUrl);
  expect(await page.evaluate(() => windtallyShell.singleFile)).toBe(true);
  await expectWorkerToAnswer(page);
  expect((await askWorker(page, "run", "not JSON")).error.message).toBeTruthy();
  expect((await askWorker(page, "fly")).error.message).toBe("The API has no function named fly.");
});

test("a new version waits to be asked for, and reloads only the tab that asked", async ({ page, context, site }) => {
  await open(page, site.url);
  await savedForOffline(page);
  const other = await context.newPage();
  await open(other, site.url);
  const oldScript = await bootScript(page).getAttribute("src");

  const version = site.publishNewVersion();
  await page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
  await Promise.all([updateAnnounced(page), updateAnnounced(other)]);
  await expect(bootScript(page)).toHaveAttribute("src", oldScript);

  site.stop();
  await page.evaluate(() => void windtallyShell.applyUpdate());
  await expect(bootScript(page)).toHaveAttribute("src", `${version}/boot.js`);
  await expect(page.locator("output#total")).toBeVisible();

  await expectWorkerToAnswer(other);
  await expect(bootScript(other)).toHaveAttribute("src", oldScript);
  await other.evaluate(() => void windtallyShell.applyUpdate());
  await expect(bootScript(other)).toHaveAttribute("src", `${version}/boot.js`);
});

test("a browser without WebAssembly is told so", async ({ page, hostedUrl }) => {
  await page.addInitScript(() => delete globalThis.WebAssembly);
  await page.goto(hostedUrl);
  await expect(page.getByRole("alert")).toContainText("with WebAssembly switched on");
});

test("the first result needs only the first part of the page, and the rest can be asked for again", async ({ page, hostedUrl }) => {
  test.skip(!existsSync(new URL("windtally-site.zip", distUrl)), "A --dev build is in one piece.");
  await page.route("**/split_later.wasm", (route) => route.abort(), { times: 1 });
  await page.addInitScript(() => delete Navigator.prototype.serviceWorker);
  await page.goto(hostedUrl);
  await expect(page.locator("#working")).toContainText("Fuel burnt");
  await page.getByRole("button", { name: "Try again" }).click();
  await expect(page.getByRole("heading", { name: "All pollutants" })).toBeVisible();
});
