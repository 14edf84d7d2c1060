/** Cells as text, or the bytes of a CSV, TSV, xlsx, xls or ods file. */
export type TableSource = string | Uint8Array;
export type TemplateName = "hours" | "trips" | "fuel" | "quantities" | "vessels" | "materials";

export interface ImportOptions {
  /** By the keys of the questions, such as `{"vessel:WTIV": "jack-up-large", distance_km: 400}`. */
  answers?: Record<string, string | number>;
  /** Takes each suggestion for an answer. */
  accept_suggestions?: boolean;
}

export interface TableQuestion {
  key: string;
  text: string;
  /** Which list of the preview's `choices` holds the possible answers; `null` if the answer is a number. */
  choices: number | null;
  /** The answer, or the suggestion. */
  answer: string | null;
  standing: "read" | "assumed" | "suggested" | "open" | "answered";
}

export interface TableLine {
  sheet: string;
  line: number;
  status: "read" | "left_out" | "unchanged" | "faulty" | "waiting";
  text: string;
  /** What the row was understood as, or why it was left out. */
  detail: string;
}

export interface TablePreview {
  /** With the rows that could be read. */
  scenario: Scenario;
  /** Nothing is left to answer, and something was read. */
  ready: boolean;
  activities: number;
  factors: number;
  /** Of the new activities. */
  co2e_kg: number | null;
  questions: TableQuestion[];
  choices: { value: string; label: string }[][];
  lines: TableLine[];
  notes: string[];
}

export interface ExportOptions {
  us_units?: boolean;
  /** Of a report: a UK assessment in tonnes, or a US air inventory in short tons. By default, that of the units. */
  layout?: "uk" | "us";
  /** The address of the windtally page that a report's link opens. */
  base?: string;
}

/** `into`, or an empty scenario, with a table's rows. Throws each faulty row, and each open question by its key. */
export function importTable(table: TableSource, options?: ImportOptions, into?: Source): Scenario;
/** Every row as it was understood, and the questions. It throws only if there is no table at all. */
export function previewTable(table: TableSource, options?: ImportOptions, into?: Source): TablePreview;
/** The bytes of a workbook, of the ledger as CSV, of a report, or of the factor library as a workbook. */
export function exportAs(source: Source, format: "xlsx" | "csv" | "html" | "library", options?: ExportOptions): Uint8Array;
/** The scenario in an exported workbook, with notes on what was changed in it; `null` for any other file. */
export function openWorkbook(file: Uint8Array): { scenario: Scenario; notes: string[] } | null;
export { importTable as import, exportAs as export };
