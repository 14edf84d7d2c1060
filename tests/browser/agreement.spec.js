// The JavaScript package, in Node, against the native code on random scenarios.

import { execFileSync } from "node:child_process";
import { distUrl, expect, test } from "./support.js";

const api = await import(new URL("api/index.js", distUrl));

function outcomeOf(file) {
  try {
    return { results: api.run(file) };
  } catch (error) {
    return { problems: error.problems ?? String(error) };
  }
}

test("wasm gives every digit and every message that native code gives", () => {
  // The example may have to be compiled first.
  test.setTimeout(600_000);
  const command = ["run", "--quiet", "--package", "windtally-cli", "--example", "random_results"];
  const lines = execFileSync("cargo", command, { encoding: "utf8", maxBuffer: 2 ** 28 }).trim().split("\n");
  const cases = lines.map((line) => JSON.parse(line));
  expect(cases.filter(({ outcome }) => outcome.results).length).toBeGreaterThanOrEqual(24);
  expect(cases.filter(({ outcome }) => outcome.problems).length).toBeGreaterThan(0);
  for (const { seed, file, outcome } of cases) {
    expect(outcomeOf(file), `seed ${seed}`).toEqual(outcome);
  }
});
