import type { EntryCheck, Verdict } from 'ductwave/autodiff';
import type { Vector } from '#internal/optimize';
import type { DerivativeComparison } from './types.js';

/** Between two exact methods, which differ by rounding alone. */
const EXACT_LIMIT = 1e-9;
export const DIFFERENCES_LIMIT = 1e-6;
/** In scales. Where the loss barely feels an unknown, only long steps rise above its rounding. */
export const DIFFERENCES_REACH = 25;

export const worstOf = (verdicts: readonly Verdict[]): Verdict =>
  (['wrong', 'cannot tell'] as const).find((verdict) => verdicts.includes(verdict)) ?? 'right';

const largest = (values: Vector): number => Math.max(0, ...values.map(Math.abs));

/** The largest difference over the largest entry, each entry being weighed by its scale. */
function relativeDifference(a: Vector, b: Vector, scales: Vector = a.map(() => 1)): number {
  const gap = largest(a.map((entry, i) => (entry - b[i]) * scales[i]));
  return gap === 0
    ? 0
    : gap / largest([a, b].flatMap((entries) => entries.map((entry, i) => entry * scales[i])));
}

export function compareExact(name: string, a: Vector, b: Vector, scales?: Vector): DerivativeComparison {
  const difference = relativeDifference(a, b, scales);
  return { name, difference, limit: EXACT_LIMIT, verdict: difference <= EXACT_LIMIT ? 'right' : 'wrong' };
}

export const compareWithDifferences = (
  name: string,
  entries: readonly EntryCheck[],
  scales?: Vector,
): DerivativeComparison => ({
  name,
  difference: relativeDifference(
    entries.map(({ claimed }) => claimed),
    entries.map(({ estimate }) => estimate),
    scales,
  ),
  limit: DIFFERENCES_LIMIT,
  verdict: worstOf(entries.map(({ verdict }) => verdict)),
});
