export interface WeatherFile {
  name: string;
  bytes: Uint8Array;
}

/** The options of `docs/weather.md`, for all files or for some by name. */
export interface WeatherOptions {
  all?: Record<string, unknown>;
  files?: Record<string, Record<string, unknown>>;
}

export interface WeatherError extends WindtallyError {
  question?: { file: string | null; option: string; choices: string[] } | null;
}

export interface Reading {
  /** Of the valid values as read, before any resampling or change of height. */
  wind: { values: number; mean_m_per_s: number | null };
  hs: { values: number; mean_m: number | null };
  /** UTC. */
  first: string;
  last: string;
  hours: number;
  gaps: { variable: "wind" | "hs"; from: string; hours: number }[];
  gap_count: number;
  files: Record<string, unknown>[];
  assumed: string[];
  plot: { period: "day" | "month"; points: { date: string; wind_m_per_s: number | null; hs_m: number | null }[] };
  /** The value for a scenario's `weather`. */
  weather: { name: string; series: string };
}

/** Over the weather years. One year in ten exceeds `p90`. */
export type YearSpread = Record<"min" | "p25" | "median" | "p75" | "p90" | "max" | "mean", number>;

export interface Candidate {
  /** MM-DD. */
  start: string;
  /** 0 is the pendulum. */
  feeders: number;
  years: number;
  co2e_kg: YearSpread;
  duration_h: YearSpread;
  cost: YearSpread | null;
}

export interface Plan {
  campaign: string;
  /** The campaigns that are counted. The first is the one whose start varies. */
  includes: string[];
  weather: string;
  current: Candidate | null;
  best_median: Candidate;
  best_bad_year: Candidate;
  cheapest: Candidate | null;
  impossible_feeders: number[];
  candidates: Candidate[];
}

export interface CampaignOutcome {
  duration_h: number;
  co2e_kg: number;
  cost: number | null;
}

export interface Results {
  /** The share of the CO₂e that is in rows with an assumed input behind them. */
  assumed_share: number;
  campaigns: Record<
    string,
    {
      case: "mean" | "best" | "worst" | "perfect";
      mean_duration_h: number | null;
      mean_co2e_kg: number | null;
      mean_cost: number | null;
      perfect: CampaignOutcome;
      years: (CampaignOutcome & { year: number })[];
      left_out: { year: number; reason: string }[];
      biased_toward_good_years: boolean;
    }
  >;
}

export interface Project {
  turbines: number;
  turbine_mw: number;
  depth_m: number;
  port_km: number;
  shore_km: number;
  region?: "north-sea-scotland" | "north-sea-german-bight" | "new-york-bight" | "california-humboldt";
}

export interface Cut {
  title: string;
  detail: string;
  saved_co2e_kg: number;
  saved_share: number;
  /** It is set against the scenario with upstream emissions counted. */
  adds_upstream: boolean;
  scenario: Scenario;
}
