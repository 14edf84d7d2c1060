// Campaigns, the planner, and the user's own weather.

import { expect, open, test } from "./support.js";
import { button, dialog, downloadOf, expectTotal, field, goTo, saved, shareLink, startNew, totalKg } from "./steps.js";

/** Three years with calm summers, the calmest around 1 July. */
function weatherFile() {
  const row = (_, hour) => {
    const rough = (1 + Math.cos((2 * Math.PI * hour) / 8766)) / 2;
    const swell = 1 + Math.sin(hour / 23);
    const time = new Date(Date.UTC(2001, 0, 1, hour)).toISOString().slice(0, 16);
    return `${time},${(10 + 9 * rough * swell).toFixed(1)},${(0.5 + 1.8 * rough * swell).toFixed(2)}`;
  };
  return ["Mast 4, exported by the harbour office", "time,wind speed (knots),Hs (m)", ...Array.from({ length: 3 * 8760 }, row)].join("\n");
}

async function drop(page, name, text) {
  const dataTransfer = await page.evaluateHandle(
    (file) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([file.text], file.name));
      return transfer;
    },
    { name, text },
  );
  await page.dispatchEvent("main", "drop", { dataTransfer });
}

async function openCampaign(page, url) {
  await open(page, url);
  await startNew(page, /^Lincs: the same removal/);
  await goTo(page, "Weather");
}

test("a dropped file is checked, used, planned with, stored, saved and shared", async ({ page, hostedUrl, freshPage }) => {
  await openCampaign(page, hostedUrl);
  await drop(page, "mast.csv", weatherFile());
  await expect(page.locator("#reading")).toContainText("Waves: 26,280 values, mean 1.4 m");
  await expect(page.locator("#reading")).toContainText("mean 7.46 m/s");
  await field(page, "Wind unit").selectOption("km/h");
  await expect(page.locator("#reading")).toContainText("mean 4.03 m/s");
  await button(page, "Use this weather").click();

  await expect(page.locator(".plan")).toContainText("In mast.csv. Years counted: 3.");
  await expect(page.locator("#best-plan")).toHaveText(/^Start on \d+ (April|May|June)/);
  const before = await totalKg(page);
  await button(page, "Use this plan").click();
  await expect(button(page, "This is your plan")).toBeVisible();
  const planned = await totalKg(page);
  expect(planned).toBeLessThan(before);

  await saved(page);
  expect(await page.evaluate(() => JSON.stringify({ ...localStorage }).length)).toBeLessThan(10_000);
  await page.reload();
  await expect(button(page, "This is your plan")).toBeVisible();
  await expectTotal(page, planned);
  await page.locator("#scenarios").click();
  expect(JSON.parse(await downloadOf(page, button(dialog(page), "Save to file"))).weather.series).toBeTruthy();
  await page.keyboard.press("Escape");

  const receiver = await freshPage();
  await open(receiver, await shareLink(page));
  await expectTotal(receiver, planned);
  await field(receiver, "Units").fill("40");
  await expect(receiver.locator("#problems")).toContainText("needs the weather file, “mast.csv”");
});

test("a file that could be read in two ways is asked about", async ({ page, hostedUrl }) => {
  await openCampaign(page, hostedUrl);
  await drop(page, "buoy.csv", "date,wind (m/s)\n01/02/2020 00:00,5\n01/02/2020 01:00,6\n");
  await button(page, "Month, day, year").click();
  await expect(page.locator("#reading")).toContainText("From 2020-01-02 00:00");
});

test("an impossible step is named at once, and day rates set emissions against cost", async ({ page, hostedUrl }) => {
  await openCampaign(page, hostedUrl);
  const limit = page.locator("[id='activities.removal.steps.1.max_wind_m_per_s']");
  await limit.fill("0.01");
  await expect(page.locator("#problems")).toContainText(/“Jack up” finds a window in < 0.1 % of all hours/);
  await limit.fill("16");

  for (const vessel of ["main", "feeders"]) {
    const rate = page.locator(`[id='activities.removal.${vessel}.day_rate']`);
    await rate.evaluate((input) => [input.closest("details"), input.closest(".group")].forEach((fold) => (fold.open = true)));
    await rate.fill("20000");
  }
  await expect(page.getByRole("heading", { name: /cheapest/ })).toBeVisible();
});

test("when the worker dies the page says so, and the next edit starts another", async ({ page, hostedUrl }) => {
  await page.addInitScript(() => {
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (message) {
      if (message.verb !== "plan" || globalThis.died) return post.call(this, message);
      globalThis.died = true;
      this.terminate();
      setTimeout(() => this.dispatchEvent(new ErrorEvent("error")));
    };
  });
  await openCampaign(page, hostedUrl);
  await expect(page.getByText("your scenario is unharmed")).toBeVisible();
  await field(page, "Units").fill("40");
  await expect(page.locator("#best-plan")).toBeVisible();
});
