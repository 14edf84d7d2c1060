// The JavaScript API, in Node and in a plain page.

import { readFileSync, readdirSync } from "node:fs";
import Ajv from "ajv/dist/2020.js";
import { distUrl, expect, test } from "./support.js";

const api = await import(new URL("api/index.js", distUrl));
const cases = new URL("../cases/", import.meta.url);

test("Node runs a scenario from an object, a file or a link", () => {
  const lincs = api.example("lincs-average");
  const { totals } = api.run(lincs);
  expect(totals.co2e_kg / 4_346_000).toBeCloseTo(1, 3);
  expect(totals).not.toHaveProperty("pb_kg");
  expect(api.run(api.link(lincs)).totals).toEqual(totals);
  expect(api.run(readFileSync(new URL("lincs-average.json", cases))).totals).toEqual(totals);
  expect(api.open(api.link(lincs, "https://example.org/"))).toEqual(lincs);
});

test("bad input throws every problem with its path", () => {
  const lincs = api.example("lincs-average");
  Object.assign(lincs.activities[0], { site_h: NaN, transit_hours: 1 });
  const problems = ["site_h", "transit_hours"].map((key) => expect.objectContaining({ path: `activities.jack-up.${key}` }));
  expect(() => api.run(lincs)).toThrow(expect.objectContaining({ problems }));
  expect(() => api.run(undefined)).toThrow(/Pass a scenario/);
});

test("the schema accepts every case and example, and refuses a stray field", () => {
  const valid = new Ajv().compile(api.schema());
  const files = readdirSync(cases).filter((name) => name.endsWith(".json"));
  const scenarios = files.map((name) => JSON.parse(readFileSync(new URL(name, cases))));
  for (const scenario of [...scenarios, ...api.example().map((name) => api.example(name))]) {
    expect(valid(scenario), scenario.name).toBe(true);
  }
  scenarios[0].activities[0].colour = "red";
  expect(valid(scenarios[0])).toBe(false);
});

test("a plain page gets the same figures as Node", async ({ page, hostedUrl }) => {
  await page.route(`${hostedUrl}plain.html`, (route) => route.fulfill({ contentType: "text/html", body: "<p>Plain" }));
  await page.goto(`${hostedUrl}plain.html`);
  const inPage = await page.evaluate(() => import("./api/index.js").then(({ run, example }) => run(example("machairwind"))));
  expect(inPage).toEqual(api.run(api.example("machairwind")));
});
