import { findDucts } from './ducts.js';
import type { DuctType, Profile } from './types.js';

const PERCENTS = [1, 10, 50, 90];
/** A sonde's noise alone makes layers weaker than this. */
const WEAKEST_DEFICIT = 1;

export const percentOf = <A>(all: readonly A[], holds: (each: A) => boolean): number =>
  (100 * all.filter(holds).length) / all.length;

/** The value that each of the usual shares of the series exceeds, linear between its sorted values. */
export function exceededFor(values: readonly number[]): { percent: number; value: number }[] {
  const sorted = Float64Array.from(values).sort();
  return PERCENTS.map((percent) => {
    const place = ((100 - percent) * (sorted.length - 1)) / 100;
    const [below, above] = [sorted[Math.floor(place)], sorted[Math.ceil(place)]];
    return { percent, value: below + (place % 1) * (above - below) };
  });
}

export interface DuctStatistics {
  /** Of the profiles, those with a duct of any type, and of each. */
  readonly ductPercent: Readonly<Record<'any' | DuctType, number>>;
  /** The evaporation duct's height that 1, 10, 50 and 90% of the profiles exceed. It is 0 where there is none. */
  readonly evaporationExceeded: readonly { readonly percent: number; readonly heightM: number }[];
}

/** How often there is a duct, over at least one profile. */
export function ductStatistics(profiles: readonly Profile[], minDeficit = WEAKEST_DEFICIT): DuctStatistics {
  const found = profiles.map((profile) => findDucts(profile, minDeficit));
  const withType = (wanted: DuctType): number =>
    percentOf(found, (ducts) => ducts.some(({ type }) => type === wanted));
  const heightsM = found.map((ducts) => ducts.find(({ type }) => type === 'evaporation')?.topM ?? 0);
  return {
    ductPercent: {
      any: percentOf(found, (ducts) => ducts.length > 0),
      evaporation: withType('evaporation'),
      surface: withType('surface'),
      'surface-based': withType('surface-based'),
      elevated: withType('elevated'),
    },
    evaporationExceeded: exceededFor(heightsM).map(({ percent, value }) => ({ percent, heightM: value })),
  };
}
