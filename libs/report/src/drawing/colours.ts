import * as Plot from '@observablehq/plot';
import type { Interval } from '../sampling.js';

/** Okabe and Ito's colours, which readers with any common colour blindness can tell apart. */
export const SERIES = [
  '#0072b2',
  '#d55e00',
  '#009e73',
  '#cc79a7',
  '#e69f00',
  '#56b4e9',
  '#000000',
  '#8c8c8c',
];

export const INK = '#1c2430';
export const MUTED = '#8a929e';
export const FOUND = SERIES[0];
export const FLAGGED = SERIES[1];
export const TRAPPING = SERIES[4];
export const GROUND = '#7a6a58';

/** Values mapped onto viridis, which is perceptually uniform. */
export interface ColourScale {
  readonly label: string;
  readonly domain: Interval;
  /** Makes low values the bright ones. */
  readonly reverse?: boolean;
}

/** `count` colours from dark to bright, as #rrggbb, stopping at `brightest` of the way. */
export function viridis(count: number, brightest = 1): string[] {
  const scale = Plot.scale({ color: { type: 'linear', scheme: 'viridis', domain: [0, 1] } });
  return Array.from({ length: count }, (_, i) => scale.apply((brightest * i) / Math.max(1, count - 1)));
}

/** For lines in a natural order. The palest yellow would not show on white. */
export const orderedColours = (count: number): string[] => viridis(count, 0.85);
