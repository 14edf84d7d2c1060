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
  trading?: TradingTerms;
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
  trading?: TradingTerms & { price_eur_per_t?: number; price_gbp_per_t?: number };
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

export type InstallationStage = "transit" | "jacking" | "hotel" | "loading" | "installing";
export type CraneMotion = "luffing" | "main_hoist" | "whip_hoist" | "slewing" | "measured";

/** Energies are effective ones, but for `output_kwh`, which is the engines'. */
export interface Installation extends Record<`${InstallationStage}_kwh`, number> {
  turbines: number;
  trips: number;
  duration_h: number;
  effective_kwh: number;
  output_kwh: number;
  stages: Record<InstallationStage, { effective_kwh: number; output_kwh: number; fuel_kg: number; co2e_kg: number | null }>;
  crane_per_turbine: Record<"loading" | "installing", { [M in CraneMotion as `${M}_kwh`]?: number }>;
}

export interface CrossCheck {
  hours: Record<Mode, number>;
  /** The first is the activity's own, which the totals count. */
  estimates: {
    method: "fuel_rate" | "engine_power" | "physics" | "measured";
    vessel: string | null;
    fuel_kg: number | null;
    mean_t_per_h: number | null;
    t_per_h: Record<Mode, number | null>;
  }[];
}

export type Scheme = "eu" | "uk";
export type Duty = "yes" | "no" | "unknown";

export interface TradingTerms {
  scheme?: Scheme;
  year?: number;
  covered_share?: number;
  certified_share?: number;
}

/** What is unknown is null, and so is a total that lacks it. */
export interface Trading {
  vessels: {
    activity: string;
    source: string;
    scheme: Scheme;
    gross_tonnage: number | null;
    first_year: number | null;
    last_year: number | null;
    covered_share: number;
    reports: Duty;
    pays: Duty;
    covered_co2e_t: number | null;
    allowances_t: number | null;
    cost: number | null;
    /** The fields behind these whose figures are assumed. */
    assumed: string[];
  }[];
  schemes: { [S in Scheme]?: { allowances_t: number | null; cost: number | null; currency: "EUR" | "GBP"; rules: string } };
  /** What must be entered before the rest is known. */
  wanted: Problem[];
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
  /** By activity. */
  installations: Record<string, Installation>;
  /** For each activity that has a `cross_check`. */
  cross_checks: Record<string, CrossCheck>;
  /** Null unless the scenario or an activity has `trading`. */
  trading: Trading | null;
  warnings: Problem[];
  rows: Row[];
}

/** The names of the examples. */
export function example(): string[];
/** The example of that name. */
export function example(name: string): Scenario;
