export type Cell = string | number;

export interface Table {
  readonly columns: readonly string[];
  readonly rows: readonly (readonly Cell[])[];
}

export interface Target {
  readonly what: string;
  readonly measured: number;
  readonly bound: 'at most' | 'at least';
  readonly limit: number;
  readonly met: boolean;
}

/** Lines on logarithmic axes. */
export interface Chart {
  readonly xLabel: string;
  readonly yLabel: string;
  readonly points: readonly { readonly line: string; readonly x: number; readonly y: number }[];
}

export interface Findings {
  readonly table: Table;
  readonly targets: readonly Target[];
  readonly notes: readonly string[];
  readonly chart?: Chart;
}

export interface Settings {
  /** Too few samples to trust: it shows only that the suites run. */
  readonly quick: boolean;
  readonly terrainFolder?: string;
}

export interface SuiteResult extends Findings {
  readonly date: string;
  readonly machine: string;
  readonly quick: boolean;
}

/** The latest result of each suite. */
export interface Results {
  readonly version: 1;
  readonly suites: Readonly<Record<string, SuiteResult>>;
}

export const atMost = (what: string, measured: number, limit: number): Target => ({
  what,
  measured,
  bound: 'at most',
  limit,
  met: measured <= limit,
});

export const atLeast = (what: string, measured: number, limit: number): Target => ({
  what,
  measured,
  bound: 'at least',
  limit,
  met: measured >= limit,
});
