// Campaigns beside ORBIT, the planner, and reading weather. It needs the real series in ../shared.

import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { freshApi, median, shown, within } from "./timing.js";

const SERIES = "../shared/weather/north-sea-scotland.csv.gz";
const CAMPAIGNS_OF_A_STRATEGY = 365 * 20;

/** The time from a request to its answer, in a worker that has started. */
async function workerMs(page, verb, ...args) {
  const times = await page.evaluate(
    async (request) => {
      const [worker, taken] = [windtallyShell.startWorker(), []];
      const ask = (message) =>
        new Promise((resolve, reject) => {
          worker.addEventListener("message", ({ data }) => (data.error ? reject(data.error.message) : data.result && resolve()));
          worker.postMessage(message);
        });
      await ask({ verb: "schema" });
      for (let round = 0; round < 5; round++) {
        const start = performance.now();
        await ask(request);
        taken.push(performance.now() - start);
      }
      worker.terminate();
      return taken;
    },
    { verb, args },
  );
  return median(times);
}

export default async function ({ page, python }) {
  if (!existsSync(SERIES)) return [{ target: "Weather", measured: "skipped: it needs ../shared", goal: "", met: false }];
  const files = [{ name: "scotland.csv.gz", bytes: new Uint8Array(readFileSync(SERIES)) }];
  const { api, megabytes } = await freshApi();
  const { weather } = api.weather(files);
  const withSeries = (name) => JSON.stringify({ ...JSON.parse(readFileSync(`tests/cases/${name}.json`)), weather });

  const orbitUs = 1e6 * Number(execFileSync(python, ["tests/bench/orbit.py", SERIES], { stdio: "pipe" }));
  const nativeUs = Number(execFileSync("cargo", ["run", "-q", "--release", "-p", "windtally-campaign", "--example", "speed"]));
  const browserUs = (1000 * (await workerMs(page, "plan", withSeries("orbit-turbines"), {}))) / CAMPAIGNS_OF_A_STRATEGY;
  const beside = (where, us, goal) => ({
    target: `One campaign of a sweep ${where}, beside ORBIT's ${shown(orbitUs / 1e6)} s`,
    measured: `${shown(us)} µs, ${shown(orbitUs / us)} times faster`,
    goal: `${goal.toLocaleString("en")} times`,
    met: orbitUs / us >= goal,
  });
  return [
    beside("natively", nativeUs, 5000),
    beside("in the worker", browserUs, 2000),
    within("Planning Lincs: 365 days × 20 years × 4 strategies", await workerMs(page, "plan", withSeries("lincs-campaign"), {}), 1000, "ms"),
    within("Reading 20 hourly years of gzipped CSV", await workerMs(page, "weather", files, {}), 500, "ms"),
    within("The memory for that", megabytes(), 100, "MB"),
  ];
}
