// Importing and exporting 10,000 rows in the worker, and refusing what is too large.

import { within } from "./timing.js";

const ROWS = 10_000;
const RUNS = 3;
const VESSELS = ["WTIV", "CTV 2", "Survey vessel", "Cable-laying vessel", "Crew (US default)"];

/** Runs in the page. Each time is from the request to its answer, in a worker that has started but done nothing. */
async function measure({ table, runs }) {
  const ask = (worker, verb, ...args) =>
    new Promise((resolve) => {
      const start = performance.now();
      worker.addEventListener("message", ({ data }) => resolve({ ...data, ms: performance.now() - start }), { once: true });
      worker.postMessage({ verb, args });
    });
  const median = async (verb, ...args) => {
    const answers = [];
    while (answers.length < runs) {
      const worker = windtallyShell.startWorker();
      await ask(worker, "example");
      answers.push(await ask(worker, verb, ...args));
      worker.terminate();
    }
    return answers.toSorted((a, b) => a.ms - b.ms)[runs >> 1];
  };
  const options = { accept_suggestions: true };
  const imported = await median("previewTable", table, options, null);
  const scenario = JSON.stringify(imported.result.scenario);
  const times = { import: imported.ms };
  for (const format of ["xlsx", "csv", "html"]) {
    const { ms, error } = await median("exportAs", scenario, format, {});
    if (error) throw new Error(error.message);
    times[format] = ms;
  }

  const zeros = new Blob([new Uint8Array(201e6)]).stream().pipeThrough(new CompressionStream("gzip"));
  const refusals = [];
  for (const bytes of [new Uint8Array(51e6), new Uint8Array(await new Response(zeros).arrayBuffer())]) {
    refusals.push(await median("previewTable", bytes, options, null));
  }

  // A worker does not show its memory, so the same module does the same work here. Its memory never shrinks.
  const api = await import("./api/index.js");
  api.exportAs(api.importTable(table, options), "xlsx");
  const { memory } = await api.default();
  return { activities: imported.result.activities, times, refusals, megabytes: memory.buffer.byteLength / 1e6 };
}

export default async ({ page }) => {
  const row = (_, n) => `Task ${n},${VESSELS[n % VESSELS.length]},${n % 40}:30,${(1 + n / 7).toFixed(2)}`;
  const table = ["Activity,Vessel,Transit (h),On site (h)", ...Array.from({ length: ROWS }, row)].join("\n");
  const { activities, times, refusals, megabytes } = await page.evaluate(measure, { table, runs: RUNS });
  if (activities !== ROWS || !refusals.every(({ error }) => /larger than/.test(error?.message))) throw new Error("A wrong answer was timed.");
  return [
    within("Importing 10,000 rows", times.import, 1000, "ms"),
    within("Exporting them as a workbook with formulas", times.xlsx, 3000, "ms"),
    within("Exporting them as CSV", times.csv, 3000, "ms"),
    within("Exporting them as a report", times.html, 3000, "ms"),
    within("The memory for the import and the workbook", megabytes, 300, "MB"),
    within("Refusing a table of 51 MB", refusals[0].ms, 1000, "ms"),
    within("Refusing one that unpacks to 201 MB", refusals[1].ms, 1000, "ms"),
  ];
};
