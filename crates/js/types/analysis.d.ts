export type Heading = "activity" | "phase" | "module" | "stage" | "source" | "mode" | "step" | "zone";

export interface DrawOptions {
  /** CO₂e unless given. */
  mass?: Mass;
  /** At most 10,000,000. By default 20,000, and 16,384 for Sobol indices. */
  draws?: number;
  /** 1 unless given. */
  seed?: number;
}

export interface PartOptions extends DrawOptions {
  /** Only the rows with all these keys, such as `{phase: "construction"}`. */
  within?: { [H in Heading]?: string };
}

/** In kg. */
export interface DrawSummary {
  mean: number;
  sd: number;
  p5: number;
  p50: number;
  p95: number;
}

export interface Outcome {
  /** Null for the whole, and for the smallest groups together. */
  key: string | null;
  name: string;
  /** With every input at its value. */
  base_kg: number;
  kg: DrawSummary;
  /** The fraction of the draws in each of some bins of equal width. */
  histogram: { from_kg: number; to_kg: number; shares: number[] };
}

/** Has each mass that is estimated, or only `mass` if that was given. */
export type Uncertainty = { [M in Mass as `${M}_kg`]?: DrawSummary } & {
  partly_estimated: Mass[];
  /** What the rest is about. */
  mass: Mass;
  draws: number;
  covers: { brief: string; text: string };
  whole: Outcome;
  /** `error_kg` is half the width of the 95 % sampling interval. */
  percentiles: { percent: number; kg: number; error_kg: number }[];
  budget: { kg: number; chance_above: number; interval: [number, number] } | null;
  groups: Outcome[];
  warnings: Problem[];
};

interface Analysed {
  mass: Mass;
  base_kg: number;
  warnings: Problem[];
}

/** A result is null where the scenario is impossible. */
export interface OneAtATime extends Analysed {
  method: "oat";
  percent: number | null;
  inputs: {
    input: string;
    title: string;
    unit: string;
    value: number;
    low: number;
    high: number;
    at_low_kg: number | null;
    at_high_kg: number | null;
    /** For a count, which moves by whole numbers: the move asked for over the move made. Otherwise 1. */
    pro_rata: number;
  }[];
  families: { family: string; title: string; percents: number[]; kg: (number | null)[] }[];
}

/** An index cannot be told from zero if its 95 % interval starts at 0. */
export interface SobolIndex {
  family: string;
  title: string;
  assumed: boolean;
  first: number;
  first_interval: [number, number];
  total: number;
  total_interval: [number, number];
}

export interface Sobol extends Analysed {
  method: "sobol";
  draws: number;
  /** The input most worth measuring, and the 90 % range without and with that knowledge. */
  advice: {
    input: string | null;
    title: string;
    range_kg: [number, number];
    narrowed_kg: [number, number];
    beyond_measuring: string | null;
  };
  inputs: (SobolIndex & { input: string })[];
  families: SobolIndex[];
}

export interface Sweep extends Analysed {
  method: "sweep";
  input: string;
  title: string;
  unit: string;
  value: number;
  points: { value: number; kg: number | null }[];
  /** In kg for each unit of the input. */
  slope: number | null;
  standardised_slope: number | null;
}

/** Each list of figures or values has one for each scenario, in their order. */
export interface Comparison {
  mass: Mass;
  scenarios: { name: string; base_kg: number; kg: DrawSummary; chance_lowest: number; intensity_g_per_kwh: number | null }[];
  /** Scenario `to` less scenario `from`, and the chance that `to` is the lower. */
  pairs: { from: number; to: number; base_kg: number; kg: DrawSummary; chance_lower: number }[];
  phases: { key: Phase; name: string; kg: (number | null)[] }[];
  activities: { key: string; name: string; kg: (number | null)[] }[];
  inputs: { input: string; title: string; unit: string; values: (number | string | null)[] }[];
  /** Where the scenarios are not like for like. */
  warnings: Problem[];
}

/** Called with the fraction done, about 20 times a second. */
type OnProgress = (fraction: number) => void;

/** Monte Carlo: the range of each gas. */
export function uncertainty(
  source: Source,
  options?: PartOptions & { by?: Heading; budget_kg?: number },
  progress?: OnProgress,
): Uncertainty;

/** Each input moved by `percent` (10 unless given) or over its own range, and each family by ±5, 10 and 20 %. */
export function sensitivity(
  source: Source,
  options?: PartOptions & { method?: "oat"; percent?: number; own_range?: boolean },
  progress?: OnProgress,
): OneAtATime;
/** Each input's and each family's share of the variance. */
export function sensitivity(source: Source, options: PartOptions & { method: "sobol" }, progress?: OnProgress): Sobol;
/** One input over a range. */
export function sensitivity(
  source: Source,
  options: PartOptions & { method: "sweep"; input: string; from?: number; to?: number; steps?: number },
  progress?: OnProgress,
): Sweep;

/** Two to six scenarios side by side. */
export function compare(sources: Source[], options?: DrawOptions, progress?: OnProgress): Comparison;
