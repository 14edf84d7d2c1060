// Time and memory at ten times the size, in Node. Linear growth is ten times; the goal allows for noise.

import { fleet, freshApi, median, shown } from "./timing.js";

const MOST_TIMES = 15;
const bytes = (header, count, row) => new TextEncoder().encode([header, ...Array.from({ length: count }, (_, n) => row(n))].join("\n"));
const hour = (n) => `${new Date(n * 3_600_000).toISOString()},${5 + (n % 97) / 10},${1 + (n % 53) / 50}`;

/** Each job gives the work for a size, with its input ready. */
const JOBS = {
  "Running 1,000 and 10,000 activities": (api, times) => api.run.bind(null, fleet(1000 * times)),
  "Importing 1,000 and 10,000 rows": (api, times) => {
    const table = bytes("Name,Vessel,Phase,Site hours", 1000 * times, (n) => `Job ${n},survey,Operation,${n + 1}`);
    return () => api.importTable(table, { accept_suggestions: true });
  },
  "A workbook of 1,000 and 10,000 activities": (api, times) => api.exportAs.bind(null, fleet(1000 * times), "xlsx"),
  "Reading 10 and 100 years of weather": (api, times) =>
    api.weather.bind(null, [{ name: "w.csv", bytes: bytes("time,wind (m/s),Hs (m)", 87_600 * times, hour) }]),
  "Planning in 10 and 100 years": (api, times) =>
    api.plan.bind(null, { ...api.example("lincs-campaign"), weather: { climate: "new-york-bight", years: 10 * times, seed: times } }),
  "1 and 10 million draws": (api, times) => api.uncertainty.bind(null, api.example("lincs-average"), { draws: 1e6 * times, mass: "co2e" }),
};

async function measure(job, times) {
  const { api, megabytes } = await freshApi();
  const work = job(api, times);
  work();
  const mb = megabytes();
  const round = () => {
    const start = performance.now();
    work();
    return performance.now() - start;
  };
  return { ms: median([round(), round(), round()]), mb };
}

export default async function () {
  const rows = [];
  for (const [target, job] of Object.entries(JOBS)) {
    const [small, large] = [await measure(job, 1), await measure(job, 10)];
    rows.push({
      target,
      measured: `${shown(small.ms)} and ${shown(large.ms)} ms; ${shown(small.mb)} and ${shown(large.mb)} MB`,
      goal: `${MOST_TIMES} times`,
      met: large.ms <= MOST_TIMES * small.ms && large.mb <= MOST_TIMES * small.mb,
    });
  }
  return rows;
}
