import type { OutputOptions } from '../arguments.js';

export interface ForecastOptions extends OutputOptions {
  readonly time?: string;
  readonly last?: boolean;
  readonly coverage?: string;
  readonly ranges?: readonly number[];
  readonly heights?: readonly number[];
}
