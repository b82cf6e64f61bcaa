import type { Box } from '#internal/optimize';
import type { Bounds, Parameter } from '../scenario.js';
import { clamp } from '../support/sequences.js';

/** What a quantity can physically be. */
export interface Domain {
  readonly from?: number;
  readonly above?: number;
  readonly below?: number;
}

export function boundsComplaint(key: string, { min, max }: Bounds, domain: Domain): string | undefined {
  const { from = -Infinity, above = -Infinity, below = Infinity } = domain;
  if (!(Number.isFinite(max - min) && min < max)) return `${key} needs finite bounds, with min below max.`;
  if (min < from) return `${key}.min is ${min}. It must be at least ${from}.`;
  if (min <= above) return `${key}.min is ${min}. It must be above ${above}.`;
  return max >= below ? `${key}.max is ${max}. It must be below ${below}.` : undefined;
}

export const boundedParameter = (name: string, { min, max }: Bounds, start: number): Parameter => ({
  name,
  min,
  max,
  start: clamp(start, { min, max }),
  scale: (max - min) / 2,
});

export const startOf = (parameters: readonly Parameter[]): number[] => parameters.map(({ start }) => start);

export const boxOf = (parameters: readonly Parameter[]): Box => ({
  lower: parameters.map(({ min }) => min),
  upper: parameters.map(({ max }) => max),
});
