// Monte Carlo and Sobol in the page's worker, beside numpy and SALib on the same model; the headline's range; memory.

import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { button, field, startNew } from "../browser/steps.js";

const SCRIPT = fileURLToPath(new URL("uncertainty.py", import.meta.url));
const ROUNDS = 3;

/** Starts a worker. The function that it gives calls a verb there, and times the whole round trip. */
async function startWorker(page) {
  const worker = await page.evaluateHandle(() => windtallyShell.startWorker());
  const call = (own, request) =>
    new Promise((resolve, reject) => {
      const start = performance.now();
      own.addEventListener("message", function listen({ data }) {
        if ("progress" in data) return;
        own.removeEventListener("message", listen);
        if (data.error) reject(new Error(data.error.message));
        else resolve({ ms: performance.now() - start, result: data.result });
      });
      own.postMessage(request);
    });
  return (verb, ...args) => worker.evaluate(call, { verb, args });
}

/** Times both in turn, so that they meet the same load on the machine, and checks that they agree. */
async function race({ target, rival, times, ours, theirs, tolerance }) {
  let [ourMs, theirMs] = [Infinity, Infinity];
  for (let round = 0; round < ROUNDS; round++) {
    const [own, again, other] = [await ours(), await ours(), theirs()];
    if (Math.abs(own.figure / other.figure - 1) > tolerance) throw new Error(`${target}: ${own.figure}, but ${rival} gives ${other.figure}`);
    [ourMs, theirMs] = [Math.min(ourMs, own.ms, again.ms), Math.min(theirMs, 1000 * other.seconds)];
  }
  const measured = `${ourMs.toFixed(0)} ms; ${rival} ${theirMs.toFixed(0)} ms: ${(theirMs / ourMs).toFixed(1)} times faster`;
  return { target, measured, goal: `${times} times faster`, met: theirMs >= times * ourMs };
}

async function races(page, python) {
  const ask = await startWorker(page);
  const lincs = (await ask("example", "lincs-average")).result;
  const everyMass = Object.keys((await ask("run", lincs)).result.totals).map((key) => key.replace(/_kg$/, ""));
  const inPython = async (task, draws, masses) => {
    const values = {};
    for (const mass of masses) {
      for (const { input, value } of (await ask("sensitivity", lincs, { mass })).result.inputs) values[input] = value;
    }
    return () => JSON.parse(execFileSync(python, [SCRIPT], { input: JSON.stringify({ task, draws, masses, values }) }));
  };
  const monteCarlo = async (what, masses, mass) => ({
    target: `A million draws of lincs-average, ${what}`,
    rival: "numpy",
    times: 2,
    ours: () => ask("uncertainty", lincs, { draws: 1e6, mass }).then(({ ms, result }) => ({ ms, figure: result.co2e_kg.p95 })),
    theirs: await inPython("monte_carlo", 1e6, masses),
    tolerance: 0.002,
  });
  const sobol = {
    target: "Sobol indices of lincs-average with intervals, N = 16,384",
    rival: "SALib",
    times: 10,
    ours: () => ask("sensitivity", lincs, { method: "sobol", draws: 16_384 }).then(({ ms, result }) => ({ ms, figure: result.inputs[0].total })),
    theirs: await inPython("sobol", 16_384, ["co2e"]),
    tolerance: 0.01,
  };
  const [co2e, all] = [await monteCarlo("CO₂e", ["co2e"], "co2e"), await monteCarlo(`all ${everyMass.length} masses`, everyMass)];
  return [await race(co2e), await race(all), await race(sobol)];
}

/** From a keystroke to the new range on the page. */
async function headline(page) {
  await startNew(page, /^MachairWind/);
  await page.locator("#range[aria-busy=false][data-low-kg]").waitFor();
  const edit = (input, text) =>
    new Promise((resolve) => {
      const start = performance.now();
      const watch = new MutationObserver(() => {
        watch.disconnect();
        resolve(performance.now() - start);
      });
      watch.observe(document.getElementById("range"), { attributeFilter: ["data-low-kg"] });
      input.value = text;
      input.dispatchEvent(new Event("input", { bubbles: true }));
    });
  const times = [];
  for (let trips = 41; trips <= 49; trips++) {
    times.push(await field(page, "Round trips").evaluate(edit, String(trips)));
    await page.waitForTimeout(400);
  }
  await button(page, "Undo").click();
  const median = times.toSorted((a, b) => a - b)[4];
  return { target: "MachairWind's range, after a keystroke", measured: `${median.toFixed(0)} ms`, goal: "100 ms", met: median <= 100 };
}

/** Wasm's memory never shrinks, so its size afterwards is its peak. */
async function memory(page) {
  const megabytes = await page.evaluate(async () => {
    const api = await import("./api/index.js");
    api.uncertainty(api.example("machairwind"), { draws: 1e7, mass: "co2e", by: "source" });
    return (await api.default()).memory.buffer.byteLength / 1e6;
  });
  return { target: "Memory for 10 million draws of MachairWind", measured: `${megabytes.toFixed(1)} MB`, goal: "200 MB", met: megabytes < 200 };
}

export default async ({ page, python }) => [...(await races(page, python)), await headline(page), await memory(page)];
