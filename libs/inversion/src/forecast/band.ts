// From the losses under the draws to a band.
import type { Scene } from 'ductwave/propagation';
import type { Band, ForecastBand } from './types.js';

const TAIL = 0.025;
export const FEWEST_DRAWS = 2;
/** From this many on, each end of the band lies among the draws. */
export const ENOUGH_DRAWS = Math.round(1 / TAIL) - 1;

/** How often a new draw falls between the least and the greatest of `count`. */
export const shareWithinSpan = (count: number): number => (count - 1) / (count + 1);

/**
 * A new draw falls under the k-th of n with chance k / (n + 1), whatever their law.
 * The usual place, at share × (n − 1), would give a band of 40 draws that holds only 90%.
 */
function quantileOf(sorted: Float64Array, share: number): number {
  const place = Math.min(sorted.length - 1, Math.max(0, share * (sorted.length + 1) - 1));
  const [below, above] = [sorted[Math.floor(place)], sorted[Math.ceil(place)]];
  return below === above ? below : below + (place % 1) * (above - below);
}

const NO_BAND: Band = { median: NaN, low: NaN, high: NaN };

/** Of one place's total loss under each draw. All is NaN if one of them is. */
export function bandOf({ budgetDbm, thresholdDbm }: Scene, lossesDb: ArrayLike<number>): ForecastBand {
  const sorted = Float64Array.from(lossesDb).sort();
  const isKnown = !Number.isNaN(sorted[sorted.length - 1]);
  const totalLossDb = isKnown
    ? { median: quantileOf(sorted, 0.5), low: quantileOf(sorted, TAIL), high: quantileOf(sorted, 1 - TAIL) }
    : NO_BAND;
  if (budgetDbm === undefined) return { totalLossDb };
  const { median, low, high } = totalLossDb;
  const powerDbm = { median: budgetDbm - median, low: budgetDbm - high, high: budgetDbm - low };
  if (thresholdDbm === undefined) return { totalLossDb, powerDbm };
  const met = sorted.reduce((count, lossDb) => count + Number(budgetDbm - lossDb >= thresholdDbm), 0);
  return { totalLossDb, powerDbm, thresholdProbability: isKnown ? met / sorted.length : NaN };
}

/** The same for each cell of one map for each draw. */
export function bandMapsOf(scene: Scene, mapsDb: readonly Float32Array[]): ForecastBand<Float64Array> {
  const blank = (): Float64Array => new Float64Array(mapsDb[0].length);
  const blankBand = (): Band<Float64Array> => ({ median: blank(), low: blank(), high: blank() });
  const maps: ForecastBand<Float64Array> = {
    totalLossDb: blankBand(),
    ...(scene.budgetDbm !== undefined && { powerDbm: blankBand() }),
    ...(scene.thresholdDbm !== undefined && { thresholdProbability: blank() }),
  };
  const put = (into: Band<Float64Array>, cell: number, { median, low, high }: Band = NO_BAND): void => {
    [into.median[cell], into.low[cell], into.high[cell]] = [median, low, high];
  };
  for (const cell of mapsDb[0].keys()) {
    const band = bandOf(
      scene,
      mapsDb.map((map) => map[cell]),
    );
    put(maps.totalLossDb, cell, band.totalLossDb);
    if (maps.powerDbm) put(maps.powerDbm, cell, band.powerDbm);
    if (maps.thresholdProbability) maps.thresholdProbability[cell] = band.thresholdProbability ?? NaN;
  }
  return maps;
}
