import { expect } from 'vitest';

export interface Check {
  /** Leaves it to `npm run test:slow`. */
  readonly isSlow?: boolean;
  /** With its standard output, and its standard error. */
  readonly verify: (printed: string, told: string) => void | Promise<void>;
}

/** By the command in the README. */
export type Checks = Readonly<Record<string, Check>>;

export const mean = (values: readonly number[]): number => values.reduce((a, b) => a + b) / values.length;

export function expectWithin(found: number | string, truth: number, limit: number): void {
  expect(Math.abs(Number(found) - truth), `${found} against ${truth}`).toBeLessThanOrEqual(limit);
}

/** The truth is inside the error bar, and the bar is narrow enough to say something. */
export function expectRecovered([value, sigma]: readonly number[], truth: number, widestSigma: number): void {
  expectWithin(value, truth, 4 * sigma);
  expect(sigma).toBeLessThanOrEqual(widestSigma);
}
