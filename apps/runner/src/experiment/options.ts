import type { OutputOptions } from '../arguments.js';

export interface Shard {
  /** From 1 to `count`. */
  readonly number: number;
  readonly count: number;
}

export interface ExperimentOptions extends OutputOptions {
  readonly workers?: number;
  readonly seeds?: number;
  readonly store?: string;
  readonly fresh?: boolean;
  readonly shard?: Shard;
  /** True when no folder is named. */
  readonly merge?: true | readonly string[];
}

export const MAX_SEEDS = 10_000;
