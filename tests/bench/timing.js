// What the benchmarks share.

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
export const shown = (value) => Number(value.toPrecision(2)).toLocaleString("en");

export const within = (target, measured, goal, unit) => ({
  target,
  measured: `${shown(measured)} ${unit}`,
  goal: `${goal.toLocaleString("en")} ${unit}`,
  met: measured <= goal,
});
