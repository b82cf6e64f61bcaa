/** Air that changes along the path, held still over slabs of it so that their steps share their factors. */
import { lastAtOrBelow } from '#internal/atmosphere';

const LEAST_PER_INTERVAL = 2;
/** Between profiles that are far apart, a slab is about this share of the path. */
const PATH_SHARE = 1 / 24;

/** How a route samples the air between its profiles. */
export interface AirSampling {
  /** The profiles' ranges, ascending from 0. */
  readonly rangesM: readonly number[];
  /** Where steps must end for the air's sake, given the ascending ranges at which they end anyway. */
  readonly stopsAmong: (stopsM: readonly number[]) => readonly number[];
  /** The range whose air a step takes, from that of its middle. */
  readonly sampledAtM: (middleM: number) => number;
}

/** Each step has the air at its own middle. */
export const stepByStep = (rangesM: readonly number[]): AirSampling => ({
  rangesM,
  stopsAmong: () => rangesM,
  sampledAtM: (middleM) => middleM,
});

function slabEdgesM(rangesM: readonly number[], endM: number): number[] {
  const endsM = rangesM.slice(1).map((toM) => Math.min(toM, endM));
  const laterM = endsM.flatMap((toM, i) => {
    const lengthM = toM - rangesM[i];
    const count = lengthM > 0 ? Math.max(LEAST_PER_INTERVAL, Math.round(lengthM / (PATH_SHARE * endM))) : 0;
    return Array.from({ length: count }, (_, slab) => toM - (lengthM * (count - 1 - slab)) / count);
  });
  return [0, ...laterM];
}

/** Each step has the air at the middle of the slab that holds its own middle. */
export function inSlabs(rangesM: readonly number[], endM: number): AirSampling {
  const edgesM = slabEdgesM(rangesM, endM);
  const gapM = (xs: readonly number[], i: number): number => (xs[i + 1] ?? Infinity) - xs[i];
  return {
    rangesM,
    // Only where a step could pass over a slab. Elsewhere, evenly spaced receivers keep one length of step.
    stopsAmong: (stopsM) =>
      edgesM.filter(
        (edgeM, i) =>
          i > 0 &&
          gapM(stopsM, lastAtOrBelow(stopsM, edgeM)) > Math.min(gapM(edgesM, i - 1), gapM(edgesM, i)),
      ),
    sampledAtM: (middleM) => {
      const slab = lastAtOrBelow(edgesM, middleM);
      return slab + 1 < edgesM.length ? (edgesM[slab] + edgesM[slab + 1]) / 2 : middleM;
    },
  };
}
