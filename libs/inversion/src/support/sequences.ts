import type { Bounds } from '../scenario.js';
import type { Vector } from '#internal/optimize';

export const indices = (count: number): number[] => Array.from({ length: count }, (_, i) => i);

export const last = (values: Vector): number => values[values.length - 1];

export const total = (values: Vector): number => values.reduce((sum, value) => sum + value, 0);

export const mean = (values: Vector): number => total(values) / values.length;

export const between = ({ min, max }: Bounds, share: number): number => min + (max - min) * share;

export const clamp = (value: number, { min, max }: Bounds): number => Math.min(max, Math.max(min, value));

export const evenlySpaced = (min: number, max: number, intervals: number): number[] => [
  ...indices(intervals).map((i) => min + ((max - min) * i) / intervals),
  max,
];

/** Splits every interval alike, until there are at least `intervals`. */
export function refined(heightsM: Vector, intervals: number): number[] {
  const parts = Math.ceil(intervals / (heightsM.length - 1));
  const lower = heightsM.slice(1).flatMap((top, i) => evenlySpaced(heightsM[i], top, parts).slice(0, -1));
  return [...lower, last(heightsM)];
}

function primes(count: number): number[] {
  const found: number[] = [];
  for (let n = 2; found.length < count; n++) if (found.every((prime) => n % prime !== 0)) found.push(n);
  return found;
}

/** Richtmyer's sequence: points that fill the unit cube evenly, starting from its centre. */
export function spreadPoints(dimensions: number): (index: number) => number[] {
  const strides = primes(dimensions).map(Math.sqrt);
  return (index) => strides.map((stride) => (0.5 + index * stride) % 1);
}
