export type Phase = "pre_construction" | "materials" | "construction" | "operation" | "decommissioning";
export type Mode = "transit" | "site" | "waiting" | "port";
export type Pollutant = "co2" | "ch4" | "n2o" | "sf6" | "nox" | "so2" | "pm10" | "pm25" | "co" | "voc" | "bc" | "pb";
export type Mass = Pollutant | "co2e" | "fuel" | "upstream_co2e" | "biogenic_co2";

/** In kg. What is not estimated is absent, never 0. */
export type Masses = { [M in Mass as `${M}_kg`]?: number };

/** `schema()` describes the fields of each kind. */
export interface Activity {
  id: string;
  kind: string;
  phase: Phase;
  name?: string;
  stage?: string;
  notes?: string;
  per_year?: boolean;
  [field: string]: unknown;
}

export interface Scenario {
  format: 1;
  name?: string;
  notes?: string;
  gwp?: string;
  include_upstream?: boolean;
  farm?: Record<string, unknown>;
  ports?: { id: string; distance_km: number; name?: string; region?: string }[];
  factors?: Record<string, Record<string, Record<string, unknown>>>;
  activities: Activity[];
  [field: string]: unknown;
}

/** A scenario, its JSON, the bytes of its file, or a shared link. */
export type Source = Scenario | string | Uint8Array;

export interface Problem {
  /** Such as `activities.jack-up.site_h`. Empty for the input as a whole. */
  path: string;
  message: string;
}

export interface WindtallyError extends Error {
  problems: Problem[];
}

export interface Row extends Masses {
  activity: string;
  phase: Phase;
  stage: string | null;
  module: string;
  source: string;
  mode: Mode | null;
  step: string | null;
  zone: string;
  hours: number | null;
}

export interface Results {
  gwp: string;
  totals: Masses;
  other_horizon: { gwp: string; co2e_kg: number | null } | null;
  /** For each mass, the activities that lack it wholly or in part. */
  not_estimated: { [M in Mass]?: string[] };
  operation_per_year: Masses | null;
  years: (Masses & { year: number })[];
  peak_year: number | null;
  delivered_mwh_per_year: number | null;
  avoided_per_year: Masses | null;
  intensity_g_per_kwh: number | null;
  payback_years: number | null;
  warnings: Problem[];
  rows: Row[];
}

/** The names of the examples. */
export function example(): string[];
/** The example of that name. */
export function example(name: string): Scenario;
