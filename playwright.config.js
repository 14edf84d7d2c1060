import { defineConfig } from "@playwright/test";
import { launchOptions } from "./tests/browser/support.js";

export default defineConfig({
  testDir: "tests/browser",
  testMatch: "*.spec.js",
  fullyParallel: true,
  forbidOnly: Boolean(process.env.CI),
  workers: 2,
  reporter: "list",
  timeout: 60_000,
  expect: { timeout: 10_000 },
  use: { actionTimeout: 15_000, viewport: { width: 1440, height: 900 }, locale: "en-GB", launchOptions: launchOptions() },
});
