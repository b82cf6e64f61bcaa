import type { Profile } from './types.js';

/** The rise of M with height in a standard atmosphere, in M units a metre. */
export const STANDARD_GRADIENT = 0.118;

/** The index of the last of some ascending values that is at or below `value`, or -1. */
export function lastAtOrBelow(values: readonly number[], value: number): number {
  let [below, above] = [-1, values.length];
  while (above - below > 1) {
    const middle = (below + above) >> 1;
    if (values[middle] <= value) below = middle;
    else above = middle;
  }
  return below;
}

/** M at any height: linear between the points, and at the standard gradient beyond them. */
export function mAt({ heightsM, m }: Profile, heightM: number): number {
  const below = lastAtOrBelow(heightsM, heightM);
  const from = Math.max(below, 0);
  const isOutside = below < 0 || below === heightsM.length - 1;
  const gradient = isOutside
    ? STANDARD_GRADIENT
    : (m[from + 1] - m[from]) / (heightsM[from + 1] - heightsM[from]);
  return m[from] + gradient * (heightM - heightsM[from]);
}
