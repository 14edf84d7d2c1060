// What the browser tests share: the browser, a server for dist/, and the checks that hold in every test.

import { existsSync, readdirSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { once } from "node:events";
import { delimiter, extname, join } from "node:path";
import { test as base, expect } from "@playwright/test";

export { expect };

export const distUrl = new URL("../../dist/", import.meta.url);
export const singleFileUrl = new URL("windtally.html", distUrl).href;

const SUB_PATH = "/some/folder/";
const TYPES = {
  ".html": "text/html; charset=utf-8",
  ".css": "text/css",
  ".js": "text/javascript",
  ".wasm": "application/wasm",
  ".webmanifest": "application/manifest+json",
  ".svg": "image/svg+xml",
  ".png": "image/png",
};

/** Where programs of these names could be. */
export const onPath = (...names) => names.flatMap((name) => process.env.PATH.split(delimiter).map((dir) => join(dir, name)));

export function launchOptions() {
  const candidates = [
    ...onPath("chromium", "chromium-browser", "google-chrome"),
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    join(process.env.PROGRAMFILES ?? "", "Google/Chrome/Application/chrome.exe"),
  ];
  const executablePath = process.env.WINDTALLY_BROWSER ?? candidates.find((path) => existsSync(path));
  if (!executablePath) throw new Error("Install Chromium or Chrome, or set WINDTALLY_BROWSER to its path.");
  const quiet = ["--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync"];
  return { executablePath, args: ["--disable-gpu", "--no-first-run", ...quiet] };
}

/** Serves a folder on loopback, under a sub-path. */
export async function serveSite(folder = distUrl) {
  const built = readdirSync(folder).find((name) => name.startsWith("v-"));
  let version = built;

  async function contents(path) {
    if (!path.startsWith(SUB_PATH)) throw new Error("Outside the site");
    const name = path.slice(SUB_PATH.length) || "index.html";
    if (name.startsWith("v-") && !name.startsWith(`${version}/`)) throw new Error("No longer published");
    const bytes = await readFile(new URL(`./${name.replace(version, built)}`, folder));
    const namesVersion = name === "index.html" || name === "service-worker.js";
    return { type: TYPES[extname(name)], body: namesVersion ? String(bytes).replaceAll(built, version) : bytes };
  }

  const server = createServer((request, response) => {
    contents(new URL(request.url, "http://localhost").pathname).then(
      ({ type = "application/octet-stream", body }) => response.writeHead(200, { "Content-Type": type }).end(body),
      () => response.writeHead(404).end(),
    );
  });
  await once(server.listen(0, "127.0.0.1"), "listening");

  return {
    url: `http://127.0.0.1:${server.address().port}${SUB_PATH}`,
    /** Replaces the site by the same files under another version, which it returns. */
    publishNewVersion: () => (version += "0"),
    /** Unlike Playwright's offline mode, this cuts off the service worker too. */
    stop() {
      server.close();
      server.closeAllConnections();
    },
  };
}

async function watch(context, siteUrl, problems) {
  context.on("weberror", (error) => problems.push(`Page error: ${error.error().message}`));
  context.on("console", (message) => {
    if (/Content.Security.Policy/i.test(message.text())) problems.push(message.text());
  });
  context.on("request", (request) => {
    const { protocol, origin } = new URL(request.url());
    const local = ["file:", "data:", "blob:"].includes(protocol) || origin === new URL(siteUrl).origin;
    if (!local) problems.push(`Request to another origin: ${request.url()}`);
  });
  await context.addInitScript(() =>
    addEventListener("securitypolicyviolation", (event) =>
      console.error(`Content-Security-Policy: ${event.violatedDirective} refused ${event.blockedURI}`),
    ),
  );
}

export const test = base.extend({
  // oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  site: async ({}, use) => {
    const site = await serveSite();
    await use(site);
    site.stop();
  },

  hostedUrl: ({ site }, use) => use(site.url),

  /** Must be empty when a test ends. A test that causes a problem on purpose takes it out. */
  problems: [
    async ({ context, site }, use) => {
      const problems = [];
      await watch(context, site.url, problems);
      await use(problems);
      expect(problems).toEqual([]);
    },
    { auto: true },
  ],

  /** Opens a page in a new profile, with nothing stored, under the same checks. */
  freshPage: async ({ browser, site, problems }, use) => {
    const contexts = [];
    await use(async (options) => {
      const context = await browser.newContext(options);
      contexts.push(context);
      await watch(context, site.url, problems);
      return context.newPage();
    });
    await Promise.all(contexts.map((context) => context.close()));
  },
});

/** Opens the page and waits for its first result, and for the part of the page that loads after it. */
export async function open(page, url) {
  await page.goto(url);
  await expect(page.locator("output#total")).toBeVisible();
  await expect(page.locator("dialog")).toBeAttached();
}

/** Waits until the service worker holds the whole site. */
export async function savedForOffline(page) {
  await expect.poll(() => page.evaluate(() => navigator.serviceWorker.controller?.state)).toBe("activated");
}

/** Puts one request to a fresh worker, and returns its `{id, result}` or `{id, error}`. */
export function askWorker(page, verb, ...args) {
  return page.evaluate(
    (request) =>
      new Promise((resolve, reject) => {
        const worker = windtallyShell.startWorker();
        worker.addEventListener("error", (event) => reject(new Error(event.message ?? "The worker did not start")));
        worker.addEventListener("message", ({ data }) => {
          if ("progress" in data) return;
          worker.terminate();
          resolve(data);
        });
        worker.postMessage(request);
      }),
    { id: 1, verb, args },
  );
}
