// What the benchmarks share.

import { readFileSync } from "node:fs";
import { distUrl } from "../browser/support.js";

let copies = 0;

/** A copy of the API of its own, so that its memory is that of one job. */
export async function freshApi() {
  const api = await import(new URL(`api/windtally.js?${copies++}`, distUrl));
  const { memory } = await api.default({ module_or_path: readFileSync(new URL("api/windtally_bg.wasm", distUrl)) });
  return { api, megabytes: () => memory.buffer.byteLength / 1e6 };
}

export function fleet(count) {
  const vessels = ["jack-up-large", "tug-lead", "cable-layer", "ctv-catamaran", "us-supply", "survey"];
  const activity = (_, n) => ({
    id: `a${n}`,
    kind: "vessel_hours",
    phase: ["construction", "operation", "decommissioning"][n % 3],
    vessel: vessels[n % vessels.length],
    transit_h: 10 + n,
    site_h: 100 + n,
  });
  return { format: 1, activities: Array.from({ length: count }, activity) };
}

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
export const shown = (value) => Number(value.toPrecision(2)).toLocaleString("en");

export const within = (target, measured, goal, unit) => ({
  target,
  measured: `${shown(measured)} ${unit}`,
  goal: `${goal.toLocaleString("en")} ${unit}`,
  met: measured <= goal,
});
