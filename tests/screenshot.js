// `cargo xtask screenshot`: the picture at the top of the README, from the current dist/.

import { chromium } from "@playwright/test";
import { estimate } from "./browser/steps.js";
import { launchOptions, open, serveSite } from "./browser/support.js";

const [site, browser] = [await serveSite(), await chromium.launch(launchOptions())];
const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, locale: "en-GB" });
await open(page, site.url);
await estimate(page);
await page.locator("#cuts").waitFor();
await page.mouse.move(0, 0);
await page.evaluate(() => document.activeElement.blur());
await page.screenshot({ path: "docs/screenshot.png" });
await browser.close();
site.stop();
